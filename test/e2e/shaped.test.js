// Array functions, each beside the same computation in BQN, in full and in bare bindings.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import {
  bqnCases,
  describeIf,
  fixture,
  folderWith,
  generate,
  has,
  hasPackage,
  runBqn,
  testIf,
  UNCHECKED,
} from "../support/index.js";
import { onPlatforms } from "../support/platforms.js";

const SETUP = `k ← •Import "k.bqn"
⟨Norm, Product, Convolve, Ramp, Scale, Fall, Circle, Span, Extremes, Thin⟩ ← s ← k.shaped
Mul ← +˝∘×⎉1‿∞
a‿b ← ⟨2‿3⥊↕6, 3‿4⥊12-↕12⟩
_unreached ← {before ← k.Calls ⟨⟩ ⋄ 𝔽⎊{𝕊: before=k.Calls ⟨⟩} 𝕩}`;

const BOTH = [
  ["Norm 3‿4", 25],
  ["Norm ⟨⟩", 0],
  ["(Norm˘ a) ≡ +˝˘×˜a", 1],
  ["(a Product b) ≡ a Mul b", 1],
  ["(Product a‿b) ≡ a Mul b", 1],
  ["(Product´ ⟨a, b, ⍉b⟩) ≡ a Mul b Mul ⍉b", 1],
  ["((a≍-a) Product⎉2 b) ≡ (a≍-a) Mul⎉2 b", 1],
  ["((2‿0⥊0) Product 0‿3⥊0) ≡ 2‿3⥊0", 1],
  ["a Product a", /^product: expected a\[m\]\[k\], b\[k\]\[n\], got the shapes 2‿3, 2‿3$/],
  ["a Product 1‿2‿3", /got the shapes 2‿3, ⟨3⟩$/],
  ["Product a", /^expected a\[m\]\[k\] Product b\[k\]\[n\]$/],
  ["Norm a", /^norm: expected x\[n\], got the shape 2‿3$/],
  ["Norm 5", /got the shape ⟨⟩$/],
  ["1 Norm 3‿4", /^expected Norm x\[n\]$/],
  ["((×˜↕9) Convolve 1‿¯2‿0.5) ≡ (3↕×˜↕9) Mul 1‿¯2‿0.5", 1],
  ["1‿2 Convolve 1‿2‿3", []],
  ["1‿2 Convolve ↕5", /^convolve: y\[n-k\+1\] cannot have the shape ⟨¯2⟩$/],
  ["(2 Ramp 5) ≡ (100×↕2) +⌜ (10×↕5) +⌜ ↕3", 1],
  ["Ramp 2‿1.5", /^ramp: o\[h\]\[w\]\[3\] cannot have the shape 2‿1.5‿3$/],
  ["Ramp _unreached¨ ⟨¯1‿¯1, 1e5‿1e5, 0‿1e10, 1‿∞, ⟨1, 0÷0⟩, 1‿'a', ⟨1, ⟨2⟩⟩⟩", Array(7).fill(1)],
  ["⟨Product _unreached b‿a, Convolve _unreached ⟨⟨⟩, 1‿2⟩⟩", [1, 1]],
  [
    "x ← 1.5‿2.5 ⋄ ⟨x Scale 2, x⟩",
    [
      [3, 5],
      [1.5, 2.5],
    ],
  ],
  [
    "⟨⟨1, 2, 0‿9⟩, ⟨2, 3, 1‿9⟩⟩ Fall 2",
    [
      [1, 2, [0, 5]],
      [2, 3, [1, 3]],
    ],
  ],
  ["(Circle 3) ≡ ⋈⟜-¨↕3", 1],
  ["Span ↕2‿3", 230],
  ["1‿2‿3‿4 Fall 1", /./],
  ["Extremes 5‿¯4e15‿7", [3, -4e15, [5, -4e15]]],
  ["Extremes ⟨5⟩", [1, 5, [5]]],
  ['Thin "abcde"', "ac"],
  ["2 s.Pairs 1‿2‿3‿4", 4],
  ["3 s.Pairs 1‿2‿3‿4", /^pairs: expected n, x\[2\*n\], got 3, ⟨4⟩$/],
  ["s.Tiny ↕127", 127],
  ["s.Tiny ↕200", /where 0 ≤ n < 128/],
  ["s.Labelled 1‿2", 1155],
  ["s.Corners ⟨⟩", [0, 1, 4, 9]],
  ['s •ns.Has "plain"', 0],
];

const FULL_ONLY = [
  [
    "after ← {id⇐1‿2‿3 ⋄ mass⇐2‿4‿8 ⋄ at⇐{y⇐10}} Fall 0.5 ⋄ ⟨after.id, after.at.y ≡ 10-0.5×2‿4‿8⟩",
    [[1, 2, 3], 1],
  ],
  ["Span 2‿3‿2⥊↕12", 237],
  ["Span {x⇐2‿3⥊0 ⋄ y⇐2‿3⥊↕6}", 233],
  ["Span 2‿4⥊↕8", /^span: expected grid\[h\]\[w\]/],
  ["Span 2‿3‿4⥊↕24", /^span: expected grid\[h\]\[w\]/],
  ["Span {x⇐↕6}", /^span: expected grid\[h\]\[w\], got the shape ⟨6⟩/],
  ["Span {x⇐2‿3⥊0 ⋄ y⇐3‿2⥊0}", /the columns differ in shape/],
  [
    "≢¨ Fall⟜2¨ ⟨2‿3⥊⟨1, 2, 0‿9, 2, 3, 1‿9⟩, 0‿3⥊0⟩",
    [
      [2, 3],
      [0, 3],
    ],
  ],
  ['1 s.Pairs¨ ⟨1‿2, "ab", 3‿4⟩', [2, 98, 4]],
  ['Norm ⟨1, "a"⟩', /^norm: argument 1 \(x\): expected a number/],
  ["Thin 97+↕5", "ac"],
  ["1‿2 s.Counted @", [-1, -2]],
  ["1‿2 s.Counted k.ffi.Out ⟨⟩", [[-1, -2], 2]],
];

const SHORT = /its declaration asks for 3 elements, and it has 2, so C could go \d+ bytes past/;
/** For the plain functions. A third item is what checked mode gives. */
const LENGTHS = [
  ["k.ScaleRef ⟨2, 1‿2, 2⟩", [[2, 4]]],
  ["k.Scale ⟨3, 1‿2, 2⟩", /^scale: argument 2 \(x\): its declaration asks for 3 elements/],
  ["k.ScaleRef ⟨3, 1‿2, 2⟩", SHORT],
  ["k.Scale ⟨3, k.ffi.Out 2, 2⟩", SHORT],
  ["k.Scale ⟨3, k.ffi.InOut 1‿2, 2⟩", SHORT],
  ['k.Scale ⟨3, "float" k.ffi.In ↕4, 2⟩', SHORT],
  ["k.Scale ⟨1, k.ffi.InOut 1‿2, 2⟩", [[2, 2]]],
  ['p ← "double" k.ffi.Copy 1‿2 ⋄ k.Scale ⟨2, p, 3⟩ ⋄ p.Read 1', 6],
  ["k.Scale ⟨'a', 1‿2, 2⟩", /argument 1 \(n\)/],
  ["k.First_x¨ ⟨⟨1‿0, 2‿0, 3‿0⟩, k.ffi.In 3‿2⥊4, {x⇐5‿6‿7}⟩", [1, 4, 5]],
  ["k.First_x ⟨1‿0, 2‿0⟩", SHORT],
  ["k.First_x k.ffi.In 2‿2⥊4", SHORT],
  ["k.First_x k.ffi.In {x⇐5‿6}", SHORT],
  ['k.Third¨ "abc"‿"ab"‿"é"', [99, 0, 0]],
  ['k.Third "a"', /asks for 3 bytes, and it has 2/],
  ["k.Tiny ⟨3, 1‿2⟩", 3, SHORT],
];

function kernels(on, ...flags) {
  const folder = folderWith();
  cpSync(fixture("shaped"), folder, { recursive: true });
  const library = on.buildLibrary(folder, "k", "kernels.c");
  on.generate(folder, "kernels.h", "-l", library, "-o", "k.bqn", ...flags);
  return folder;
}

onPlatforms("array functions", (on) => {
  describe("full", () =>
    on.bqnCases(() => [kernels(on, "--strict"), SETUP], [...BOTH, ...FULL_ONLY, ...LENGTHS]));
  describe("bare", () => on.bqnCases(() => [kernels(on, "--bare"), SETUP], BOTH, [UNCHECKED]));
});

describeIf(has.bqn && has.gcc)("what C would misread is refused", () => {
  const source = `typedef double pair[2];
    double reals(int n, const pair z[n]) { double sum = 0; while (n--) sum += z[n][0]; return sum; }
    int wrapped(unsigned a, unsigned b, int y[a * b % 7] /* out */) { return a * b % 7; }
    int fourth(const int x[static 4], ...) { return x[3]; }`;
  bqnCases(() => {
    const folder = folderWith({ "k.c": source });
    generate(folder, "k.c", "--strict", "-o", "k.bqn");
    return [folder, 's ← (k ← •Import "k.bqn").shaped'];
  }, [
    ["s.Reals¨ ⟨[1‿10, 2‿20, 3‿30], ⟨1‿10, 2‿20⟩, 1‿10‿2‿20⟩", [6, 3, 3]],
    ["s.Reals [1‿2‿3, 10‿20‿30]", /expected z\[n\], got the shape 2‿3/],
    ["s.Reals 6‿1⥊↕6", /got the shape 6‿1/],
    ["3 s.Wrapped 3", [2, [0, 0]]],
    ["65536 s.Wrapped 65539", /a\*b < 4294967296/],
    ["k.Fourth ⟨1‿2‿3‿4⟩", 4],
    ["k.Fourth ⟨1‿2⟩", /asks for 4 elements, and it has 2/],
    ["k.Fourth ⟨⟨⟩⟩", /asks for 4 elements, and it has 0/],
  ]);
});

describeIf(has.bqn)("what the bindings say of an array function", () => {
  const prepare = () => {
    const folder = folderWith();
    generate(folder, fixture("shaped/kernels.h"), "-o", "k.bqn");
    return [folder, '⟨Help⟩ ← (•Import "k.bqn").ffi'];
  };
  bqnCases(prepare, [
    [
      'Help "ramp"',
      "void ramp(int h, int w, uint8_t o[h][w][3])\n  In BQN: ramp, rampRef\n  On arrays: h shaped.Ramp w → o[h][w][3]",
    ],
    ['Help "shaped.Scale"', expect.stringContaining("(int n, double x[static n], double by)")],
    ['Help "extremes"', expect.stringMatching(/Extremes x\[n\] → ⟨int, least, first\[.*\]⟩$/)],
    [
      'Help "shaped"',
      expect.stringMatching(/^shaped\n.*\n {2}Norm x\[n\] → double\n {2}a\[m\]\[k\] Product /),
    ],
    ['Help "c_*"', "No name matches c_*"],
  ]);
});

for (const flags of [[], ["--bare"]]) {
  describeIf(has.bqn && has.gcc)(`glibc's attributes give lengths ${flags}`, () => {
    const prepare = () => {
      const folder = folderWith();
      generate(folder, "unistd.h", ...flags, "-o", "c.bqn");
      return [folder, '⟨Pipe, Read, Write⟩ ← (•Import "c.bqn").shaped\n·‿⟨from, to⟩ ← Pipe 0‿0'];
    };
    bqnCases(prepare, [
      ['to Write "hello"', 5],
      ["from Read 3", [3, "hel"]],
      ["↑´ Read from‿100", "lo"],
      ...(flags.length > 0
        ? []
        : [
            ['(•Import "c.bqn").Write ⟨to, "hi", 3⟩', /asks for 3 bytes, and it has 2/],
            ['(•Import "c.bqn").Read ⟨from, "hi", ¯1⟩', /asks for ∞ bytes/],
          ]),
      ["from Read ¯1", /^read: buf\[nbytes\] cannot have the shape/],
    ]);
  });

  describeIf(has.bqn && hasPackage("openblas"))(`a header adds notes to cblas.h ${flags}`, () => {
    const prepare = () => {
      const folder = folderWith();
      const header = fixture("../../examples/blas/blas.h");
      generate(folder, header, "--pkg", "openblas", "--strict", ...flags, "-o", "blas.bqn");
      return [folder, '⟨F⇐Cblas_dgemm⟩ ← (•Import "blas.bqn").shaped\na‿b ← ⟨5‿3⥊↕15, 3‿4⥊7-↕12⟩'];
    };
    bqnCases(prepare, [
      ["(a F b) ≡ a +˝∘×⎉1‿∞ b", 1],
      ["b F a", /got the shapes 3‿4, 5‿3$/],
    ]);
  });
}

test("the command shows how it understood the user's own declarations", () => {
  const { stderr } = generate(folderWith(), fixture("shaped/kernels.h"), "-o", "k.bqn");
  expect(stderr).toContain("h2bqn: on arrays: a[m][k] shaped.Product b[k][n] → c[m][n]\n");
  expect(stderr).toMatch(/^h2bqn: and \d+ more array functions$/m);
});

test.each([
  ["double f(const double *x, int n) { return *x; }", /no parameter has an extent.* x\[n\]/],
  ["void f(int n, const int x[n], int *y /* out */) {}", /y of f has no extent.*"out one"/],
  ["void f(int n, int y[(n + 3) & ~3] /* out */) {}", /extent of y of f cannot be computed/],
  ["void f(const int x[n], int n) {}", /n is declared after x.*\n.*\n.*\n.*\*x \/\* \[n\] \*\//],
])("the command points out the slip in %s", (source, advice) => {
  expect(generate(folderWith({ "a.c": source }), "a.c").stderr).toMatch(advice);
});

testIf(has.bqn)("the namespace gives way to a C name, and is left out when it is empty", () => {
  const folder = folderWith({
    "a.h":
      "enum e { SHAPED };\nint in(int n, const int out[n], int room[n][n], int c_in);\nint misfit;",
    "b.h": "int f(const int *x, int n /* = 1 */, int *y /* out */);",
  });
  for (const flags of [[], ["--bare"]]) {
    generate(folder, "a.h", ...flags, "-o", "a.bqn");
    const program = 'a ← •Import "a.bqn" ⋄ •Out •Repr ⟨a.shaped, •ns.Keys a.shaped_ns⟩';
    expect(runBqn(folder, program)).toBe('⟨0,⟨"in"⟩⟩\n');
  }
  generate(folder, "b.h", "--strict", "-o", "b.bqn");
  expect(readFileSync(join(folder, "b.bqn"), "utf8")).not.toMatch(/^shaped/m);
});
