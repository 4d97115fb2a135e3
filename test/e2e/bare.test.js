// Bare bindings: what the file holds, how it finds its library, and real libraries through it.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { headerToFFI, setPath } from "../../src/index.js";
import { argumentsOf, CORPUS } from "../support/corpus.js";
import {
  bqnCases,
  describeIf,
  evaluateBqn,
  folderWith,
  gcc,
  generate,
  h2bqn,
  has,
  hasPackage,
  runBqn,
  testIf,
  UNCHECKED,
} from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";

const HEADER = `#include <stdint.h>
typedef struct { float x, y; } vec;
typedef struct { vec from, to; long weight; } edge;
typedef struct { double v[2]; } two;
typedef union { int i; float f; } either;
typedef struct thing thing;
enum mode { SLOW, FAST = 4 };
#define LIMIT 10
#define KEEP ((void *)-1)
#define TWICE(x) ((x) * 2)
extern int level;
// Adds two vectors. The rest is for ffi.Help.
vec add(vec a, vec b);
long weigh(edge e);
two swap(two t);
long widest(void);
int sign_of_char(void);
const char *tail(const char *text);
int open_thing(thing **out, const char *name);
int is_kept(const void *p);
int id_of(const thing *t);
void bump(uint64_t *counts, int n);
int absent(int x);
either same(either x);
int say(const char *format, ...);
static inline int one(void) { return 1; }
#ifdef _WIN32
int only_there(void);
#endif`;
const SOURCE = `#include "l.h"
#include <limits.h>
struct thing { int id; } the_thing = {7};
vec add(vec a, vec b) { return (vec){a.x + b.x, a.y + b.y}; }
long weigh(edge e) { return e.weight * (e.to.y - e.from.x); }
two swap(two t) { return (two){{t.v[1], t.v[0]}}; }
long widest(void) { return LONG_MAX >> 16; }
int sign_of_char(void) { return CHAR_MIN; }
const char *tail(const char *text) { return text && *text ? text + 1 : text; }
int open_thing(thing **out, const char *name) { *out = &the_thing; return !name; }
int is_kept(const void *p) { return p == KEEP; }
int id_of(const thing *t) { return t ? t->id : -1; }
void bump(uint64_t *counts, int n) { while (n--) counts[n]++; }
int only_there(void) { return 3; }`;
const read = (folder, name) => readFileSync(join(folder, name), "utf8");

let portable;
onPlatforms(
  "one bare file for all targets",
  (on) => {
    const prepare = () => {
      const folder = folderWith({ "l.h": HEADER, "l.c": SOURCE });
      portable ??= generate(folder, "l.h", "--bare", "--target", "all", "-l", "l").stdout;
      writeFileSync(join(folder, "l.bqn"), portable);
      on.buildLibrary(folder, "l", "l.c");
      return [folder, 'l ← •Import "l.bqn"'];
    };
    const cases = [
      ["l.Add ⟨1‿2, 0.5‿4⟩", [1.5, 6]],
      ["l.Weigh ⟨1‿2, 3‿4, ¯5⟩", -15],
      ["l.Swap ⟨1‿2⟩", [[2, 1]]],
      ["l.Widest ⟨⟩", 2 ** (8 * on.longSize - 17) - 1],
      ["l.Sign_of_char ⟨⟩", on.charSigned ? -128 : 0],
      ['l.Tail¨ ⟨"aé⌽", "", @, "a"∾1e5⥊"b"⟩', ["é⌽", [], null, "b".repeat(1e5)]],
      ["none‿⟨t⟩ ← l.Open_thingRef ⟨⟨@⟩, @⟩ ⋄ none ∾ l.Id_of¨ t‿@", [1, 7, -1]],
      ["l.Is_kept¨ ⟨l.keep, @, 1‿2⟩", [1, 0, 0]],
      ["l.BumpRef ⟨1‿4e15, 2⟩", [[2, 4e15 + 1]]],
      ["⟨l.limit, l.fast, l.mode.slow, l.vec⟩", [10, 4, 0, ["f32", "f32"]]],
      ["l.Absent 1", /absent|procedure|symbol/i],
      ["l.Only_there ⟨⟩", on.windows ? 3 : /^only_there is not available on this platform/],
      ['l⊸•ns.Has¨ "ffi"‿"say"‿"level"‿"twice"‿"one"‿"bind"', Array(6).fill(0)],
    ];
    on.bqnCases(prepare, cases, [UNCHECKED]);
  },
  ({ target }) => target !== "x86_64-windows-gnu",
);

describe("the file", () => {
  const bare = (options) => headerToFFI(HEADER, { bare: true, lib: "./libl.so", ...options });

  test("with --only, it has those names and the types that they need, each once", async () => {
    const text = await bare({ only: "weigh" });
    expect(text.match(/^\w+(?= [←⇐])/gm)).toEqual([
      "library",
      "Spell",
      "Bind",
      "vec",
      "edge",
      "weigh",
    ]);
    expect(text).toMatch(/^edge ← ⟨vec,vec,/m);
    expect(text).not.toContain("Skipped");
  });

  test("each function has its declaration, and its comment's first sentence", async () => {
    expect(await bare({})).toContain(
      '\n# Adds two vectors.\n# vec add(vec a, vec b)\nadd ⇐ Bind vec‿"add"‿vec‿vec\n',
    );
  });

  test.each(["add", "tail", "open_thing", "bump"])("%s alone is under 1.5 kB", async (only) => {
    expect(Buffer.byteLength(await bare({ only, lib: "l" }))).toBeLessThan(1500);
  });

  test("what needs the runtime is skipped, and the reason says what to do", () => {
    const folder = folderWith({ "l.h": HEADER });
    generate(folder, "l.h", "--bare", "--report", "r.json");
    const { bound, skipped } = JSON.parse(read(folder, "r.json"));
    const names = ["TWICE", "level", "one", "same", "say"];
    const advised = skipped.filter(({ reason }) => reason.includes("leave --bare out"));
    expect(advised.map(({ cName }) => cName).sort()).toEqual(names);
    expect(bound.filter(({ cName }) => names.includes(cName))).toEqual([]);
  });

  test.each([["--shim"], ["--compat"], ["--format", "json"]])("%s is refused", (...flags) => {
    const { status, stderr } = h2bqn(folderWith({ "l.h": HEADER }), [
      "l.h",
      "--bare",
      "-o",
      "l.bqn",
      ...flags,
    ]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("--bare")]);
  });

  test("full bindings have their first name near the top, and stay small", async () => {
    const text = await headerToFFI("int f(int x);", { target: "all" });
    expect(text.split("\n").findIndex((line) => line.startsWith("f ⇐"))).toBeLessThan(30);
    for (const header of ["int f(int x);", "double f(int n, const double x[n]);"])
      expect(Buffer.byteLength(await headerToFFI(header))).toBeLessThan(150_000);
    for (const one of [text, await bare({})])
      expect(one.split("\n")[1]).toContain("used and shipped without conditions");
  });
});

testIf(has.bqn && has.gcc)("C's names may be those of the helpers", () => {
  const names = ["bind", "library", "ptr", "cstr", "list", "str", "text", "spell", "decode"];
  const heads = names.map((name) => `const char *${name}_(const char *CStr, int *Ptr, s List)`);
  const header = "typedef struct { int n; } s;\n";
  const folder = folderWith({
    "l.h": header + heads.map((head) => `${head};`).join("\n"),
    "l.c": header + heads.map((head) => `${head} { *Ptr = List.n; return CStr; }`).join("\n"),
    "c.json": '{"headers": "l.h", "lib": "./libl.so", "bare": true, "output": "l.bqn"}',
  });
  gcc(folder, "-shared", "-fPIC", "l.c", "-o", "libl.so");
  generate(folder, "--config", "c.json");
  const calls = names.map(
    (name) => `l.${name[0].toUpperCase()}${name.slice(1)}Ref ⟨"é", ⟨0⟩, ⟨5⟩⟩`,
  );
  expect(evaluateBqn(folder, 'l ← •Import "l.bqn"', calls)).toEqual(names.map(() => ["é", [5]]));
});

describeIf(has.bqn && has.gcc)("the library", () => {
  const prepare = () => {
    const folder = folderWith({ "l.h": "int f(void); int g(void);", "far/keep": "" });
    const build = (path, source) => {
      writeFileSync(join(folder, "l.c"), source);
      gcc(folder, "-shared", "-fPIC", "l.c", "-o", path);
    };
    build("liba.so", "int f(void) { return 1; }");
    build("far/libb.so", "int f(void) { return 2; } int g(void) { return 3; }");
    const bare = (name, ...flags) => generate(folder, "l.h", "--bare", "-o", name, ...flags);
    bare("a.bqn", "-l", "a");
    bare("both.bqn", "-l", "./liba.so", "-l", "./far/libb.so");
    bare("gone.bqn", "-l", "./gone.so");
    bare("expr.bqn", "--lib-expr", '"far/lib"∾"b.so" # chosen');
    for (const name of ["a", "both"])
      writeFileSync(
        join(folder, `${name}2.bqn`),
        setPath(read(folder, `${name}.bqn`), "far/libb.so"),
      );
    return [folder, "F ← {𝕩.F ⟨⟩}"];
  };
  const cases = [
    ['F •Import "a.bqn"', 1],
    ['(•Import "a.bqn").G ⟨⟩', /undefined symbol: g/],
    ['F ⟨"far/libb.so"⟩ •Import "a.bqn"', 2],
    ['l ← •Import "both.bqn" ⋄ ⟨F l, l.G ⟨⟩⟩', [1, 3]],
    ['•ns.Keys •Import "gone.bqn"', ["f", "g"]],
    ['F •Import "gone.bqn"', /gone\.so/],
    ['F∘•Import¨ "expr.bqn"‿"a2.bqn"‿"both2.bqn"', [2, 2, 2]],
  ];
  bqnCases(prepare, cases, [UNCHECKED]);
});

for (const flags of [["--bare"], []]) {
  describeIf(has.bqn && hasPackage("zlib"))(`zlib ${flags}`, () => {
    const prepare = () => {
      const folder = folderWith();
      generate(folder, "zlib.h", "-l", "z", ...flags, "-o", "z.bqn");
      return [folder, 'z ← •Import "z.bqn" ⋄ text ← 5000⥊"bare bindings "'];
    };
    const cases = [
      ['z.Crc32 ⟨0, "hello", 5⟩', 907060870],
      [
        `·‿packed‿⟨n⟩ ← z.CompressRef ⟨200⥊0, ⟨200⟩, text, ≠text⟩
        (n<100) ∧ ⟨0, text, ⟨5000⟩⟩ ≡ z.UncompressRef ⟨5000⥊@, ⟨5000⟩, packed, n⟩`,
        1,
      ],
      [
        `out ← z.Gzopen "a.gz"‿"wb" ⋄ z.Gzputs out‿text ⋄ z.Gzclose out
        0‿2 ⊏ z.GzreadRef ⟨z.Gzopen "a.gz"‿"rb", 4⥊@, 4⟩`,
        [4, "bare"],
      ],
    ];
    bqnCases(prepare, cases, [UNCHECKED]);
  });
}

// $RAYLIB is raylib's src folder, with a libraylib.so built in it. No window is opened.
testIf(has.bqn && process.env.RAYLIB).each([["--bare"], ["-q"]])("raylib draws: %s", (flag) => {
  const folder = folderWith();
  const [header, library] = ["raylib.h", "libraylib.so"].map((name) =>
    join(process.env.RAYLIB, name),
  );
  generate(folder, header, "-l", library, flag, "-o", "rl.bqn");
  const program = `rl.SetTraceLogLevel rl.log_error
    ⟨⟨drawn⟩⟩ ← rl.ImageDrawCircleRef ⟨⟨rl.GenImageColor 8‿8‿rl.blue⟩, 4, 4, 2, rl.red⟩
    rl.ExportImage drawn‿"é.png"
    loaded ← rl.LoadImage rl.GetFileName "/any/é.png"
    rl.blue‿rl.red ≡ {rl.GetImageColor loaded‿𝕩‿𝕩}¨ 0‿4`;
  expect(evaluateBqn(folder, 'rl ← •Import "rl.bqn"', [program])).toEqual([1]);
});

for (const library of CORPUS) {
  testIf(has.bqn && hasPackage(library.pkg))(`${library.name}: •FFI takes every line`, () => {
    const folder = folderWith();
    generate(folder, ...argumentsOf(library), "--bare", "-q", "-o", "l.bqn");
    const text = read(folder, "l.bqn");
    expect(text.split("\n\n")[1].split("\n").length).toBeLessThanOrEqual(22);
    // Binding hides its errors until a call, so here they are shown.
    writeFileSync(
      join(folder, "l.bqn"),
      text.replace("•FFI⎊", "•FFI⎊{𝕊: •Out e ← •CurrentError@ ⋄ !e}⎊"),
    );
    const [count, ...errors] = runBqn(folder, '•Show ≠•ns.Keys •Import "l.bqn"')
      .trimEnd()
      .split("\n")
      .reverse();
    expect(Number(count)).toBeGreaterThan(30);
    expect(errors.filter((error) => !error.includes("undefined symbol"))).toEqual([]);
  });
}
