// Calls through function pointers, and gives C functions of every kind.
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@jest/globals";
import { fixture, folderWith, has, spawn, testIf } from "../support/index.js";
import { onPlatforms, PLATFORMS } from "../support/platforms.js";

const IMPORTS = `⟨ffi⟩ ← l ← •Import "shimmed.bqn"
  bare ← •Import "bare.bqn"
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
  ["bare.Plus 3‿4", /^plus is a function pointer\. .*--shim/],
  ["bare.Answer ⟨⟩", /^answer is a function pointer\. .*--shim/],
  ["≠⍷ffi.Address¨ ⟨bare.Answer @, bare.Loaded_answer ⟨⟩, l.Answer @⟩", 1],
];

const MACROS = [
  ["⟨l.Stub_add 1‿2, l.Stub_answer ⟨⟩, l.Starred 1‿2, l.Placed 3⟩", [3, 42, 3, -3]],
  ['"int" l.Stub_sum 1‿9', 9],
  [
    "⟨l.Apply2 ⟨l.Stub_add ⟨⟩, 1, 2⟩, l.Apply ⟨l.GOTTEN ⟨⟩, 2⟩, l.Apply ⟨l.Placed @, 2⟩⟩",
    [3, -2, -2],
  ],
  ["bare.Stub_add 1‿2", /^stub_add is a function pointer\. .*--shim/],
];

const BOUND_FUNCTIONS = [
  ["⟨bare.Apply bare.negate‿5, bare.Apply l.negate‿5, l.Apply bare.negate‿5⟩", [-5, -5, -5]],
  ["⟨bare.Apply_real bare.halve‿5, bare.Apply_point bare.flip⟩", [2.5, 2]],
  ["⟨bare.Apply2 bare.negate‿5‿9, bare.Apply bare.forty_two‿0⟩", [-5, 42]],
  ["⟨bare.Apply_any bare.negate‿5, bare.Apply_data bare.negate‿6⟩", [-5, -6]],
  ["bare.Apply_extra 5‿bare.negate", -5],
  ["bare.Apply_summer bare.sum_all", 60],
  ["⟨bare.Apply2 bare.plus‿1‿2, bare.Apply bare.current‿4⟩", [3, -4]],
  ['bare.Run_stepper ⟨"stepper" bare.ffi.Copy ⟨⟨bare.negate⟩⟩, 3⟩', -3],
  ['bare.Apply ⟨"unary" bare.ffi.Callback bare.negate, 3⟩', -3],
  ["bare.Apply l.tripled‿2", 6],
  ['bare.Apply2 ⟨"int (int, int)" ffi.Function l.Find "add", 1, 2⟩', 3],
  // No BQN is run, so any thread may call it.
  ["bare.Keep bare.negate ⋄ bare.Fire_on_thread 8", -8],
  ["bare.Apply bare.halve‿4", /form 32-bit integer \(32-bit integer\), got 64-bit float \(64/],
  ["bare.Apply bare.add‿4", /expected a C function of the form/],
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
  ['"int (*)(point, point)" ffi.Function l.Find ""', /Give it a typedef/],
  ['"int (*)(point, point)" ffi.Callback ⊑⟨⊢⟩', /Give it a typedef/],
];

const MIXED = `seen ← @
  type ← "double (*)(float, short, double, const char *)"
  r ← l.Call_mixed type ffi.Callback ⊑⟨{seen ↩ 𝕩 ⋄ 0.125}⟩ ⋄ r ∾ seen`;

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
  // More than the type's own pool holds.
  ['+´{l.Apply 𝕩‿1}¨ {"unary" ffi.Callback ⊑⟨𝕩⊸+⟩}¨ ↕200', 20100],
];

const FOREIGN = [
  ["seen ← @ ⋄ r ← l.Run_foreign ⊑⟨{seen ↩ 𝕩 ⋄ 1.5}⟩ ⋄ r ∾ seen", [1.5, 1, 0.5, 3, 4, 5, 0.25]],
  ["⟨l.Run_foreign l.foreign_mix, l.Loaded_foreign 1‿0.5‿3‿4‿5‿0.25⟩", [4.25, 4.25]],
  ["l.Run_foreign l.native_mix", 13.75],
  ["bare.Run_foreign bare.native_mix", /expected a C function of the form \w+_abi /],
];

onPlatforms("function pointers", (on) => {
  on.bqnCases(
    () => [built(on), IMPORTS],
    [
      ...VARIABLES,
      ...MACROS,
      ...BOUND_FUNCTIONS,
      ...SPELT,
      [MIXED, on.windows ? /Give it a typedef/ : [0.125, 0.5, -3, 0.25, "é"]],
      ...(/^x86_64-(?:linux|windows-gnu)/.test(on.target) ? FOREIGN : []),
      ...CALLBACKS,
    ],
  );
});

const [native] = PLATFORMS;

testIf(native.available)("a callback on another thread is reported when no call follows", () => {
  const folder = built(native);
  const program = `l ← •Import "shimmed.bqn"
    l.Keep ⊑⟨-⟩
    ("./libp.so" •FFI "i32"‿"fire_on_thread"‿">i32") {𝕎𝕩} 1`;
  writeFileSync(join(folder, "late.bqn"), program);
  expect(spawn(folder, native.bqn, ["late.bqn"]).stderr).toMatch(/called on another thread/);
});

testIf(has.clang && native.available)("their shim compiles without warnings", () => {
  const folder = built(native);
  for (const cc of ["gcc", "clang"]) {
    const flags = ["-Wall", "-Wextra", "-Werror", "-O2", "-c"];
    const { status, stderr } = spawn(folder, cc, [...flags, "shimmed_shim.c"]);
    expect([status, stderr]).toEqual([0, ""]);
  }
});
