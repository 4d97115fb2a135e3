// Measures callbacks and calls through pointers, from bindings that have no shim.
import { fileURLToPath } from "node:url";
import { BQN, generate, printRows } from "./calls.js";
import { printRow, run } from "./timing.js";

const here = (name) => fileURLToPath(new URL(`calls/${name}`, import.meta.url));

export function functionPointers(folder) {
  run(["cc", "-O2", "-shared", "-fPIC", here("pointers.c"), "-o", "libpointers.so"], folder);
  generate(folder, "pointers.bqn", here("pointers.h"), "-l", "./libpointers.so");
  printRows(folder, here("pointers.bqn"));
  const peak = (count) => run([BQN, here("released.bqn"), count], folder).stdout / 1024;
  printRow("Memory after a million callbacks", "after 10,000", peak("1e6"), peak("1e4"), "MB");
}
