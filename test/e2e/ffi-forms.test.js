// Bindings use only the •FFI types that mean the same on every CBQN from 0.9 on.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { parseHeader, toFFI } from "../../src/index.js";
import { folderWith, gcc, generate, has, ROOT, runBqn, SEED, testIf } from "../support/index.js";
import { recordArbitrary, recordText } from "../support/random-records.js";

const DIFFERENCES = [
  ["an array of converted elements is nested or flat", /\[\d+\]\*?\w*:/],
  [":f64 is refused", /:f64/],
  ["a suffix wider than its element is refused", /[iu]8:[ic](?:16|32)|[iu]16:[ic]32/],
  ["a converted byte or short is extended differently", /^>?[iu](?:8|16):/],
  ["only the new FFI has this", /⥊|·|\bbool\b|[iu](?:size|long)|\.\.\./],
];
/** The new FFI tells libffi of only the first element of an array in a result. */
const SMALL_ARRAY_RESULT = /^\{(?:[^*]*[{,])?\[[2-4]\]f(?:32|64)/;
const differences = (type) =>
  DIFFERENCES.flatMap(([why, form]) => (form.test(type) ? `${type}: ${why}` : []));

const HEADER = `
typedef union { double d; long l; char c[12]; } wide_union;
typedef struct { unsigned long a : 3, b : 60; } bits;
typedef struct { long counts[2]; long double real; __int128 huge; wide_union *next; } mixed;
typedef struct { double v[2]; } two; typedef struct { float v[3]; } three;
typedef struct { long v[2][2]; } grid;
wide_union of_union(wide_union x); bits of_bits(bits x); two of_two(two x); three of_three(three x);
grid of_grid(grid x); mixed *of_mixed(mixed *x); void touch(long (*rows)[2], long double *reals, char c, short s);
`;
const SOURCE = `#include "lib.h"
wide_union of_union(wide_union x) { return x; } bits of_bits(bits x) { return x; }
two of_two(two x) { return x; } three of_three(three x) { return x; } grid of_grid(grid x) { return x; }
mixed *of_mixed(mixed *x) { return x; } void touch(long (*rows)[2], long double *reals, char c, short s) {}
`;

const PROGRAM = `⟨ffi⟩ ← l ← •Import "lib.bqn"
l.Of_union ffi.Zero "wide_union" ⋄ l.Of_bits {b⇐5} ⋄ l.Of_two ⟨1‿2⟩ ⋄ l.Of_three ⟨1‿2‿3⟩
l.Of_grid ffi.Zero "grid" ⋄ "mixed" ffi.Fields l.Of_mixed ffi.New "mixed"
l.Of_mixed ffi.InOut {real⇐1‿2} ⋄ l.Of_mixedRef ⟨ffi.Zero "mixed"⟩ ⋄ l.Of_mixed ffi.Out 2
l.Touch ⟨ffi.Out 2, ffi.InOut 1‿2, 'a', ¯1⟩ ⋄ l.TouchRef ⟨⟨1‿2⟩, ⟨1⟩, 1, 1⟩
("bits" ffi.View ffi.New "bits").Get "b"`;

test("the check knows each form that differs, and passes those that do not", () => {
  const differing = ["[2]u64:i32", "{[3]*:i32}", "u64:f64", "*i8:i32", ">i8:c8", "⥊i32", "usize"];
  expect(differing.filter((type) => differences(type).length === 0)).toEqual([]);
  expect(["{u64:i32,u64:i32}", "[2]{u64:i32}", "*u8:c8", "&{*}"].flatMap(differences)).toEqual([]);
  expect(
    ["{[2]f64}", "{i32,[2]f32}", "{f64,f64}"].map((type) => SMALL_ARRAY_RESULT.test(type)),
  ).toEqual([true, true, false]);
});

test("the types that the runtime writes out are the same on both", () => {
  const folder = join(ROOT, "src/runtime");
  const strings = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".bqn"))
    .flatMap(
      (name) =>
        readFileSync(join(folder, name), "utf8")
          .replace(/^ *#.*/gm, "")
          .match(/"[^"]*"/g) ?? [],
    );
  const types = strings
    .map((text) => text.slice(1, -1))
    .filter((text) => /^[>&*{[\]},:\diufc]+$/.test(text));
  expect(types).toContain("&u8:c8");
  // One that stands alone is the element of a pointer.
  expect(types.map((type) => type.replace(/^(?=[iu])/, "*")).flatMap(differences)).toEqual([]);
});

test("exported types are the same on both", async () => {
  const records = fc.sample(recordArbitrary({ exotic: false }), { seed: SEED, numRuns: 200 });
  const header = HEADER + records.map((record, i) => recordText(record, `R${i}`)).join("\n");
  const bindings = await toFFI(await parseHeader(header, { target: "x86_64-linux" }));
  const lines = /\n# Types\n[^]*\n# The runtime/.exec(bindings)[0].replace(/#.*/g, "");
  const types = lines.match(/"[^"]*"/g).map((text) => text.slice(1, -1));
  expect(types).toContain("{u64:i32,u64:i32}");
  expect(types.flatMap(differences)).toEqual([]);
});

test("the types in bare bindings are the same on both", async () => {
  const bindings = toFFI(await parseHeader(HEADER, { target: "x86_64-linux" }), { bare: true });
  const code = bindings.slice(bindings.indexOf("\n# Types\n")).replace(/#.*/g, "");
  const types = code.match(/"[^"]*"/g).map((text) => text.slice(1, -1));
  expect(code).toContain('"{{f64,f64}}", "of_two"');
  expect(types.flatMap(differences)).toEqual([]);
});

testIf(has.bqn && has.gcc)("the types that calls give to •FFI are the same on both", () => {
  const folder = folderWith({ "lib.h": HEADER, "lib.c": SOURCE });
  gcc(folder, "-shared", "-fPIC", "-o", "libl.so", "lib.c");
  generate(folder, "lib.h", "-l", "./libl.so", "-o", "lib.bqn", "--strict");
  // Each description and each cast is printed, with a NUL between its words. No quote is used,
  // since most of the runtime is inside strings.
  const spying = readFileSync(join(folder, "lib.bqn"), "utf8")
    .replaceAll("•FFI", "{•Out∾𝕩∾¨@⋄𝕨•FFI𝕩}")
    .replaceAll(".Cast", ".Cast∘{•Out@∾@∾𝕩⋄𝕩}");
  writeFileSync(join(folder, "lib.bqn"), spying);
  const uses = runBqn(folder, PROGRAM)
    .split("\n")
    .map((line) => line.split("\0"));
  expect(uses.find(([, name]) => name === "of_two")[0]).toBe("{{f64,f64}}");
  expect(uses.flatMap(([result, , ...rest]) => [result, ...rest]).flatMap(differences)).toEqual([]);
  expect(uses.filter(([result]) => SMALL_ARRAY_RESULT.test(result))).toEqual([]);
  // A bare & is refused, and so is a pointer object for an array parameter.
  const parameters = uses.flatMap(([, name, ...rest]) => (name ? rest : []));
  expect(parameters.filter((type) => /^>?(?:&$|&:|\[)/.test(type))).toEqual([]);
});
