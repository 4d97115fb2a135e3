/** Evaluates an expression to a constant, or throws `Uncertain` with the reason that it is none. */
import { Uncertain } from "../model/diagnostics.js";
import { pointerTo } from "../model/types.js";
import { complexBinary, complexUnary } from "./complex.js";
import type { Expr, Scope } from "./expr.js";
import { applyBinary, applyUnary, truth } from "./operators.js";
import { memberOf, typeOf } from "./typing.js";
import { convert, isComplex, isTrue, type Value } from "./value.js";

/** The address of a place that is reached from a constant pointer, as in a hand-made `offsetof`. */
function addressOf(scope: Scope, expr: Expr): bigint {
  if (expr.op === "member") {
    const { offset } = memberOf(scope, typeOf(scope, expr.object), expr.name);
    return addressOf(scope, expr.object) + BigInt(offset);
  }
  const pointer = expr.op === "dereference" ? evaluate(scope, expr.operand) : undefined;
  if (pointer?.kind === "pointer") return pointer.address;
  throw new Uncertain("its address is not known until the program runs");
}

function evaluatePlace(scope: Scope, expr: Expr & { op: "member" | "dereference" }): Value {
  const type = scope.types.resolve(typeOf(scope, expr));
  const base = expr.op === "member" ? expr.object : undefined;
  if (type.kind === "array" && base?.op !== "name" && base?.op !== "list") {
    return { kind: "pointer", type: pointerTo(type.of), address: addressOf(scope, expr) };
  }
  if (expr.op === "member") {
    const object = evaluate(scope, expr.object);
    const record = scope.types.resolve(object.type);
    const fields = record.kind === "record" ? scope.types.layoutOf(record.id).fields : [];
    const index = fields.findIndex((field) => field.name === expr.name);
    if (object.kind === "list" && index >= 0) return object.items[index];
  }
  throw new Uncertain("it reads memory");
}

function evaluateBinary(scope: Scope, expr: Expr & { op: "binary" }): Value {
  const left = evaluate(scope, expr.left);
  switch (expr.operator) {
    case ",":
      if (scope.preprocessing) return evaluate(scope, expr.right);
      throw new Uncertain("it is a list of values, not one value");
    case "&&":
      return truth(scope, isTrue(left) && isTrue(evaluate(scope, expr.right)));
    case "||":
      return truth(scope, isTrue(left) || isTrue(evaluate(scope, expr.right)));
    default: {
      const right = evaluate(scope, expr.right);
      const apply = isComplex(left) || isComplex(right) ? complexBinary : applyBinary;
      return apply(scope, expr.operator, left, right);
    }
  }
}

export function evaluate(scope: Scope, expr: Expr): Value {
  switch (expr.op) {
    case "value":
      return expr.value;
    case "name": {
      const binding = scope.lookup(expr.name);
      if (binding?.value) return binding.value;
      throw new Uncertain(`${expr.name} is ${binding ? "not a constant" : "not declared"}`);
    }
    case "unary": {
      const operand = evaluate(scope, expr.operand);
      return (isComplex(operand) ? complexUnary : applyUnary)(scope, expr.operator, operand);
    }
    case "binary":
      return evaluateBinary(scope, expr);
    case "conditional": {
      const chosen = isTrue(evaluate(scope, expr.test)) ? expr.then : expr.otherwise;
      return convert(scope, evaluate(scope, chosen), typeOf(scope, expr));
    }
    case "cast":
      return convert(scope, evaluate(scope, expr.operand), expr.type);
    case "address":
      return {
        kind: "pointer",
        type: typeOf(scope, expr),
        address: addressOf(scope, expr.operand),
      };
    case "dereference":
    case "member":
      return evaluatePlace(scope, expr);
    case "list":
      return {
        kind: "list",
        type: expr.type,
        items: expr.items.map((item) => evaluate(scope, item)),
      };
    case "call":
      throw new Uncertain(
        expr.callee.op === "name" ? `it calls ${expr.callee.name}` : "it calls a function",
      );
    case "assign":
      throw new Uncertain("it assigns to a variable");
    case "variable":
    case "statement":
      throw new Uncertain("it holds statements or declarations");
  }
}

export function evaluateInteger(scope: Scope, expr: Expr): bigint {
  const value = evaluate(scope, expr);
  if (value.kind !== "int") throw new Uncertain("an integer is needed");
  return value.value;
}
