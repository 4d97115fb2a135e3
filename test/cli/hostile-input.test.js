// Input that is saved oddly, runs away, or tries to be code.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { evaluateBqn, folderWith, gcc, generate, h2bqn, has, testIf } from "../support/index.js";

describe("a header gives the same bindings however it is saved", () => {
  const clean =
    '// Café “€”\nint price(int n);\n#define SUM 1 + \\\n  2\n#define WORD "naïve"\n#define LAST 0 // End\n';
  const windows1252 = (text) => Buffer.from(text.replace("“€”", "\x93\x80\x94"), "latin1");
  let expected;
  test.each([
    ["UTF-8 with a BOM", `\ufeff${clean}`],
    ["UTF-16LE", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${clean}`, "utf16le").swap16()],
    ["UTF-16 without a BOM", Buffer.from(clean, "utf16le")],
    ["Windows-1252", windows1252(clean)],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["no final newline", clean.trimEnd()],
    [
      "form feeds",
      clean.replace("#define SUM", "\f\n\f#define\fSUM").replace("int price", "\fint price"),
    ],
    ["spaces after a backslash", clean.replace("\\\n", "\\ \t\r\n")],
    ["no-break spaces", clean.replace("0 //", "0\xa0//").replace("int n", "int\xa0n")],
    ["Ctrl-Z at the end", `${clean}\x1a`],
  ])("%s", (_, content) => {
    expected ??= generate(folderWith({ "a.h": clean }), "a.h").stdout;
    expect(expected).toMatch(/# Café “€”\n[^]*sUM ⇐ 3\nwORD ⇐ "naïve"\nlAST ⇐ 0 {2}# End/);
    const folder = folderWith({ "my dír/a.h": content });
    expect(generate(folder, "my dír/a.h", "--strict").stdout).toBe(expected);
  });
});

test.each(["Sub/PART.H", "sub\\part.h", "SUB\\\\Part.h"])(
  "the include %s is found, with a warning",
  (name) => {
    const folder = folderWith({ "a.h": `#include "${name}"`, "sub/part.h": "int part(void);" });
    const { stdout, stderr } = generate(folder, "a.h");
    expect([stdout, stderr]).toEqual([
      expect.stringContaining("part ⇐"),
      expect.stringMatching(/^a\.h:1:10: warning: using sub\/part\.h/),
    ]);
  },
);

describe("runaway or broken input gets a message with the file's name, under 1 GB", () => {
  const times = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");
  const nest = (open, middle, close) => open.repeat(100_000) + middle + close.repeat(100_000);
  const doubling = `#define A0 1 +\n${times(60, (i) => `#define A${i + 1} A${i} A${i}`)}\n`;
  const PEAK =
    'process.on("exit", () => require("fs").writeFileSync("peak", String(process.resourceUsage().maxRSS)))';
  test.each([
    [
      "a file that includes itself",
      '#include "bad.h"\n#include "bad.h"',
      /depth of includes exceeds the limit of 200/,
    ],
    [
      "includes that double",
      '#if __INCLUDE_LEVEL__ < 60\n#include "bad.h"\n#include "bad.h"\n#endif',
      /number of includes exceeds/,
    ],
    [
      "a macro that doubles sixty times",
      `${doubling}int a[A60 1];`,
      /in the macro A60, .* limit of 2,000,000/,
    ],
    ["the same, in #if", `${doubling}#if A60 1\n#endif`, /in the macro A60, .* limit/],
    ["the same, never used", doubling, /cannot evaluate A\d+: .* limit of 100,000/],
    [
      "an argument that doubles",
      `#define D(x) x x\n${"D(".repeat(60)}1${")".repeat(60)}`,
      /in the macro D, .* limit/,
    ],
    [
      "a token that doubles",
      `#define J(x) x##x\n#define D(x) J(x)\n${"D(".repeat(60)}a${")".repeat(60)}`,
      /length of a token .* limit/,
    ],
    [
      "nested macro calls",
      `#define F(x) x\nint ${nest("F(", "a", ")")};`,
      /in the macro F, .* limit/,
    ],
    [
      "nested parentheses in a macro",
      `#define P ${nest("(", "1", ")")}`,
      /cannot evaluate P: .* limit/,
    ],
    [
      "nested parentheses in #if",
      `#if ${nest("(", "1", ")")}\n#endif`,
      /nesting exceeds the limit of 256/,
    ],
    [
      "nested parentheses in an enumerator",
      `enum { E = ${nest("(", "1", ")")} };`,
      /nesting exceeds the limit of 256/,
    ],
    [
      "nested parentheses in a declarator",
      `int ${nest("(", "x", ")")};`,
      /nesting exceeds the limit of 256/,
    ],
    ["nested parameter lists", `int f${nest("(int (*)", "()", ")")};`, /limit of 256/],
    ["nested structs", nest("struct { ", "int x;", "} m;"), /limit of 256/],
    ["nested sizeof", `int a[${nest("sizeof(char[", "1", "])")}];`, /limit of 10,000/],
    ["nested braces", `static const int a[] = ${nest("{", "1", "}")};`, /limit of 256/],
    ["many stars", `int ${"*".repeat(100_000)}p;`, /limit of 256/],
    [
      "many operators",
      `enum { E = 1${"+1".repeat(100_000)} };`,
      /operators exceeds the limit of 2,000/,
    ],
    ["many undefined names", `${"WORD ".repeat(100_000)}int f(void);`, /WORD/],
    ["many unclosed brackets", "int f(; int g[; struct s {\n".repeat(30_000), /never closed/],
    ["many missing semicolons", "int f(void)\n".repeat(50_000), /a semicolon is missing/],
    [
      "a chain of typedefs",
      `typedef int T0;\n${times(20_000, (i) => `typedef T${i} *T${i + 1};`)}`,
      /nesting of types exceeds/,
    ],
    [
      "structs that double",
      `struct s0 { int a; };\n${times(60, (i) => `struct s${i + 1} { struct s${i} a, b; };`)}\nstruct s30 f(void);`,
      /parts in a type exceeds the limit of 100,000/,
    ],
    [
      "unions that double",
      `union u0 { int a; };\n${times(60, (i) => `union u${i + 1} { union u${i} a, b; }; union u${i} f${i}(void);`)}`,
      /parts in a type exceeds/,
    ],
    [
      "function types that double",
      `typedef int A0, B0;\n${times(60, (i) => `typedef void (*A${i + 1})(A${i}, A${i}), (*B${i + 1})(B${i}, B${i});`)}\nvoid f(A14); void f(B14); void g(A60); void g(B60);`,
      /parts in a type exceeds/,
    ],
    [
      "typeof that doubles",
      `void f0(int);\n${times(60, (i) => `void f${i + 1}(typeof(f${i}) *a, typeof(f${i}) *b);`)}`,
      /parts in a type exceeds/,
    ],
    [
      "arrays of empty structs",
      "struct e {}; static const struct e c[60000][60000] = {};",
      /limit of 65,536/,
    ],
    [
      "empty structs that double",
      `struct s0 {};\n${times(60, (i) => `struct s${i + 1} { struct s${i} a, b; };`)}\nstatic const struct s60 c = {};`,
      /limit/,
    ],
    ["a huge constant", "static const char a[1000000000] = {1};", /limit of 65,536/],
    ["too many tokens", ";".repeat(4_000_001), /number of tokens exceeds the limit of 4,000,000/],
    ["too large a file", " ".repeat(2 ** 26 + 1), /size in bytes exceeds the limit of 67,108,864/],
    ["an unclosed comment", "int f(void);\n/* int g(void);", /:2:1: warning: unclosed comment/],
    ["an unclosed #if", "int f(void);\n#if 1\nint g(void);", /:2:2: warning: #if is never closed/],
    [
      "division by zero in an enumerator",
      "enum { FINE, BAD = 1 / 0 };",
      /:1:14: warning: .*BAD.*division by zero/,
    ],
    [
      "a binary file",
      Buffer.from([0x7f, 69, 76, 70, 2, 1, 1, 0, 0, 0, 3, 0, 62, 0, 1]),
      /binary file/,
    ],
  ])("%s", (_, content, message) => {
    const folder = folderWith({ "bad.h": content, "peak.cjs": PEAK });
    const { status, stderr } = h2bqn(folder, ["bad.h", "-o", "out.bqn"], {
      env: { NODE_OPTIONS: "-r ./peak.cjs" },
      timeout: 60_000,
    });
    expect(
      stderr
        .split("\n")
        .filter((line) => line.startsWith("bad.h:"))
        .join("\n")
        .slice(0, 20_000),
    ).toMatch(message);
    expect(stderr).not.toMatch(/internal error|^\s+at /m);
    expect(status).toBe(existsSync(join(folder, "out.bqn")) ? 0 : 1);
    expect(Number(readFileSync(join(folder, "peak"), "utf8"))).toBeLessThan(2 ** 20);
  });

  test("more names than CBQN allows are refused with advice", () => {
    const { status, stderr } = h2bqn(
      folderWith({ "a.h": times(66_000, (i) => `#define N${i} 1`) }),
      ["a.h"],
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/limit of 65,000[^]*--only/)]);
  });
});

describe("text stays text", () => {
  const NASTY = "a\"b'c $(touch x) `touch x` ⋄•Exit 3 }{ #*";
  const header = String.raw`
/* "quoted" ⋄ •Exit 3
   }${"\u2028"}•Exit 4 ${"\x1b"}[2J */
int f(void);
#define LINES "one\n•Exit 5\r\"two\"\t\0" "𝕩"
#define RAW "\xff\xfe"
#define GIVEN FROM_FLAG
int odd$é(void) __asm__("a\"b");
int spaced(void) __asm__("a b\n");
static inline int one(void) { return 1; }
`;
  const name = `${NASTY}\n•Exit 6.h`;
  const define = '-DFROM_FLAG="*/ \\" ⋄ \\\\"';

  testIf(has.bqn)("in BQN", () => {
    const folder = folderWith({ [name]: header });
    const { stderr } = generate(folder, name, define, "-l", `${NASTY}\n•Exit 7`, "-o", "a.bqn");
    expect(stderr).not.toContain("\x1b");
    expect(evaluateBqn(folder, 'l ← •Import "a.bqn"', ["l.lines‿l.raw‿l.given", "l.F @"])).toEqual([
      ['one\n•Exit 5\r"two"\t\0𝕩', [255, 254], '*/ " ⋄ \\'],
      { error: expect.stringContaining(`cannot load the library ${NASTY}\n•Exit 7`) },
    ]);
  });

  test("in JSON", () => {
    const { defines, functions } = JSON.parse(
      generate(folderWith({ [name]: header }), name, "--format", "json").stdout,
    );
    expect([defines[0].value, functions[0].description]).toEqual([
      'one\n•Exit 5\r"two"\t\0𝕩',
      expect.stringContaining('"quoted" ⋄ •Exit 3'),
    ]);
  });

  testIf(has.gcc).each(["plain $(touch x) é.h", `${NASTY}.h`])(
    "in C and in commands, for the header %s",
    (file) => {
      const folder = folderWith({ [file]: header.replace(/.*__asm__.*\n/g, ""), "d*/keep": "" });
      generate(folder, file, define, "-Id*/", "--shim", "-o", `d*/${NASTY}.bqn`);
      expect(gcc(folder, "-E", "-P", "-I.", `d*/${NASTY}_shim.c`)).not.toContain("touch");
      expect(generate(folder, "check", file, define, "-l", "m").stderr).toContain("disputes 0");
      expect(existsSync(join(folder, "x"))).toBe(false);
    },
  );
});
