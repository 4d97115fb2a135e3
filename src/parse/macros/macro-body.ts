/** Turns the expansion of a macro that is no constant into the model's expression tree. */
import { evaluate } from "../../constant/evaluate.js";
import type { Expr } from "../../constant/expr.js";
import { parseExpression } from "../../constant/parse-expr.js";
import { memberOf, operandType, sameType, typeOf } from "../../constant/typing.js";
import { isTrue, toConstant, type Value } from "../../constant/value.js";
import type { MacroExpr } from "../../model/api.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import { type CType, INT, pointerTo, VOID } from "../../model/types.js";
import { closerOf, type Token } from "../../source/token.js";
import { extentOf } from "../../target/sizes.js";
import type { Symbols } from "../symbols.js";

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
  return inner === tokens && statements.length === 1
    ? expr
    : { op: "cast", type: VOID, operand: expr };
}

/** The record that `argument->name` must mean: one is as good as another if all agree on that member. */
function recordWith(symbols: Symbols, name: string): CType {
  const owners = [...symbols.types.records.values()].flatMap(({ id, layout }) => {
    const field = layout?.fields.find((candidate) => candidate.name === name);
    return field ? { id, field } : [];
  });
  const first = owners.at(0);
  const agree = owners.every(
    ({ field }) =>
      field.offset === first?.field.offset &&
      !field.bits &&
      sameType(symbols, field.type, first.field.type),
  );
  if (first && agree) return { kind: "record", id: first.id };
  throw new Uncertain(`it reads the member ${name} of an argument whose type is not known`);
}

/** Gives a type to each argument that is used as `argument->name`. */
function withPointerTypes(symbols: Symbols, expr: Expr): Expr {
  if (expr.op === "address" || expr.op === "dereference") {
    return { ...expr, operand: withPointerTypes(symbols, expr.operand) };
  }
  if (expr.op === "binary") return { ...expr, left: withPointerTypes(symbols, expr.left) };
  if (expr.op !== "member") return expr;
  const operand = expr.object.op === "dereference" ? expr.object.operand : undefined;
  if (operand?.op !== "name" || !operand.name.startsWith(PLACEHOLDER)) {
    return { ...expr, object: withPointerTypes(symbols, expr.object) };
  }
  const type = pointerTo(recordWith(symbols, expr.name));
  return { ...expr, object: { op: "dereference", operand: { op: "cast", type, operand } } };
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
      case "dereference":
      case "member": {
        const value = attempt(() => evaluate(symbols, expr));
        return value instanceof Uncertain
          ? this.access(withPointerTypes(symbols, expr))
          : this.constant(value);
      }
      case "unary": {
        const operand = this.translate(expr.operand);
        return this.fold(expr, [operand], { kind: "unary", operator: expr.operator, operand });
      }
      case "cast": {
        const operand = this.translate(expr.operand);
        const cast = { kind: "cast", type: expr.type, operand } as const;
        return symbols.types.resolve(expr.type).kind === "void"
          ? cast
          : this.fold(expr, [operand], cast);
      }
      case "binary": {
        const [left, right] = [this.translate(expr.left), this.translate(expr.right)];
        const moved =
          this.folded.has(left) && this.folded.has(right)
            ? undefined
            : this.moved(expr, left, right);
        if (moved) return moved;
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
        return this.fold(expr, [test, then, otherwise], {
          kind: "conditional",
          test,
          then,
          otherwise,
        });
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
    const expr = {
      kind: "constant",
      type: value.type,
      value: toConstant(this.symbols, value),
    } as const;
    this.folded.set(expr, value);
    return expr;
  }

  private fold(source: Expr, parts: readonly MacroExpr[], unfolded: MacroExpr): MacroExpr {
    if (!parts.every((part) => this.folded.has(part))) return unfolded;
    return this.constant(evaluate(this.symbols, source));
  }

  /** Pointer arithmetic, where `expr` is that. */
  private moved(
    expr: Expr & { op: "binary" },
    left: MacroExpr,
    right: MacroExpr,
  ): MacroExpr | undefined {
    if (expr.operator !== "+" && expr.operator !== "-") return undefined;
    const type = attempt(() =>
      operandType(this.symbols, withPointerTypes(this.symbols, expr.left)),
    );
    if (type instanceof Uncertain || type.kind !== "pointer") return undefined;
    const size =
      this.symbols.types.resolve(type.to).kind === "void"
        ? 1
        : extentOf(this.symbols, type.to).size;
    return { kind: "offset", type, left, right, stride: expr.operator === "+" ? size : -size };
  }

  /** Where the object that `expr` names lies, and its type. */
  private placeOf(expr: Expr): { address: MacroExpr; type: CType } {
    const { symbols } = this;
    if (expr.op === "name")
      return { address: this.named(expr.name, true), type: typeOf(symbols, expr) };
    if (expr.op === "dereference") {
      const address = this.translate(expr.operand);
      const pointer = address.kind === "offset" ? address.type : operandType(symbols, expr.operand);
      if (pointer.kind === "pointer") return { address, type: pointer.to };
    }
    if (expr.op !== "member")
      throw new Uncertain("it takes a member or the address of a temporary value");
    const object = this.placeOf(expr.object);
    const { type, offset, bits } = memberOf(symbols, object.type, expr.name);
    if (bits) throw new Uncertain("it reads a bit-field");
    const right = this.constant({ kind: "int", type: INT, value: 1n });
    return {
      address: {
        kind: "offset",
        type: pointerTo(type),
        left: object.address,
        right,
        stride: offset,
      },
      type,
    };
  }

  private access(expr: Expr): MacroExpr {
    const { address, type } = this.placeOf(expr.op === "address" ? expr.operand : expr);
    const resolved = this.symbols.types.resolve(type);
    if (expr.op === "address" || resolved.kind === "function") return address;
    return resolved.kind === "array"
      ? { kind: "cast", type: pointerTo(resolved.of), operand: address }
      : { kind: "read", type, operand: address };
  }

  private named(name: string, address: boolean): MacroExpr {
    if (name === REST) throw new Uncertain("its extra arguments are not simply passed on");
    const entity = this.symbols.entities.get(name);
    if (entity?.kind === "function" || entity?.kind === "global") {
      this.names.add(name);
      return entity.kind === "function"
        ? { kind: "function", name }
        : { kind: "global", name, address };
    }
    if (address) throw new Uncertain("it takes a member or the address of an argument");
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
    if (entity?.kind !== "function")
      throw new Uncertain(`it calls ${callee.name}, which is not declared`);
    this.names.add(callee.name);
    const last = args.at(-1);
    const rest = last?.op === "name" && last.name === REST;
    const given = (rest ? args.slice(0, -1) : args).map((arg) => this.translate(arg));
    return { kind: "call", name: callee.name, args: given, ...(rest && { rest }) };
  }
}
