/**
 * Prints C's arithmetic on numbers whose types are known, with the names of `runtime/macros/arithmetic.bqn`.
 *
 * A 32-bit integer need not be wrapped after each operation. Its expression only has to have the
 * right low 32 bits and to stay exact, so its bounds are tracked, and it is wrapped where they call for it.
 */
import { type BinaryOperator, NUMBER_CODES, type NumberCode } from "../bind/macro-steps.js";
import { numberLiteral } from "./literals.js";

type Bounds = readonly [low: number, high: number];

export interface Typed {
  readonly type: NumberCode;
  /** A BQN expression that can stand as an operand. */
  readonly text: string;
  /** Of `text`, for a 32-bit integer. */
  readonly bounds: Bounds;
}

const WORD = 2 ** 32;
const SAFE = 2 ** 52;
const ANY: Bounds = [-Infinity, Infinity];

export const COMPARISONS: Readonly<Record<string, string>> = {
  "<": "<",
  ">": ">",
  "<=": "≤",
  ">=": "≥",
  "==": "=",
  "!=": "≠",
};
const FLOAT_OPERATORS: Readonly<Record<string, string>> = {
  "+": "+",
  "-": "-",
  "*": "×",
  "/": "÷",
};
const HELPER_NAMES: Readonly<Record<string, string>> = {
  "+": "Add",
  "-": "Sub",
  "*": "Mul",
  "&": "And",
  "|": "Or",
  "^": "Xor",
};

const isShort = (type: NumberCode): boolean => type === "i32" || type === "u32";
const isFloat = (type: NumberCode): boolean => type[0] === "f";
const signOf = (type: NumberCode): number => Number(type[0] === "i");
const magnitude = ({ bounds }: Typed): number => Math.max(-bounds[0], bounds[1]);
const within = (inner: Bounds, outer: Bounds): boolean =>
  inner[0] >= outer[0] && inner[1] <= outer[1];
const constantOf = ({ bounds, text }: Typed): number | undefined =>
  text === numberLiteral(bounds[0]) ? bounds[0] : undefined;

export const rankOf = (type: NumberCode): number => NUMBER_CODES.indexOf(type);

function boundsOf(code: string): Bounds {
  if (code[0] === "f" || code.endsWith("64")) return ANY;
  const span = 2 ** Number(code.slice(1));
  return code[0] === "i" ? [-span / 2, span / 2 - 1] : [0, span - 1];
}

export function truthValue(text: string): Typed {
  return { type: "i32", text, bounds: [0, 1] };
}

/** The expression `text`, whose value is one of the number type `code`. */
export function typed(code: string, text: string, constant?: number): Typed {
  if (code === "bool") return truthValue(`(0≠${text})`);
  const type = NUMBER_CODES.find((one) => one === code) ?? "i32";
  const known = constant !== undefined && isShort(type);
  return { type, text, bounds: known ? [constant, constant] : boundsOf(code) };
}

/** The low bits of a 32-bit integer, as the type `code` has them. */
function wrapped(value: Typed, code: string): Typed {
  const bounds = boundsOf(code);
  if (within(value.bounds, bounds)) return value;
  const [low, span] = [bounds[0], bounds[1] - bounds[0] + 1];
  const constant = constantOf(value);
  if (constant !== undefined) {
    const result = ((((constant - low) % span) + span) % span) + low;
    return { ...value, text: numberLiteral(result), bounds: [result, result] };
  }
  const shifted =
    code === "i32" ? `(I32 ${value.text})` : `(${-low}-˜${span}|${-low}+${value.text})`;
  return { ...value, text: low === 0 ? `(${span}|${value.text})` : shifted, bounds };
}

/** With the very value that C has. */
export function exact(value: Typed): Typed {
  return isShort(value.type) ? wrapped(value, value.type) : value;
}

export function truthOf(value: Typed): string {
  if (isShort(value.type) && within(value.bounds, [0, 1])) return value.text;
  return `(0${isFloat(value.type) || isShort(value.type) ? "≠" : "≢"}${exact(value).text})`;
}

/** The value of `type` from an expression that has its bits, or for a float its unrounded value. */
function settled(type: NumberCode, text: string): Typed {
  const finish = type === "f64" ? "" : type === "f32" ? "Single " : `${type.toUpperCase()} `;
  return typed(type, `(${finish}${text})`);
}

function converted(value: Typed, to: NumberCode): Typed {
  const from = value.type;
  if (from === to) return value;
  if (isShort(from) && isShort(to)) return { ...value, type: to };
  const { text, bounds } = exact(value);
  if (isFloat(to)) {
    const real = isFloat(from) || isShort(from) ? text : `(${signOf(from)} Real ${text})`;
    return to === "f64" || within(bounds, [-(2 ** 24), 2 ** 24])
      ? typed(to, real)
      : settled(to, real);
  }
  const whole = isFloat(from) ? `Truncated ${text}` : text;
  if (isShort(to)) return { type: to, text: `(Low ${whole})`, bounds: boundsOf("u32") };
  return isShort(from) && (to === "i64" || bounds[0] >= 0) ? typed(to, text) : settled(to, whole);
}

/** `value` cast to the number type `code`. */
export function cast(value: Typed, code: string): Typed {
  if (code === "bool") return truthValue(truthOf(value));
  const type = NUMBER_CODES.find((one) => one === code);
  return type ? converted(value, type) : wrapped(converted(value, "i32"), code);
}

function product(a: Typed, b: Typed): Typed {
  const fits = (x: Typed, y: Typed): boolean => magnitude(x) * magnitude(y) < SAFE;
  const [x, y] = fits(a, b) ? [a, b] : [exact(a), exact(b)];
  if (!fits(x, y)) return { ...a, text: `(${x.text} Mul32 ${y.text})`, bounds: boundsOf("u32") };
  const corners = x.bounds.flatMap((p) => y.bounds.map((q) => p * q));
  // Adding zero turns the negative zero that a product may be into C's.
  const text =
    Math.min(...x.bounds, ...y.bounds) < 0 ? `(0+${x.text}×${y.text})` : `(${x.text}×${y.text})`;
  return { ...a, text, bounds: [Math.min(...corners), Math.max(...corners)] };
}

function bitwise(operator: string, a: Typed, b: Typed): Typed {
  for (const [value, mask] of operator === "&"
    ? [
        [a, b],
        [b, a],
      ]
    : []) {
    const span = (constantOf(wrapped(mask, "u32")) ?? -2) + 1;
    if (span > 0 && Number.isInteger(Math.log2(span)))
      return { ...a, text: `(${span}|${value.text})`, bounds: [0, span - 1] };
  }
  const [x, y] = [wrapped(a, "i32"), wrapped(b, "i32")];
  const unsigned = [x, y].filter(({ bounds }) => bounds[0] >= 0).length;
  const bounds: Bounds =
    unsigned >= (operator === "&" ? 1 : 2) ? [0, WORD / 2 - 1] : boundsOf("i32");
  return { ...a, text: `(${x.text} ${HELPER_NAMES[operator]}32 ${y.text})`, bounds };
}

function shortOperation(operator: string, a: Typed, b: Typed): Typed {
  if (operator === "*") return product(a, b);
  if (operator === "+" || operator === "-") {
    const [x, y] = magnitude(a) + magnitude(b) < SAFE ? [a, b] : [exact(a), exact(b)];
    const [low, high] = operator === "+" ? y.bounds : [-y.bounds[1], -y.bounds[0]];
    const bounds: Bounds = [x.bounds[0] + low, x.bounds[1] + high];
    return { ...a, text: `(${x.text}${operator}${y.text})`, bounds };
  }
  if (operator !== "/" && operator !== "%") return bitwise(operator, a, b);
  const [x, y] = [exact(a), exact(b)];
  const text = `(${x.text} ${operator === "/" ? "Quotient" : "Remainder"} ${y.text})`;
  const bounds: Bounds =
    y.bounds[0] > 0
      ? [Math.min(0, x.bounds[0]), Math.max(0, x.bounds[1])]
      : [-magnitude(x), magnitude(x)];
  return { ...a, text, bounds };
}

function refused(operator: string, type: NumberCode): Typed {
  return typed(type, `(NeedsIntegers"${operator}")`);
}

function shifted(operator: string, value: Typed, count: Typed): Typed {
  const { type } = value;
  if (isFloat(type)) return refused(operator, type);
  const bits = isShort(type) ? 32 : 64;
  const known = constantOf(exact(count));
  const power: Typed =
    known !== undefined && known >= 0 && known < Math.min(bits, 50)
      ? { type, text: String(2 ** known), bounds: [2 ** known, 2 ** known] }
      : { type, text: `(${bits} Power ${exact(count).text})`, bounds: [1, WORD / 2] };
  if (!isShort(type)) {
    const helper = operator === "<<" ? "Mul64" : `${signOf(type)} _shifted`;
    return settled(type, `${value.text} ${helper} ${power.text}`);
  }
  if (operator === "<<") return product(value, power);
  const { text, bounds } = exact(value);
  const [low, high] = [Math.min(0, bounds[0]), Math.max(0, bounds[1])].map((end) =>
    Math.floor(end / power.bounds[0]),
  );
  return { type, text: `(⌊${text}÷${power.text})`, bounds: [low, high] };
}

/** Any operator that evaluates both its operands and gives a number. */
export function operation(operator: BinaryOperator, left: Typed, right: Typed): Typed {
  if (operator === "<<" || operator === ">>") return shifted(operator, left, right);
  const type = NUMBER_CODES[Math.max(rankOf(left.type), rankOf(right.type))];
  const [a, b] = [converted(left, type), converted(right, type)];
  const sign = COMPARISONS[operator];
  if (sign) {
    const direct = isShort(type) || isFloat(type);
    if (direct) return truthValue(`(${exact(a).text}${sign}${exact(b).text})`);
    return truthValue(`((${a.text} ${signOf(type)} _order ${b.text})${sign}0)`);
  }
  if (isShort(type)) return shortOperation(operator, a, b);
  if (isFloat(type)) {
    const primitive = FLOAT_OPERATORS[operator];
    return primitive ? settled(type, a.text + primitive + b.text) : refused(operator, type);
  }
  const divides = `${signOf(type)} ${operator === "/" ? "_quotient64" : "_remainder64"}`;
  const helper = HELPER_NAMES[operator] ? `${HELPER_NAMES[operator]}64` : divides;
  return settled(type, `${a.text} ${helper} ${b.text}`);
}

export const MINUS_ONE = typed("i32", "¯1", -1);

export function negated(value: Typed): Typed {
  return operation(
    isFloat(value.type) ? "*" : "-",
    isFloat(value.type) ? MINUS_ONE : typed("i32", "0", 0),
    value,
  );
}

export function complemented(value: Typed): Typed {
  return isFloat(value.type) ? refused("~", value.type) : operation("-", MINUS_ONE, value);
}
