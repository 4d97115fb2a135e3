// Runs code that clang compiled for arm64 macOS as a library on arm64 Linux. Only the assembler's
// syntax is changed, so every argument lies where Apple's convention puts it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { spawn } from "./index.js";
import { PLATFORMS } from "./platforms.js";
import { has } from "./tools.js";

export const ARM = PLATFORMS.find(({ target }) => target === "aarch64-linux");
export const canRunApple = ARM.available && has.clang;

function asElf(assembly) {
  return assembly
    .replace(/;.*/g, "")
    .replace(
      /^\s*\.(?:build_version|subsections_via_symbols|loh|cfi_|(?:end_)?data_region).*/gm,
      "",
    )
    .replace(/\.section\s+__TEXT,__text.*/g, ".text")
    .replace(/\.section\s+__.*/g, ".data")
    .replace(
      /\.zerofill __DATA,\w+,([\w.]+),(\d+),(\d+)/g,
      ".data\n.p2align $3\n$1: .zero $2\n.text",
    )
    .replace(/([\w.]+)@PAGEOFF((?:\+\d+)?)/g, ":lo12:$1$2")
    .replace(/@PAGE/g, "")
    .replace(/(?<![\w.])_(?=\w)/g, "");
}

/** Builds `libNAME.so` from `NAME.c`, which must need no header of the system. Gives its path. */
export function buildForApple(cwd, name) {
  const flags = ["-S", "-O1", "-w", "-fno-stack-protector", "-fno-jump-tables", "-o", "-"];
  const target = ["--target=arm64-apple-macos11", "-mllvm", "-aarch64-neon-syntax=generic"];
  const { status, stdout, stderr } = spawn(cwd, "clang", [...target, ...flags, `${name}.c`]);
  if (status !== 0) throw new Error(stderr);
  writeFileSync(join(cwd, `${name}.s`), asElf(stdout));
  return ARM.buildLibrary(cwd, name, "-march=armv8.5-a+fp16", "-Wl,-Bsymbolic", `${name}.s`);
}
