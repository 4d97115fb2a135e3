/** The syntax tree of an expression, and what is needed to give its names a meaning. */
import type { BinaryOperator, UnaryOperator } from "../model/api.js";
import type { CType } from "../model/types.js";
import type { Token } from "../source/token.js";
import type { TypeWorld } from "../target/sizes.js";
import type { Value } from "./value.js";

export type Expr =
  | { readonly op: "value"; readonly value: Value }
  | { readonly op: "name"; readonly name: string }
  | { readonly op: "unary"; readonly operator: UnaryOperator; readonly operand: Expr }
  | { readonly op: "address"; readonly operand: Expr }
  | { readonly op: "dereference"; readonly operand: Expr }
  | {
      readonly op: "binary";
      readonly operator: BinaryOperator;
      readonly left: Expr;
      readonly right: Expr;
    }
  | {
      readonly op: "conditional";
      readonly test: Expr;
      readonly then: Expr;
      readonly otherwise: Expr;
    }
  /** A `literal` is a compound literal of a scalar type, which has an address. */
  | { readonly op: "cast"; readonly type: CType; readonly operand: Expr; readonly literal?: true }
  | { readonly op: "member"; readonly object: Expr; readonly name: string }
  | { readonly op: "call"; readonly callee: Expr; readonly args: readonly Expr[] }
  /** A struct or array, with an item for each member or element. */
  | { readonly op: "list"; readonly type: CType; readonly items: readonly Expr[] }
  /** `++x` is `x += 1`. An `initial` one is part of a declaration, so its target may be const. */
  | {
      readonly op: "assign";
      readonly operator?: BinaryOperator;
      readonly target: Expr;
      readonly value: Expr;
      readonly initial?: boolean;
    }
  /** A variable that a macro declares for itself. */
  | { readonly op: "variable"; readonly type: CType }
  /** A loop, a switch or the like, which only the compiler can run, with the expressions in it. */
  | { readonly op: "statement"; readonly parts: readonly Expr[] };

export function operandsOf(expr: Expr): readonly Expr[] {
  switch (expr.op) {
    case "value":
    case "name":
    case "variable":
      return [];
    case "unary":
    case "address":
    case "dereference":
    case "cast":
      return [expr.operand];
    case "binary":
      return [expr.left, expr.right];
    case "conditional":
      return [expr.test, expr.then, expr.otherwise];
    case "member":
      return [expr.object];
    case "call":
      return [expr.callee, ...expr.args];
    case "list":
      return expr.items;
    case "assign":
      return [expr.target, expr.value];
    case "statement":
      return expr.parts;
  }
}

/** `expr` and all its parts. */
export function nodesOf(expr: Expr): Expr[] {
  const nodes = [expr];
  for (const node of nodes) for (const operand of operandsOf(node)) nodes.push(operand);
  return nodes;
}

/** Has no effect, and is so small that repeats of repeats cannot multiply. */
export function isRepeatable(expr: Expr): boolean {
  const nodes = [expr];
  for (const node of nodes) {
    if (nodes.length > 30 || /call|assign|statement/.test(node.op)) return false;
    nodes.push(...operandsOf(node).slice(0, 30));
  }
  return true;
}

export interface Binding {
  readonly type: CType;
  /** For an enumerator or a constant variable. */
  readonly value?: Value;
  /** From an `aligned` attribute on a variable. */
  readonly align?: number;
  /** Declared inside a macro. */
  readonly local?: boolean;
}

export interface Scope extends TypeWorld {
  /** In `#if`, where every integer is as wide as the widest. */
  readonly preprocessing: boolean;
  lookup(name: string): Binding | undefined;
  startsType(token: Token): boolean;
  typeName(tokens: readonly Token[]): CType;
  /** Present while a macro is read. */
  readonly macro?: MacroReading;
}

/** What the expression parser leaves to the reader of a macro. */
export interface MacroReading {
  /** Reads the block of a statement expression. */
  block(tokens: readonly Token[]): Expr;
  /** What stands for a call of `name`, if the compiler provides that for operands of any type. */
  intrinsic(name: string, args: readonly Expr[]): Expr | undefined;
  /** The name that `name` stands for. */
  original(name: string): string;
  /** The type of the operand of `sizeof` or `_Generic`, which may rest on an argument. */
  typeAskedBy(keyword: string, operand: Expr): CType;
}

/** A scope in which nothing is declared. */
export function bareScope(world: TypeWorld, preprocessing: boolean): Scope {
  return {
    ...world,
    preprocessing,
    lookup: () => undefined,
    startsType: () => false,
    typeName: () => ({ kind: "void" }),
  };
}
