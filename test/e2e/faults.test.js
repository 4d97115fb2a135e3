// Small libraries that each hold one trap. `case.json` names the trap and the flags, and `test.bqn`
// asserts the right values. A case with a `build.sh` makes its own library and bindings.
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@jest/globals";
import { CLI, fixture, folderWith, has, MODES, runBqn, spawn, testIf } from "../support/index.js";

const GCC = ["gcc", "-std=gnu2x", "-O2", "-Wno-psabi"];
const H2BQN = [process.execPath, CLI];

function copyOf(name) {
  const folder = folderWith();
  cpSync(fixture(`faults/${name}`), folder, { recursive: true });
  for (const file of readdirSync(folder, { recursive: true })) chmodSync(join(folder, file), 0o755);
  return folder;
}

function succeed(folder, command, ...args) {
  const { status, signal, stdout, stderr } = spawn(folder, command, args);
  const output = status === 0 ? "" : `${[command, ...args].join(" ")}\n${stdout}${stderr}`;
  expect({ status, signal, output }).toEqual({ status: 0, signal: null, output: "" });
}

function build(folder) {
  const holds = (file) => existsSync(join(folder, file));
  if (holds("build.sh")) return succeed(folder, "bash", "-e", "build.sh", ...H2BQN);
  if (!holds("lib.c")) writeFileSync(join(folder, "lib.c"), "");
  const shared = [...GCC, "-shared", "-fPIC"];
  if (holds("dep.c")) succeed(folder, ...shared, "dep.c", "-o", "libdep.so");
  const script = holds("lib.map") ? ["-Wl,--version-script=lib.map"] : [];
  succeed(folder, ...shared, "lib.c", ...script, "-o", "liblib.so", "-lm", "-pthread");
  // ref.c has the C compiler confirm the values that test.bqn expects.
  if (holds("ref.c")) {
    const libraries = ["./liblib.so", ...(holds("dep.c") ? ["./libdep.so"] : []), "-lm"];
    succeed(folder, ...GCC, "ref.c", "-Wl,--no-as-needed", ...libraries, "-o", "ref");
    succeed(folder, "./ref");
  }
  const { flags } = JSON.parse(readFileSync(join(folder, "case.json"), "utf8"));
  succeed(folder, ...H2BQN, "lib.h", "-l", "./liblib.so", ...flags, "-o", "lib.bqn");
}

testIf(has.bqn && has.gcc).each(readdirSync(fixture("faults")))("%s", (name) => {
  const folder = copyOf(name);
  build(folder);
  for (const env of MODES) runBqn(folder, readFileSync(join(folder, "test.bqn")), { env });
});
