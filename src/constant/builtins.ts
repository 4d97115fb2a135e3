/** The compiler's built-in functions that headers use in constants. */
import type { BinaryOperator } from "../model/api.js";
import { attempt, Uncertain } from "../model/diagnostics.js";
import { spell } from "../model/spell.js";
import { type CType, INT, type IntName, intType } from "../model/types.js";
import { intOfSize, intSize } from "../target/target.js";
import { evaluate, evaluateInteger } from "./evaluate.js";
import type { Expr, Scope } from "./expr.js";
import { foldFloatBuiltin } from "./float-builtins.js";
import { bitLength } from "./ratio.js";
import { typeOf } from "./typing.js";
import { intValue, type Value } from "./value.js";

function bitCount(scope: Scope, name: string, operand: Expr): Value | undefined {
  const { target } = scope;
  const match = /^(clz|ctz|popcount)(l|ll)?$/.exec(name);
  const given = match && attempt(() => evaluateInteger(scope, operand));
  if (!match || typeof given !== "bigint") return undefined;
  const [, operation, longs] = match;
  const counted: IntName = longs === "ll" ? "long long" : longs ? "long" : "int";
  const bits = 8 * intSize(target, counted);
  const value = BigInt.asUintN(bits, given);
  if (operation === "popcount") {
    return intValue(target, INT, BigInt(value.toString(2).replaceAll("0", "").length));
  }
  if (value === 0n) throw new Uncertain(`__builtin_${name} of zero is undefined`);
  const count = operation === "clz" ? bits - bitLength(value) : bitLength(value & -value) - 1;
  return intValue(target, INT, BigInt(count));
}

/** A byte swap in shifts and masks, so that it also works on a macro's argument. */
function byteSwap(scope: Scope, bits: number, operand: Expr): Expr {
  const type = intType(intOfSize(scope.target, bits / 8, false) ?? "unsigned int");
  const apply = (operator: BinaryOperator, left: Expr, right: number): Expr => {
    return {
      op: "binary",
      operator,
      left,
      right: { op: "value", value: intValue(scope.target, INT, BigInt(right)) },
    };
  };
  const bytes = Array.from({ length: bits / 8 }, (_, i) =>
    apply(
      "<<",
      apply("&", apply(">>", { op: "cast", type, operand }, 8 * i), 255),
      bits - 8 - 8 * i,
    ),
  );
  return {
    op: "cast",
    type,
    operand: bytes.reduce((left, right) => ({ op: "binary", operator: "|", left, right })),
  };
}

/** Of the functions that come first, the one for doubles, which is what a macro's numbers are. */
function typeGeneric(scope: Scope, all: readonly Expr[]): Expr | undefined {
  const typeNamed = (expr: Expr): CType | undefined =>
    expr.op === "name" ? scope.lookup(expr.name)?.type : undefined;
  const args = all.filter((expr) => typeNamed(expr)?.kind !== "function");
  if (!args.every((arg) => attempt(() => typeOf(scope, arg)) instanceof Uncertain))
    return undefined;
  const taking = (first: string): Expr | undefined =>
    all.find((expr) => {
      const type = typeNamed(expr);
      return type?.kind === "function" && type.params[0] && spell(type.params[0].type) === first;
    });
  const callee = taking("double") ?? taking("_Complex double");
  return callee && { op: "call", callee, args };
}

/** What a call of `__builtin_<name>` comes to, where that is known. */
export function foldBuiltin(scope: Scope, name: string, args: readonly Expr[]): Expr | undefined {
  if (name === "expect" && args.length === 2) {
    return { op: "cast", type: intType("long"), operand: args[0] };
  }
  // A swap repeats its operand, which must therefore be plain, or swaps of swaps would multiply.
  if (/^bswap(?:16|32|64)$/.test(name) && args.length === 1) {
    const known = attempt(() => evaluate(scope, args[0]));
    const operand: Expr = known instanceof Uncertain ? args[0] : { op: "value", value: known };
    const plain = operand.op === "cast" ? operand.operand : operand;
    return plain.op === "value" || plain.op === "name"
      ? byteSwap(scope, Number(name.slice(5)), operand)
      : undefined;
  }
  if (name === "tgmath") return typeGeneric(scope, args);
  if (name === "choose_expr" && args.length === 3) {
    return evaluateInteger(scope, args[0]) ? args[1] : args[2];
  }
  if (name === "constant_p" && args.length === 1) {
    const constant = !(attempt(() => evaluate(scope, args[0])) instanceof Uncertain);
    return { op: "value", value: intValue(scope.target, INT, constant ? 1n : 0n) };
  }
  const value = args[0] && bitCount(scope, name, args[0]);
  return value ? { op: "value", value } : foldFloatBuiltin(scope, name, args);
}
