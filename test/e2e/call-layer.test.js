// What holds for every call: its answer depends on its arguments alone, C runs once, the pointers
// that come back are good, and nothing leaks.
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { fixture, folderWith, MODES, scaled, SEED, UNCHECKED } from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";

const folders = new Map();
function library(on) {
  if (folders.has(on)) return folders.get(on);
  const folder = folderWith();
  const path = on.buildLibrary(folder, "looks", "-fno-builtin", fixture("looks/looks.c"));
  on.generate(folder, fixture("looks/looks.h"), "-l", path, "-o", "l.bqn");
  on.generate(folder, fixture("looks/looks.h"), "-l", path, "--compat", "-o", "old.bqn");
  folders.set(on, folder);
  return folder;
}

const TYPES = `i8 u8 u16 i32 u32 i64 u64 flag f32 f64 letter
  vec color sprite stamp label quad tagged either bits handle text`.split(/\s+/);
// prettier-ignore
const NUMBERS = ["0", "1", "2", "¯1", "200", "0.5", "¯1e¯17", "3e9", "2⋆60", "2⋆70", "0÷0", "'a'", "'π'", "@", "7‿9", "4e9‿1"];
// prettier-ignore
const RECORDS = [
  "1‿2", "¯1‿2", "⟨1‿2, 3⟩", "⟨1‿2, ¯3⟩", "⟨{y⇐2}, 3⟩", "1‿2‿3‿4", "¯1‿'a'‿3‿4", "2‿2⥊1+↕4", "⟨↕4⟩", "⟨2‿2⥊↕4⟩",
  '"né"‿1', "@‿1", '⟨"abcd", 2⟩', '⟨"abcde", 1⟩', "⟨97‿98, 1⟩", "⟨2⋆60, 4e9‿1⟩", "⟨ffi.null⟩", "⟨⟨⟨1‿2⟩⟩⟩", "<5",
  "{⇐}", "{x⇐1}", "{y⇐1 ⋄ x⇐2}", "{x⇐1‿2}", "{x⇐'a'}", "{r⇐¯1}", "{at⇐{x⇐1} ⋄ id⇐¯1}", "{at⇐1‿2}", "{id⇐1‿2}",
  "{id⇐4e9‿2}", '{name⇐"é"}', '{name⇐"a"‿"b"}', "{m⇐↕4}", "{on⇐2}", "{real⇐0.5}", "{high⇐¯3}", "{high⇐999}",
];
const TEXTS = ['""', '"a"', '"né"', '"π"', `"a"∾1`, '2‿1⥊"ab"', '1↓"⍉bc"'];
const ARRAYS = [
  ...[...NUMBERS, ...RECORDS, ...TEXTS].map((one) => `⟨${one}⟩`),
  ...RECORDS,
  ...TEXTS,
];
const OTHERS = ["ffi.null", '(99 ffi.New "int").Cast ""', "⊑⟨+⟩", "⟨⟩", "@", "0", "5"];
const OUTS = ["ffi.Out 2", "ffi.Out ⟨⟩", '"int" ffi.Out 9', '"nothing" ffi.Out 1'];

const oneOf = (all) => fc.constantFrom(...all);
const value = fc.oneof(oneOf(NUMBERS), oneOf(RECORDS), oneOf([...TEXTS, ...OTHERS]));
// C reads one element, so a parcel is not empty.
const parcel = fc
  .tuple(oneOf(["In", "InOut"]), oneOf([...ARRAYS, ...NUMBERS].filter((one) => one !== '""')))
  .map(([mode, contents]) => `ffi.${mode} ${contents}`);
const pointer = fc.oneof(oneOf(ARRAYS), oneOf(RECORDS), parcel, oneOf([...OTHERS, ...OUTS]));

/** Several calls of one function. */
const callsOf = (name, argument) =>
  fc
    .array(argument, { minLength: 12, maxLength: 12 })
    .map((all) => all.map((one) => `l.${name} ${one}`));
const groups = fc.oneof(
  {
    weight: 12,
    arbitrary: oneOf(TYPES).chain((type) =>
      fc.oneof(
        callsOf(`By_${type}`, value),
        ...[`In_${type}`, `At_${type}`, `At_${type}Ref`].map((name) => callsOf(name, pointer)),
      ),
    ),
  },
  callsOf(
    "Mixed",
    fc
      .tuple(
        oneOf(["1", "¯1", "1", "0.5"]),
        oneOf(["1‿2", "{x⇐1}", "2‿1⥊3", "⟨1⟩"]),
        oneOf([...TEXTS, "97‿98", "@"]),
        oneOf(["⟨⟨1‿2, 3⟩⟩", "⟨⟨1‿2, ¯3⟩⟩", "{id⇐4}", "{id⇐4‿5}", "@", "ffi.null"]),
        oneOf(["1‿2", "¯1‿2", '"a"', "ffi.InOut 7", "ffi.Out 1", "@"]),
      )
      .map((all) => `⟨${all.join(", ")}⟩`),
  ),
);

// `Outcome` gives ⟨answer or message, whether it was refused, how often C ran⟩.
const OUTCOMES = `
source ← •FChars "l.bqn"
Import ← {𝕊: ⟨•wdpath, "l.bqn", ⟨⟩⟩ •BQN source}
counted ← Import @
Shown ← {
  6=•Type 𝕩 ? 𝕩 •ns.Has "cast" ? "pointer" ;
  6=•Type 𝕩 ? 𝕊 (⊢⋈¨𝕩⊸•ns.Get¨) •ns.Keys 𝕩 ;
  0=•Type 𝕩 ? (•Repr ≢𝕩) ∾ "⟨" ∾ (∾' '⊸∾∘𝕊¨ ⥊𝕩) ∾ "⟩" ;
  •Repr 𝕩
}
Outcome ← {call 𝕊 l:
  before ← counted.Calls @
  answer ← {⟨Shown Call 𝕩, 0⟩}⎊{𝕊: ⟨•CurrentError @, 1⟩} l
  answer ∾ (counted.Calls @) - before
}
shared ← Import @`;

onPlatforms("shuffled calls", (on) => {
  test.each(MODES)("give what each gives first, and run C once or not at all (%j)", (env) => {
    const count = scaled(env === UNCHECKED ? (on.native ? 40 : 6) : on.native ? 10 : 2);
    const all = fc.sample(groups, { seed: SEED + (env === UNCHECKED), numRuns: count }).flat();
    const order = fc.shuffledSubarray([...all.keys()], { minLength: all.length });
    const calls = fc.sample(order, { seed: SEED, numRuns: 1 })[0].map((i) => all[i]);
    const program = (call) =>
      `Call ← {⟨ffi⟩ ← l ← 𝕩 ⋄ ${call}} ⋄ call˙⊸Outcome¨ ⟨Import @, shared, shared⟩`;
    const results = on.evaluateBqn(library(on), OUTCOMES, calls.map(program), { env });
    expect(results.filter(({ error }) => error)).toEqual([]);
    results.forEach(([first, ...later], i) => {
      const [, refused, ran] = first;
      expect([calls[i], ran, later]).toEqual([calls[i], 1 - refused, [first, first]]);
    });
    const refusals = results.filter(([[, refused]]) => refused).length;
    expect(Math.min(refusals, results.length - refusals)).toBeGreaterThan(results.length / 10);
  });
});

// Each gives, for the text `t`, a pointer to a copy of it that only the call has made.
const POINTERS = [
  'l.After ⟨"ab"∾t, 2⟩',
  "l.After ⟨@-˜•ToUTF8 t, 0⟩",
  "l.After ⟨ffi.In (•ToUTF8 t)∾@, 0⟩",
  '(l.Middle ⟨ffi.In Words t, 1⟩).Cast "u8"',
  "⊑l.Span_of t",
  "⊑l.SPAN t",
  '("token" ffi.Fields l.Token_of t).text',
  "⊑1⊑⊑l.Halves_of t",
  "⊑⊑l.Span_to ⟨t, ffi.Out ⟨⟩⟩",
  "(⊑l.Span_to ⟨t, ffi.InOut {⇐}⟩).start",
  "⊑⊑⊑l.Span_toRef ⟨t, ⟨@‿0⟩⟩",
  '("tight" ffi.Fields ⊑l.Tight_to ⟨t, ffi.Out ⟨⟩⟩).text',
  "⊑l.Rest_to ⟨t, ffi.Out ⟨⟩⟩",
  '1⊑(⊑l.Grow ⟨ffi.InOut {name⇐"a"‿t}, 2⟩).name',
  "⊑8⊑⊑l.Grow ⟨ffi.InOut 9⥊<t‿0, 9⟩",
  "⊑l.Renamed t‿0",
  "⊑l.Renamed {name⇐t}",
  'l.Second "a"‿t',
  "⊑(l.Same {name⇐t}).Read 0",
  "⊑1⊑l.Name_in ⟨ffi.Out 200, t, ffi.Out ⟨⟩⟩",
  '⊑"span" ffi.Read l.Kept_span t',
  '⊑"span" ffi.Read ⊑l.Kept_span_to ⟨t, ffi.Out ⟨⟩⟩',
  '("label" ffi.Fields t‿0).name',
  '⊑(1‿"label" ffi.Fields ⟨t‿0⟩).name',
  '("label" ffi.View {name⇐t}).Get "name"',
  '⊑("label" ffi.View t‿0).Value @',
  "old.After ⟨1↓'⍉'∾•ToUTF8 t, 0⟩",
  "⊑old.Span_of •ToUTF8 t",
];

const LENDING = `⟨ffi⟩ ← l ← •Import "l.bqn" ⋄ old ← •Import "old.bqn"
Words ← {bytes ← (•ToUTF8 𝕩)∾4⥊@ ⋄ ⟨8‿'c', 32‿'i'⟩•bit._cast (4×⌊4÷˜≠bytes)↑bytes}`;

onPlatforms("pointers that come back", (on) => {
  const text = fc.string({ unit: oneOf([..."abcdefgé✓"]), maxLength: 40, size: "max" });
  const run = fc.array(text, { minLength: 17, maxLength: 17 });

  test.each(MODES)("are good through 16 more answers, and other work (%j)", (env) => {
    const runs = fc.sample(run, { seed: SEED, numRuns: POINTERS.length * scaled(2) });
    const callAt = (i) => POINTERS[i % POINTERS.length];
    // An answer that points elsewhere, as NULL does, is not one of the 16.
    const program = (texts, i) => `Call ← {𝕊 t: ${callAt(i)}}
      Work ← {l.Churn @ ⋄ l.After @‿0 ⋄ l.Second ⟨@, @⟩ ⋄ •ToUTF8¨ 20⥊<30⥊"?" ⋄ 𝕩}
      •Repr∘ffi.Str¨ Work∘Call¨ ⟨${texts.map((one) => `"${one}"`)}⟩`;
    const results = on.evaluateBqn(library(on), LENDING, runs.map(program), { env });
    runs.forEach((texts, i) => {
      const shown = texts.map((one) => (one ? `"${one}"` : "⟨⟩"));
      expect([callAt(i), results[i]]).toEqual([callAt(i), shown]);
    });
  });

  on.bqnCases(
    () => [library(on), LENDING],
    [
      ['big ← 2e6⥊"ab" ⋄ p ← l.After big‿0 ⋄ l.After "a"‿0 ⋄ l.Churn @ ⋄ big≡ffi.Str p', 1],
      [
        'p ← ffi.New "text" ⋄ l.Rest_to ⟨"left in place", p⟩ ⋄ l.Churn @ ⋄ ffi.Str p.Read 0',
        "left in place",
      ],
      [
        `l.Rest_to ⟨"first", ffi.Out ⟨⟩⟩ ⋄ p ← ffi.New "text"
        {l.Rest_to 𝕩‿p ⋄ l.Churn @ ⋄ ffi.Str p.Read 0}¨ "after"‿"another look"`,
        ["after", "another look"],
      ],
      ["pages ← l.Kept_page¨ ⟨1‿2, 3‿4⟩ ⋄ l.Churn @ ⋄ l.First_cell¨ pages", [1, 3]],
      [
        `a‿b ← "finder"⊸ffi.Functions¨ l.Finder_of¨ 0‿1 ⋄ p ← a.After "key=value"‿4
        {b.After (•Repr 𝕩)‿1}¨ ↕40 ⋄ l.Churn @ ⋄ ffi.Str p`,
        "value",
      ],
    ],
  );
});

onPlatforms("a struct of one pointer", (on) => {
  on.bqnCases(
    () => [library(on), `${LENDING}\nnumber ← ffi.New "int" ⋄ handle ← ffi.New "handle"`],
    [
      ["l.In_handle ⟨number⟩", 0],
      ['l.In_handle ⟨number.Cast ""⟩', 0],
      ["l.In_handle ⟨ffi.null⟩", 1],
      ['l.In_handle "handle" ffi.Copy ⟨number⟩', 0],
      ["l.In_handle handle", 1],
      ["l.In_handle ⟨handle⟩", /even a single one inside ⟨⟩/],
      ["l.In_handle ⟨⟨handle⟩⟩", 0],
    ],
  );
});

// prettier-ignore
const RIGHT_CALLS = [
  ...POINTERS.filter((call) => !call.includes("ffi.View")),
  "l.Renamed pointer‿0", "l.By_i32 1", "l.By_u32 ¯1", "l.By_letter 'a'", "l.By_u64 4e9‿1", "l.By_flag 2", "l.Calls @",
  "l.By_vec {x⇐1}", "l.By_color ¯1‿'a'‿3‿4", "l.By_sprite ⟨{y⇐2}, 3⟩", "l.By_quad ⟨2‿2⥊↕4⟩", "l.By_label t‿1",
  "l.By_label {name⇐t}", "l.By_either {real⇐0.5}", "l.By_bits {high⇐¯3}", "l.By_text 97‿98",
  "l.In_u8 ¯1‿'a'", "l.In_i64 ⟨4e9‿1⟩", "l.In_sprite {at⇐1‿2}", "l.At_sprite {at⇐1‿2}", "l.In_vec {x⇐1‿2}",
  "l.In_vec ⟨1‿2, {x⇐1}⟩", "l.In_vec 9⥊⟨1‿2, {x⇐1}⟩", "l.In_label {name⇐t}", "l.In_label ffi.In t‿1",
  "l.In_text ⟨@, pointer, t⟩", "l.In_text t", "l.At_sprite ffi.InOut {at⇐1‿2}", "l.At_sprite ffi.InOut ⟨1‿2, 3⟩",
  "l.At_bits ffi.InOut {high⇐1‿2}", "l.At_f64Ref 1‿2", "l.At_vec ffi.Out ⟨⟩", "l.Rest_to t‿slot",
  "ffi.Str pointer", 'ffi.Str pointer.Cast ""', "ffi.Str latin", "ffi.Str wide", "2 ffi.Str pointer", "ffi.Str 97‿98",
  "ffi.Strs texts", 'ffi.Strs texts.Cast ""', 'ffi.Free ffi.New "vec"', 'ffi.Free "vec" ffi.Copy ⟨{x⇐1}, 1‿2⟩',
  '"text"⊸ffi.Copy ffi._scope ⟨t⟩', 'ffi.Zero "label"', '"either" ffi.Fields room', '"sprite" ffi.Fields ⟨1‿2, 3⟩',
  '2‿"sprite" ffi.Fields room', '"u32" ffi.Read room', '"u32"‿room ffi.Write ¯1‿2', '"vec"‿room ffi.Write {x⇐1}',
  '("sprite" ffi.View room).Get "at.y"', '"id" ("sprite" ffi.View room).Set 1', '("label" ffi.View t‿1).Get "size"',
  "l.By_u32 ffi._errno ¯1",
];

const RESIDENT = `${LENDING}
t ← "héllo" ⋄ pointer ← "const char" ffi.Copy t ⋄ latin ← "char" ffi.Copy t
wide ← "char16_t" ffi.Copy t ⋄ texts ← "text" ffi.Copy t‿t ⋄ room ← 99 ffi.New "int" ⋄ slot ← ffi.New "text"
status ← (@ •FFI "i32"‿"open"‿"*u8:c8"‿"i32") {𝕎𝕩} ⟨"/proc/self/statm"∾@, 0⟩
pread ← @ •FFI "&"‿"pread"‿"i32"‿"&u8:c8"‿"u64"‿"u64"
Bytes ← {𝕊: text ← Pread ⟨status, 100⥊" ", 99, 0⟩ ⋄ 4096 × •ParseFloat 1↓(1=+\`text=' ')/text}
_lost ← {𝔽⍟2e4 𝕩 ⋄ before ← Bytes @ ⋄ 𝔽⍟1e5 @ ⋄ 1e5 ÷˜ (Bytes @) - before}`;

onPlatforms(
  "resident memory",
  (on) => {
    // The least that a leak can lose is 32 bytes. CBQN's heap grows in steps, until its collector runs.
    test("stays level over 100,000 right calls of each kind", () => {
      const programs = RIGHT_CALLS.map(
        (call) => `F ← {𝕊: ${call}} ⋄ {𝕩<16 ? 𝕩 ; F _lost @} F _lost @`,
      );
      const lost = on.evaluateBqn(library(on), RESIDENT, programs, { env: UNCHECKED });
      const leaks = RIGHT_CALLS.map((call, i) => [call, lost[i]]).filter(([, one]) => !(one < 16));
      expect(leaks).toEqual([]);
    });
  },
  (on) => on.native,
);
