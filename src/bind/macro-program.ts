/**
 * Compiles a macro's expression to the tree that the runtime evaluates (`emit/runtime/macro.bqn`).
 * A macro's parameters have no types, so each argument is typed at the call, as C would type it
 * if it were written as a literal. Whatever would need more than that is refused here.
 */
import type { GlobalDecl, MacroDecl, MacroExpr } from "../model/api.js";
import { Uncertain } from "../model/diagnostics.js";
import { childrenOf } from "../model/reachable.js";
import { spell } from "../model/spell.js";
import { type CType, pointerTo, VOID } from "../model/types.js";
import { isSigned } from "../target/target.js";
import type { Codes } from "./codes.js";
import { type Callable, checkSymbol, isText, parameterType } from "./signature.js";
import { type BqnValue, constantValue } from "./values.js";

export interface MacroContext {
  readonly codes: Codes;
  readonly compat: boolean;
  callable(name: string): Callable;
  global(name: string): { decl: GlobalDecl; signature: string };
}

/** In the order in which C widens them. */
const NUMBER_CODES = ["i32", "u32", "i64", "u64", "f32", "f64"];

type Kind =
  /** Its type is the widest of `rank` and the types of the arguments in `sources`. */
  | { readonly is: "number"; readonly rank: number; readonly sources: readonly number[] }
  /** An argument, which may be anything. */
  | { readonly is: "argument"; readonly rank: 0; readonly sources: readonly number[] }
  | { readonly is: "other"; readonly type: CType };

interface Compiled {
  readonly tree: BqnValue;
  readonly kind: Kind;
}

const TRUTH: Kind = { is: "number", rank: 0, sources: [] };

/** The parameter that `expr` passes on, under any casts to pointer types. */
function passedParameter(codes: Codes, expr: MacroExpr): number | undefined {
  if (expr.kind === "parameter") return expr.index;
  const toPointer = expr.kind === "cast" && codes.world.types.resolve(expr.type).kind === "pointer";
  return toPointer ? passedParameter(codes, expr.operand) : undefined;
}

class Compiler {
  constructor(
    private readonly context: MacroContext,
    private readonly macro: MacroDecl,
  ) {}

  /** The code by which the runtime converts to a number type; empty for any other type. */
  private numberCode(type: CType): string {
    const { codes } = this.context;
    const canonical = codes.world.types.canonical(type);
    if (canonical.kind !== "int" && canonical.kind !== "float") return "";
    if (canonical.name === "bool") return "bool";
    if (canonical.name === "char") return isSigned(codes.world.target, "char") ? "i8" : "u8";
    if (codes.forms.traitsOf(canonical).natural) return codes.stored(canonical);
    throw new Uncertain(`it computes with ${spell(canonical)}`);
  }

  private kindOf(type: CType): Kind {
    const code = this.numberCode(type);
    if (!code) return { is: "other", type: this.context.codes.world.types.decayed(type) };
    return { is: "number", rank: Math.max(0, NUMBER_CODES.indexOf(code)), sources: [] };
  }

  private widest(...kinds: readonly Kind[]): Kind & { is: "number" } {
    const numbers = kinds.map((kind) => {
      if (kind.is === "other") throw new Uncertain(`it does arithmetic on ${spell(kind.type)}`);
      return kind;
    });
    const sources = [...new Set(numbers.flatMap((kind) => kind.sources))];
    return { is: "number", rank: Math.max(...numbers.map((kind) => kind.rank)), sources };
  }

  private scalar(expr: MacroExpr): BqnValue {
    const { tree, kind } = this.compile(expr);
    if (kind.is !== "other" || kind.type.kind === "pointer") return tree;
    throw new Uncertain(`it uses ${spell(kind.type)} as a number`);
  }

  compile(expr: MacroExpr): Compiled {
    const { codes } = this.context;
    switch (expr.kind) {
      case "parameter":
        return {
          tree: ["arg", expr.index],
          kind: { is: "argument", rank: 0, sources: [expr.index] },
        };
      case "constant": {
        const value = constantValue(codes, expr.type, expr.value);
        return { tree: ["value", this.numberCode(expr.type), value], kind: this.kindOf(expr.type) };
      }
      case "function": {
        const { decl } = this.context.callable(expr.name);
        if (decl.static)
          throw new Uncertain(`it takes the address of ${decl.name}, which is static`);
        return {
          tree: ["symbol", checkSymbol(decl.symbol ?? decl.name)],
          kind: this.kindOf(decl.type),
        };
      }
      case "global":
        return this.global(expr.name, expr.address);
      case "cast":
        return this.cast(expr.type, expr.operand);
      case "read": {
        const tree = [
          "peek",
          this.numberCode(expr.type),
          codes.stored(expr.type),
          this.dereferenced(expr.operand),
        ];
        return { tree, kind: this.kindOf(expr.type) };
      }
      case "offset": {
        const count = this.compile(expr.right);
        this.widest(count.kind);
        const pointer = codes.world.types.resolve(expr.type);
        const code = pointer.kind === "pointer" ? codes.pointee(pointer.to) : "";
        const tree = ["offset", code, this.dereferenced(expr.left), count.tree, expr.stride];
        return { tree, kind: this.kindOf(expr.type) };
      }
      case "unary": {
        if (expr.operator === "!") return { tree: ["!", this.scalar(expr.operand)], kind: TRUTH };
        const { tree, kind } = this.compile(expr.operand);
        return { tree: [expr.operator, tree], kind: this.widest(kind) };
      }
      case "binary":
        return this.binary(expr);
      case "conditional":
        return this.conditional(expr);
      case "list":
        return this.list(expr.type, expr.items);
      case "call":
        return this.call(expr, false, []);
    }
  }

  private global(name: string, address: boolean): Compiled {
    const { codes } = this.context;
    const { decl, signature } = this.context.global(name);
    if (address || codes.world.types.resolve(decl.type).kind === "array") {
      const type = address ? pointerTo(decl.type) : decl.type;
      return { tree: ["global", signature], kind: this.kindOf(type) };
    }
    const tree = [
      "peek",
      this.numberCode(decl.type),
      codes.stored(decl.type),
      ["global", signature],
    ];
    return { tree, kind: this.kindOf(decl.type) };
  }

  private cast(to: CType, operand: MacroExpr): Compiled {
    const { codes } = this.context;
    const type = codes.world.types.canonical(to);
    const kind = this.kindOf(type);
    if (kind.is === "number")
      return { tree: ["cast", this.numberCode(type), this.scalar(operand)], kind };
    const inner = this.compile(operand);
    if (type.kind === "void") return { tree: ["void", inner.tree], kind };
    if (type.kind !== "pointer") return { tree: inner.tree, kind };
    if (inner.kind.is === "number" && inner.kind.sources.length > 0) {
      throw new Uncertain("it computes a pointer from an argument whose type is not known");
    }
    return { tree: ["pointer", codes.pointee(type.to), inner.tree], kind };
  }

  /** An argument that is read through must be a pointer, where a cast would take any number. */
  private dereferenced(expr: MacroExpr): BqnValue {
    const index = passedParameter(this.context.codes, expr);
    return this.compile(index === undefined ? expr : { kind: "parameter", index }).tree;
  }

  private binary({ operator, left, right }: MacroExpr & { kind: "binary" }): Compiled {
    if (["&&", "||", "==", "!="].includes(operator)) {
      return { tree: [operator, this.scalar(left), this.scalar(right)], kind: TRUTH };
    }
    const [a, b] = [this.compile(left), this.compile(right)];
    const tree = [operator, a.tree, b.tree];
    if (operator === ",") {
      // Without an effect on the left, this is two arguments or initializers, not one value.
      if (!hasCall(left) && a.kind.is !== "other")
        throw new Uncertain("it is a list of values, not one value");
      return { tree, kind: b.kind };
    }
    const both = this.widest(a.kind, b.kind);
    if (operator === "<<" || operator === ">>") return { tree, kind: this.widest(a.kind) };
    return { tree, kind: /^[<>]/.test(operator) ? TRUTH : both };
  }

  private conditional(expr: MacroExpr & { kind: "conditional" }): Compiled {
    const [a, b] = [this.compile(expr.then), this.compile(expr.otherwise)];
    const head = ["?", this.scalar(expr.test), a.tree, b.tree];
    const other = [a.kind, b.kind].find((kind) => kind.is === "other");
    if (other) return { tree: [...head, "", []], kind: other };
    const number = this.widest(a.kind, b.kind);
    const anything = a.kind.is === "argument" && b.kind.is === "argument";
    const kind: Kind = anything ? { is: "argument", rank: 0, sources: number.sources } : number;
    return { tree: [...head, NUMBER_CODES[number.rank], number.sources], kind };
  }

  private list(type: CType, items: readonly MacroExpr[]): Compiled {
    const { codes } = this.context;
    const resolved = codes.world.types.resolve(type);
    if (resolved.kind === "record" && codes.forms.formOf(resolved.id).kind === "chunks") {
      throw new Uncertain("it builds a union, or a struct with bit-fields or packing");
    }
    const fields = resolved.kind === "record" ? codes.world.types.layoutOf(resolved.id).fields : [];
    const stored = items.filter((_, i) => !fields[i] || !codes.forms.isEmpty(fields[i]));
    return {
      tree: ["list", stored.map((item) => this.compile(item).tree)],
      kind: this.kindOf(type),
    };
  }

  private argument(expr: MacroExpr, declared: CType | undefined): BqnValue {
    const { codes } = this.context;
    const type = declared && parameterType(codes, declared);
    if (!type || expr.kind === "parameter") return this.compile(expr).tree;
    const passed = type.kind === "pointer" ? passedParameter(codes, expr) : undefined;
    if (passed !== undefined)
      return this.cast(pointerTo(VOID), { kind: "parameter", index: passed }).tree;
    return this.cast(type, expr).tree;
  }

  /** With `outermost`, a string result is read as text. */
  call(expr: MacroExpr & { kind: "call" }, outermost: boolean, refs: readonly number[]): Compiled {
    const callable = this.context.callable(expr.name);
    const { type } = callable.decl;
    const enough = expr.rest || expr.args.length >= type.params.length;
    if (!enough || (expr.args.length > type.params.length && !type.variadic)) {
      throw new Uncertain(`it calls ${expr.name} with the wrong number of arguments`);
    }
    const args = expr.args.map((arg, i) => this.argument(arg, type.params[i]?.type));
    const rest = expr.rest ? (this.macro.params?.length ?? 1) - 1 : Infinity;
    const code = outermost ? "" : this.numberCode(type.returns);
    const signature = callable.signature({ refs, raw: !outermost });
    const kind: Kind = outermost ? { is: "other", type: VOID } : this.kindOf(type.returns);
    return { tree: ["call", code, signature, args, rest], kind };
  }
}

function hasCall(expr: MacroExpr): boolean {
  return expr.kind === "call" || childrenOf(expr).some(hasCall);
}

export interface MacroPrograms {
  readonly plain: BqnValue;
  readonly ref?: BqnValue;
  readonly raw?: BqnValue;
}

/** Throws `Uncertain` when the macro cannot be run with certainty. */
export function macroPrograms(
  context: MacroContext,
  macro: MacroDecl,
  body: MacroExpr,
): MacroPrograms {
  const { codes } = context;
  const compiler = new Compiler(context, macro);
  if (body.kind !== "call") {
    const { tree, kind } = compiler.compile(body);
    const text = kind.is === "other" && isText(codes, kind.type) && !context.compat;
    return text ? { plain: ["text", tree], raw: tree } : { plain: tree };
  }
  const callable = context.callable(body.name);
  const refs = callable.writable.filter((i) =>
    i < body.args.length ? passedParameter(codes, body.args[i]) !== undefined : body.rest,
  );
  const plain = compiler.call(body, true, []).tree;
  const returnsText = isText(codes, codes.world.types.decayed(callable.decl.type.returns));
  return {
    plain,
    ...(refs.length > 0 && { ref: compiler.call(body, true, refs).tree }),
    ...(callable.hasRaw && { raw: returnsText ? compiler.call(body, false, []).tree : plain }),
  };
}
