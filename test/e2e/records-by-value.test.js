// Random records cross from a gcc-built library to BQN and back, by value.
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { folderWith, scaled, SEED } from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";
import { assignments, leavesOf, recordArbitrary, recordText } from "../support/random-records.js";

function library(cases) {
  const header = [];
  const source = ['#include "r.h"', "#include <string.h>"];
  cases.forEach(({ record, seeds, longs, doubles }, i) => {
    const values = assignments(record, seeds);
    // Arguments around the record use up registers, and show whether it displaced any.
    const before = [...Array(doubles).fill("double"), ...Array(longs).fill("long")];
    const params = [
      ...before.map((type, k) => `${type} b${k}`),
      `R${i} r`,
      "long after",
      "double last",
    ];
    const checks = [
      ...before.map((_, k) => `b${k} == ${k + 1}`),
      ...values.map(({ path, c }) => `r.${path} == ${c}`),
      "after == 7 && last == 0.5",
    ];
    const sets = values.map(({ path, c }) => `r.${path} = ${c};`).join(" ");
    header.push(recordText(record, `R${i}`), `R${i} make${i}(void);`, `int same${i}(${params});`);
    source.push(
      `R${i} make${i}(void) { R${i} r; memset(&r, 0, sizeof r); ${sets} return r; }`,
      `int same${i}(${params}) { return ${checks.join(" && ")}; }`,
    );
  });
  return { "r.h": header.join("\n"), "r.c": source.join("\n") };
}

const arbitrary = fc.record({
  record: recordArbitrary({ exotic: false }),
  seeds: fc.array(fc.noBias(fc.bigInt(0n, 2n ** 64n - 1n)), { minLength: 5, maxLength: 5 }),
  longs: fc.noBias(fc.nat(6)),
  doubles: fc.constantFrom(0, 1, 1, 7, 8),
});

function roundTrip(on, flags, leastShare) {
  // Microsoft's compiler has no GNU attributes, and MinGW stands in for it only without them.
  const readable = ({ record }) =>
    on.target !== "x86_64-windows" || !recordText(record, "R").includes("__attribute__");
  const cases = fc.sample(arbitrary.filter(readable), { seed: SEED, numRuns: scaled(400) });
  const folder = folderWith(library(cases));
  const path = on.buildLibrary(folder, "r", "-w", "-O1", "r.c");
  on.generate(folder, "r.h", "-l", path, "-o", "r.bqn", ...flags);
  const results = on.evaluateBqn(
    folder,
    '⟨ffi⟩ ← l ← •Import "r.bqn"',
    cases.map(({ record, longs, doubles }, i) => {
      const paths = leavesOf(record).map(({ path }) => `"${path}"`);
      return `r ← l.Make${i} ⟨⟩ ⋄ ⟨l.Same${i} (1+↕${longs + doubles})∾r‿7‿0.5, ("R${i}" ffi.View r).Get¨ ⟨${paths}⟩⟩`;
    }),
  );
  let bound = 0;
  cases.forEach(({ record, seeds }, i) => {
    if (/^Field named "(?:make|same)\d+" not found/.test(results[i].error)) return;
    bound++;
    const text = recordText(record, `R${i}`);
    const values = assignments(record, seeds).map(({ expected }) => expected);
    expect([text, results[i]]).toEqual([text, [1, values]]);
  });
  expect(bound / cases.length).toBeGreaterThanOrEqual(leastShare);
}

onPlatforms("records arrive unchanged", (on) => {
  test("without a shim", () => roundTrip(on, [], 0.85));
  test("with a shim", () => roundTrip(on, ["--shim"], 1));
});
