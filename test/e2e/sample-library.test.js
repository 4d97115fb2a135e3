// Compiles a C library of ours, and calls every function in it from CBQN.
import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { parseFiles, toFFI, toReport } from "../../src/index.js";
import { fixture, folderWith } from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";

const MAX = [4294967295, 4294967295];

const callsOn = (on) => [
  ["l.Nothing ⟨⟩", null],
  ["l.Nothing @ ⋄ (l.Call_count @).Read 0", 2],
  ["(l.Primes @).Read¨ ↕4", [2, 3, 5, 7]],
  ["l.Add 2‿¯5", -3],
  ["l.Halve 3", 1.5],
  ["l.Is_odd¨ 4294967295‿2‿¯1", [1, 0, 1]],
  ["l.Turn¨ l.heading.west‿l.east", [0, 2]],
  ["l.Upper¨ 98‿'a'", [66, 65]],
  ["l.Renamed ⟨⟩", 77],
  ["l.Twice 21", 42],

  ["l.Complement 0", MAX],
  ["l.Complement l.Complement 5", 5],
  ["l.Negate¨ ⟨1-˜2⋆53, 2⋆53, 0‿7⟩", [1 - 2 ** 53, [4292870144, 0], -7]],
  ["l.Negate 4292870144‿0", [2097152, 0]],
  ["l.Swap_range ⟨¯1, 3⟩", [3, MAX]],
  ["l.Double_allRef ⟨⟨1, 1073741824‿1⟩, 2⟩", [[2, [2147483648, 2]]]],

  ['l.Byte_length¨ "abc"‿"é"‿"π𝕩"‿""', [3, 2, 6, 0]],
  ['l.Byte_length¨ ⟨200‿1‿0‿5, @, ffi.null, "after"⟩', [2, 999, 999, 5]],
  ['l.Tail "héllo"‿1', "éllo"],
  ["l.Maybe¨ 0‿1‿2", [null, "π≈3", "ÿ!"]],
  ["⟨ffi.Str, 2⊸ffi.Bytes, 2⊸ffi.Str⟩ {𝕎𝕩}¨ <l.MaybeRaw 1", ["π≈3", [207, 128], "π"]],
  ["l.Byte_length l.MaybeRaw 1", 6],
  ['l.Total_length ⟨"a"‿"é"‿"xyz", 3⟩', 6],
  ['l.ChecksumRaw¨ ⟨1‿2‿255‿¯1⋈4, "abÿ"‿3, (2‿2⥊1)‿4⟩', [513, 450, 4]],
  ['l.Checksum ⟨"int" ffi.Copy ⟨258⟩, 4⟩', 3],
  ["l.FillRef ⟨4⥊0, 3, 200⟩", [[200, 200, 200, 0]]],
  ['l.FillRef ⟨"abc", 2, 122⟩', ["zzc"]],
  ['l.ShoutRef "hey"', ["HEY"]],

  ["a ← 100000+↕3 ⋄ l.Scramble a‿3 ⋄ a", [100000, 100001, 100002]],
  ["l.Mean ⟨1‿2‿6, 3⟩", 3],
  ["l.DivideRef ⟨17, 5, ⟨0⟩⟩", [3, [2]]],
  ['p ← ffi.New "int" ⋄ l.Divide 17‿5‿p ⋄ r ← p.Read 0 ⋄ ffi.Free p ⋄ r', 2],
  ["l.Midpoint ⟨l.origin, 3‿5⟩", [1.5, 2.5]],
  [
    "l.Move_allRef ⟨⟨0‿0, 1‿1⟩, 2, 10‿20⟩",
    [
      [
        [10, 20],
        [11, 21],
      ],
    ],
  ],
  [
    "l.Move_allRef ⟨[0‿0, 1‿1], 2, 1‿2⟩",
    [
      [
        [1, 2],
        [2, 3],
      ],
    ],
  ],
  ["ffi.Str⌾(2⊸⊑) l.Relabel ⟨⟨1‿2, 1‿2‿3‿4, @⟩, 255⟩", [[1, 2], [1, 2, 3, 255], "new"]],
  ['l.Label_length ⟨1‿2, 4⥊0, "né"⟩', 3],
  ["⊑ (1⊑(1⊑(l.Countdown 3).Read 0).Read 0).Read 0", 1],
  ["ffi.IsNull¨ l.Countdown¨ 0‿1", [1, 0]],
  ["e‿⟨c⟩ ← l.Counter_openRef ⟨⟨ffi.null⟩, 7⟩ ⋄ e∾l.Counter_next¨ c‿c", [0, 7, 8]],
  ["l.Is_null¨ ⟨ffi.null, @, 0, l.no_counter, l.Countdown 1, ⟨⟩⟩", [1, 1, 1, 0, 0, 0]],
  ["ffi.Address l.no_counter", MAX],
  [
    "l.vec2‿l.marker",
    [
      ["f32", "f32"],
      [["f32", "f32"], "[4]u8", on.charSigned ? "*i8" : "*u8"],
    ],
  ],

  ["l.Pun_bits¨ ⟨l.Pun_of 1, l.one_bits⟩", [0x3f800000, 0x3f800000]],
  [
    'p ← ffi.New "pun" ⋄ p.Write l.Pun_of 2 ⋄ ("pun" ffi.View p).Get¨ "real"‿"bits"',
    [2, 0x40000000],
  ],
  [
    '("flags" ffi.View l.Flags_of ⟨¯3, 268435455‿1⟩).Get¨ "ready"‿"delta"‿"wide"‿"on"',
    [1, -3, [268435455, 1], 1],
  ],
  [
    'v ← "flags" ffi.View p ← ffi.New "flags" ⋄ "delta" v.Set ¯16 ⋄ "ready" v.Set 1 ⋄ l.Flags_delta p',
    -16,
  ],
  ["l.Packet_length l.Packet_of 1‿123456", 123456],
  [
    'v ← "variant" ffi.View ffi.New "variant" ⋄ "kind"‿"halves.hi"‿"name" v.Set¨ 1‿20‿"abc" ⋄ l.Variant_sum v.Value@',
    24,
  ],
  [
    'v ← "bag" ffi.View l.Bag_of 3 ⋄ ⟨v.Get "count", v.Get "items[2]", (v.Get "items").Read 1⟩',
    [3, 20, 10],
  ],
  ['("node" ffi.View l.Countdown 3).Get "next.next.value"', 1],
  ['⟨2,"short"⟩ ffi.Read ("bag" ffi.View l.Bag_of 3).Ptr "items[1]"', [10, 20]],
  ["l.After_five ⟨0.5, 1, 1, 1, 1, 1, 10‿100⟩", 115.5],
  ["l.Rotate 1‿2", [-2, 1]],
  // CBQN for Windows reads the literal ¯3e300 inexactly.
  [
    'l.First_long_double∘⋈¨ 0.1‿(•ParseFloat "-3e300")‿5e¯324‿∞‿0',
    [0.1, -3e300, 5e-324, "Infinity", 0],
  ],
  ['"long double" ffi.Read "long double" ffi.Copy ⟨¯1.75⟩', -1.75],
  [
    'ffi.Sizeof¨ "variant"‿"struct node"‿"unsigned long"‿"char *"‿"short[3]"‿"heading"',
    [24, 16, on.longSize, 8, 6, 4],
  ],
  ['⟨ffi.Alignof "packet", "variant" ffi.Offsetof "halves.hi"⟩', [1, 10]],

  ['"i32"‿"f64"‿"int"‿"f32" l.Sum_pairs 2‿1‿0.5‿10‿0.25', 11.75],
  ["l.Sum_pairs 0", 0],
  ['l.Join_lengths¨ ⟨"ab"‿"é"‿@, "."⟩', [4, 0]],

  [
    'l.Add 1‿"x"',
    /^add: argument 2 \(b\): expected an integer from ¯2147483648 to 2147483647, got "x"\n {2}i32 add\(i32 a, i32 b\)/,
  ],
  ["l.Add 1‿2‿3", /^add: expected a list of 2 arguments, got a list of 3/],
  ["l.Add 1.5‿2", /argument 1 \(a\)/],
  ["l.Midpoint ⟨1‿2, 1‿2‿3⟩", /argument 2 \(b\): expected vec2 as a list of 2 \(x, y\)/],
  ["l.Midpoint ⟨1‿2, 1‿'a'⟩", /argument 2 \(b\): field y: expected a number/],
  ["l.Counter_next 5", /argument 1 \(c\): expected a pointer, got 5/],
  ['l.Checksum "π"‿1', /•ToUTF8/],
  ["l.Sum_pairs 1‿2‿3", /^sum_pairs: .*List the types/],
  ['ffi.Sizeof "counter"', /counter is incomplete/],
  ['ffi.New "nonsense"', /^ffi.New: there is no type nonsense/],
  ['("vec2" ffi.View 1‿2).Get "z"', /no member z. The members are x, y/],
  ['"delta" ("flags" ffi.View ffi.New "flags").Set 16', /from ¯16 to 15/],
  ['"vec2" ffi.View ffi.null', /the pointer is null/],
  ["l.Add 2‿2", 4],

  ['c ← 0 l.MakeImporter path ⋄ (l.vec2 "midpoint" _c l.vec2‿l.vec2) {𝕎𝕩} ⟨0‿0, 2‿4⟩', [1, 2]],
  ['c ← 0 l.MakeImporter path ⋄ ("u64" "byte_length" _c ⟨"*i8:c8"⟩) {𝕎𝕩} "abc"', 3],
  [
    'c ← 0 l.MakeImporter path ⋄ "i32" "absent" _c ⟨"f32"⟩',
    /^i32 absent\(f32\): the symbol absent/,
  ],
];

test("the cases call every function that the library has", async () => {
  const { bound, skipped } = toReport(await parseFiles([fixture("sample/sample.h")]));
  expect(skipped.filter((entry) => !entry.harmless)).toEqual([]);
  const source = readFileSync(new URL(import.meta.url), "utf8").toLowerCase();
  const functions = bound.filter(({ kind }) => kind === "function").map(({ cName }) => cName);
  expect(functions.length).toBeGreaterThan(40);
  expect(functions.filter((name) => !source.includes(`l.${name}`))).toEqual([]);
});

onPlatforms("in CBQN", (on) => {
  on.bqnCases(() => {
    const folder = folderWith();
    const library = on.buildLibrary(folder, "sample", "-O1", fixture("sample/sample.c"));
    on.generate(folder, fixture("sample/sample.h"), "-l", library, "-o", "sample.bqn", "--strict");
    return [folder, `⟨ffi⟩ ← l ← •Import "sample.bqn" ⋄ path ← "${library}"`];
  }, callsOn(on));
});

// Version 0.1.0 wrote this model of sample.h, so it lacks all that has been added to models since.
onPlatforms(
  "from a stored model",
  (on) => {
    on.bqnCases(() => {
      const api = JSON.parse(readFileSync(fixture("sample/model-0.1.0.json"), "utf8"));
      const folder = folderWith({
        "sample.bqn": toFFI(api, { lib: "./libsample.so", strict: true }),
      });
      const library = on.buildLibrary(folder, "sample", "-O1", fixture("sample/sample.c"));
      return [folder, `⟨ffi⟩ ← l ← •Import "sample.bqn" ⋄ path ← "${library}"`];
    }, callsOn(on));
  },
  (on) => on.native,
);
