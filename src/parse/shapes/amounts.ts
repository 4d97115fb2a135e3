/** Reads the text of an extent or of a supplied value, in which a function's parameters may be named. */
import { evaluate } from "../../constant/evaluate.js";
import { type Expr, nodesOf } from "../../constant/expr.js";
import { parseExpression } from "../../constant/parse-expr.js";
import { convert, toConstant } from "../../constant/value.js";
import { type Amount, isAmountOperator } from "../../model/amounts.js";
import { Uncertain } from "../../model/diagnostics.js";
import type { CType, Parameter, Supplied } from "../../model/types.js";
import { tokenize } from "../../source/lexer.js";
import { extentOf } from "../../target/sizes.js";
import type { Symbols } from "../symbols.js";

export class AmountReader {
  constructor(
    private readonly symbols: Symbols,
    private readonly params: readonly Parameter[],
  ) {}

  isInteger(type: CType): boolean {
    const canonical = this.symbols.types.canonical(type);
    return canonical.kind === "int" && extentOf(this.symbols, canonical).size <= 8;
  }

  private indexOf(expr: Expr): number {
    return expr.op === "name" ? this.params.findIndex(({ name }) => name === expr.name) : -1;
  }

  private isConstant(expr: Expr): boolean {
    return nodesOf(expr).every((node) => this.indexOf(node) < 0);
  }

  /** Brackets in a declaration have had their macros expanded, and a note has not. */
  parse(text: string, isExpanded: boolean): Expr {
    const { symbols } = this;
    const tokens = tokenize(text);
    if (tokens.length === 0) throw new Uncertain("it is empty");
    return symbols.withLocals(() => {
      for (const { name, type } of this.params)
        if (name) symbols.declareLocal(name, { kind: "argument", own: false, type });
      const expr = parseExpression(symbols, isExpanded ? tokens : symbols.unit.expand(tokens));
      for (const node of nodesOf(expr)) {
        if (node.op === "name" && !symbols.lookup(node.name))
          throw new Uncertain(`${node.name} is no parameter or constant`);
      }
      return expr;
    });
  }

  integer(expr: Expr): Amount {
    if (this.isConstant(expr)) {
      const value = evaluate(this.symbols, expr);
      if (value.kind !== "int" || !Number.isSafeInteger(Number(value.value)))
        throw new Uncertain("it holds a value that is no integer below 2⋆53");
      return { kind: "number", value: Number(value.value) };
    }
    if (expr.op === "name") {
      const index = this.indexOf(expr);
      if (this.isInteger(this.params[index].type)) return { kind: "parameter", index };
      throw new Uncertain(`${expr.name} is no integer`);
    }
    if (
      expr.op === "cast" &&
      this.isInteger(expr.type) &&
      extentOf(this.symbols, expr.type).size >= 4
    )
      return this.integer(expr.operand);
    if (expr.op === "unary" && expr.operator === "-") {
      const zero = { kind: "number", value: 0 } as const;
      return { kind: "binary", operator: "-", left: zero, right: this.integer(expr.operand) };
    }
    if (expr.op === "binary" && isAmountOperator(expr.operator)) {
      const [left, right] = [this.integer(expr.left), this.integer(expr.right)];
      return { kind: "binary", operator: expr.operator, left, right };
    }
    if (expr.op !== "conditional") throw new Uncertain("it is more than arithmetic on integers");
    const [test, then, otherwise] = [expr.test, expr.then, expr.otherwise].map((part) =>
      this.integer(part),
    );
    return { kind: "conditional", test, then, otherwise };
  }

  /** The value that `expr` supplies for a parameter of the type `declared`. */
  supplied(expr: Expr, declared: CType): Supplied {
    const { symbols } = this;
    const type = symbols.types.decayed(declared);
    const isNumber = type.kind === "int" || type.kind === "float";
    if (!this.isConstant(expr)) {
      const index = this.indexOf(expr);
      const other = index < 0 ? undefined : symbols.types.canonical(this.params[index].type);
      if (type.kind === "float" && other?.kind === "float") return { kind: "parameter", index };
      if (isNumber) return this.integer(expr);
      throw new Uncertain("only a number can be computed from other parameters");
    }
    const value = evaluate(symbols, expr);
    const target = type.kind === "pointer" ? symbols.types.resolve(type.to) : undefined;
    const takesText = target?.kind === "int" && target.name === "char" && target.const;
    const constant = toConstant(
      symbols,
      value.kind === "string" ? value : convert(symbols, value, type),
    );
    if (constant.kind === "string" && takesText) return { kind: "text", value: constant.value };
    if (constant.kind === "pointer" && constant.address === "0")
      return { kind: "number", value: 0 };
    const number =
      isNumber && "value" in constant && constant.kind !== "string" ? Number(constant.value) : NaN;
    if (type.kind === "float" ? Number.isFinite(number) : Number.isSafeInteger(number))
      return { kind: "number", value: number };
    throw new Uncertain("it is no number below 2⋆53, string or NULL that suits the parameter");
  }
}
