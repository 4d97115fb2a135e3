// Imaginary literals, the float builtins and values beside pragmas, with gcc as the judge.
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { check, parseHeader } from "../../src/index.js";
import { has, scaled, SEED, testIf } from "../support/index.js";

/** Every expression must become a constant, whose bits gcc confirms. */
async function expectConfirmed(expressions) {
  const api = await parseHeader(expressions.map((text, i) => `#define C${i} ${text}`).join("\n"));
  const textOf = (name) => expressions[name.slice(1)];
  expect(api.skipped.map(({ cName, reason }) => [textOf(cName), reason])).toEqual([]);
  expect(api.macros.map(({ text }) => text)).toEqual([]);
  const { confirmed, mismatches } = check(api);
  expect(mismatches).toEqual([]);
  expect(confirmed).toBe(expressions.length);
}

testIf(has.gcc)("random complex constants have the values that gcc gives them", async () => {
  const literal = (marks) =>
    fc
      .tuple(fc.nat(999), fc.integer({ min: 1, max: 999 }), fc.constantFrom(...marks))
      .map(([whole, part, mark]) => `${whole}.${part}${mark}`);
  const real = fc.oneof(literal(["", "f", "L"]), fc.constantFrom("2", "-3", "7u"));
  const imaginary = literal(["i", "iF", "fi", "j", "Li", "I"]);
  const level = (depth) => {
    if (depth === 0) return imaginary;
    const inner = level(depth - 1);
    const any = fc.oneof(inner, real);
    const joined = (...parts) => fc.tuple(...parts).map((texts) => `(${texts.join(" ")})`);
    return fc.oneof(
      joined(inner, fc.constantFrom(..."+-*"), any),
      joined(any, fc.constantFrom(..."+-*"), inner),
      joined(any, fc.constant("/"), joined(real, fc.constant("+"), imaginary)),
      joined(inner, fc.constant("/"), real),
      joined(fc.constantFrom("-", "~", "(float _Complex)", "(double _Complex)"), inner),
    );
  };
  await expectConfirmed(fc.sample(fc.noBias(level(3)), { seed: SEED, numRuns: scaled(600) }));
});

testIf(has.gcc)("other uses of complex constants", () =>
  expectConfirmed([
    "3i",
    "(2 + 3i - 1)",
    "0x1p-2i",
    "1e3fj",
    "(__extension__ 1.0iF)",
    "(double)(2.5 + 1.0i)",
    "(_Bool)1.0i",
    "(__real__ (2.5 + 4.0i))",
    "(__imag__ (2.5 + 4.0i))",
    "(1.0i * 1.0i == -1)",
    "(1.0i != 1.0fi)",
    "(!0.0i)",
    "(1 ? 2 : 1.0i)",
    "sizeof(1.0fi)",
    "__builtin_complex(1.5, -0.0)",
    "__builtin_complex(__builtin_inff(), 2.0f)",
  ]),
);

testIf(has.gcc)("the float builtins on constants", () => {
  const values = ["0.0", "-0.0", "1.5", "-2.5f", "1e-310", "1e-40f", "1e-310L", "1e308"].concat([
    "__builtin_inf()",
    "-__builtin_inff()",
    '__builtin_nan("")',
  ]);
  const unary = ["isnan", "isfinite", "isnormal", "isinf_sign"];
  const binary = ["isless", "isgreaterequal", "islessgreater", "isunordered"];
  const numbers = values.slice(0, -1).filter((text) => !text.endsWith("L"));
  return expectConfirmed([
    ...values.flatMap((x) => [
      ...unary.map((name) => `__builtin_${name}(${x})`),
      `(!__builtin_isinf(${x}))`,
      `__builtin_fpclassify(0, 1, 2, 3, 4, ${x})`,
      ...binary.map((name) => `__builtin_${name}(${x}, 1.5)`),
    ]),
    ...numbers.flatMap((x) => [
      `(!__builtin_signbit(${x}))`,
      ...["fabs", "fabsf", "floor", "ceilf", "trunc", "round", "rint", "nearbyintf"].map(
        (name) => `__builtin_${name}(${x})`,
      ),
      ...["copysign", "fmin", "fmaxf", "fdim"].map((name) => `__builtin_${name}(-0.75, ${x})`),
      `__builtin_ldexp(${x}, -3)`,
    ]),
    ...["2, 10", "10, -5", "-1.1, -7", "-0.3, 40", "10, 308", "7, 0"].map(
      (both) => `__builtin_pow(${both})`,
    ),
    "__builtin_powf(1.1, 30)",
    "__builtin_exp2(-1022)",
    "__builtin_rint(-0.5)",
    "__builtin_sqrt(2)",
    "__builtin_sqrtf(2)",
    "__builtin_fabsl(-0.1L)",
    "__builtin_fmod(7.5, -2)",
    "sizeof __builtin_huge_valf32()",
    "sizeof __builtin_inff128()",
  ]);
});

testIf(has.gcc)("a value beside a pragma", () =>
  expectConfirmed([
    '_Pragma("GCC warning \\"old\\"") 7',
    '(1 << 4) _Pragma("GCC warning \\"old\\"")',
    '_Pragma("GCC diagnostic push") 2.5 _Pragma("GCC diagnostic pop")',
    '(1 + _Pragma("GCC diagnostic push") 2 _Pragma("GCC diagnostic pop"))',
    '"a" _Pragma("message \\"text\\"") "b"',
  ]),
);

test("Microsoft's pragma is dropped too", async () => {
  const { constants } = await parseHeader("#define OLD __pragma(warning(suppress : 4996)) 3", {
    target: "x86_64-windows",
  });
  expect(constants.map(({ value }) => value.value)).toEqual(["3"]);
});
