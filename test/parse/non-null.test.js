import { expect } from "@jest/globals";
import { parseHeader } from "../../dist/index.js";
import { folderWith, has, spawn, testIf } from "../support/index.js";

/** The positions of the arguments that `compiler` warns of, in a call with four zeros. */
function refusedBy(compiler, header) {
  const folder = folderWith({ "a.c": `${header}\nvoid g(void) { f(\n0,\n0,\n0,\n0); }` });
  const ranges = compiler === "clang" ? ["-fdiagnostics-print-source-range-info"] : [];
  const flags = ["-Wnonnull", "-fsyntax-only", ...ranges];
  const { status, stderr } = spawn(folder, compiler, [...flags, "a.c"]);
  expect(status).toBe(0);
  return compiler === "gcc"
    ? [...stderr.matchAll(/argument (\d) null where/g)].map((match) => Number(match[1]))
    : [...stderr.matchAll(/\{(\d):[^}]*\}: warning: null passed/g)].map((match) => match[1] - 2);
}

const CASES = [
  ["gcc", "void f(int *a, int n, char b[], void c(void)) __attribute__((nonnull));"],
  ["gcc", "__attribute__((__nonnull__(1, 2 + 2))) void f(int *a, int *b, int n, int *c);"],
  ["gcc", "[[gnu::nonnull(2), gnu::nonnull(3)]] void f(int *a, int *b, int *c, int *d);"],
  ["gcc", "typedef void t(int *, int *, int *, int *); t f __attribute__((nonnull(3)));"],
  [
    "gcc",
    "void f(int *, int *, int *, int *) __attribute__((nonnull(1))); void f(int *a, int *b, int *c, int *d) __attribute__((nonnull(4)));",
  ],
  ["gcc", "void f(void (*a)(int *) __attribute__((nonnull)), int *b, int *c, int *d);"],
  ["clang", "void f(int *_Nonnull a, int *_Nonnull *b, int *_Nonnull c[], int *_Nullable d);"],
  [
    "clang",
    "typedef int *p; void f(p _Nonnull a, p _Nonnull *b, void (*_Nonnull)(void), int *_Nonnull (*d)(void));",
  ],
];

for (const [compiler, header] of CASES) {
  testIf(has[compiler])(`as ${compiler} reads ${header}`, async () => {
    const [{ type }] = (await parseHeader(header)).functions;
    const marked = type.params.flatMap((param, i) => (param.nonNull ? i + 1 : []));
    expect(marked).toEqual(refusedBy(compiler, header).sort());
  });
}
