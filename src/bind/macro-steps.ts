/** What a macro does when it is called, once C's types have been turned into codes. */
import type { MacroExpr, Overload } from "../model/api.js";
import type { BqnValue } from "./values.js";

/** The types in which C computes, in the order in which it widens them. */
export const NUMBER_CODES = ["i32", "u32", "i64", "u64", "f32", "f64"] as const;
export type NumberCode = (typeof NUMBER_CODES)[number];

export type UnaryOperator = (MacroExpr & { kind: "unary" })["operator"];
export type BinaryOperator = (MacroExpr & { kind: "binary" })["operator"];

/** A number's `code` is that of its type, or "bool". For any other value it is empty. */
export type Step =
  | { readonly is: "argument"; readonly index: number }
  | { readonly is: "value"; readonly code: string; readonly value: BqnValue }
  /** The pointer to a variable, or to a function. */
  | { readonly is: "global"; readonly signature: string }
  | { readonly is: "symbol"; readonly symbol: string }
  | { readonly is: "read"; readonly code: string; readonly stored: string; readonly from: Step }
  /** Here and in "pointer", `code` is what the result points to. */
  | {
      readonly is: "offset";
      readonly code: string;
      readonly from: Step;
      readonly count: Step;
      readonly stride: number;
    }
  /** Without a code, it only makes a number a pointer. */
  | { readonly is: "pointer"; readonly code?: string; readonly operand: Step }
  | { readonly is: "cast"; readonly code: string; readonly operand: Step }
  /** An address below `least` holds no text, and stays a pointer. */
  | { readonly is: "text"; readonly operand: Step; readonly least: number }
  | { readonly is: "void"; readonly operand: Step }
  | { readonly is: "list"; readonly items: readonly Step[] }
  | { readonly is: "unary"; readonly operator: UnaryOperator; readonly operand: Step }
  | {
      readonly is: "binary";
      readonly operator: BinaryOperator;
      readonly left: Step;
      readonly right: Step;
    }
  | {
      readonly is: "choice";
      readonly test: Step;
      readonly then: Step;
      readonly otherwise: Step;
      /** For numbers: the result has the widest of `rank` and the types of these arguments. */
      readonly widened?: { readonly rank: number; readonly sources: readonly number[] };
    }
  | {
      readonly is: "call";
      readonly code: string;
      readonly signature: string;
      /** The function's parameters, and whether it takes more. */
      readonly fixed: number;
      readonly variadic: boolean;
      readonly args: readonly Step[];
      /** The macro's own extra arguments follow `args`. */
      readonly rest: boolean;
      /** What follows those. */
      readonly tail: readonly Step[];
    };

/** The steps for each number and kind of arguments, where a macro tells them apart. */
export interface Overloads {
  readonly is: "overloads";
  readonly overloads: readonly (Omit<Overload, "body"> & { readonly program: Step })[];
}
