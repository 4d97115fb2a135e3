/**
 * The compiler's built-in functions on floating numbers. Those that classify or compare are spelt
 * out in comparisons, so that they also work on a macro's argument.
 */
import type { BinaryOperator } from "../model/api.js";
import { attempt, Uncertain } from "../model/diagnostics.js";
import { DOUBLE, type FloatType } from "../model/types.js";
import { floatDigits } from "../target/target.js";
import { evaluate } from "./evaluate.js";
import { type Expr, isRepeatable, type Scope } from "./expr.js";
import { FLOAT_SUFFIXES } from "./literals.js";
import { applyUnary } from "./operators.js";
import { ratioOf, scaled } from "./ratio.js";
import { operandType } from "./typing.js";
import { convert, floatValue, type FloatValue } from "./value.js";

/** The function of the C library that `__builtin_signbit` becomes a call of. */
export const SIGN_FUNCTION = "__builtin_copysign";

const constant = (value: FloatValue): Expr => ({ op: "value", value });
const real = (value: number, type = DOUBLE): Expr => constant({ kind: "float", type, value });
const apply = (left: Expr, operator: BinaryOperator, right: Expr): Expr => ({
  op: "binary",
  operator,
  left,
  right,
});
const choose = (test: Expr, then: Expr, otherwise: Expr): Expr => ({
  op: "conditional",
  test,
  then,
  otherwise,
});

/** A macro's argument has no type yet, and is a double if it is a floating number at all. */
function formatOf(scope: Scope, expr: Expr): FloatType {
  const type = attempt(() => operandType(scope, expr));
  return type instanceof Uncertain || type.kind !== "float" ? DOUBLE : type;
}

function leastNormal(scope: Scope, type: FloatType): FloatValue {
  const digits = floatDigits(scope.target, type.name);
  const least = digits === 11 ? -14 : digits <= 24 ? -126 : digits === 53 ? -1022 : -16382;
  return floatValue(scope.target, type, scaled([1n, 1n], least));
}

function classification(scope: Scope, name: string, args: readonly Expr[]): Expr | undefined {
  const type = formatOf(scope, args[args.length - 1]);
  const x: Expr = { op: "cast", type, operand: args[args.length - 1] };
  const [highest, lowest] = [real(Infinity), real(-Infinity)];
  const isNan = apply(x, "!=", x);
  const isInfinite = apply(apply(x, "==", highest), "||", apply(x, "==", lowest));
  const isFinite: Expr = { op: "unary", operator: "!", operand: apply(isNan, "||", isInfinite) };
  const least = constant(leastNormal(scope, type));
  const negated: Expr = { op: "unary", operator: "-", operand: least };
  const isLarge = apply(apply(x, ">=", least), "||", apply(x, "<=", negated));
  if (name === "fpclassify" && args.length === 6) {
    const [nan, infinite, normal, subnormal, zero] = args;
    const small = choose(apply(x, "==", real(0)), zero, subnormal);
    return choose(isNan, nan, choose(isInfinite, infinite, choose(isLarge, normal, small)));
  }
  if (args.length !== 1) return undefined;
  if (/^isnan[fl]?$/.test(name)) return isNan;
  if (/^isinf[fl]?$/.test(name)) return isInfinite;
  if (/^(?:isfinite|finite[fl]?)$/.test(name)) return isFinite;
  if (name === "isnormal") return apply(isFinite, "&&", isLarge);
  if (name === "isinf_sign") return apply(apply(x, "==", highest), "-", apply(x, "==", lowest));
  if (!/^signbit[fl]?$/.test(name)) return undefined;
  // No comparison shows the sign of a zero or a NaN.
  const operands: Expr[] = [real(1), { op: "cast", type: DOUBLE, operand: x }];
  const callee: Expr = { op: "name", name: SIGN_FUNCTION };
  const unit = computed(scope, "copysign", operands) ?? { op: "call", callee, args: operands };
  return apply(unit, "<", real(0));
}

const COMPARING: ReadonlyMap<string, (a: Expr, b: Expr) => Expr> = new Map([
  ["isgreater", (a: Expr, b: Expr) => apply(a, ">", b)],
  ["isgreaterequal", (a, b) => apply(a, ">=", b)],
  ["isless", (a, b) => apply(a, "<", b)],
  ["islessequal", (a, b) => apply(a, "<=", b)],
  ["islessgreater", (a, b) => apply(apply(a, "<", b), "||", apply(a, ">", b))],
  ["isunordered", (a, b) => apply(apply(a, "!=", a), "||", apply(b, "!=", b))],
]);

const isNegative = (x: number): boolean => x < 0 || Object.is(x, -0);

function toNearestEven(x: number): number {
  return Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x);
}

/** The functions whose results JavaScript gives exactly, for a double and for a float. */
const EXACT: ReadonlyMap<string, (...x: number[]) => number> = new Map([
  ["fabs", (x: number) => Math.abs(x)],
  ["sqrt", (x: number) => Math.sqrt(x)],
  ["floor", (x: number) => Math.floor(x)],
  ["ceil", (x: number) => Math.ceil(x)],
  ["trunc", (x: number) => Math.trunc(x)],
  ["round", (x: number) => Math.sign(x) * Math.round(Math.abs(x))],
  ["rint", toNearestEven],
  ["nearbyint", toNearestEven],
  ["fdim", (x: number, y: number) => (x <= y ? 0 : x - y)],
  ["fmod", (x: number, y: number) => x % y],
  ["fmin", (x: number, y: number) => (Number.isNaN(x) || y < x ? y : x)],
  ["fmax", (x: number, y: number) => (Number.isNaN(x) || y > x ? y : x)],
  ["copysign", (x: number, y: number) => (isNegative(y) ? -Math.abs(x) : Math.abs(x))],
]);

function computed(scope: Scope, name: string, args: readonly Expr[]): Expr | undefined {
  const stem = EXACT.has(name) || name === "ldexp" ? name : name.slice(0, -1);
  const type = FLOAT_SUFFIXES.get(name.slice(stem.length));
  const compute = EXACT.get(stem);
  if (!type || args.length !== (stem === "ldexp" ? 2 : compute?.length)) return undefined;
  const values = attempt(() => args.map((arg) => convert(scope, evaluate(scope, arg), type)));
  if (values instanceof Uncertain) return undefined;
  const numbers = values.map((value) => (value.kind === "float" ? value.value : NaN));
  const [x, y] = numbers;
  if (stem === "fabs")
    return { op: "value", value: applyUnary(scope, isNegative(x) ? "-" : "+", values[0]) };
  if (floatDigits(scope.target, type.name) > 53) return undefined;
  if (compute) {
    if (stem === "copysign" && Number.isNaN(y)) return undefined;
    const result = compute(...numbers);
    return real(type.name === "float" ? Math.fround(result) : result, type);
  }
  if (x === 0 || !Number.isFinite(x)) return real(x, type);
  const shift = Math.max(-5000, Math.min(Math.trunc(y) || 0, 5000));
  return constant(floatValue(scope.target, type, scaled(ratioOf(x), shift)));
}

/** A whole power, rounded once, as the compiler has it. */
function power(scope: Scope, name: string, args: readonly Expr[]): Expr | undefined {
  const [, stem, suffix] = /^(pow|exp2)([fl]?)$/.exec(name) ?? [];
  const type = stem ? FLOAT_SUFFIXES.get(suffix) : undefined;
  const operands = stem === "exp2" ? [real(2), ...args] : args;
  if (!type || operands.length !== 2) return undefined;
  const values = attempt(() => operands.map((arg) => convert(scope, evaluate(scope, arg), type)));
  if (values instanceof Uncertain || floatDigits(scope.target, type.name) > 53) return undefined;
  const [x, n] = values.map((value) => (value.kind === "float" ? value.value : NaN));
  if (x === 0 || !Number.isFinite(x) || !Number.isInteger(n) || Math.abs(n) > 1100)
    return undefined;
  const [above, below] = ratioOf(x).map((part) => part ** BigInt(Math.abs(n)));
  const sign = above < 0n ? -1n : 1n;
  return constant(
    floatValue(scope.target, type, n < 0 ? [sign * below, sign * above] : [above, below]),
  );
}

function special(name: string): Expr | undefined {
  const [, what, suffix] = /^(inf|huge_val|nans?)(\w*)$/.exec(name) ?? [];
  const type = what ? FLOAT_SUFFIXES.get(suffix) : undefined;
  return type && real(what.startsWith("nan") ? NaN : Infinity, type);
}

/** What a call of `__builtin_<name>` comes to, if it is one of these and that is known. */
export function foldFloatBuiltin(
  scope: Scope,
  name: string,
  args: readonly Expr[],
): Expr | undefined {
  const value = special(name) ?? computed(scope, name, args) ?? power(scope, name, args);
  if (value || args.length === 0) return value;
  if (name === "complex" && args.length === 2) {
    const of = formatOf(scope, args[0]);
    const items = args.map((operand): Expr => ({ op: "cast", type: of, operand }));
    return { op: "list", type: { kind: "complex", of }, items };
  }
  if (!name.startsWith("signbit") && !args.every(isRepeatable)) return undefined;
  const comparison = args.length === 2 ? COMPARING.get(name)?.(args[0], args[1]) : undefined;
  return comparison ?? classification(scope, name, args);
}
