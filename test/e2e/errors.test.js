// What a user sees of an error: its message, and the trace that CBQN prints.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import {
  BQN,
  bqnCases,
  describeIf,
  fixture,
  folderWith,
  gcc,
  generate,
  has,
  spawn,
} from "../support/index.js";

const IMPORT = '⟨ffi⟩ ← l ← •Import "lib.bqn"';

let folder;
function library() {
  if (folder) return folder;
  folder = folderWith();
  gcc(folder, "-shared", "-fPIC", fixture("slips/slips.c"), "-o", "libslips.so");
  generate(folder, fixture("slips/slips.h"), "-l", "./libslips.so", "--shim", "-o", "lib.bqn");
  return folder;
}

/** The frames that come before the user's line, in the trace of `statement`. */
function ourFrames(statement) {
  const setup = `${IMPORT} ⋄ Fails ← {𝕊: !"stop"} ⋄ v ← "circle" ffi.View p ← ffi.New "circle"`;
  writeFileSync(join(library(), "user.bqn"), `${setup}\n${statement}\n`);
  const { status, stderr } = spawn(library(), BQN, ["user.bqn"]);
  expect(status).toBe(1);
  expect(stderr).not.toMatch(/^Error: (Field named|Undefined identifier)/);
  const frames = stderr.split(/^(?=\S.*:\d+:$)/m).slice(1);
  const user = frames.findIndex((frame) => frame.includes("user.bqn:2:"));
  expect(user === -1 ? stderr : "").toBe("");
  return frames.slice(0, user);
}

describeIf(has.bqn && has.gcc)("a trace", () => {
  test.each([
    'l.Sum ⟨1‿2, "x"⟩',
    'l.Sum 1‿2‿2 ⋄ l.Sum "x"',
    "l.Sum ⟨1‿2, 2⟩ ⋄ l.Sum ⟨0.5‿2, 2⟩",
    "l.BumpRef ⟨⟨1⟩, 2.5⟩",
    "l.Absent ⟨⟩",
    "l.Absent_global @",
    "l.SUM_TWO 3",
    "l.SUM_TWICE 3",
    'l.HALF "text"',
    "l.RADIUS @",
    'l.Length ⟨"a", 1⟩',
    '"nothing" l.Length ⟨"a", 1⟩',
    '"i32" l.Length ⟨"a", 1⟩ ⋄ "i32" l.Length ⟨"a", 0.5⟩',
    '"i32" l.Length ⟨"a", 1, 2⟩',
    '"i32" l.Length ⟨"a", 1⟩ ⋄ "u32" l.Length ⟨"a", 0.5⟩',
    'l.Length ⟨"a"⟩ ⋄ l.Length ⟨"a", 1⟩',
    'l.Summer ⟨1‿2, 2⟩ ⋄ l.Summer "x"',
    'l.ADDER ⟨1‿2, 2⟩ ⋄ l.ADDER "x"',
    'f ← "int (*)(const int *)" ffi.Function l.First_int_address ⟨⟩ ⋄ F 0.5',
    'ffi.New "nothing"',
    '"int" ffi.Read @',
    '"int" ffi.Copy ⟨0.5⟩',
    "ffi.Out ¯1",
    "ffi.Str 1.5",
    '"circle" ffi.Fields @',
    '"nothing" ffi.View p',
    'v.Get "nothing"',
    '"radius" v.Set "x"',
    'v.Ptr "nothing"',
    '(ffi.Pointer 0) {"circle" ffi.View 𝕨⊣𝕩} 0',
    'w ← "label" ffi.View ffi.New "label" ⋄ w.Get "text[1]"',
    'l.Sum ffi._errno "x"',
    'l.Sum ffi._scope "x"',
    'b ← 0 l.MakeImporter "./libslips.so" ⋄ f ← "i32" "first_int"_b ⟨"*i32"⟩ ⋄ F 1',
    // The error of the callback is over, and the next is not put down to it.
    'F ← {𝕊: l.Sum "x"} ⋄ l.Ask⎊0 f ⋄ l.Sum "x"',
  ])("leads to the line: %s", (statement) => {
    const frames = ourFrames(statement);
    expect(frames.slice(2)).toEqual([]);
    expect(frames.join()).not.toContain("callback");
  });

  test.each([
    "l.Ask fails",
    "F ← {𝕊: 1} ⋄ l.Ask f ⋄ l.Ask fails",
    "l.ASK_TWICE fails",
    "l.Ask ffi._scope fails",
    "F ← {𝕊: 1‿2!0} ⋄ l.Ask f",
    'F ← {𝕊: "no number"} ⋄ l.Ask f',
  ])("says that an error arose in a callback: %s", (statement) => {
    const frames = ourFrames(statement);
    expect(frames.slice(2)).toEqual([]);
    expect(frames[0]).toContain("this error arose in a callback (value)");
  });
});

describeIf(has.bqn && has.gcc)("a message ends with the C declaration", () => {
  bqnCases(
    () => [library(), IMPORT],
    [
      ['l.Sum ⟨1‿2, "x"⟩', /\n {2}in C: int sum\(const int \*items, int count\)$/],
      ["l.BumpRef ⟨⟩", /in C: void bump\(int \*item, int \*other\)$/],
      ['l.Length ⟨"a", 1⟩', /in C: int length\(const char \*text, \.\.\.\)$/],
      ['l.Summer "x"', /in C: int \(\*summer\)\(const int \*items, int count\)$/],
    ],
  );
});

describeIf(has.bqn && has.gcc)("NULL for a nonnull parameter", () => {
  const refused = (name) => new RegExp(`${name}: argument 1 \\(\\w+\\): it is NULL`);
  bqnCases(
    () => [library(), IMPORT],
    [
      ...["@", "0", "ffi.null", '"int" ffi.Cast ffi.null'].flatMap((none) => [
        [`l.Sum ⟨${none}, 0⟩`, refused("sum")],
        [`l.Bump ⟨${none}, ffi.Out ⟨⟩⟩`, refused("bump")],
        [`l.Bump ⟨${none}, ffi.In ⟨1⟩⟩`, refused("bump")],
        [`l.BumpRef ⟨${none}, ⟨1⟩⟩`, refused("bump")],
        [`l.Length ⟨${none}, "extra"⟩`, refused("length")],
        [`l.Ask ${none}`, refused("ask")],
        [`l.SUM_TWO ${none}`, refused("sum")],
        [`l.SUM_TWICE ${none}`, refused("sum")],
      ]),
      ['l.Sum ⟨"int" ffi.Copy 1‿2, 2⟩ ⋄ l.Sum ffi.null‿0', refused("sum")],
      ["⟨l.Sum ⟨⟨⟩, 0⟩, l.Sum ⟨ffi.In ⟨⟩, 0⟩⟩", [0, 0]],
      ["l.Bump ⟨ffi.InOut ⟨1⟩, @⟩", [[2]]],
      ["l.BumpRef ⟨⟨1⟩, @⟩", [[2], null]],
      ['l.Length ⟨"ab", @⟩', 2],
    ],
  );
});
