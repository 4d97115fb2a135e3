// The bytes that bindings carry are those of the assembly source.
import { readFileSync } from "node:fs";
import { expect } from "@jest/globals";
import { assembled, pathOf } from "../../scripts/machine-code.js";
import { has, testIf } from "../support/index.js";

for (const [processor, available] of [
  ["x86-64", has.gcc],
  ["aarch64", has.armGcc],
]) {
  testIf(available)(`${processor}.bqn is what ${processor}.s assembles to`, () => {
    const committed = readFileSync(pathOf(`${processor}.bqn`), "utf8");
    expect(committed).toBe(assembled(processor));
    // A block keeps the rest of its first kilobyte for Windows' tables (see executable.bqn).
    expect(committed.match(/(?<=")\w+/g).join("").length / 2).toBeLessThanOrEqual(992);
  });
}
