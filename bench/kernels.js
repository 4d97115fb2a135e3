// Measures array functions and bare bindings, beside a hand build at -O3 with hand-written •FFI.
import { spawnSync } from "node:child_process";
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { BQN, BY_HAND, generate, printRows } from "./calls.js";
import { alternate, printRow, run, wallTime } from "./timing.js";

const here = (name) => fileURLToPath(new URL(`kernels/${name}`, import.meta.url));
/** A process takes a few milliseconds, and its time varies more than that of a loop. */
const STARTS = 401;

/** Each side is a file of bindings, which a program imports to make the one `call`. */
function wholeProcess(folder, name, ours, byHand, call) {
  writeFileSync(join(folder, "one.bqn"), byHand);
  const sides = [ours, "one.bqn"].map((file, i) => {
    writeFileSync(join(folder, `main${i}.bqn`), `(•Import "${file}").${call}`);
    return () => wallTime([BQN, `main${i}.bqn`], folder);
  });
  printRow(name, BY_HAND, ...alternate(STARTS, ...sides), "ms");
}

export function kernels(folder) {
  copyFileSync(here("kernel.c"), join(folder, "kernel.c"));
  run(["cc", "-O3", "-shared", "-fPIC", "kernel.c", "-o", "by-hand.so"], folder);
  generate(folder, "full.bqn", "kernel.c");
  generate(folder, "bare.bqn", "kernel.c", "--bare");
  printRows(folder, here("rows.bqn"));
  const peak = (side) => run([BQN, here("peak.bqn"), side], folder).stdout / 1024;
  printRow("shaped, peak memory", BY_HAND, peak("ours"), peak("byHand"), "MB");

  generate(folder, "add.bqn", "kernel.c", "--bare", "--only", "add");
  const add = 'add ⇐ "by-hand.so" •FFI "i32"‿"add"‿"i32"‿"i32"';
  wholeProcess(folder, "Bare, a process that calls add", "add.bqn", add, "Add 1‿2");
  if (spawnSync("pkg-config", ["--exists", "zlib"]).status !== 0) return;
  generate(folder, "zlib.bqn", "zlib.h", "--bare", "--only", "crc32", "-l", "z");
  const path = run(["cc", "-print-file-name=libz.so"]).stdout.trim();
  const crc32 = `crc32 ⇐ "${path}" •FFI "u64"‿"crc32"‿"u64"‿"*u8:c8"‿"u32"`;
  wholeProcess(folder, "Bare, a process that calls crc32", "zlib.bqn", crc32, 'Crc32 0‿"hi"‿2');
}
