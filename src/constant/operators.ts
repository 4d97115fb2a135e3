/** C's operators on real numbers and pointers. Signed overflow wraps, as it does in GCC and Clang. */
import type { BinaryOperator, UnaryOperator } from "../model/api.js";
import { Uncertain } from "../model/diagnostics.js";
import { intType } from "../model/types.js";
import { extentOf } from "../target/sizes.js";
import { intSize } from "../target/target.js";
import type { Scope } from "./expr.js";
import type { Ratio } from "./ratio.js";
import { arithmetic, commonType, COMPARISONS, promoted, truthType } from "./typing.js";
import {
  convert,
  exactOf,
  floatValue,
  type FloatValue,
  intValue,
  type IntValue,
  isTrue,
  type Value,
} from "./value.js";

export function truth(scope: Scope, holds: boolean): IntValue {
  return { kind: "int", type: truthType(scope), value: holds ? 1n : 0n };
}

function needsIntegers(operator: string): Uncertain {
  return new Uncertain(`the operator ${operator} needs integers`);
}

export function applyUnary(scope: Scope, operator: UnaryOperator, operand: Value): Value {
  if (operator === "!") return truth(scope, !isTrue(operand));
  if (operand.kind === "int") {
    const { value } = operand;
    const result = operator === "-" ? -value : operator === "~" ? ~value : value;
    return intValue(scope.target, promoted(scope.target, operand.type), result);
  }
  if (operand.kind !== "float" || operator === "~") throw needsIntegers(operator);
  if (operator === "+") return operand;
  const exact: Ratio | undefined = operand.exact && [-operand.exact[0], operand.exact[1]];
  return { ...operand, value: -operand.value, exact };
}

function compare<T extends bigint | number>(operator: BinaryOperator, a: T, b: T): boolean {
  if (operator === "==") return a === b;
  if (operator === "!=") return a !== b;
  if (operator === "<") return a < b;
  if (operator === ">") return a > b;
  return operator === "<=" ? a <= b : a >= b;
}

function integerResult(operator: BinaryOperator, a: bigint, b: bigint): bigint {
  if (operator === "+") return a + b;
  if (operator === "-") return a - b;
  if (operator === "*") return a * b;
  if (operator === "&") return a & b;
  if (operator === "|") return a | b;
  if (operator === "^") return a ^ b;
  if (b === 0n) throw new Uncertain("division by zero");
  return operator === "/" ? a / b : a % b;
}

export function ratioResult(operator: BinaryOperator, [a, b]: Ratio, [c, d]: Ratio): Ratio {
  if (operator === "+") return [a * d + c * b, b * d];
  if (operator === "-") return [a * d - c * b, b * d];
  if (operator === "*") return [a * c, b * d];
  return c < 0n ? [-a * d, -b * c] : [a * d, b * c];
}

function floatBinary(scope: Scope, operator: BinaryOperator, a: FloatValue, b: FloatValue): Value {
  const x = exactOf(a);
  const y = exactOf(b);
  if (COMPARISONS.has(operator)) {
    const holds =
      x && y ? compare(operator, x[0] * y[1], y[0] * x[1]) : compare(operator, a.value, b.value);
    return truth(scope, holds);
  }
  if (!"+-*/".includes(operator)) throw needsIntegers(operator);
  const ratio = x && y && ratioResult(operator, x, y);
  if (ratio?.[0] && ratio[1]) return floatValue(scope.target, a.type, ratio);
  // Zeros, infinities and NaNs come out the same at every precision.
  const [p, q] = [a.value, b.value];
  const value =
    operator === "+" ? p + q : operator === "-" ? p - q : operator === "*" ? p * q : p / q;
  return { kind: "float", type: a.type, value };
}

function shift(scope: Scope, operator: "<<" | ">>", left: Value, right: Value): Value {
  if (left.kind !== "int" || right.kind !== "int") throw needsIntegers(operator);
  const type = promoted(scope.target, left.type);
  const width = BigInt(8 * intSize(scope.target, type.name));
  let count = right.value;
  if (count < 0n || count >= width) {
    if (!scope.preprocessing) throw new Uncertain(`shifting ${type.name} by ${count} is undefined`);
    count = count > width ? width : count < -width ? -width : count;
  }
  return intValue(
    scope.target,
    type,
    operator === "<<" ? left.value << count : left.value >> count,
  );
}

function pointerBinary(scope: Scope, operator: BinaryOperator, left: Value, right: Value): Value {
  if (operator === "+" && left.kind === "int") return pointerBinary(scope, "+", right, left);
  const addressOf = (value: Value): bigint => {
    if (value.kind === "pointer") return value.address;
    if (value.kind === "int") return value.value;
    throw new Uncertain("its address is not known until the program runs");
  };
  const [a, b] = [addressOf(left), addressOf(right)];
  if (COMPARISONS.has(operator)) return truth(scope, compare(operator, a, b));
  const pointer = scope.types.resolve(left.type);
  if (pointer.kind !== "pointer" || !"+-".includes(operator)) throw needsIntegers(operator);
  const isVoid = scope.types.resolve(pointer.to).kind === "void";
  const stride = BigInt(isVoid ? 1 : extentOf(scope, pointer.to).size);
  if (right.kind === "pointer") {
    return intValue(scope.target, intType(scope.target.ptrdiff), integerResult("/", a - b, stride));
  }
  const address = BigInt.asUintN(64, integerResult(operator, a, b * stride));
  return { kind: "pointer", type: left.type, address };
}

/** Every operator that evaluates both of its operands. */
export function applyBinary(
  scope: Scope,
  operator: BinaryOperator,
  left: Value,
  right: Value,
): Value {
  if (operator === "<<" || operator === ">>") return shift(scope, operator, left, right);
  if (left.kind === "pointer" || right.kind === "pointer") {
    return pointerBinary(scope, operator, left, right);
  }
  const type = commonType(scope.target, arithmetic(left.type), arithmetic(right.type));
  const a = convert(scope, left, type);
  const b = convert(scope, right, type);
  if (a.kind === "float" && b.kind === "float") return floatBinary(scope, operator, a, b);
  if (a.kind !== "int" || b.kind !== "int") throw needsIntegers(operator);
  if (COMPARISONS.has(operator)) return truth(scope, compare(operator, a.value, b.value));
  return intValue(scope.target, a.type, integerResult(operator, a.value, b.value));
}
