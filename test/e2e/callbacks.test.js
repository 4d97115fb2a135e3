// What a callback is given, how it is named, and what it leaves behind.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { ARM, buildForApple, canRunApple } from "../support/apple.js";
import {
  bqnCases,
  describeIf,
  folderWith,
  generate,
  has,
  spawn,
  testIf,
  UNCHECKED,
} from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";

const IMPORT = '⟨ffi⟩ ← l ← •Import "lib.bqn"';

function built(on, header, source) {
  const folder = folderWith({ "lib.h": header, "lib.c": `#include "lib.h"\n${source}` });
  on.generate(folder, "lib.h", "-l", on.buildLibrary(folder, "l", "lib.c"), "-o", "lib.bqn");
  return folder;
}
const isNative = (on) => on.native;

const COUNTED = [
  "size_t l",
  "size_t",
  "int",
  "gsize much",
  "int nWord",
  "int nByte",
  "int nword",
  "int n_bytes",
]
  .concat("int namelen", "long bufSize", "unsigned cbText", "int word_count", "int n", "int num")
  .concat("int cchText", "short sz", "int lenstr", "int numChars");
const ENDED = [
  "int silent",
  "int account",
  "int line",
  "size_t line",
  "int nFlags",
  "int line_num",
].concat("int country", "int resize", "int calendar", "_Bool", "double length", "void *size");

onPlatforms(
  "text that a callback is given",
  (on) => {
    const all = [...COUNTED, ...ENDED];
    const heads = all.map((next, i) => `void say${i}(void (*f)(const char *word, ${next}))`);
    const spelt = (next) => `l.Say0 "void (*)(const char *, ${next})" ffi.Callback note ⋄ kind`;
    on.bqnCases(
      () => [
        built(
          on,
          `#include <stddef.h>\ntypedef unsigned long gsize;\n${heads.join(";\n")};`,
          heads.map((head) => `${head} { f("red", 0); }`).join("\n"),
        ),
        `${IMPORT} ⋄ kind ← @ ⋄ Note ← {kind ↩ (6=•Type⊑𝕩)⊑"string"‿"pointer"}`,
      ],
      [
        ...all.map((next, i) => [
          `l.Say${i} note ⋄ kind # ${next}`,
          COUNTED.includes(next) ? "pointer" : "string",
        ]),
        ...["size_t", "int text_len"].map((next) => [spelt(next), "pointer"]),
        ...["int", "int silent"].map((next) => [spelt(next), "string"]),
      ],
      [UNCHECKED],
    );
  },
  isNative,
);

const HEADER = `typedef int (*step)(int);
  typedef struct { step named; int (*unnamed)(int x); } hooks;
  int run(step each), run_hooks(const hooks *h), guarded(step f);
  step stepper(void);
  const hooks *own_hooks(void);
  extern step current;
  void leave(void);`;
const SOURCE = `#include <setjmp.h>
  static int next(int x) { return x + 1; }
  static jmp_buf out;
  step current = next;
  int run(step each) { return each(1); }
  int run_hooks(const hooks *h) { return h->named ? h->named(1) : h->unnamed(1); }
  int guarded(step f) { return setjmp(out) ? -1 : f(1); }
  void leave(void) { longjmp(out, 1); }
  step stepper(void) { return next; }
  const hooks *own_hooks(void) { static hooks h = {next, next}; return &h; }`;

onPlatforms("a callback", (on) => {
  let folder;
  const run = (program) => {
    folder ??= built(on, HEADER, SOURCE);
    writeFileSync(join(folder, "run.bqn"), `${IMPORT} ⋄ Fails ← {𝕊: !"stop"}\n${program}`);
    return spawn(folder, on.bqn, ["run.bqn"], { env: UNCHECKED });
  };

  test("may be left by longjmp", () => {
    const { status, stdout } = run("•Show l.Guarded¨ ⟨{𝕊: l.Leave ⟨⟩}, 2⊸×⟩");
    expect([status, stdout.trim()]).toEqual([0, expect.stringMatching(/ .1 2 /)]);
  });
  testIf(on.native).each([
    ["l.Run fails", "each"],
    ['l.Run "step" ffi.Callback fails', "step"],
    ["l.Run_hooks {named ⇐ fails}", "step"],
    ["l.Run_hooks {unnamed ⇐ fails}", "of the form i32 x:i32"],
  ])("is named by its error: %s", (program, name) => {
    const { stderr } = run(program);
    expect(stderr).toMatch(/^Error: stop\n/);
    expect(stderr).toContain(`arose in a callback (${name})`);
  });
  testIf(on.native)("never lies in memory that is writable and executable", () => {
    const { stdout } = run(`•Show ffi.Address "step" ffi.Callback fails
      (@ •FFI "i32"‿"system"‿">*u8:c8") {𝕎𝕩} "cat /proc/$PPID/maps"∾@`);
    const address = Number(/^\d+$/m.exec(stdout)[0]);
    const maps = [...stdout.matchAll(/^(\w+)-(\w+) (\S+)/gm)];
    const around = maps.filter(
      ([, from, to]) => parseInt(from, 16) <= address && address < parseInt(to, 16),
    );
    expect(around.map((map) => map[3])).toEqual(["r-xp"]);
  });
});

onPlatforms(
  "memory stays level",
  (on) => {
    // It may grow by 2 MB, which 20 bytes a cycle would take. The last case shows that a leak is seen.
    const setup = `${IMPORT}
      Pages ← (@ •FFI "&"‿"fscanf"‿"*"‿"*u8:c8"‿"&i32") ∘ {⟨𝕩, "%*d %d"∾@, ⟨0⟩⟩}
      Resident ← {𝕊: 256÷˜⊑Pages (@ •FFI "*"‿"fopen"‿"*u8:c8"‿"*u8:c8") {𝕎𝕩} ∾⟜@¨ "/proc/self/statm"‿"r"}
      _isLevel ← {(1+⊢⊣𝔽)⍟5000 0 ⋄ before ← Resident @ ⋄ (1+⊢⊣𝔽)⍟𝕩 0 ⋄ 2>(Resident @)-before}`;
    on.bqnCases(
      () => [built(on, HEADER, SOURCE), setup],
      [
        "{n←𝕩 ⋄ F←{n+𝕩} ⋄ l.Run f ⋄ ffi.Release f}",
        '{ffi.Release "int (*)(int n)" ffi.Callback ⊑⟨𝕩⊸+⟩}',
        "{n←𝕩 ⋄ l.Run ffi._scope ⊑⟨n⊸-⟩}",
        '{f ← "step" ffi.Function l.Stepper ⟨⟩ ⋄ F 𝕩 ⋄ l.Run f}',
        '{f ← "int (*)(int n)" ffi.Function l.Stepper ⟨⟩ ⋄ F 𝕩}',
        '{("hooks" ffi.Functions l.Own_hooks ⟨⟩).Named 𝕩}',
        "{l.Current 𝕩 ⋄ l.Current @ ⋄ l.Current ⟨⟩}",
      ]
        .map((cycle) => [`${cycle} _isLevel 1e5`, 1])
        .concat([["kept ← ⟨⟩ ⋄ {kept ∾↩ <10↑𝕩} _isLevel 1e5", 0]]),
      [UNCHECKED],
    );
  },
  isNative,
);

describeIf(has.bqn)("bindings in which nothing can be a function pointer", () => {
  bqnCases(() => {
    const folder = folderWith({ "lib.h": "double cos(double x); int puts(const char *text);" });
    generate(folder, "lib.h", "-o", "lib.bqn");
    return [folder, IMPORT];
  }, [['"int (int)" ffi.Callback ⊑⟨-⟩', /leave callbacks out, since nothing in them/]]);
});

testIf(canRunApple)("on arm64 macOS, a small struct takes whole words of the stack", () => {
  const words = Array.from({ length: 8 }, (_, i) => `long a${i}`);
  const head = `int late(${words}, tiny t, triple u, tiny v)`;
  const header = `typedef struct { char c[3]; } tiny; typedef struct { int i[3]; } triple; ${head};`;
  const source = `#include "lib.h"\n${head} { return a7 + 10 * t.c[2] + 100 * u.i[2] + 1000 * v.c[0]; }`;
  const folder = folderWith({ "lib.h": header, "lib.c": source });
  const library = buildForApple(folder, "lib");
  generate(folder, "lib.h", "-l", library, "--target", "aarch64-macos", "-o", "lib.bqn");
  // Only Apple's libffi would pack them. Given words, it does as Linux's does.
  expect(readFileSync(join(folder, "lib.bqn"), "utf8")).toContain(
    "t:{tiny}~I u:{triple}~II v:{tiny}~I",
  );
  const call = "l.Late (8⥊1)∾⟨⟨0‿0‿2⟩, ⟨0‿0‿3⟩, ⟨4‿0‿0⟩⟩";
  expect(ARM.evaluateBqn(folder, IMPORT, [call])).toEqual([4321]);
});
