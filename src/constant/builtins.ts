/** The compiler's built-in functions that headers use in constants. */
import { attempt, Uncertain } from "../model/diagnostics.js";
import { DOUBLE, floatType, INT, type IntName, intType } from "../model/types.js";
import { intOfSize, intSize } from "../target/target.js";
import { evaluate, evaluateInteger } from "./evaluate.js";
import type { Expr, Scope } from "./expr.js";
import { bitLength } from "./ratio.js";
import { intValue, type Value } from "./value.js";

function specialFloat(name: string): Value | undefined {
  const match = /^(inf|huge_val|nans?)(f|l|f32|f64|f128|f32x|f64x|q)?$/.exec(name);
  if (!match) return undefined;
  const type =
    match[2] === "f" ? floatType("float") : match[2] === "l" ? floatType("long double") : DOUBLE;
  return { kind: "float", type, value: match[1].startsWith("nan") ? NaN : Infinity };
}

function bitOperation(scope: Scope, name: string, operand: Expr): Value | undefined {
  const { target } = scope;
  const match = /^(?:bswap(16|32|64)|(clz|ctz|popcount)(l|ll)?)$/.exec(name);
  const given = match && attempt(() => evaluateInteger(scope, operand));
  if (!match || typeof given !== "bigint") return undefined;
  const [, swapBits, operation, longs] = match;
  const counted: IntName = longs === "ll" ? "long long" : longs ? "long" : "int";
  const bits = swapBits ? Number(swapBits) : 8 * intSize(target, counted);
  const value = BigInt.asUintN(bits, given);
  if (swapBits) {
    const bytes = Buffer.from(value.toString(16).padStart(bits / 4, "0"), "hex").reverse();
    const type = intType(intOfSize(target, bits / 8, false) ?? "unsigned int");
    return intValue(target, type, BigInt(`0x${bytes.toString("hex")}`));
  }
  if (operation === "popcount") {
    return intValue(target, INT, BigInt(value.toString(2).replaceAll("0", "").length));
  }
  if (value === 0n) throw new Uncertain(`__builtin_${name} of zero is undefined`);
  const count = operation === "clz" ? bits - bitLength(value) : bitLength(value & -value) - 1;
  return intValue(target, INT, BigInt(count));
}

/** What a call of `__builtin_<name>` comes to, where that is known. */
export function foldBuiltin(scope: Scope, name: string, args: readonly Expr[]): Expr | undefined {
  if (name === "expect" && args.length === 2) {
    return { op: "cast", type: intType("long"), operand: args[0] };
  }
  if (name === "choose_expr" && args.length === 3) {
    return evaluateInteger(scope, args[0]) ? args[1] : args[2];
  }
  if (name === "constant_p" && args.length === 1) {
    const constant = !(attempt(() => evaluate(scope, args[0])) instanceof Uncertain);
    return { op: "value", value: intValue(scope.target, INT, constant ? 1n : 0n) };
  }
  const value = specialFloat(name) ?? (args[0] && bitOperation(scope, name, args[0]));
  return value && { op: "value", value };
}
