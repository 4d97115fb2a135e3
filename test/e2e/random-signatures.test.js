// Random signatures cross both ways, as callbacks and as calls through a pointer, with no shim.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { ARM, buildForApple, canRunApple } from "../support/apple.js";
import { folderWith, generate, has, scaled, SEED, spawn, testIf } from "../support/index.js";
import { onPlatforms, PLATFORMS } from "../support/platforms.js";
import { SETUP, signatureArbitrary, signatureLibrary } from "../support/random-signatures.js";

/** `build` makes r.bqn and its library in a folder. */
function crossBothWays(
  on,
  { conventions = [], usable = () => true, change = (one) => one },
  build,
) {
  const arbitrary = signatureArbitrary({ conventions, usable }).map(change);
  const { files, programs } = signatureLibrary(
    fc.sample(arbitrary, { seed: SEED, numRuns: scaled(100) }),
  );
  const folder = folderWith(files);
  build(folder);
  const expressions = programs.map(({ expression }) => expression);
  const results = on.evaluateBqn(folder, SETUP, expressions);
  const judged = programs
    .map(({ text }, i) => ({ text, result: results[i] }))
    .filter(({ result }) => !/compilers differ on how to pass/.test(result.error));
  expect(judged.filter(({ result }) => String(result) !== "1,1,1,1")).toEqual([]);
  expect(judged.length / programs.length).toBeGreaterThan(0.9);
}

onPlatforms("random signatures", (on) => {
  test("cross both ways, with gcc's code on the other side", () => {
    const foreign = { "x86_64-linux": ["ms_abi"], "x86_64-windows-gnu": ["sysv_abi"] };
    // MinGW stands in for Microsoft's compiler only where their layouts agree.
    const usable = (text) =>
      on.target !== "x86_64-windows" || !/__attribute__|lowered|enum|vector|union.*:/.test(text);
    // Where MinGW's gcc 12 realigns a stack, it misreads the arguments there, even when C calls.
    const flags = ["-w", "-Wno-psabi", "-O1", ...(on.windows ? ["-mno-stackrealign"] : [])];
    crossBothWays(on, { conventions: foreign[on.target], usable }, (folder) => {
      const library = on.buildLibrary(folder, "r", ...flags, "r.c");
      on.generate(folder, "r.h", "-l", library, "-o", "r.bqn");
    });
  });
});

const [native] = PLATFORMS;

onPlatforms("a type that is spelt with C's own words", (on) => {
  const types = ["long double", "__int128", "float _Complex", "_Complex double"];
  const source = types.map(
    (type, i) => `static ${type} twice${i}(int n, const double x[n], ${type} v) { return v * x[0]; }
      void *callee${i}(void) { return twice${i}; }`,
  );
  const call = (i, value) =>
    `f ← "${types[i]} (*)(int n, const double x[static n], ${types[i]})" l.ffi.Function l.Callee${i} @
    F ⟨1, ⟨2⟩, ${value}⟩`;
  on.bqnCases(() => {
    const header = types.map((_, i) => `void *callee${i}(void);`);
    const folder = folderWith({ "a.h": header.join("\n"), "a.c": source.join("\n") });
    on.generate(folder, "a.h", "-l", on.buildLibrary(folder, "a", "a.c"), "-o", "a.bqn");
    return [folder, 'l ← •Import "a.bqn"'];
  }, [
    [call(0, "1.5"), 3],
    [call(1, "21"), 42],
    [call(2, "1‿2"), [2, 4]],
    [call(3, "1‿2"), [2, 4]],
  ]);
});

// The first two are disputed on every processor, as a vector of under 8 bytes.
const vector4 = { name: "vector4" };
const DISPUTED = [vector4, { record: { members: [{ type: vector4 }] } }, { name: "vector32" }];

/** Random signatures that each have a value on which compilers differ, which the shim's compiler settles. */
function crossThroughShim(on, flags, convention = "") {
  const arbitrary = signatureArbitrary({ conventions: [], usable: () => true });
  const signatures = fc.sample(arbitrary, { seed: SEED, numRuns: scaled(12) }).map((one, i) => {
    // MinGW's gcc 12 fails to compile a wide vector in a call of System V's convention.
    const disputed = DISPUTED[i % (on.windows ? 2 : 3)];
    const where =
      i % 4 < 2 ? { result: disputed } : { params: one.params.toSpliced(i, 0, disputed) };
    return { ...one, ...where, convention, extras: [] };
  });
  const { files, programs } = signatureLibrary(signatures);
  const folder = folderWith(files);
  const library = on.buildLibrary(folder, "r", "-w", "-Wno-psabi", ...flags, "r.c");
  on.generate(folder, "r.h", ...flags, "-l", library, "--shim", "-o", "r.bqn");
  const expressions = programs.map(({ expression }) => expression);
  expect(on.evaluateBqn(folder, SETUP, expressions)).toEqual(programs.map(() => [1, 1, 1, 1]));
}

onPlatforms("values on which compilers differ", (on) => {
  if (on.target === "x86_64-windows") return;
  test("cross both ways with a shim", () =>
    on.windows
      ? crossThroughShim(on, ["-mno-stackrealign"], "sysv_abi")
      : crossThroughShim(on, []));
});

const hasAvx = native.available && /\bavx\b/.test(readFileSync("/proc/cpuinfo", "utf8"));
testIf(hasAvx)("wide vectors cross in AVX's registers with -mavx and a shim", () =>
  crossThroughShim(native, ["-mavx"]),
);

testIf(native.available).each([
  ["wide twice(wide v);", [], "-mavx"],
  ["void each(struct holder (*f)(int));", ["-msse4.2"], "-mavx"],
  ["wider twice(wider v);", ["-mavx2"], "-mavx512f"],
  ["wide twice(wide v);", ["-march=x86-64-v3"], undefined],
  ["static inline wide same(wide v) { return v; } void f(wide *v);", [], undefined],
])("a shim for %s with %j suggests %s", (declaration, flags, suggested) => {
  const header = `typedef float wide __attribute__((vector_size(32)));
    typedef float wider __attribute__((vector_size(64)));
    struct holder { wide v; }; ${declaration}`;
  const args = ["a.h", ...flags, "--shim", "--strict", "-o", "a.bqn"];
  const { stderr } = generate(folderWith({ "a.h": header }), ...args);
  expect(/was built with (\S+), add that flag/.exec(stderr)?.[1]).toBe(suggested);
});

testIf(native.available)("a record whose name is hidden or missing does not cost the shim", () => {
  const folder = folderWith({
    "a.h": `typedef char v4 __attribute__((vector_size(4)));
      typedef struct { int n; } pixel; struct dot { int n; };
      typedef struct { int n; } (*unnamed)(v4);
      static inline struct { int n; } nameless(unnamed f) { return f((v4){0}), (__typeof__(nameless(f))){1}; }
      static inline int apply(pixel (*f)(v4)) { return f((v4){1, 2, 3, 4}).n; }
      static inline int opened(const struct dot d) { return d.n; }
      #define pixel 3
      #define dot 4`,
  });
  const { stderr } = generate(folder, "a.h", "--shim", "-o", "a.bqn");
  expect(stderr).toMatch(/nameless.*a record that has no name/);
  const calls = ["l.Apply ⊑⟨{⋈+´𝕩}⟩", "l.Opened ⟨7⟩"];
  expect(native.evaluateBqn(folder, 'l ← •Import "a.bqn"', calls)).toEqual([10, 7]);
});

testIf(native.available)("such callbacks need a shim, whose entries are used again", () => {
  const folder = folderWith({
    "a.h": `typedef char v4 __attribute__((vector_size(4))); typedef int (*sum)(v4); int apply(sum f);`,
    "a.c": `#include "a.h"\nint apply(sum f) { return f((v4){1, 2, 3, 4}); }`,
  });
  const library = native.buildLibrary(folder, "a", "a.c");
  generate(folder, "a.h", "-l", library, "-o", "plain.bqn");
  generate(folder, "a.h", "-l", library, "--shim", "-o", "a.bqn");
  const setup = `⟨ffi⟩ ← l ← •Import "a.bqn" ⋄ Adding ← {𝕩⊸+∘(+´)}`;
  const [refused, reused, tooMany] = native.evaluateBqn(folder, setup, [
    `(•Import "plain.bqn").Apply Adding 0`,
    "(10+↕600) ≡ {f ← Adding 𝕩 ⋄ sum ← l.Apply f ⋄ ffi.Release f ⋄ sum}¨ ↕600",
    "l.Apply∘Adding¨ ↕257",
  ]);
  expect(refused.error).toMatch(/compilers differ .* needs --shim/);
  expect(reused).toBe(1);
  expect(tooMany.error).toMatch(/only 256 callbacks of this type can be live/);
});

testIf(native.available && has.clang)("bindings for x86-64 macOS suit clang's code", () => {
  // Before version 18, clang splits an __int128 between a register and the stack.
  const usable = (text) => text !== "__int128";
  crossBothWays(native, { usable }, (folder) => {
    const flags = ["-w", "-O1", "-shared", "-fPIC", "r.c", "-o", "libr.so"];
    expect(spawn(folder, "clang", flags).stderr).toBe("");
    generate(folder, "r.h", "-l", "./libr.so", "--target", "x86_64-macos", "-o", "r.bqn");
  });
});

testIf(canRunApple)("bindings for arm64 macOS suit code that clang compiled for it", () => {
  crossBothWays(ARM, { change: (one) => ({ ...one, spelt: false }) }, (folder) => {
    const library = buildForApple(folder, "r");
    generate(folder, "r.h", "-l", library, "--target", "aarch64-macos", "-o", "r.bqn");
    // The interpreter is Linux's, so each function type is marked as having Apple's convention.
    const path = join(folder, "r.bqn");
    writeFileSync(
      path,
      readFileSync(path, "utf8").replace(/^fn#\w+ 0 0 function .*/gm, "$& @apple"),
    );
  });
});
