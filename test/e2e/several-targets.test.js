// One bindings file for several targets. Each platform's C compiler says what is right there.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { headerToFFI, parseHeader, setPath, toFFI, toReport, toShim } from "../../dist/index.js";
import {
  BQN,
  describeIf,
  evaluateBqn,
  folderWith,
  generate,
  h2bqn,
  has,
  spawn,
  testIf,
} from "../support/index.js";
import { CROSS } from "../support/tools.js";

const HEADER = `#include <limits.h>
#include <stddef.h>
#ifdef _WIN32
#define SYSTEM "windows"
#define WINDOWS_LIMIT 260
int windows_only(int x);
#else
#define SYSTEM "posix"
#define POSIX_LIMIT 4096
int posix_only(int x);
#endif
#define LONG_BYTES sizeof(long)
#define HIGH_CHAR ((char)200)
#define WIDE_ALL ((wchar_t)-1)
#define HALVE_ALL(x) (((unsigned long)(x)) >> 20)
typedef struct { char c; long n; wchar_t w; } mixed;
enum { MIXED_BYTES = sizeof(mixed), WIDE_AT = offsetof(mixed, w) };
char high_char(void);
wchar_t wide_all(void);
mixed make_mixed(long n);
long sum_longs(const long *items, int count);
/* The compiler's own values, as a type that is the same everywhere. */
double truth(int index);
`;

/** A BQN expression, and the C expression that it must equal. */
const VALUES = [
  ["l.long_bytes", "LONG_BYTES"],
  ["l.high_char_const", "HIGH_CHAR"],
  ["l.wide_all_const", "WIDE_ALL"],
  ["l.mixed_bytes‿l.wide_at +´∘× 100‿1", "MIXED_BYTES * 100 + WIDE_AT"],
  ["≠l.system", "sizeof SYSTEM - 1"],
  ["l.HALVE_ALL ¯1", "HALVE_ALL(-1)"],
  ["l.High_char @", "high_char()"],
  ["l.Wide_all @", "wide_all()"],
  ["0⊑l.Make_mixed ¯7", "make_mixed(-7).c"],
  ["1⊑l.Make_mixed ¯7", "make_mixed(-7).n"],
  ["2⊑l.Make_mixed ¯7", "make_mixed(-7).w"],
  ["l.Sum_longs ⟨1‿¯20‿300, 3⟩", "sum_longs((long[]){1, -20, 300}, 3)"],
  ['l.ffi.Sizeof "long"', "sizeof(long)"],
  ['l.ffi.Sizeof "wchar_t"', "sizeof(wchar_t)"],
  ['"mixed" l.ffi.Offsetof "w"', "offsetof(mixed, w)"],
  ['"char" l.ffi.Read "unsigned char" l.ffi.Copy ⟨200⟩', "(char)200"],
];

const SOURCE = `#include "lib.h"
#ifdef _WIN32
int windows_only(int x) { return x + 1; }
#else
int posix_only(int x) { return x + 1; }
#endif
char high_char(void) { return (char)200; }
wchar_t wide_all(void) { return (wchar_t)-1; }
mixed make_mixed(long n) { return (mixed){(char)250, n, (wchar_t)-2}; }
long sum_longs(const long *items, int count) { return count ? *items + sum_longs(items + 1, count - 1) : 0; }
double truth(int index) { return (double[]){${VALUES.map(([, c]) => c).join(", ")}}[index]; }
`;

const PLATFORMS = [
  { target: "x86_64-linux", compiler: "gcc", bqn: BQN, available: has.bqn && has.gcc },
  { target: "aarch64-linux", ...CROSS.aarch64 },
  { target: "x86_64-windows", ...CROSS.windows },
];
const CONFIG = {
  headers: "lib.h",
  target: "all",
  lib: "./unix.so",
  perTarget: { windows: { lib: "./win.dll" }, "aarch64-linux": { lib: "./arm.so" } },
  output: "lib.bqn",
};
const LIBRARIES = {
  "x86_64-linux": "unix.so",
  "aarch64-linux": "arm.so",
  "x86_64-windows": "win.dll",
};
const IMPORT = 'l ← •Import "lib.bqn"';

function built({ target, compiler }, header = HEADER, source = SOURCE) {
  const folder = folderWith({ "lib.h": header, "lib.c": source, "c.json": JSON.stringify(CONFIG) });
  execFileSync(compiler, ["-shared", "-fPIC", "lib.c", "-o", LIBRARIES[target]], { cwd: folder });
  return folder;
}

for (const platform of PLATFORMS) {
  const { target, bqn, compiler } = platform;
  describeIf(platform.available)(`on ${target}`, () => {
    test("one file for all targets gives the C compiler's values", () => {
      const folder = built(platform);
      generate(folder, "--config", "c.json", "--strict");
      const expressions = VALUES.flatMap(([expression], i) => [expression, `l.Truth ${i}`]);
      const results = evaluateBqn(folder, IMPORT, expressions, { bqn });
      VALUES.forEach(([expression], i) => {
        expect(results[2 * i + 1]).toEqual(expect.any(Number));
        expect([expression, results[2 * i]]).toEqual([expression, results[2 * i + 1]]);
      });
    });

    test("a name that only another platform has gives an error that says so", () => {
      const folder = built(platform);
      generate(folder, "--config", "c.json");
      const [own, other] = target.includes("windows") ? ["windows", "posix"] : ["posix", "windows"];
      const lacked = (name) =>
        expect.stringMatching(RegExp(`${name} is not available on ${target}`, "i"));
      const Own = `l.${own.toUpperCase()}_only`;
      const uses = [`${Own} 1`, `l.${other.toUpperCase()}_only 1`, `${Own} l.${other}_limit`];
      expect(evaluateBqn(folder, IMPORT, [...uses, `•Fmt l.${other}_limit`], { bqn })).toEqual([
        2,
        { error: lacked(`${other}_only`) },
        { error: lacked(`${other}_limit`) },
        lacked(`${other}_limit`),
      ]);
    });

    test.each([
      [["--target", "all"], 0],
      [["--target", target], 0],
      [["--target", "aarch64-macos"], 1],
      [["--target", "aarch64-macos", "--target", "x86_64-macos"], 1],
    ])("bindings made with %j warn %i times, and not at import", (targets, count) => {
      const folder = built(
        platform,
        "int f(void), g(void);",
        "int f(void) { return 1; } int g(void) { return 2; }",
      );
      generate(folder, "lib.h", ...targets, "-l", `./${LIBRARIES[target]}`, "-o", "lib.bqn");
      const program = `${IMPORT}\n•term.ErrRaw "imported;"\n•Show (l.F @)+(l.G @)+l.F @`;
      writeFileSync(join(folder, "a.bqn"), program);
      const { stdout, stderr } = spawn(folder, bqn, ["a.bqn"]);
      expect(stdout).toMatch(/^4\r?\n$/);
      expect(stderr).toMatch(
        count
          ? RegExp(`^imported;lib.bqn: warning: .*aarch64-macos.* ${target}[^\n]*\n$`)
          : /^imported;$/,
      );
    });

    test("each target has a shim of its own", () => {
      const header = "static inline long wrap(long x) { return (unsigned long)x >> 20; }";
      const folder = built(platform, header, "");
      const env = { [`CC_${target.replace("-", "_")}`]: compiler };
      const { stderr } = h2bqn(folder, ["--config", "c.json", "--shim", "-l", "m"], { env });
      expect(stderr).toContain("no C compiler for aarch64-macos (CC_aarch64_macos names one)");
      expect(existsSync(join(folder, "lib_aarch64-macos_shim.c"))).toBe(true);
      expect(evaluateBqn(folder, IMPORT, ["l.Wrap ¯1"], { bqn })).toEqual([
        2 ** (target.includes("windows") ? 12 : 44) - 1,
      ]);
    });
  });
}

describe("declarations that differ in kind between targets", () => {
  const header = `#ifdef ONE
typedef enum { RED, GREEN, ONLY_ONE } colour;
enum mode { FAST = 1, SLOW = 2 };
typedef struct { int x; } inner;
typedef struct { inner i; } outer;
#define LIMIT 5
int Limit(void);
int abs(int);
#else
typedef short colour;
#define RED 10
enum shade { GREEN = 11 };
enum mode { SLOW = 3, OFF };
typedef struct { char c; } outer;
typedef struct { outer o; } inner;
enum { LIMIT = 6 };
#define abs(x) ((x) * 2)
#endif`;
  const uses = [
    "l.red‿l.green‿l.slow‿l.mode.slow",
    "l.limit_const",
    "l.Abs ¯4",
    "l.outer‿l.inner",
    "{6=•Type l.colour ? l.colour.green ; l.colour}",
  ];

  // This machine plays each part, and comes first or last among the targets.
  testIf(has.bqn).each([
    ["linux", [[0, 1, 2, 2], 5, 4, [[["i32"]], ["i32"]], 1]],
    ["macos", [[10, 11, 3, 3], 6, -8, [["i8"], [["i8"]]], "i16"]],
  ])("with ONE defined for %s", async (word, expected) => {
    const target = ["x86_64-linux", "x86_64-macos"];
    const models = await parseHeader(header, { target, perTarget: { [word]: { D: "ONE" } } });
    for (const ordered of [models, models.toReversed()]) {
      const folder = folderWith({ "lib.bqn": toFFI(ordered) });
      expect(evaluateBqn(folder, IMPORT, uses)).toEqual(expected);
    }
  });
});

test("what all targets share is written once", async () => {
  const text = await headerToFFI(HEADER, { target: "all" });
  expect(text.match(/"f64 truth index:i32"/g)).toHaveLength(1);
  expect(text).toMatch(/^lONG_BYTES ⇐ Pick ⟨"windows", 4, "others", 8⟩$/m);
});

test("the report and the warnings name the targets that they do not hold for all of", async () => {
  const header = `int f(void);\n#ifdef __APPLE__\nstatic int g(void) { return 1; }\n#error no\n#else\nint g(void);\n#endif`;
  const folder = folderWith({ "a.h": header });
  const { stderr } = generate(folder, "a.h", "--target", "all", "--report", "r.json");
  const macos = ["x86_64-macos", "aarch64-macos"];
  expect(stderr.match(/warning: .*/g)).toEqual(
    [/#error no/, /skipped the function g/].map(({ source }) =>
      expect.stringMatching(RegExp(`${source}.* \\(for ${macos.join(", ")}\\)$`)),
    ),
  );
  const report = JSON.parse(readFileSync(join(folder, "r.json"), "utf8"));
  expect(
    [...report.bound, ...report.skipped].map(({ cName, targets }) => [cName, targets]),
  ).toEqual([
    ["f", undefined],
    ["g", ["x86_64-linux", "aarch64-linux", "x86_64-windows"]],
    ["g", macos],
  ]);
  expect(toReport(await parseHeader(header, { target: "all", filename: "a.h" }))).toEqual(report);
});

test("a config file's options for a target are relative to it, and yield to the command line", () => {
  const config = {
    headers: "a.h",
    target: ["x86_64-linux", "x86_64-windows"],
    perTarget: {
      windows: { I: "win", D: { EXTRA: 2 }, lib: "w" },
      linux: { I: "unix", D: "EXTRA=1" },
    },
  };
  const folder = folderWith({
    "p/a.h": "#include <part.h>\nenum { N = BASE + EXTRA };",
    "p/win/part.h": "#define BASE 20",
    "p/unix/part.h": "#define BASE 10",
    "p/c.json": JSON.stringify(config),
  });
  const output = (...args) => generate(folder, "--config", "p/c.json", "--strict", ...args).stdout;
  expect(output()).toMatch(
    /Pick ⟨"linux", ⟨⟩, "windows", ⟨"w"⟩⟩[^]*^n ⇐ Pick ⟨"linux", 11, "windows", 22⟩$/m,
  );
  expect(output("--target", "x86_64-windows")).toMatch(/^ {2}⟨"w"⟩$[^]*^n ⇐ 22$/m);
  expect(output("-l", "z")).toMatch(/^ {2}⟨"z"⟩$/m);
  expect(output("--per-target", "windows:lib=v")).toContain('"windows", ⟨"v"⟩⟩');
});

testIf(has.bqn)(
  "the library may be an expression for some targets, and setPath replaces all",
  async () => {
    const perTarget = { linux: { libExpr: '"no"∾"where" # a comment' } };
    const text = await headerToFFI("double cos(double);", { target: "all", lib: "x", perTarget });
    const folder = folderWith({ "a.bqn": text, "b.bqn": setPath(text, "m") });
    expect(evaluateBqn(folder, 'a‿b ← •Import¨ "a.bqn"‿"b.bqn"', ["a.Cos 0", "b.Cos 0"])).toEqual([
      { error: expect.stringContaining("cannot load the library nowhere") },
      1,
    ]);
  },
);

test("a named target replaces the one that all has for its platform", async () => {
  const models = await parseHeader("int f(void);", { target: ["all", "x86_64-windows-gnu"] });
  expect(models.map(({ target }) => target).slice(3)).toEqual([
    "aarch64-macos",
    "x86_64-windows-gnu",
  ]);
  expect(toShim(models, { target: "aarch64-macos" })).toContain(
    "bindings_aarch64-macos_shim.dylib",
  );
  expect(() => toShim(models)).toThrow(/"target" must be one of x86_64-linux, /);
});

test.each([
  [["--target", "all", "--format", "json"], "describes one target"],
  [["--target", "x86_64-windows", "--target", "x86_64-windows-gnu"], "are the same platform"],
  [["--per-target", "lib=z"], "needs TARGET:OPTION=VALUE"],
  [["--per-target", "widows:lib=z"], "did you mean windows?"],
  [["--per-target", "linux:only=f"], 'not "only"'],
])("%j is refused", (args, message) => {
  const { status, stderr } = h2bqn(folderWith({ "a.h": "int f(void);" }), ["a.h", ...args]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

testIf(has.gcc && has.clang)(
  "check judges each target that has a compiler, and names the rest",
  () => {
    const folder = folderWith({ "a.h": "enum { N = sizeof(long) };" });
    const check = (triple) =>
      h2bqn(folder, ["check", "a.h", "--target", "all"], {
        env: { CC_x86_64_windows: `clang --target=${triple}` },
      });
    const right = check("x86_64-pc-windows-msvc");
    expect([right.status, right.stderr.match(/disputes 0/g).length]).toEqual([0, 2]);
    expect(right.stderr).toContain(
      "aarch64-macos is not checked; name its C compiler in CC_aarch64_macos",
    );
    expect(check("x86_64-linux-gnu")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("the check failed for x86_64-windows"),
    });
  },
);
