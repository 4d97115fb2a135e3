// Calls through function pointers, and gives C functions of every kind.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import {
  BQN,
  fixture,
  folderWith,
  h2bqn,
  has,
  spawn,
  testIf,
  UNCHECKED,
} from "../support/index.js";
import { onPlatforms, PLATFORMS } from "../support/platforms.js";

/** `l` is the bindings in `file`, and `bare` another import of those that have no shim. */
const imports = (file) => `⟨ffi⟩ ← l ← •Import "${file}"
  bare ← ⟨⟩ •Import "bare.bqn"
  shimmed ← •Import "shimmed.bqn"
  other ← ⟨⟩ •Import "other.bqn"
  Caught ← {𝕎⎊•CurrentError 𝕩}`;

/** A folder with bindings of the whole header, with a shim and without, and of a part of it. */
function built(on) {
  const folder = folderWith({ "other.h": "int fire(int x);" });
  cpSync(fixture("pointers"), folder, { recursive: true });
  const library = on.buildLibrary(folder, "p", "pointers.c", ...(on.windows ? [] : ["-pthread"]));
  on.generate(folder, "pointers.h", "-l", library, "--shim", "-o", "shimmed.bqn");
  on.generate(folder, "pointers.h", "-l", library, "-o", "bare.bqn");
  on.generate(folder, "other.h", "-l", library, "--shim", "-o", "other.bqn");
  return folder;
}

const VARIABLES = [
  ['⟨l.Plus 3‿4, l.Loaded_add 3‿4, l.Text_length "é", l.Answer ⟨⟩⟩', [7, 7, 2, 42]],
  ['⟨l.Loaded_name 1, l.Loaded_name 0, l.Loaded_length ""⟩', ["größe", null, 0]],
  ['l.Loaded_bytes "é"‿10', 12],
  ["l.Loaded_fill ⟨4, ffi.Out 4⟩", [[0, 1, 4, 9]]],
  ["l.Loaded_flip 1‿2", [2, 1]],
  ['"int"‿"int" l.Loaded_sum 2‿30‿4', 34],
  ['(10⥊<"double") l.Loaded_mean 10∾↕10', 4.5],
  [
    // These give the pointer to the variable, and call nothing.
    `at ← ffi.Address¨ ⟨l.Loaded_answer @, l.Loaded_answer ⟨⟩, l.Answer @⟩
     l.Loaded_drop¨ ⟨@, ⟨⟩, l.Drops @⟩
     ⟨≠⍷at, (l.Plus ⟨⟩) ≡○ffi.Address l.Loaded_add @, (l.Drops @).Read 0⟩`,
    [1, 1, 1],
  ],
  ["l.Apply ⟨(l.Several 0).Read 1, 4⟩", 8],
  ['l.Plus 1‿"x"', /^plus: argument 2 \(b\): expected an integer/],
  ["l.Missing 1", /^missing: the function pointer is null/],
  [
    `before ← l.Current 5 ⋄ l.Use_doubling ⟨⟩ ⋄ after ← l.Current 5
     (l.Current @).Write ffi.null ⋄ none ← l.current Caught 5
     (l.Current @).Write "unary" ffi.Callback ⊑⟨1⊸+⟩ ⋄ ours ← l.Current 5
     (l.Current @).Write "unary" ffi.Callback l.negate
     ⟨before, after, none, ours, l.Current 5⟩`,
    [-5, 10, "current: the function pointer is null", 6, -5],
  ],
  ["≠⍷ffi.Address¨ ⟨bare.Answer @, bare.Loaded_answer ⟨⟩, l.Answer @⟩", 1],
];

const MACROS = [
  ["⟨l.Stub_add 1‿2, l.Stub_answer ⟨⟩, l.Starred 1‿2, l.Placed 3⟩", [3, 42, 3, -3]],
  ['"int" l.Stub_sum 1‿9', 9],
  [
    "⟨l.Apply2 ⟨l.Stub_add ⟨⟩, 1, 2⟩, l.Apply ⟨l.GOTTEN ⟨⟩, 2⟩, l.Apply ⟨l.Placed @, 2⟩⟩",
    [3, -2, -2],
  ],
];

const BOUND_FUNCTIONS = [
  ["⟨bare.Apply bare.negate‿5, bare.Apply l.negate‿5, l.Apply bare.negate‿5⟩", [-5, -5, -5]],
  ["⟨bare.Apply_real bare.halve‿5, bare.Apply_point bare.flip⟩", [2.5, 2]],
  ["⟨bare.Apply2 bare.negate‿5‿9, bare.Apply bare.forty_two‿0⟩", [-5, 42]],
  ["⟨bare.Apply_any bare.negate‿5, bare.Apply_data bare.negate‿6⟩", [-5, -6]],
  ["bare.Apply_extra 5‿bare.negate", -5],
  ["bare.Apply_summer bare.sum_all", 60],
  ["⟨bare.Apply2 l.plus‿1‿2, bare.Apply l.current‿4⟩", [3, -4]],
  ['bare.Run_stepper ⟨"stepper" bare.ffi.Copy ⟨⟨bare.negate⟩⟩, 3⟩', -3],
  ['bare.Apply ⟨"unary" bare.ffi.Callback bare.negate, 3⟩', -3],
  ["bare.Apply shimmed.tripled‿2", 6],
  ['bare.Apply2 ⟨"int (int, int)" ffi.Function l.Find "add", 1, 2⟩', 3],
  // No BQN is run, so any thread may call it.
  ["bare.Keep bare.negate ⋄ bare.Fire_on_thread 8", -8],
  // One of another type is called as a BQN function is.
  ["l.Apply l.add‿4", /^add: expected a list of 2/],
  ["l.Apply l.halve‿4", 2],
  ["l.Apply_data ⟨-, 4⟩", /ffi\.Callback/],
];

const SPELT = [
  ['("int (*)(int, int)" ffi.Function l.Find "add") {𝕎𝕩} 3‿4', 7],
  ['("int(*sum)(int a,const int b)" ffi.Function l.Find "add") {𝕎𝕩} 3‿4', 7],
  ['("point (*)(point p)" ffi.Function l.Find "flip") {𝕎𝕩} 3‿4', [4, 3]],
  [
    `f ← "double (*)(float, short, double, char const *text)" ffi.Function l.Find "mixed"
     F ⟨0.5, ¯3, 0.25, "é"⟩`,
    -0.25,
  ],
  [
    `f ← "void (*)(unsigned char out[], unsigned long long)" ffi.Function l.Find "scribble"
     kept ← 3⥊1 ⋄ F ⟨ffi.In kept, 3⟩ ⋄ kept‿(⊑F ⟨ffi.Out 3, 2⟩)`,
    [
      [1, 1, 1],
      [7, 7, 0],
    ],
  ],
  ['l.Apply ⟨("int (*(*)(char))(int)" ffi.Function l.Find "chooser") {𝕎𝕩} 1, 4⟩', 8],
  [
    `f ← "long long (*)(long long, ...)" ffi.Function l.Find "sum_long"
     "long long" F ⟨1, 2⋆40⟩`,
    2 ** 40 + 1,
  ],
  ['l.Apply2 ⟨"int (*)(int, int)" ffi.Callback ⊑⟨-´⟩, 5, 3⟩', 2],
  [
    `seen ← @
     type ← "int64_t (*)(int, int, int, int, int, int, int, long long)"
     r ← l.Call_many type ffi.Callback ⊑⟨{seen ↩ 𝕩 ⋄ -2⋆41}⟩ ⋄ r ∾ seen`,
    [-(2 ** 41), 1, -2, 3, 4, 5, 6, -7, 2 ** 40],
  ],
  ['l.Call_narrow "signed char (*)(unsigned char)" ffi.Callback ⊑⟨100⊸-⟩', -100],
  ['l.Call_real "float (*)(short)" ffi.Callback ⊑⟨÷⟜2⟩', 1.5],
  ['ffi.Sizeof¨ "int (*)(void)"‿"void (*[3])(int)"‿"int (*)[5]"', [8, 24, 8]],
  ['"int (*)(nothing)" ffi.Function l.Find ""', /there is no type nothing/],
  ['"int (*)(int" ffi.Function l.Find ""', /not closed/],
  ['"int" ffi.Function l.Find ""', /int is not a function type/],
  [
    `type ← "point (*)(point, long double, point)"
     f ← type ffi.Function type ffi.Callback ⊑⟨{𝕊 a‿t‿b: a+t×b}⟩
     F ⟨1‿2, 0.5, 10‿20⟩`,
    [6, 12],
  ],
  [
    `seen ← @
     type ← "double (*)(float, short, double, const char *)"
     r ← l.Call_mixed type ffi.Callback ⊑⟨{seen ↩ 𝕩 ⋄ 0.125}⟩ ⋄ r ∾ seen`,
    [0.125, 0.5, -3, 0.25, "é"],
  ],
  [
    `text ← 40 ffi.New "char"
     type ← "int (*)(double, const char *, ...)"
     f ← type ffi.Function type ffi.Callback ⊑⟨{𝕊 ·‿format‿list: l.Format_list text‿40‿format‿list}⟩
     ⟨"double"‿"int" F ⟨1, "%g and %d", 0.5, 7⟩, ffi.Str text⟩`,
    [9, "0.5 and 7"],
  ],
  [
    // A call through one pointer, during a call through another of the same type.
    `negate ← "unary" ffi.Function l.Find "negate"
     outer ← "unary" ffi.Function "unary" ffi.Callback ⊑⟨{100+Negate 𝕩}⟩
     ⟨Outer 1, Negate 2, Outer 3⟩`,
    [99, -2, 97],
  ],
];

const CALLBACKS = [
  [
    `text ← 40 ffi.New "char"
     Log ← {𝕊 level‿format‿list: l.Format_list text‿40‿format‿list ⋄ level}
     ⟨l.Report log, ffi.Str text⟩`,
    [2, "disk is 99% at 0.5"],
  ],
  ["l.Report_one ⊑⟨{𝕊 format‿·: 0.5+≠format}⟩", 2.5],
  [
    `l.Keep ⊑⟨{"two" ! 𝕩≠2 ⋄ 10×𝕩}⟩
     (l.fire‿other.fire‿bare.fire Caught⌜ 1‿2‿3) ≡ 3‿3⥊⟨10, "two", 30⟩`,
    1,
  ],
  ['l.Keep ⊑⟨{𝕊: !"new"}⟩ ⋄ (⟨⟩ •Import "bare.bqn").Fire 1', /^new$/],
  [
    `l.Keep ⊑⟨1⊸+⟩
     ⟨l.fire_on_thread Caught 1, bare.fire_on_thread Caught 1, bare.Fire 1⟩`,
    [...Array(2).fill(expect.stringContaining("called on another thread")), 2],
  ],
  // More than one block of thunks holds.
  [
    `all ← {"unary" ffi.Callback ⊑⟨𝕩⊸+⟩}¨ ↕2500
     ⟨+´{l.Apply 𝕩‿1}¨ 0‿2499⊏all, ≠⍷ffi.Address¨ all, +´ffi.Release¨ all⟩`,
    [2501, 2500, 2500],
  ],
  ["F ← {ffi.Release 𝕤 ⋄ 𝕩+1} ⋄ l.Keep f ⋄ l.Fire¨ 1‿1", [2, 0]],
  [
    `F ← {𝕊: 7} ⋄ p ← "unary" ffi.Callback f ⋄ "int (void)" ffi.Callback f
     ⟨ffi.Release p, ffi.Release p, ffi.Release f, ffi.Release f⟩`,
    [1, 0, 1, 0],
  ],
  [
    'l.Keep ⊑⟨{𝕊: !"none"}⟩ ⋄ l.Fire⎊0 1 ⋄ l.Apply_point⎊•CurrentError ⊑⟨{𝕊: 1‿@}⟩ ⋄ l.Apply ⟨-, 1⟩',
    -1,
  ],
];

const API = 'api ← "engine_api" ffi.Functions l.Get_api ⟨⟩';
const TABLES = [
  [`${API} ⋄ ⟨api.NameLength api.Create "größe", api.Flip 1‿2, api.Precise 1⟩`, [7, [2, 1], 0.25]],
  [`${API} ⋄ ⟨⊑api.Fill ⟨3, ffi.Out 3⟩, "int"‿"int" api.Sum 2‿3‿4⟩`, [[0, 1, 4], 7]],
  [`${API} ⋄ ⟨≠•ns.Keys api, api •ns.Has "version", l.Apply_point api.flip⟩`, [7, 0, 2]],
  [`${API} ⋄ api.Absent 1`, /^engine_api\.absent: the function pointer is null/],
  [`${API} ⋄ api.Flip 1`, /^engine_api\.flip: argument 1 \(p\): expected point/],
  ['t ← "table" ffi.Functions l.Table_value ⟨⟩ ⋄ ⟨t.Add 1‿2, "int" t.Sum 1‿9⟩', [3, 9]],
  [
    `s ← "stepper" ffi.Functions p ← ffi.New "stepper"
     {"step" ("stepper" ffi.View p).Set 𝕩 ⋄ s.Step 5}¨ ⟨l.negate, 1⊸+⟩`,
    [-5, 6],
  ],
  ['"table" ffi.Functions @', /the pointer is null/],
  ['"point" ffi.Functions l.Get_api ⟨⟩', /point has no member that is a function pointer/],
  ['"unary" ffi.Functions l.Get_api ⟨⟩', /unary is no struct/],
];

const FOREIGN = [
  ["seen ← @ ⋄ r ← l.Run_foreign ⊑⟨{seen ↩ 𝕩 ⋄ 1.5}⟩ ⋄ r ∾ seen", [1.5, 1, 0.5, 3, 4, 5, 0.25]],
  ["⟨l.Run_foreign shimmed.foreign_mix, l.Loaded_foreign 1‿0.5‿3‿4‿5‿0.25⟩", [4.25, 4.25]],
  ["l.Run_foreign l.native_mix", 13.75],
];

function casesFor(on) {
  const foreign = /^x86_64-(?:linux|windows-gnu)/.test(on.target) ? FOREIGN : [];
  return [
    ...VARIABLES,
    ...MACROS,
    ...BOUND_FUNCTIONS,
    ...SPELT,
    ...TABLES,
    ...foreign,
    ...CALLBACKS,
  ];
}

/** The folder, with a piece of the runtime in each file of bindings replaced. */
function altered(folder, from, to) {
  for (const path of ["shimmed.bqn", "bare.bqn"].map((name) => join(folder, name))) {
    const text = readFileSync(path, "utf8");
    expect(text.split(from)).toHaveLength(2);
    writeFileSync(path, text.split(from).join(to));
  }
  return folder;
}

onPlatforms("function pointers", (on) => {
  on.bqnCases(() => [built(on), imports("bare.bqn")], casesFor(on));
});

// The system itself can forbid it only on this machine. Elsewhere, the bindings are told that it does.
const FORBID = `! 0 = (@ •FFI "i32"‿"prctl"∾5⥊<"u64") {𝕎𝕩} 65‿1‿0‿0‿0`;
// CBQN's own JIT needs such memory too, so it is made to take plenty beforehand.
const FEED_JIT = `≠{𝕊: f ← •BQN "{"∾(4000⥊"𝕩+")∾"𝕩}" ⋄ F¨↕5 ⋄ f}¨ ↕50 ⋄ •internal.GC @`;
const canForbid = has.bqn && spawn(".", BQN, ["-e", FORBID]).status === 0;
onPlatforms("function pointers, with executable memory forbidden", (on) => {
  on.bqnCases(
    () =>
      on.native && canForbid
        ? [built(on), [FEED_JIT, FORBID, imports("shimmed.bqn")].join("\n")]
        : [altered(built(on), "Seal p?", "0?"), imports("shimmed.bqn")],
    [
      ...casesFor(on),
      ["bare.Plus 3‿4", 7],
      ["bare.Apply ⟨-, 1⟩", /forbids executable memory, so .* must be generated with --shim/],
      ['{"unary" ffi.Callback ⊑⟨𝕩⊸×⟩}¨ ↕5000', /only 4,095 callbacks can be live.*ffi\.Release/],
      ["ffi.Release ⊑⟨2⊸×⟩ ⋄ l.Apply ⟨÷⟜2, 8⟩", 4],
    ],
    [UNCHECKED],
  );
});

onPlatforms("function pointers, where CBQN's functions have another layout", (on) => {
  on.bqnCases(
    () => [altered(built(on), "object.Read𝕩}¨↕8", "object.Read𝕩}¨↕2"), imports("shimmed.bqn")],
    [
      ...casesFor(on),
      ["bare.Plus 3‿4", /cannot call an address, so .* must be generated with --shim/],
      ["bare.Apply ⟨-, 1⟩", -1],
    ],
    [UNCHECKED],
  );
});

// This stands in for CBQN 0.12's `•foreign.Function`.
const FOREIGN_FUNCTION = `⊑⟨{
  f‿Aim ← Patched (1↑𝕩)∾2↓𝕩
  Aim (@ •FFI $u64$‿$labs$‿$>*$) {𝕎𝕩} 1⊑𝕩
  f
}⟩`;
onPlatforms(
  "function pointers, where CBQN binds an address itself",
  (on) => {
    on.bqnCases(
      () => [
        altered(built(on), "•BQN⎊@$•foreign.Function$", FOREIGN_FUNCTION),
        imports("bare.bqn"),
      ],
      casesFor(on),
      [UNCHECKED],
    );
  },
  (on) => on.native,
);

const [native] = PLATFORMS;

onPlatforms("at exit", (on) => {
  test("a callback on another thread is reported when no call follows", () => {
    const folder = built(on);
    const errorsAfter = (call) => {
      const program = `l ← •Import "bare.bqn"
        l.Keep ⊑⟨-⟩
        ("./libp.${on.suffix}" •FFI "i32"‿"${call}"‿">i32") {𝕎𝕩} 1`;
      writeFileSync(join(folder, "late.bqn"), program);
      const { status, stderr } = spawn(folder, on.bqn, ["late.bqn"]);
      return [status, stderr];
    };
    expect(errorsAfter("fire_on_thread")).toEqual([0, expect.stringMatching(/another thread/)]);
    expect(errorsAfter("fire")).toEqual([0, ""]);
  });
});

testIf(has.clang && native.available)("their shim compiles without warnings", () => {
  const folder = built(native);
  for (const cc of ["gcc", "clang"]) {
    const flags = ["-Wall", "-Wextra", "-Werror", "-O2", "-c"];
    const { status, stderr } = spawn(folder, cc, [...flags, "shimmed_shim.c"]);
    expect([status, stderr]).toEqual([0, ""]);
  }
});

testIf(has.clang).each([
  ["aarch64-macos", "arm64-apple-macos11"],
  ["x86_64-macos", "x86_64-apple-macos11"],
  ["aarch64-linux", "aarch64-linux-gnu"],
  ["x86_64-windows-gnu", "x86_64-w64-mingw32"],
  ["x86_64-windows", "x86_64-pc-windows-msvc"],
])("clang assembles the shim's thunks for %s", (target, triple) => {
  const folder = folderWith({ "a.h": "void each(int (*f)(int));" });
  h2bqn(folder, ["a.h", "--shim", "--target", target, "-o", "a.bqn"]);
  const { status, stderr } = spawn(folder, "clang", [
    `--target=${triple}`,
    "-Wall",
    "-c",
    "a_shim.c",
  ]);
  expect([status, stderr]).toEqual([0, ""]);
});
