/**
 * Checks a macro's expression by C's constraints, once its arguments have types. A macro that the
 * compiler would refuse must not get into the shim.
 */
import { evaluate } from "../../constant/evaluate.js";
import { type Expr, operandsOf, type Scope } from "../../constant/expr.js";
import { isNumber, memberOf, sameType, typeOf } from "../../constant/typing.js";
import { isTrue } from "../../constant/value.js";
import type { BinaryOperator } from "../../model/api.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import { spell } from "../../model/spell.js";
import { type CType, INT, unqualified } from "../../model/types.js";
import { extentOf } from "../../target/sizes.js";

export const INTEGER_OPERATORS: ReadonlySet<string> = new Set(["%", "&", "|", "^", "<<", ">>"]);

/** The types of an expression's parts, each found once. A part's is missing where it is not known. */
export class Types {
  private readonly found = new Map<Expr, CType | Uncertain>();

  constructor(readonly scope: Scope) {}

  /** `expr` with stand-ins of the same types for its operands, so that typing it is one step. */
  private shallow(expr: Expr): Expr {
    const typed = (operand: Expr): Expr => ({ op: "variable", type: this.of(operand) });
    switch (expr.op) {
      case "unary":
        return expr.operator === "!" ? expr : { ...expr, operand: typed(expr.operand) };
      case "address":
      case "dereference":
        return { ...expr, operand: typed(expr.operand) };
      case "binary":
        if (/^(?:[=!]=|[<>]=?|&&|\|\|)$/.test(expr.operator)) return expr;
        if (expr.operator === ",") return { ...expr, right: typed(expr.right) };
        return { ...expr, left: typed(expr.left), right: typed(expr.right) };
      case "conditional":
        return { ...expr, then: typed(expr.then), otherwise: typed(expr.otherwise) };
      case "member":
        return { ...expr, object: typed(expr.object) };
      default:
        return expr;
    }
  }

  private find(expr: Expr): CType {
    const bits = expr.op === "member" && memberOf(this.scope, this.of(expr.object), expr.name).bits;
    // A narrow bit-field is promoted by its width, whatever it is declared as.
    return bits && bits.width < 32 ? INT : typeOf(this.scope, this.shallow(expr));
  }

  private attempted(expr: Expr): CType | Uncertain {
    const type = this.found.get(expr) ?? attempt(() => this.find(expr));
    this.found.set(expr, type);
    return type;
  }

  of(expr: Expr): CType {
    const type = this.attempted(expr);
    if (type instanceof Uncertain) throw type;
    return type;
  }

  known(expr: Expr): CType | undefined {
    const type = this.attempted(expr);
    return type instanceof Uncertain ? undefined : type;
  }

  /** A type as an operand has it. */
  plain(type: CType): CType {
    return unqualified(this.scope.types.decayed(type));
  }

  operand(expr: Expr): CType {
    return this.plain(this.of(expr));
  }
}

function require(holds: boolean, fault: () => string): void {
  if (!holds) throw new Uncertain(fault());
}

const isScalar = (type: CType): boolean => isNumber(type) || type.kind === "pointer";

function isPlace(expr: Expr): boolean {
  if (expr.op === "member") return isPlace(expr.object);
  if (expr.op === "cast") return expr.literal === true;
  return /^(?:name|variable|dereference|list)$/.test(expr.op);
}

function isZero({ scope }: Types, expr: Expr): boolean {
  const value = attempt(() => evaluate(scope, expr));
  return !(value instanceof Uncertain) && value.kind === "int" && !isTrue(value);
}

function checkScalar(types: Types, expr: Expr): void {
  const type = types.operand(expr);
  require(isScalar(type), () => `it uses ${spell(type)} as a condition`);
}

function checkAssignable(types: Types, declared: CType, value: Expr): void {
  const [to, from] = [types.plain(declared), types.operand(value)];
  const transparent = to.kind === "record" && types.scope.types.records.get(to.id)?.transparent;
  const fits =
    to.kind === "pointer" || transparent
      ? from.kind === "pointer" || isZero(types, value)
      : isNumber(to) && (isNumber(from) || (spell(to) === "_Bool" && from.kind === "pointer"));
  require(fits || sameType(types.scope, to, from), () => `it uses ${spell(from)} as ${spell(to)}`);
}

function checkOperator(types: Types, operator: BinaryOperator, left: Expr, right: Expr): void {
  if (operator === ",") return;
  if (operator === "&&" || operator === "||") {
    for (const operand of [left, right]) checkScalar(types, operand);
    return;
  }
  const [a, b] = [types.operand(left), types.operand(right)];
  const kinds = `${a.kind} ${b.kind}`;
  const pointers = kinds === "pointer pointer";
  let valid: boolean;
  if (INTEGER_OPERATORS.has(operator)) {
    valid = kinds === "int int";
  } else if (isNumber(a) && isNumber(b)) {
    valid = !kinds.includes("complex") || !/^[<>]/.test(operator);
  } else if (operator === "+" || operator === "-") {
    valid = kinds === "pointer int" || (operator === "+" ? kinds === "int pointer" : pointers);
    const sizes = [a, b].flatMap((type) => {
      if (type.kind !== "pointer") return [];
      const isVoid = types.scope.types.resolve(type.to).kind === "void";
      return isVoid ? 1 : extentOf(types.scope, type.to).size;
    });
    valid &&= sizes.every((size) => size === sizes[0]);
  } else {
    const withNull = kinds.includes("pointer") && (isZero(types, left) || isZero(types, right));
    valid = operator !== "*" && operator !== "/" && (pointers || withNull);
  }
  require(valid, () => `it applies ${operator} to ${spell(a)} and ${spell(b)}`);
}

function checkAssignment(types: Types, expr: Expr & { op: "assign" }): void {
  const { target, value, operator, initial } = expr;
  const type = types.scope.types.resolve(types.of(target));
  if (initial && type.kind === "array") return;
  const named = target.op === "name" ? types.scope.lookup(target.name) : undefined;
  const fixed = type.const || named?.value || /^(?:array|function|void)$/.test(type.kind);
  require(initial || (isPlace(target) && !fixed), () => "it assigns to what cannot be changed");
  if (operator) checkOperator(types, operator, target, value);
  else checkAssignable(types, type, value);
}

function checkCall(types: Types, { callee, args }: Expr & { op: "call" }): void {
  const pointer = types.operand(callee);
  const type = pointer.kind === "pointer" ? types.scope.types.resolve(pointer.to) : pointer;
  if (type.kind !== "function") throw new Uncertain("an argument is used as a function or a type");
  const { params } = type;
  const open = type.variadic || type.unprototyped === true;
  const counted = args.length === params.length || (open && args.length > params.length);
  require(counted, () => "it calls a function with the wrong number of arguments");
  args.forEach((arg, i) => {
    if (i < params.length) checkAssignable(types, params[i].type, arg);
    else require(types.operand(arg).kind !== "void", () => "it passes void to a function");
  });
}

function checkNode(types: Types, expr: Expr): void {
  switch (expr.op) {
    case "unary": {
      checkScalar(types, expr.operand);
      const { kind } = types.operand(expr.operand);
      return require(expr.operator !== "~" || kind !== "float", () => "it applies ~ to a float");
    }
    case "address": {
      const { operand } = expr;
      const bits =
        operand.op === "member" &&
        memberOf(types.scope, types.of(operand.object), operand.name).bits;
      return require(isPlace(operand) && !bits, () => "it takes the address of a temporary value");
    }
    case "binary":
      return checkOperator(types, expr.operator, expr.left, expr.right);
    case "conditional": {
      checkScalar(types, expr.test);
      const whole = types.operand(expr);
      if (whole.kind === "void") return;
      for (const branch of [expr.then, expr.otherwise]) checkAssignable(types, whole, branch);
      return;
    }
    case "cast": {
      const [to, from] = [types.plain(expr.type), types.operand(expr.operand)];
      const kinds = `${to.kind} ${from.kind}`;
      const scalars = isScalar(to) && isScalar(from);
      const valid = scalars && (!kinds.includes("pointer") || !/float|complex/.test(kinds));
      const trivial = to.kind === "void" || sameType(types.scope, to, from);
      return require(valid || trivial, () => `it casts ${spell(from)} to ${spell(to)}`);
    }
    case "assign":
      return checkAssignment(types, expr);
    case "call":
      return checkCall(types, expr);
    default:
      return;
  }
}

/** Throws `Uncertain` at the first fault. */
export function checkTypes(types: Types, expr: Expr): void {
  for (const operand of operandsOf(expr)) checkTypes(types, operand);
  checkNode(types, expr);
  const type = types.scope.types.resolve(types.of(expr));
  if (type.kind === "unknown") throw new Uncertain(`${type.name} is not declared`);
}
