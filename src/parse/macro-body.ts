/** Turns the expansion of a macro that is no constant into the model's expression tree. */
import { evaluate } from "../constant/evaluate.js";
import type { Expr } from "../constant/expr.js";
import { parseExpression } from "../constant/parse-expr.js";
import { isTrue, toConstant, type Value } from "../constant/value.js";
import type { MacroExpr } from "../model/api.js";
import { attempt, Uncertain } from "../model/diagnostics.js";
import { VOID } from "../model/types.js";
import { closerOf, type Token } from "../source/token.js";
import type { Symbols } from "./symbols.js";

/** A macro is expanded with names like these for its arguments. */
export const PLACEHOLDER = "__h2bqn_argument_";
export const REST = `${PLACEHOLDER}rest`;

const STATEMENT_WORDS = /^(?:if|for|while|do|switch|return|goto|break|continue|case|else|\{)$/;

function splitStatements(tokens: readonly Token[]): Token[][] {
  const statements: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === ";") statements.push([]);
    else statements[statements.length - 1].push(token);
  }
  return statements.filter((statement) => statement.length > 0);
}

/** An expression, or expression statements, which may be wrapped in `do {…} while (0)`. */
export function parseMacroBody(symbols: Symbols, tokens: readonly Token[]): Expr {
  let inner = tokens;
  if (tokens[0].text === "do" && tokens[1]?.text === "{") {
    const close = closerOf(tokens, 1);
    const tail = tokens.slice(close + 1).map((token) => token.text);
    if (/^while\((?:0|false|0,0)\);?$/.test(tail.join(""))) inner = tokens.slice(2, close);
  }
  const statements = splitStatements(inner);
  const plain = (statement: Token[]): boolean =>
    !STATEMENT_WORDS.test(statement[0].text) && !symbols.startsType(statement[0]);
  if (statements.length === 0 || statements.length > 100 || !statements.every(plain)) {
    throw new Uncertain("it holds statements or declarations");
  }
  const expr = statements
    .map((statement) => parseExpression(symbols, statement))
    .reduce((left, right) => ({ op: "binary", operator: ",", left, right }));
  return inner === tokens && statements.length === 1 ? expr : { op: "cast", type: VOID, operand: expr };
}

export class MacroTranslator {
  /** The functions and globals that the translated expressions name. */
  readonly names = new Set<string>();
  private readonly folded = new Map<MacroExpr, Value>();

  constructor(private readonly symbols: Symbols) {}

  translate(expr: Expr): MacroExpr {
    const { symbols } = this;
    switch (expr.op) {
      case "value":
        return this.constant(expr.value);
      case "name":
        return this.named(expr.name, false);
      case "address":
        if (expr.operand.op === "name") return this.named(expr.operand.name, true);
        return this.memoryAccess(expr);
      case "dereference":
      case "member":
        return this.memoryAccess(expr);
      case "unary": {
        const operand = this.translate(expr.operand);
        return this.fold(expr, [operand], { kind: "unary", operator: expr.operator, operand });
      }
      case "cast": {
        const operand = this.translate(expr.operand);
        const cast = { kind: "cast", type: expr.type, operand } as const;
        return symbols.types.resolve(expr.type).kind === "void" ? cast : this.fold(expr, [operand], cast);
      }
      case "binary": {
        const [left, right] = [this.translate(expr.left), this.translate(expr.right)];
        const binary = { kind: "binary", operator: expr.operator, left, right } as const;
        return expr.operator === "," ? binary : this.fold(expr, [left, right], binary);
      }
      case "conditional": {
        const test = this.translate(expr.test);
        const known = this.folded.get(test);
        // `1 ? f(x) : g(x)` is how some libraries have the compiler check types.
        const taken = known && (isTrue(known) ? expr.then : expr.otherwise);
        if (taken?.op === "call") return this.translate(taken);
        const [then, otherwise] = [this.translate(expr.then), this.translate(expr.otherwise)];
        return this.fold(expr, [test, then, otherwise], { kind: "conditional", test, then, otherwise });
      }
      case "list": {
        const items = expr.items.map((item) => this.translate(item));
        return this.fold(expr, items, { kind: "list", type: expr.type, items });
      }
      case "call":
        return this.call(expr.callee, expr.args);
    }
  }

  private constant(value: Value): MacroExpr {
    const expr = { kind: "constant", type: value.type, value: toConstant(this.symbols, value) } as const;
    this.folded.set(expr, value);
    return expr;
  }

  private fold(source: Expr, parts: readonly MacroExpr[], unfolded: MacroExpr): MacroExpr {
    if (!parts.every((part) => this.folded.has(part))) return unfolded;
    return this.constant(evaluate(this.symbols, source));
  }

  private memoryAccess(expr: Expr): MacroExpr {
    const value = attempt(() => evaluate(this.symbols, expr));
    if (value instanceof Uncertain) throw new Uncertain("it reads memory or takes an address");
    return this.constant(value);
  }

  private named(name: string, address: boolean): MacroExpr {
    if (name === REST) throw new Uncertain("its extra arguments are not simply passed on");
    const entity = this.symbols.entities.get(name);
    if (entity?.kind === "function" || entity?.kind === "global") {
      this.names.add(name);
      return entity.kind === "function" ? { kind: "function", name } : { kind: "global", name, address };
    }
    if (address) throw new Uncertain("it takes the address of something that has no symbol");
    if (name.startsWith(PLACEHOLDER)) {
      return { kind: "parameter", index: Number(name.slice(PLACEHOLDER.length)) };
    }
    return this.constant(evaluate(this.symbols, { op: "name", name }));
  }

  private call(callee: Expr, args: readonly Expr[]): MacroExpr {
    if (callee.op === "dereference") return this.call(callee.operand, args);
    if (callee.op === "name" && callee.name.startsWith(PLACEHOLDER)) {
      throw new Uncertain("an argument is used as a function or a type");
    }
    const entity = callee.op === "name" ? this.symbols.entities.get(callee.name) : undefined;
    if (callee.op !== "name" || entity?.kind === "global") {
      throw new Uncertain("it calls through a function pointer");
    }
    if (entity?.kind !== "function") throw new Uncertain(`it calls ${callee.name}, which is not declared`);
    this.names.add(callee.name);
    const last = args.at(-1);
    const rest = last?.op === "name" && last.name === REST;
    const given = (rest ? args.slice(0, -1) : args).map((arg) => this.translate(arg));
    return { kind: "call", name: callee.name, args: given, ...(rest && { rest }) };
  }
}
