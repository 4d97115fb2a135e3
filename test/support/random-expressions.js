// Random C expressions.
import fc from "fast-check";

const INTEGER_TYPES = [
  "_Bool",
  "char",
  "signed char",
  "unsigned char",
  "short",
  "unsigned short",
].concat(["int", "unsigned", "long", "unsigned long", "long long", "unsigned long long"]);
const EDGES = [
  0n,
  1n,
  2n,
  7n,
  31n,
  255n,
  65535n,
  2n ** 31n - 1n,
  2n ** 31n,
  2n ** 32n - 1n,
  2n ** 53n + 1n,
  2n ** 63n - 1n,
];

const integer = fc
  .tuple(
    fc.oneof(fc.constantFrom(...EDGES), fc.bigInt(0n, 1000n), fc.bigInt(0n, 2n ** 63n - 1n)),
    fc.constantFrom(10, 10, 16, 8),
    fc.constantFrom("", "", "", "u", "L", "ul", "LL", "ULL"),
  )
  .map(
    ([value, radix, suffix]) =>
      `${{ 8: "0", 10: "", 16: "0x" }[radix]}${value.toString(radix)}${suffix}`,
  );
const character = fc.constantFrom(
  "'a'",
  "'\\n'",
  "'\\377'",
  "'\\x7f'",
  "'ab'",
  "L'é'",
  "u'π'",
  "sizeof(long)",
  'sizeof "é"',
);

/**
 * Division and shifts are guarded so that nothing is undefined but signed overflow, which gcc wraps.
 * `leaves` are further integer operands.
 */
export function expressionArbitraries({ leaves = [], floatSuffixes }) {
  const float = fc
    .tuple(
      fc.nat(99999),
      fc.nat(99999),
      fc.integer({ min: -12, max: 12 }),
      fc.constantFrom(...floatSuffixes),
      fc.boolean(),
    )
    .map(([whole, part, power, suffix, hex]) =>
      hex ? `0x${whole}.${part}p${power}${suffix}` : `${whole}.${part}e${power}${suffix}`,
    );
  const join = (format, ...parts) => fc.tuple(...parts).map((values) => format(...values));
  const binary = (left, operators, right) =>
    join(
      (a, operator, b) => `(${a} ${operator} ${b})`,
      left,
      fc.constantFrom(...operators.split(" ")),
      right,
    );
  const level = (depth) => {
    const leaf = fc.oneof(integer, integer, character, ...leaves.map((text) => fc.constant(text)));
    if (depth === 0) return { int: leaf, real: float };
    const { int, real } = level(depth - 1);
    const any = fc.oneof(int, real);
    return {
      int: fc.oneof(
        leaf,
        binary(int, "+ - * & | ^", int),
        binary(int, "+ - * & | ^", int),
        binary(any, "< > <= >= == != && ||", any),
        binary(
          int,
          "/ %",
          int.map((b) => `(${b} & 0xFFFFFFFFFF0 | 3)`),
        ),
        binary(
          int,
          "/ %",
          fc.constantFrom("-7", "3u", "-5L", "0x7FFFFFFFFFFFFFF1", "0xF000000000000001"),
        ),
        binary(
          int,
          "<< >>",
          int.map((b) => `(${b} & 31)`),
        ),
        join((operator, a) => `(${operator} ${a})`, fc.constantFrom(..."-+~!"), int),
        join((type, a) => `((${type})${a})`, fc.constantFrom(...INTEGER_TYPES), int),
        join((test, a, b) => `(${test} ? ${a} : ${b})`, any, int, int),
        // Without parentheses, precedence decides.
        join(
          (a, p, b, q, c) => `(${a} ${p} ${b} ${q} ${c})`,
          int,
          fc.constantFrom(..."+-*&|^<"),
          int,
          fc.constantFrom(..."+-*&|^>"),
          int,
        ),
      ),
      real: fc.oneof(
        float,
        binary(real, "+ - *", any),
        binary(
          any,
          "/",
          float.map((b) => `(${b} + 1)`),
        ),
        join((type, a) => `((${type})${a})`, fc.constantFrom("float", "double"), any),
        join((test, a, b) => `(${test} ? ${a} : -${b})`, int, int, real),
      ),
    };
  };
  const { int, real } = level(3);
  return fc.noBias(fc.oneof(int, int, int, real));
}

/** Expressions that are valid whether `leaves` are integers or floats. */
export function arithmeticArbitrary(leaves) {
  const level = (depth) => {
    const leaf = fc.constantFrom(...leaves, ...leaves, "3", "2u", "5L", "0.25", "1.5f");
    if (depth === 0) return leaf;
    const inner = level(depth - 1);
    const operator = fc.constantFrom(..."+ - * + - * < >= == && ||".split(" "));
    const three = fc.tuple(inner, inner, inner);
    return fc.oneof(
      fc.tuple(inner, operator, inner).map((parts) => `(${parts.join(" ")})`),
      fc.tuple(inner, fc.constantFrom("7", "-2L", "0.5f")).map(([a, b]) => `(${a} / ${b})`),
      three.map(([a, b, c]) => `(${a} < ${b} ? ${a} : ${c})`),
      fc
        .tuple(fc.constantFrom("-", "!", "(float)", "(_Bool)"), inner)
        .map(([f, a]) => `(${f} ${a})`),
      fc.constantFrom(...leaves).map((a) => `((long)(${a} / 4))`),
    );
  };
  return fc.noBias(level(3));
}

/** A C statement that prints the value of `expression`: its sign and bits, or a double's bits. */
export function printStatement(expression) {
  return `{ __auto_type v = ${expression}; double d = v; unsigned long long bits; __builtin_memcpy(&bits, &d, 8);
    if (__builtin_classify_type(v) == 8) printf("f %llu\\n", bits);
    else printf("%s %llu\\n", v < 0 ? "-" : "+", (unsigned long long)v); }`;
}

/** The number or bigint that `printStatement` printed. */
export function printedValue(line) {
  const [kind, digits] = line.split(" ");
  if (kind === "f") return new Float64Array(new BigUint64Array([BigInt(digits)]).buffer)[0];
  return kind === "-" ? BigInt.asIntN(64, BigInt(digits)) : BigInt(digits);
}
