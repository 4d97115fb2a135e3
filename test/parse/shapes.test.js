// What brackets, attributes and notes say of a function's arrays.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { parseFiles, parseHeader, toFFI } from "../../src/index.js";
import { fixture, folderWith } from "../support/index.js";

const PRELUDE = `#define N 4
#define MAX(a, b) ((a) > (b) ? (a) : (b))
enum { K = 3 };
typedef float vec3[3];
struct opaque;
`;
const parse = (text) => parseHeader(PRELUDE + text, { target: "x86_64-linux", filename: "own.h" });
const usageIn = (api) => /# On arrays: (.*)/.exec(toFFI(api))?.[1].replace("shaped.", "");

test.each([
  ["void f(int n, const int x[static restrict n]);", "F x[n]"],
  ["void f(const int x[static N], int y[K]);", "x[4] F y[3] → y[3]"],
  ["void f(int n, int y[2*(n+1)] /* out */);", "F n → y[2*(n+1)]"],
  ["void f(int w, int h, char o[(long)w*h] /*out*/);", "w F h → o[w*h]"],
  ["int f(const int *x /* [h][w] */, int w, int h);", "F x[h][w] → int"],
  ["void f(/* [n] */ const int *x, /* out [n+K] */ int *y, int n);", "F x[n] → y[n+3]"],
  ["void f(const int /* [n] */ *x, int n, /* out */ int *y /* [N] */);", "F x[n] → y[4]"],
  ["void f(const int *x, /* [n] */\n int *y, int n);", "x[n] F y"],
  ["void f(const int *x, /* [n] */ int *y, int n);", "x F y[n] → y[n]"],
  ["void f(const int *x,\n // [n]\n int *y, int n);", "x F y[n] → y[n]"],
  ["void f(int n,\r\n int *y); // out [n]\r\n", "F n → y[n]"],
  ["static void f(int n,\n int *y) { // out [n]\n}", undefined],
  ["void f(int n, int *y); // out [n]", undefined],
  ["void f(int n, int (*m)[3] /* [n] */);", "F m[n][3] → m[n][3]"],
  ["void f(int n, const int m[][3] /* [n][3] */);", "F m[n][3]"],
  ["void f(int n, const vec3 p[n], vec3 sum /* out */);", "F p[n] → sum[3]"],
  ["void f(vec3 a, const vec3 b);", undefined],
  ["void f(int *y /* out one */);", "F ⟨⟩ → y"],
  ["void f(vec3 v /* out one */, int m[static 8] /* out one */);", "F ⟨⟩ → ⟨v[3], m[8]⟩"],
  ["void f(int K, int y[K] /* out */, int m[][K] /* [2] */);", "F m[2][K] → ⟨y[K], m[2][K]⟩"],
  ["void f(int K, int y[K]);\nvoid g(int y[K]);", "F y[K] → y[K]"],
  ["void f(int x[K], int K);", "x[3] F K → x[3]"],
  ["void f(int n, int *y /* [n] out */);", "F n → y[n]"],
  ["void f(int n, int y[n] /* out */ __attribute__((unused)));", "F n → y[n]"],
  ["void f(int n, const int x[static n], ...);", undefined],
  ["void f(int n, int m /* = MAX(n, 1) */, int y[m] /* out */);", "F n → y[n>1 ? n : 1]"],
  [
    "/// @param[out] y\n/// @param[in,out] z\nvoid f(int n, int y[n], int z[n]);",
    "F z[n] → ⟨y[n], z[n]⟩",
  ],
  ["void f(int n, int y[n] /**< [out] the result */);", "F n → y[n]"],
  [
    "int f(int, void *, int) __attribute__((access(write_only, 2, 3)));",
    "arg1 F arg3 → ⟨int, arg2[arg3]⟩",
  ],
  ["[[gnu::access(__read_write__, 1, 2)]] void f(int *x, long n);", "F x[n] → x[n]"],
  ["void f(int *x) __attribute__((access(write_only, 1)));", undefined],
  ["void f(int n, const int *x /* [n] of them */, int *y /* output */);", undefined],
  ["void f(int *n, int x[*n], int y[], int z[*]);", undefined],
  ["void f(int n, void (*g)(int *x /* [n] */), int *y /* [in] */);", undefined],
  [
    "void f(int n, const int x[n], int y[n] /* out */);\nvoid f(int k, const int *a, int *b) {}",
    "F x[n] → y[n]",
  ],
  [
    "void f(int n,\n#if 1\n int *x /* [n] */\n#else\n char *x /* [2*n] */\n#endif\n);",
    "F x[n] → x[n]",
  ],
  ["#define OF(list) list\nvoid f OF((int n, const int *x /* [n] */, int k));", undefined],
  ["void f(int n, int *y, /* out */ /* [n] */\n int *z);", "n F z → y[n]"],
  ["void f(int, int *);\nvoid f(int n, int *y /* out [n] */);", "F n → y[n]"],
  ["void g(int n, const int x[n]);\n#define f g", "G x[n]"],
])("%s", async (text, usage) => {
  const api = await parse(text);
  expect([usageIn(api), api.diagnostics]).toEqual([usage, []]);
});

test.each([
  ["int *x /* [size] */", 'the note "[size]" is ignored: size is no parameter or constant'],
  ["int step /* = two */", "two is no parameter or constant"],
  ["int *x /* [n+] */", "the expression is incomplete"],
  ["double d, int *x /* [d] */", "d is no integer"],
  ["int *x /* [1.5] */", "no integer"],
  ["int x /* [n] */", "its parameter is no array"],
  ["int a /* = b */, int b /* = a */", "its value depends on itself"],
  ["int *x /* = 5 */", "suits the parameter"],
])("%s gets a warning at its place, but not in a library's header", async (params, message) => {
  const text = `void f(int n, ${params});`;
  const { diagnostics } = await parse(text);
  const column = text.lastIndexOf("/*") + 1;
  expect(diagnostics).toMatchObject([
    { message: expect.stringContaining(message), line: 6, column },
  ]);
  const folder = folderWith({ "include/theirs.h": text });
  const theirs = await parseFiles("theirs.h", { I: join(folder, "include") });
  expect([theirs.functions.length, theirs.diagnostics]).toEqual([1, []]);
});

test("the model holds extents, directions and supplied values as plain data", async () => {
  const { functions } = await parse("void f(int n /* = K */, int y[static n+1] /* out */);");
  const n = { kind: "parameter", index: 0 };
  expect(functions[0].type.params).toMatchObject([
    { supplied: { kind: "number", value: 3 } },
    {
      out: true,
      demanded: true,
      extents: [{ kind: "binary", operator: "+", left: n, right: { kind: "number", value: 1 } }],
    },
  ]);
});

test("a closing note is no description", async () => {
  const { functions } = await parse("// Fills\nvoid f(int n,\n  int *y); // out [n]");
  expect(functions[0].description).toBe("Fills");
});

test("a model that was stored without them still gives bindings of both kinds", () => {
  const stored = JSON.parse(readFileSync(fixture("model-v1.json"), "utf8"));
  for (const bare of [false, true]) expect(toFFI(stored, { bare })).toMatch(/^\w+ ⇐ /m);
});
