// Measures calls through bindings beside hand-written •FFI.
import { spawnSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { median, printRow, run } from "./timing.js";

const here = (name) => fileURLToPath(new URL(`calls/${name}`, import.meta.url));
const CLI = fileURLToPath(new URL("../dist/cli.cjs", import.meta.url));
export const BQN = process.env.BQN || "bqn";
export const BY_HAND = "•FFI by hand";

export function generate(folder, output, ...args) {
  run([process.execPath, CLI, "-q", "-o", output, ...args], folder);
}

/** Prints the rows that a program reports through rows.bqn. */
export function printRows(folder, program, ...args) {
  for (const line of run([BQN, program, ...args], folder)
    .stdout.trimEnd()
    .split("\n")) {
    const [name, limit, theirs, ours] = line.split("\t");
    printRow(name, BY_HAND, Number(ours), Number(theirs), "µs");
    if (ours / theirs > limit) console.log(`  that is over its limit of ${limit}×`);
  }
}

/** Runs `program` on the lib.h and lib.c that lie beside it. */
function onOwnLibrary(folder, program, ...flags) {
  const beside = (name) => join(dirname(program), name);
  copyFileSync(beside("lib.h"), join(folder, "lib.h"));
  run(["cc", "-O2", "-shared", "-fPIC", beside("lib.c"), "-o", "liblib.so"], folder);
  generate(folder, "lib.bqn", "lib.h", "-l", "./liblib.so", ...flags);
  printRows(folder, program);
}

export function kindsOfCall(folder) {
  onOwnLibrary(folder, here("kinds.bqn"), "--shim");
  onOwnLibrary(folder, here("../records/records.bqn"));
}

/** Needs OpenBLAS, FFTW and zstd, with their headers. */
export function realLibraries(folder) {
  if (spawnSync("pkg-config", ["--exists", "openblas", "fftw3", "libzstd"]).status !== 0) return;
  generate(folder, "blas.bqn", "cblas.h", "--pkg", "openblas");
  generate(folder, "fftw.bqn", "fftw3.h", "--pkg", "fftw3");
  generate(folder, "zstd.bqn", "zstd.h", "--pkg", "libzstd");
  const pathOf = (file) => run(["cc", `-print-file-name=${file}`]).stdout.trim();
  const zstd = pathOf("libzstd.so");
  printRows(folder, here("libraries.bqn"), pathOf("libopenblas.so"), zstd);
  const peak = (side) => run([BQN, here("compress.bqn"), zstd, side], folder).stdout / 1024;
  printRow("zstd, peak memory", BY_HAND, peak("ours"), peak("byHand"), "MB");
}

/** `files` are our bindings and raylib-bqn's. */
export function raylibCalls(library, files, rounds) {
  const numbers = (...args) =>
    run([BQN, ...args])
      .stdout.trimEnd()
      .split("\n")
      .map(Number);
  const calls = numbers(here("raylib.bqn"), library, ...files);
  printRow("Call Lerp", BY_HAND, calls[0], calls[1], "ns");
  printRow("Call TextIsEqual", "raylib-bqn", calls[2], calls[3], "ns");
  printRow("Call rl.Lerp", "raylib-bqn", calls[4], calls[5], "ns");
  const runs = Array.from({ length: rounds }, () => numbers(here("first.bqn"), library, files[0]));
  const [loading, ...first] = runs[0].map((_, i) => median(runs.map((times) => times[i])));
  console.log(
    `  first calls take ${median(first)} µs, and at most ${Math.max(...first)}; the one that loads raylib, ${loading}`,
  );
}
