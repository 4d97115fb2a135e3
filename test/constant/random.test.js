import { expect } from "@jest/globals";
import fc from "fast-check";
import { parseHeader } from "../../src/index.js";
import { folderWith, gcc, has, scaled, SEED, spawn, testIf } from "../support/index.js";
import {
  expressionArbitraries,
  printedValue,
  printStatement,
} from "../support/random-expressions.js";

testIf(has.gcc)("random constant expressions have the values that gcc gives them", async () => {
  const arbitrary = expressionArbitraries({
    leaves: ["SMALL", "LARGE"],
    floatSuffixes: ["", "f", "L"],
  });
  const expressions = fc.sample(arbitrary, { seed: SEED, numRuns: scaled(2000) });
  const header = ["enum { SMALL = -3 }; enum { LARGE = 0x90000000 };"]
    .concat(expressions.map((text, i) => `#define C${i} ${text}`))
    .join("\n");
  const prints = expressions.map((_, i) => printStatement(`C${i}`)).join("\n");
  const folder = folderWith({
    "c.c": `#include <stdio.h>\n${header}\nint main(void) {\n${prints}\n}`,
  });
  gcc(folder, "-w", "-fwrapv", "c.c", "-o", "c");
  const theirs = spawn(folder, "./c", []).stdout.trimEnd().split("\n").map(printedValue);

  const { constants, skipped } = await parseHeader(header);
  expect(skipped).toEqual([]);
  const ours = constants.map(({ value }) => (value.kind === "int" ? BigInt : Number)(value.value));
  expressions.forEach((text, i) =>
    expect([text, String(ours[i])]).toEqual([text, String(theirs[i])]),
  );
});
