/** Arithmetic on complex constants, which are held as lists of their two parts. */
import type { BinaryOperator, UnaryOperator } from "../model/api.js";
import { Uncertain } from "../model/diagnostics.js";
import type { Scope } from "./expr.js";
import { applyBinary, applyUnary, ratioResult, truth } from "./operators.js";
import type { Ratio } from "./ratio.js";
import { commonType, realType } from "./typing.js";
import {
  complexValue,
  convert,
  exactOf,
  floatValue,
  isComplex,
  isTrue,
  type Value,
} from "./value.js";

export function complexUnary(scope: Scope, operator: UnaryOperator, operand: Value): Value {
  if (!isComplex(operand) || operator === "!") return applyUnary(scope, operator, operand);
  if (operator === "+") return operand;
  const [real, imaginary] = operand.items;
  // In GNU C, `~` gives the conjugate.
  const first = operator === "-" ? applyUnary(scope, "-", real) : real;
  return complexValue(first, applyUnary(scope, "-", imaginary));
}

/** A product or quotient of two complex numbers. Compilers round only its result. */
function fused(scope: Scope, operator: "*" | "/", parts: readonly Value[]): Value {
  const [a, b, c, d] = parts.map((part) => {
    const exact = part.kind === "float" && exactOf(part);
    if (exact) return { part, exact };
    throw new Uncertain("it multiplies or divides complex numbers that are integers or not finite");
  });
  type Factor = typeof a;
  const norm = ratioResult(
    "+",
    ratioResult("*", c.exact, c.exact),
    ratioResult("*", d.exact, d.exact),
  );
  if (operator === "/" && norm[0] === 0n) throw new Uncertain("division by zero");
  const combined = (p: Factor, q: Factor, sign: "+" | "-", r: Factor, s: Factor): Value => {
    const products = [ratioResult("*", p.exact, q.exact), ratioResult("*", r.exact, s.exact)];
    const sum: Ratio = ratioResult(sign, products[0], products[1]);
    const { type } = a.part;
    if (sum[0] !== 0n)
      return floatValue(scope.target, type, operator === "*" ? sum : ratioResult("/", sum, norm));
    // A fraction has no negative zero, which only a sum of two zeros can be.
    const [x, y] = [p.part.value * q.part.value, r.part.value * s.part.value];
    return { kind: "float", type, value: products[0][0] ? 0 : sign === "+" ? x + y : x - y };
  };
  return operator === "*"
    ? complexValue(combined(a, c, "-", b, d), combined(a, d, "+", b, c))
    : complexValue(combined(a, c, "+", b, d), combined(b, c, "-", a, d));
}

/** At least one operand is complex. A real one has no imaginary part, which differs from a zero one. */
export function complexBinary(
  scope: Scope,
  operator: BinaryOperator,
  left: Value,
  right: Value,
): Value {
  const of = commonType(scope.target, realType(scope, left.type), realType(scope, right.type));
  const partsOf = (value: Value): readonly Value[] => {
    const whole = convert(scope, value, { kind: "complex", of });
    return isComplex(whole) ? whole.items : [];
  };
  const [[a, b], [c, d]] = [partsOf(left), partsOf(right)];
  const apply = (x: Value, y: Value): Value => applyBinary(scope, operator, x, y);
  switch (operator) {
    case "==":
      return truth(scope, isTrue(apply(a, c)) && isTrue(apply(b, d)));
    case "!=":
      return truth(scope, isTrue(apply(a, c)) || isTrue(apply(b, d)));
    case "+":
    case "-":
      if (!isComplex(right)) return complexValue(apply(a, c), b);
      return complexValue(
        apply(a, c),
        isComplex(left) ? apply(b, d) : applyUnary(scope, operator, d),
      );
    case "*":
    case "/":
      if (!isComplex(right)) return complexValue(apply(a, c), apply(b, c));
      if (!isComplex(left) && operator === "*") return complexValue(apply(a, c), apply(a, d));
      return fused(scope, operator, [a, b, c, d]);
    default:
      throw new Uncertain(`the operator ${operator} does not take complex numbers`);
  }
}
