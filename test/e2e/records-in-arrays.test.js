// Arrays of random records cross between a C library and BQN, as lists, as namespaces and as columns.
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { folderWith, scaled, SEED } from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";
import { assignments, recordArbitrary, recordText } from "../support/random-records.js";

/** Enough for the code that converts a list a field at a time. */
const COUNT = 9;

/** The values of the record at `index`. Records take turns between two sets. */
const valuesAt = ({ record, seeds }, index) => assignments(record, seeds[index % 2]);

function library(cases) {
  const header = [];
  const source = ['#include "r.h"', "#include <string.h>"];
  cases.forEach((one, i) => {
    const each = (format, separator) =>
      [0, 1].map((k) => valuesAt(one, k).map(format).join(separator));
    const sets = each(({ path, c }) => `r[k].${path} = ${c};`, " ");
    const checks = each(({ path, c }) => `r[k].${path} == ${c}`, " && ");
    const loop = `for (int k = 0; k < ${COUNT}; k++)`;
    header.push(
      recordText(one.record, `R${i}`),
      `void make${i}(R${i} *r); int same${i}(const R${i} *r); int turn${i}(R${i} *r);`,
    );
    source.push(
      `void make${i}(R${i} *r) { ${loop} if (k % 2) { ${sets[1]} } else { ${sets[0]} } }`,
      `int same${i}(const R${i} *r) { int n = 0; ${loop} n += k % 2 ? ${checks[1]} : ${checks[0]}; return n; }`,
      `int turn${i}(R${i} *r) { int n = same${i}(r); R${i} t = r[0]; r[0] = r[1]; r[1] = t; return n; }`,
    );
  });
  return { "r.h": header.join("\n"), "r.c": source.join("\n") };
}

/** BQN for the member at the C path `path` of the namespace `root`. */
const reached = (root, path) =>
  path
    .split(/(?=[.[])/)
    .reduce(
      (text, step) =>
        step[0] === "[" ? `(${step.slice(1, -1)}⊑${text})` : `${text}.${step.replace(".", "")}`,
      root,
    );

/** The members that a namespace must give, so that the record has the values at `paths`. */
function namespaceOf(root, paths) {
  const groups = new Map();
  for (const path of paths) {
    const [, name, rest] = /^(\w+)(?:\.(.*))?/.exec(path);
    groups.set(name, rest ? [...(groups.get(name) ?? []), rest] : undefined);
  }
  const fields = [...groups].map(
    ([name, rests]) =>
      `${name}⇐${rests ? namespaceOf(`${root}.${name}`, rests) : `${root}.${name}`}`,
  );
  return `{${fields.join("⋄")}}`;
}

function program(one, i) {
  const paths = valuesAt(one, 0).map(({ path }) => path);
  const [type, viewed] = [`"R${i}"`, `⟨${paths.map((path) => `"${path}"`)}⟩`];
  const columns = paths.filter((path) => !path.includes("["));
  return `⟨list⟩ ← l.Make${i} ffi.Out ${COUNT}
    one ← ${type} ffi.Fields 1⊑list
    all ← ${COUNT}‿${type} ffi.Fields ${type} ffi.Copy list
    given ← ${namespaceOf("all", paths)}
    n‿turned ← l.Turn${i} ffi.InOut list
    m‿named ← l.Turn${i} ffi.InOut given
    ⟨
      ⟨l.Same${i} list, l.Same${i} ffi.In list, n, m, l.Same${i} ffi.In given, l.Same${i} ${type} ffi.Copy given⟩
      (${type} ffi.View ⊑turned).Get¨ ${viewed}
      ⟨${paths.map((path) => reached("one", path))}⟩
      ⟨${columns.map((path) => `2↑${reached("named", path)}`)}⟩
    ⟩`;
}

const seeds = fc.array(fc.noBias(fc.bigInt(0n, 2n ** 64n - 1n)), { minLength: 5, maxLength: 5 });
const arbitrary = fc.record({
  record: recordArbitrary({ exotic: false }),
  seeds: fc.tuple(seeds, seeds),
});

onPlatforms(
  "random records",
  (on) => {
    test("arrive unchanged through In, Out, InOut, Copy and Fields", () => {
      const cases = fc.sample(arbitrary, { seed: SEED, numRuns: scaled(on.native ? 300 : 100) });
      const folder = folderWith(library(cases));
      on.generate(folder, "r.h", "-l", on.buildLibrary(folder, "r", "-w", "r.c"), "-o", "r.bqn");
      const results = on.evaluateBqn(folder, '⟨ffi⟩ ← l ← •Import "r.bqn"', cases.map(program));
      cases.forEach((one, i) => {
        const [first, second] = [0, 1].map((k) => valuesAt(one, k));
        const values = second.map(({ expected }) => expected);
        const columns = second.flatMap(({ path, expected }, k) =>
          path.includes("[") ? [] : [[expected, first[k].expected]],
        );
        const text = recordText(one.record, `R${i}`);
        expect([text, results[i]]).toEqual([text, [Array(6).fill(COUNT), values, values, columns]]);
      });
    });
  },
  // MinGW cannot lay out GNU's attributes as Microsoft's target does.
  (on) => on.target !== "x86_64-windows",
);
