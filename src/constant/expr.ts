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
  | { readonly op: "cast"; readonly type: CType; readonly operand: Expr }
  | { readonly op: "member"; readonly object: Expr; readonly name: string }
  | { readonly op: "call"; readonly callee: Expr; readonly args: readonly Expr[] }
  /** A struct or array, with an item for each member or element. */
  | { readonly op: "list"; readonly type: CType; readonly items: readonly Expr[] };

export interface Binding {
  readonly type: CType;
  /** For an enumerator or a constant variable. */
  readonly value?: Value;
  /** From an `aligned` attribute on a variable. */
  readonly align?: number;
}

export interface Scope extends TypeWorld {
  /** In `#if`, where every integer is as wide as the widest. */
  readonly preprocessing: boolean;
  lookup(name: string): Binding | undefined;
  startsType(token: Token): boolean;
  typeName(tokens: readonly Token[]): CType;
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
