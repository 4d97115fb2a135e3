/** The type of an expression, found without evaluating it. */
import type { BinaryOperator, Field } from "../model/api.js";
import { Uncertain } from "../model/diagnostics.js";
import { spell } from "../model/spell.js";
import {
  type CType,
  type FloatType,
  INT,
  type IntName,
  type IntType,
  intType,
  pointerTo,
  qualify,
  unqualified,
  VOID,
} from "../model/types.js";
import type { TypeWorld } from "../target/sizes.js";
import { floatDigits, intSize, isSigned, type Target } from "../target/target.js";
import type { Expr, Scope } from "./expr.js";

export type Arithmetic = IntType | FloatType;

export const COMPARISONS: ReadonlySet<BinaryOperator> = new Set(["<", ">", "<=", ">=", "==", "!="]);
const WIDE_INT = intType("long long");

export function truthType(scope: Scope): IntType {
  return scope.preprocessing ? WIDE_INT : INT;
}

function rank(name: IntName): number {
  return name.endsWith("128") ? 4 : name.endsWith("long long") ? 3 : name.endsWith("long") ? 2 : 1;
}

export function promoted<T extends Arithmetic>(target: Target, type: T): T | IntType {
  return type.kind === "int" && intSize(target, type.name) < 4 ? INT : unqualified(type);
}

/** The usual arithmetic conversions. */
export function commonType(target: Target, left: Arithmetic, right: Arithmetic): Arithmetic {
  const a = promoted(target, left);
  const b = promoted(target, right);
  if (a.kind === "float" && b.kind === "float") {
    const difference = floatDigits(target, a.name) - floatDigits(target, b.name);
    return difference > 0 || (difference === 0 && a.name === "long double") ? a : b;
  }
  if (a.kind === "float") return a;
  if (b.kind === "float" || a.name === b.name) return b;
  if (isSigned(target, a.name) === isSigned(target, b.name)) {
    return rank(a.name) > rank(b.name) ? a : b;
  }
  const [signed, unsigned] = isSigned(target, a.name) ? [a, b] : [b, a];
  if (rank(unsigned.name) >= rank(signed.name)) return unsigned;
  if (intSize(target, signed.name) > intSize(target, unsigned.name)) return signed;
  return intType(`unsigned ${signed.name}` as IntName);
}

export function arithmetic(type: CType): Arithmetic {
  if (type.kind === "int" || type.kind === "float") return type;
  throw new Uncertain(`arithmetic on ${spell(type)} is not supported`);
}

/** The type of a number, or of each part of a complex one. */
export function realType(world: TypeWorld, type: CType): Arithmetic {
  return arithmetic(type.kind === "complex" ? world.types.canonical(type.of) : type);
}

export function isNumber(type: CType): boolean {
  return type.kind === "int" || type.kind === "float" || type.kind === "complex";
}

/** The usual arithmetic conversions, complex numbers included. */
export function balancedType(world: TypeWorld, a: CType, b: CType): CType {
  const of = commonType(world.target, realType(world, a), realType(world, b));
  return a.kind === "complex" || b.kind === "complex" ? { kind: "complex", of } : of;
}

export function memberOf(world: TypeWorld, type: CType, name: string): Field {
  const record = world.types.resolve(type);
  const fields = record.kind === "record" ? world.types.namedFields(record.id) : [];
  const field = fields.find((candidate) => candidate.name === name);
  if (!field) throw new Uncertain(`${spell(type)} has no member ${name}`);
  return field;
}

/** Whether two types are the same once every typedef is followed. */
export function sameType(world: TypeWorld, a: CType, b: CType): boolean {
  if (a.kind === "typedef" && b.kind === "typedef" && spell(a) === spell(b)) return true;
  const x = world.types.canonical(a);
  const y = world.types.canonical(b);
  if (x.kind !== y.kind || !x.const !== !y.const || !x.volatile !== !y.volatile) return false;
  if (x.kind === "pointer" && y.kind === "pointer") return sameType(world, x.to, y.to);
  if (x.kind === "array" && y.kind === "array") {
    return (x.length ?? y.length) === (y.length ?? x.length) && sameType(world, x.of, y.of);
  }
  if (x.kind !== "function" || y.kind !== "function") return spell(x) === spell(y);
  const adjusted = (type: CType): CType => unqualified(world.types.decayed(type));
  return (
    x.variadic === y.variadic &&
    x.params.length === y.params.length &&
    sameType(world, adjusted(x.returns), adjusted(y.returns)) &&
    x.params.every((param, i) => sameType(world, adjusted(param.type), adjusted(y.params[i].type)))
  );
}

/** The type that `expr` has as an operand. */
export function operandType(scope: Scope, expr: Expr): CType {
  return unqualified(scope.types.decayed(typeOf(scope, expr)));
}

function binaryType(scope: Scope, expr: Expr & { op: "binary" }): CType {
  const { operator } = expr;
  if (COMPARISONS.has(operator) || operator === "&&" || operator === "||") return truthType(scope);
  const right = operandType(scope, expr.right);
  if (operator === ",") return right;
  const left = operandType(scope, expr.left);
  if (operator === "<<" || operator === ">>") return promoted(scope.target, arithmetic(left));
  if (left.kind === "pointer")
    return right.kind === "pointer" ? intType(scope.target.ptrdiff) : left;
  if (right.kind === "pointer") return right;
  return balancedType(scope, left, right);
}

/** The type of a conditional whose branches have these operand types. */
function mergedType(world: TypeWorld, a: CType, b: CType): CType {
  if (b.kind === "void") return b;
  if (a.kind === "pointer" && b.kind === "pointer" && sameType(world, qualify(a.to, b.to), b.to))
    return b;
  if (!isNumber(a)) return a;
  return isNumber(b) ? balancedType(world, a, b) : b;
}

export function typeOf(scope: Scope, expr: Expr): CType {
  switch (expr.op) {
    case "value":
      return expr.value.type;
    case "name": {
      const binding = scope.lookup(expr.name);
      if (!binding) throw new Uncertain(`${expr.name} is not declared`);
      return binding.type;
    }
    case "unary": {
      if (expr.operator === "!") return truthType(scope);
      const type = operandType(scope, expr.operand);
      return type.kind === "complex" ? type : promoted(scope.target, arithmetic(type));
    }
    case "address":
      return pointerTo(typeOf(scope, expr.operand));
    case "dereference": {
      const pointer = operandType(scope, expr.operand);
      if (pointer.kind === "pointer") return pointer.to;
      throw new Uncertain(`${spell(pointer)} is used as a pointer`);
    }
    case "binary":
      return binaryType(scope, expr);
    case "conditional":
      return mergedType(scope, operandType(scope, expr.then), operandType(scope, expr.otherwise));
    case "cast":
    case "list":
    case "variable":
      return expr.type;
    case "assign":
      return unqualified(typeOf(scope, expr.target));
    case "statement":
      return VOID;
    case "member": {
      const object = scope.types.resolve(typeOf(scope, expr.object));
      return qualify(memberOf(scope, object, expr.name).type, object);
    }
    case "call": {
      const pointer = operandType(scope, expr.callee);
      const callee = pointer.kind === "pointer" ? scope.types.resolve(pointer.to) : pointer;
      if (callee.kind === "function") return callee.returns;
      throw new Uncertain(`${spell(pointer)} is called, but is no function`);
    }
  }
}
