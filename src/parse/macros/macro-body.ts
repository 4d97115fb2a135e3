/** Turns the expansion of a macro that is no constant into the model's expression tree. */
import { evaluate } from "../../constant/evaluate.js";
import type { Expr } from "../../constant/expr.js";
import { memberOf, operandType, typeOf } from "../../constant/typing.js";
import { isTrue, toConstant, type Value } from "../../constant/value.js";
import type { MacroExpr } from "../../model/api.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import { type CType, INT, pointerTo } from "../../model/types.js";
import { extentOf } from "../../target/sizes.js";
import type { Symbols } from "../symbols.js";
import { argumentNamed, REST } from "./expansion.js";

/** Gives the record that an argument points to, from its index and a member that is taken of it. */
export type RecordOf = (index: number, member: string) => CType;

/** Gives a type to each argument that is used as `argument->name`. */
function withPointerTypes(recordOf: RecordOf, expr: Expr): Expr {
  if (expr.op === "address" || expr.op === "dereference") {
    return { ...expr, operand: withPointerTypes(recordOf, expr.operand) };
  }
  if (expr.op === "binary") return { ...expr, left: withPointerTypes(recordOf, expr.left) };
  if (expr.op !== "member") return expr;
  const operand = expr.object.op === "dereference" ? expr.object.operand : undefined;
  const index = operand?.op === "name" ? argumentNamed(operand.name) : undefined;
  if (!operand || index === undefined) {
    return { ...expr, object: withPointerTypes(recordOf, expr.object) };
  }
  const type = pointerTo(recordOf(index, expr.name));
  return { ...expr, object: { op: "dereference", operand: { op: "cast", type, operand } } };
}

export class MacroTranslator {
  /** The functions and globals that the translated expressions name. */
  readonly names = new Set<string>();
  private readonly folded = new Map<MacroExpr, Value>();

  constructor(
    private readonly symbols: Symbols,
    private readonly recordOf: RecordOf,
    /** The types that some arguments are converted to before anything else is done with them. */
    private readonly conversions?: ReadonlyMap<number, CType>,
  ) {}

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
          ? this.access(withPointerTypes(this.recordOf, expr))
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
            : (this.moved(expr, left, right) ?? this.movedBackwards(expr, left, right));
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
      case "assign":
      case "variable":
      case "statement":
        // None of these has a value here, and evaluating it says why.
        return this.constant(evaluate(symbols, expr));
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
      operandType(this.symbols, withPointerTypes(this.recordOf, expr.left)),
    );
    if (type instanceof Uncertain || type.kind !== "pointer") return undefined;
    const size =
      this.symbols.types.resolve(type.to).kind === "void"
        ? 1
        : extentOf(this.symbols, type.to).size;
    return { kind: "offset", type, left, right, stride: expr.operator === "+" ? size : -size };
  }

  /** The same for `n + pointer`. */
  private movedBackwards(
    expr: Expr & { op: "binary" },
    left: MacroExpr,
    right: MacroExpr,
  ): MacroExpr | undefined {
    const swapped = { ...expr, left: expr.right, right: expr.left };
    return expr.operator === "+" ? this.moved(swapped, right, left) : undefined;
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
    const index = argumentNamed(name);
    if (index === undefined) return this.constant(evaluate(this.symbols, { op: "name", name }));
    const type = this.conversions?.get(index);
    const operand = { kind: "parameter", index } as const;
    return type ? { kind: "cast", type, operand } : operand;
  }

  private call(callee: Expr, args: readonly Expr[]): MacroExpr {
    if (callee.op === "dereference") return this.call(callee.operand, args);
    if (callee.op === "name" && argumentNamed(callee.name) !== undefined) {
      throw new Uncertain("an argument is used as a function or a type");
    }
    const entity = callee.op === "name" ? this.symbols.entities.get(callee.name) : undefined;
    if (callee.op !== "name" || entity?.kind === "global") {
      throw new Uncertain("it calls through a function pointer");
    }
    if (entity?.kind !== "function")
      throw new Uncertain(`it calls ${callee.name}, which is not declared`);
    this.names.add(callee.name);
    const { name } = callee;
    const translated = (some: readonly Expr[]): MacroExpr[] =>
      some.map((arg) => this.translate(arg));
    const rest = args.findIndex((arg) => arg.op === "name" && arg.name === REST);
    if (rest < 0) return { kind: "call", name, args: translated(args) };
    const tail = translated(args.slice(rest + 1));
    if (tail.length > 0 && !entity.decl.type.variadic)
      throw new Uncertain("its extra arguments are not simply passed on");
    return {
      kind: "call",
      name,
      args: translated(args.slice(0, rest)),
      rest: true,
      ...(tail.length > 0 && { tail }),
    };
  }
}
