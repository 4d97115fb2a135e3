// `check` on sound headers that a compiler describes in its own way, and what it and the command sum up.
import { expect, test } from "@jest/globals";
import { check, parseHeader, toReport } from "../../src/index.js";
import { folderWith, gcc, generate, h2bqn, has, testIf } from "../support/index.js";

const SOUND = `
typedef void handler(int);
void set(__attribute__((noreturn)) void (*f)(void), int (*g)(int) __attribute__((const)), void (*h)(void));
void set_named(handler *p __attribute__((noreturn)));
typedef void (*fatal)(int) __attribute__((noreturn));
struct hooks { void (*fail)(int) __attribute__((noreturn)); int (__attribute__((ms_abi)) *other)(int); };
extern void (*on_end)(void) __attribute__((noreturn));
__attribute__((ms_abi)) int foreign(int (__attribute__((ms_abi)) *w)(int));
typedef struct { char c[3]; } raised __attribute__((aligned));
typedef _Atomic struct { char c[2]; } pair;
typedef const struct { int x; struct { int y; } in; } fixed;
extern volatile struct { int x; } port;
int gone(void) __attribute__((unavailable));
`;

for (const CC of ["gcc", "clang"]) {
  testIf(has.gcc && has[CC])(`${CC} raises no false alarm`, () => {
    const { stderr } = h2bqn(folderWith({ "s.h": SOUND }), ["check", "s.h"], { env: { CC } });
    expect(stderr).toMatch(
      /^h2bqn: the compiler confirms \d\d facts and disputes 0; 1 more cannot/,
    );
  });
}

testIf(has.gcc)("a wrong type is still found behind those attributes", async () => {
  const api = await parseHeader(SOUND);
  const named = (name) => api.functions.find((decl) => decl.name === name).type;
  named("set").params[1].type.to.returns.name = "long";
  delete named("foreign").params[0].type.to.convention;
  expect(check(api).mismatches.map(({ cName }) => cName)).toEqual(["set", "foreign"]);
});

testIf(has.gcc && has.clang)("what a header hides from Clang is unchecked, not disputed", () => {
  const header = "int f(void);\n#ifndef __clang__\nint g(void);\n#define N 1\n#endif";
  const { stderr } = h2bqn(folderWith({ "a.h": header }), ["check", "a.h"], {
    env: { CC: "clang" },
  });
  expect(stderr).toMatch(/confirms 1 fact and disputes 0; 2 more cannot/);
});

testIf(has.gcc)("pthread.h is sound", () => {
  expect(h2bqn(folderWith(), ["check", "pthread.h"]).status).toBe(0);
});

testIf(has.gcc)(
  "an archive among the libraries is passed over, and one may need a later one",
  () => {
    const folder = folderWith({
      "a.h": "int get(void);",
      "a.c": "extern int value; int get(void) { return value; }",
      "b.c": "int value;",
      "libstub.a": "!<arch>\n",
      "a.pc": "Name: a\nDescription: a\nVersion: 1\nLibs: -L${pcfiledir} -la -lstub -lb\n",
    });
    for (const name of ["a", "b"])
      gcc(folder, "-shared", "-fPIC", `${name}.c`, "-o", `lib${name}.so`);
    const { stderr } = h2bqn(folder, ["check", "a.h", "--pkg", "a"], {
      env: { PKG_CONFIG_PATH: folder },
    });
    expect(stderr).toMatch(/disputes 0; the library lacks 0 symbols\n$/);
  },
);

const lines = (count, line) => Array.from({ length: count }, (_, i) => `${line(i)}\n`).join("");

testIf(has.gcc)("many missing symbols are summed up by header", () => {
  const folder = folderWith({
    "a.h": `#include "b.h"\n${lines(30, (i) => `int a${i}(void);`)}`,
    "b.h": "int b(void); double cos(double);",
  });
  const warnings = (...flags) =>
    h2bqn(folder, ["check", "a.h", "-lm", ...flags]).stderr.match(/(?<=warning: ).*/g);
  expect(warnings()).toEqual([
    "the library lacks 30 symbols of a.h (a0, a1, a2, …)",
    "the library lacks 1 symbol of b.h (b)",
  ]);
  expect(warnings("--verbose")).toHaveLength(31);
});

test("many skips are summed up by reason, with the option that would help", () => {
  const header = `int f(void);\n${lines(20, (i) => `#define N${i} OTHER${i}`)}${lines(3, (i) => `static int s${i}(void) { return 0; }`)}`;
  const { stderr } = generate(folderWith({ "a.h": header }), "a.h");
  expect(stderr.match(/(?<=h2bqn: )skipped.*/g)).toEqual([
    "skipped 3 (s0, s1, …): it is static, so it has no symbol; --shim binds it",
    "skipped 20 (N0, N1, …): it uses a name that is not declared; --include or -D may supply it",
  ]);
});

test("calls of different undeclared functions are one reason", () => {
  const header = `int f(void);\n${lines(12, (i) => `#define B${i}(a) absent${i}(a)`)}`;
  const { stderr } = generate(folderWith({ "a.h": header }), "a.h");
  expect(stderr.match(/(?<=h2bqn: )skipped.*/g)).toEqual([
    "skipped 12 (B0, B1, …): it calls a function that is not declared; --include the header that declares it",
  ]);
});

test("no header is advised for a function that is built into the compiler", async () => {
  const { skipped } = toReport(await parseHeader("#define M(x) __builtin_novel(x)"));
  expect(skipped[0].reason).toMatch(
    /^it calls __builtin_novel, a function of the compiler's[^;]*$/,
  );
});

test("a rename of something that is not declared loses nothing", async () => {
  const api = await parseHeader(`#define VERSIONED(name) name##_72
    #define u_open VERSIONED(u_open)
    #define u_close VERSIONED(u_close)
    #define deflate z_deflate
    #define LIMIT ELSEWHERE
    int u_open(void);`);
  const { bound, skipped } = toReport(api);
  expect(bound.map(({ cName }) => cName)).toContain("u_open");
  const constants = skipped.filter(({ kind }) => kind === "constant");
  expect(constants.map(({ cName, harmless }) => [cName, harmless])).toEqual([
    ["u_close", true],
    ["deflate", true],
    ["LIMIT", undefined],
  ]);
});

testIf(has.gcc)("the closing line asks for a library's path only where one is needed", () => {
  const folder = folderWith({ "a.h": "int f(void);" });
  const hint = (header) => /In BQN: (.*)/.exec(generate(folder, header, "-o", "o.bqn").stderr)[1];
  expect([hint("a.h"), hint("poll.h")]).toEqual([
    'o ← ⟨"path/to/library"⟩ •Import "o.bqn"',
    'o ← •Import "o.bqn"',
  ]);
});
