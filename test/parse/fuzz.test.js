// Mutated and truncated headers: no crash, and whatever is written compiles in CBQN.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { H2bqnError, parseHeader, toFFI, toPrettyJson, toShim } from "../../src/index.js";
import { TARGET_NAMES } from "../../src/model/api.js";
import { evaluateBqn, fixture, folderWith, has, ROOT, scaled, SEED } from "../support/index.js";

const SEEDS = [
  join(ROOT, "examples/messy/messy.h"),
  fixture("sample/sample.h"),
  fixture("constructs.h"),
  ...readdirSync(fixture("cases"))
    .filter((name) => name.endsWith(".h"))
    .map((name) => fixture(`cases/${name}`)),
].map((path) => readFileSync(path, "utf8").match(/\w+|\s+|[^]/gu));

const PIECES =
  `( ) [ ] { } ; , * : = ... # ## " ' /* */ // \\ 0 -1 1e999 0x 'ab' "s" é 𝕩 ffi Fn struct union enum typedef
  static const void unsigned long double sizeof typeof _Atomic _Complex __attribute__((packed)) __VA_ARGS__ __VA_OPT__
  _Pragma asm [[ ]] extern "C" -> . ? & defined __extension__ _Alignas(16) __builtin_offsetof`
    .split(/\s+/)
    .concat([
      "\n#if ",
      "\n#else\n",
      "\n#endif\n",
      "\n#define ",
      "\n#define F(x) ",
      "\n#undef ",
      "\n#include ",
      "\n#pragma pack(",
      "\n",
    ]);

const place = fc.nat(100_000);
const mutation = fc.tuple(
  fc.constantFrom("insert", "insert", "replace", "delete", "copy", "swap", "truncate"),
  place,
  place,
  fc.constantFrom(...PIECES),
);
const arbitrary = fc.noBias(
  fc.record({
    seed: fc.oneof(fc.nat(2), fc.nat(SEEDS.length - 1)),
    mutations: fc.array(mutation, { minLength: 1, maxLength: 8 }),
    options: fc.record({ target: fc.constantFrom(...TARGET_NAMES), compat: fc.boolean() }),
  }),
);

function mutated({ seed, mutations }) {
  const parts = [...SEEDS[seed]];
  for (const [kind, a, b, piece] of mutations) {
    const [i, j] = [a % (parts.length || 1), b % (parts.length || 1)];
    if (kind === "insert") parts.splice(i, 0, ` ${piece} `);
    else if (kind === "replace") parts[i] = piece;
    else if (kind === "delete") parts.splice(i, 1 + (b % 4));
    else if (kind === "copy") parts.splice(i, 0, ...parts.slice(j, j + 1 + (a % 30)));
    else if (kind === "swap") [parts[i], parts[j]] = [parts[j], parts[i]];
    else parts.length = Math.max(i, j);
  }
  return parts.join("");
}

test(`mutated headers convert or are refused${has.bqn ? ", and CBQN imports the result" : ""}`, async () => {
  const cases = fc.sample(arbitrary, { seed: SEED, numRuns: scaled(1000) });
  const folder = folderWith();
  let written = 0;
  for (let start = 0; start < cases.length; start += 250) {
    const batch = [];
    for (const one of cases.slice(start, start + 250)) {
      const text = mutated(one);
      try {
        const api = await parseHeader(text, { target: one.options.target, systemIncludes: false });
        JSON.parse(toPrettyJson(api));
        toShim(api);
        batch.push({
          text,
          bindings: toFFI(api, { compat: one.options.compat, shim: batch.length % 2 === 0 }),
        });
      } catch (error) {
        if (!(error instanceof H2bqnError))
          throw new Error(`${error.stack}\non this header:\n${text}`, { cause: error });
      }
    }
    written += batch.length;
    if (!has.bqn) continue;
    batch.forEach(({ bindings }, i) => writeFileSync(join(folder, `${i}.bqn`), bindings));
    const results = evaluateBqn(
      folder,
      "",
      batch.map((_, i) => `(•Import "${i}.bqn").ffi.Sizeof "int"`),
    );
    results.forEach((result, i) => expect([batch[i].text, result]).toEqual([batch[i].text, 4]));
  }
  expect(written).toBeGreaterThan(0.95 * cases.length);
}, 3_600_000);
