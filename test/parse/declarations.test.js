import { describe, expect, test } from "@jest/globals";
import { check, parseFiles, parseHeader, toReport } from "../../src/index.js";
import { spell } from "../../src/model/spell.js";
import { TypeTable } from "../../src/model/type-table.js";
import { extentOf } from "../../src/target/sizes.js";
import { targetNamed } from "../../src/target/target.js";
import { fixture, has, testIf } from "../support/index.js";

const parse = (text, target = "x86_64-linux") =>
  parseHeader(text, { target, systemIncludes: false });
const declared = (api) =>
  [...api.functions, ...api.globals].map(({ name, type }) => spell(type, name));

describe("constructs that the grammar alone gets wrong", () => {
  const parsed = parseFiles([fixture("constructs.h")], { target: "x86_64-linux" });

  test("are all read, and none is lost", async () => {
    const api = await parsed;
    expect([api.diagnostics, api.skipped]).toEqual([[], []]);
    expect([api.functions.length, api.globals.length, api.constants.length]).toEqual([11, 12, 26]);
    expect(declared(api)).toEqual(
      expect.arrayContaining([
        "T parenthesized(void)",
        "T (*pointer_to_array)[3]",
        "void last_keyword(unsigned __int128, _Complex double)",
        "void grouped_name(int, int[2], int (T), int ())",
      ]),
    );
  });

  testIf(has.gcc)("mean what gcc says they mean", async () => {
    const { mismatches, confirmed } = check(await parsed);
    expect(mismatches).toEqual([]);
    expect(confirmed).toBeGreaterThanOrEqual(130);
  });
});

test.each([
  ["enum e : unsigned char { A }; typedef enum e t;", "x86_64-linux", [1, 1]],
  ["typedef struct { char c; _BitInt(17) a; unsigned _BitInt(70) b; } t;", "x86_64-linux", [24, 8]],
  [
    "constexpr int n = 1'0; typedef struct { alignas(8) bool b[n]; static_assert(true); } t;",
    "x86_64-linux",
    [16, 8],
  ],
  ["typedef typeof_unqual(const short) t[nullptr == 0 ? 3 : 1];", "x86_64-linux", [6, 2]],
  ["typedef enum { false, true } bool; typedef bool t;", "x86_64-linux", [4, 4]],
  ["typedef int *_Nullable (^t)(char *_Nonnull);", "aarch64-macos", [8, 8]],
  ["typedef float t __attribute__((ext_vector_type(3)));", "aarch64-macos", [16, 16]],
  ["typedef __declspec(align(16)) struct { unsigned __int64 n; } t;", "x86_64-windows", [16, 16]],
  [
    "__pragma(pack(push, 1)) typedef struct { char c; long n; } t; __pragma(pack(pop))",
    "x86_64-windows",
    [5, 1],
  ],
  ["struct a { int n; }; typedef struct { struct a; char c; } t;", "x86_64-windows", [8, 4]],
  [
    "#include <stdint.h>\n#include <wchar.h>\ntypedef struct { wchar_t c; intptr_t p; } t;",
    "x86_64-windows",
    [16, 8],
  ],
  [
    "#include <limits.h>\ntypedef char t[CHAR_MAX + sizeof(long double)];",
    "aarch64-linux",
    [271, 1],
  ],
])("%s on %s", async (text, target, expected) => {
  const api = await parse(text, target);
  const { size, align } = extentOf(
    { target: targetNamed(target), types: TypeTable.of(api) },
    { kind: "typedef", name: "t" },
  );
  expect([api.diagnostics, size, align]).toEqual([[], ...expected]);
});

test("calling conventions, asm labels and repeated declarations", async () => {
  const api = await parse(
    `__declspec(dllimport) int __cdecl f(); int __stdcall f(int n); int g(void) __asm__("" "other");
     typedef void (__stdcall *callback)(void); inline int h(callback c) { return 1; }`,
    "x86_64-windows",
  );
  expect(declared(api)).toEqual(["int f(int)", "int g(void)", "int h(callback)"]);
  expect(api.functions.map((decl) => [decl.symbol, decl.static])).toEqual([
    [undefined, undefined],
    ["other", undefined],
    [undefined, undefined],
  ]);
  expect((await parse('int g(void) __asm("_g$NEW");', "aarch64-macos")).functions[0].symbol).toBe(
    "g$NEW",
  );
});

test.each([
  ["int f(void); // After", "After"],
  ["// Above\nint f(void); /* After */", "After"],
  ["// One\n// two.\n//\n// Details\nint f(void);", "One two."],
  ["/**\n * @brief Opens it.\n * @param n Count\n */\nint f(int n);", "Opens it."],
  ["#define API\n/* Above */\nAPI\nint f(void);", "Above"],
  ["#define EXPORT(t, n) t n(void)\n/* Above */\nEXPORT(int, f);", "Above"],
  ["int f(void);\n/* Below */\n\nint g(void);", "Below"],
  ["int g(void); // Of g\nint f(void);", ""],
  ["// Far away\n\nint f(void);", ""],
  ["// Section\n//--------\nint f(void);", ""],
])("the description in %j", async (text, description) => {
  expect((await parse(text)).functions.find((decl) => decl.name === "f").description).toBe(
    description,
  );
});

describe("after a fault, what is still certain is bound", () => {
  test.each([
    [
      '#include "absent.h"\nthing *a(thing *t); thing b(void); int c(thing t);',
      /cannot find the include file absent\.h/,
      "a",
      "b c",
    ],
    ["1 2\n#include <stdarg.h>\nint a(va_list list);", /cannot read this declaration/, "a", ""],
    ["#error Unsupported\nint a(void);", /#error Unsupported/, "a", ""],
    [
      "MYLIB_API int a(void); MYLIB_API const char *MYLIB_CALL b(int n) MY_NOTHROW;",
      /MYLIB_API is not defined/,
      "a b",
      "",
    ],
    [
      'BEGIN_DECLS\ntypedef int t; DEPRECATED("x") t a(IN t n); LIB_PUBLIC(char *) b(void);\nEND_DECLS',
      /BEGIN_DECLS/,
      "a b t",
      "",
    ],
    [
      "API handle *a(void); API handle b(void); typedef void (APIENTRY *c)(int);",
      /API is not defined/,
      "a c",
      "b",
    ],
    ["int a(void);\nint broken(int x, ;\nint b(void);", /"\(" is never closed/, "a b", "broken"],
    ["int a(void);\nint broken(void)\nint b(void);", /a semicolon is missing/, "a b", "broken"],
    ["struct broken {\n  int x;\nint a(void);", /"\{" is never closed/, "a", "broken"],
    ["int broken(int 3); int a(void); } int b(void);", /unexpected "3"/, "a b", "broken"],
    ["int hidden OF((int n)); int a(void);", /unexpected "OF"/, "a", "hidden"],
    [
      "struct s { thing t; }; int a(struct s *p); int b(struct s v);",
      /unknown type thing/,
      "a",
      "b s",
    ],
    [
      "struct s { int n; } PACKED; struct u { HEAD int n; }; int a(struct s *p);",
      /PACKED/,
      "a",
      "s u",
    ],
    [
      "typedef int t[MISSING]; int a(t *p); struct s { t v; };",
      /MISSING is not declared/,
      "a",
      "s t",
    ],
    ["unsigned MY_LONG b(void); int a(void);", /unknown type MY_LONG/, "a", "b"],
    [
      "enum e { A, B = NOPE, C, D = 9 }; int b(enum e v);",
      /NOPE is not declared/,
      "A D e",
      "B C b",
    ],
    [
      "typedef int t; struct u; struct s { t v[2]; }; struct u { struct s m; }; typedef long t; int a(struct u *p); int b(struct u v);",
      /declared twice/,
      "a",
      "b s t u",
    ],
    ["int b(int); long b(long); int a(void);", /declared twice/, "a", "b"],
    [
      "#if VERSION_AT_LEAST(2)\nint b(void);\n#endif\nint a(void);",
      /VERSION_AT_LEAST is not defined/,
      "a",
      "",
    ],
    [
      'namespace n { int b(); }\nclass c { public: int x; };\nint d(int &r);\nextern "C" { int a(void); }',
      /C\+\+ header/,
      "a",
      "c d n",
    ],
  ])("%j", async (text, warning, bound, skipped) => {
    const api = await parse(text);
    const report = toReport(api);
    const names = (list) =>
      list
        .map((entry) => entry.cName)
        .sort()
        .join(" ");
    expect([api.diagnostics[0]?.message, names(report.bound), names(report.skipped)]).toEqual([
      expect.stringMatching(warning),
      bound,
      skipped,
    ]);
  });

  test("an old-style definition does not turn its parameters into globals", async () => {
    const api = await parse("int old(a, b) int a; char *b; { return a; }\nint f(void);");
    expect([declared(api), api.skipped.map((entry) => entry.cName)]).toEqual([
      ["int f(void)"],
      ["old"],
    ]);
  });
});

test.each([
  ["#define M(x) #x", /pastes or quotes/],
  ["#define M(x) sizeof(x)", /depends on its type/],
  ["#define M(t, x) ((t)(x))", /as a function or a type/],
  ["#define M(x) ((x) += 1)", /assigns/],
  ["#define M(x) if (x) return", /statements/],
  ["#define M(a, b) a, b", /list of values/],
  ["struct a { int n; }; struct b { char c; int n; };\n#define M(p) ((p)->n)", /type is not known/],
  ["int f(char *p);\n#define M(p) f((p) + 1)", /computes a pointer/],
  ["#define M __LINE__", /depends on __LINE__/],
  ["#define M (1 << 32)", /undefined/],
  ["#define M ((int)1e30)", /does not fit/],
  ["#define M 1e4000L", /range of a double/],
])("a macro whose meaning is not certain is skipped: %j", async (text, reason) => {
  expect(toReport(await parse(text)).skipped).toEqual([
    expect.objectContaining({ cName: "M", reason: expect.stringMatching(reason) }),
  ]);
});
