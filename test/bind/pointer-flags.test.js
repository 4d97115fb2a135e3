// What the generator decides about each pointer parameter and each macro, without CBQN.
import { expect, test } from "@jest/globals";
import { parseHeader, toFFI } from "../../src/index.js";

const PRELUDE = "typedef struct handle handle; typedef struct { _Alignas(32) int lane; } block;";

async function lineOf(name, text) {
  const bindings = await toFFI(
    await parseHeader(`${PRELUDE}\n${text}`, { target: "x86_64-linux" }),
  );
  return new RegExp(`^${name} ⇐ \\w+ (.*?)(?:  #.*)?$`, "m").exec(bindings)[1];
}

test.each([
  ["void f(const double *a, double *b, handle *c);", "void f a:*f64 b:*f64+ c:* %,,,handle"],
  ["int *f(const int *a, int n);", "*i32 f a:*i32^ n:i32"],
  ["handle *f(const char *a, const int *b);", "* f a:str^ b:*i32 %handle"],
  ["int f(const char *a, char **end);", "i32 f a:str^ end:*str+"],
  ["int f(const char *a, handle **out);", "i32 f a:str out:**+ %,,handle"],
  ["void f(block *a, const long double *b);", "void f a:*{block}+% b:*f80%"],
  ["void f(int *a, int *b) __attribute__((nonnull(2)));", "void f a:*i32+ b:*i32+!"],
  [
    "void f(int n, double m[n][n], const float (*r)[]);",
    "void f n:i32 m:*f64+ r:*f32 >1=8,s0,*,s0,*",
  ],
  ["void f(double m[2][3]);", "void f m:*[3]f64+ >0=8,2,*,3,*"],
])("%s", async (declaration, signature) => {
  expect(await lineOf("f", declaration)).toBe(`"${signature}"`);
});

const testsIn = (source) =>
  source.split(";𝕊").map((body) => (body.match(/Is\w+/g) ?? []).join(" "));

test.each([
  ["int g(int);\n#define m(a) g(a)", [""]],
  ["#define m(a) ((unsigned)(a) >> 8)", ["IsInt", ""]],
  ["#define m(a) ((a) * 2)", ["IsInt", "IsDouble", "IsLong", ""]],
  ["#define m(a) ((a) & 4)", ["IsInt", "IsLong", ""]],
  [
    "#define m(a, b) ((a) + (b))",
    ["IsInt IsInt", "IsDouble IsDouble", "IsDouble IsInt", "IsInt IsDouble", ""],
  ],
])("%j has a body for each likely choice of types", async (text, tests) => {
  expect(testsIn(await lineOf("m", text))).toEqual(tests);
});
