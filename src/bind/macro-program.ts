/**
 * Turns a macro's expression into the steps that bindings take for it (see `macro-steps.ts`).
 * A macro's parameters have no types, so each argument is typed at the call, as C would type it
 * if it were written as a literal. Whatever would need more than that is refused here.
 */
import type { GlobalDecl, MacroExpr } from "../model/api.js";
import { Uncertain } from "../model/diagnostics.js";
import { childrenOf } from "../model/reachable.js";
import { spell } from "../model/spell.js";
import { type CType, type FunctionType, pointerTo, VOID } from "../model/types.js";
import { isSigned } from "../target/target.js";
import type { Codes } from "./codes.js";
import { NUMBER_CODES, type Step } from "./macro-steps.js";
import { type Callable, checkSymbol, isText, parameterType, type Variant } from "./signature.js";
import { constantValue } from "./values.js";

export interface MacroContext {
  readonly codes: Codes;
  readonly compat: boolean;
  callable(name: string): Callable;
  global(name: string): { decl: GlobalDecl; signature: string };
}

type Kind =
  /** Its type is the widest of `rank` and the types of the arguments in `sources`. */
  | { readonly is: "number"; readonly rank: number; readonly sources: readonly number[] }
  /** An argument, which may be anything. */
  | { readonly is: "argument"; readonly rank: 0; readonly sources: readonly number[] }
  | { readonly is: "other"; readonly type: CType };

interface Compiled {
  readonly tree: Step;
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
  constructor(private readonly context: MacroContext) {}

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
    return {
      is: "number",
      rank: Math.max(
        0,
        NUMBER_CODES.findIndex((one) => one === code),
      ),
      sources: [],
    };
  }

  private widest(...kinds: readonly Kind[]): Kind & { is: "number" } {
    const numbers = kinds.map((kind) => {
      if (kind.is === "other") throw new Uncertain(`it does arithmetic on ${spell(kind.type)}`);
      return kind;
    });
    const sources = [...new Set(numbers.flatMap((kind) => kind.sources))];
    return { is: "number", rank: Math.max(...numbers.map((kind) => kind.rank)), sources };
  }

  private scalar(expr: MacroExpr): Step {
    const { tree, kind } = this.compile(expr);
    if (kind.is !== "other" || kind.type.kind === "pointer") return tree;
    throw new Uncertain(`it uses ${spell(kind.type)} as a number`);
  }

  compile(expr: MacroExpr): Compiled {
    const { codes } = this.context;
    switch (expr.kind) {
      case "parameter":
        return {
          tree: { is: "argument", index: expr.index },
          kind: { is: "argument", rank: 0, sources: [expr.index] },
        };
      case "constant": {
        const value = constantValue(codes, expr.type, expr.value);
        return {
          tree: { is: "value", code: this.numberCode(expr.type), value },
          kind: this.kindOf(expr.type),
        };
      }
      case "function": {
        const { decl } = this.context.callable(expr.name);
        if (decl.static && !decl.inlined)
          throw new Uncertain(`it takes the address of ${decl.name}, which is static`);
        return {
          tree: { is: "symbol", symbol: checkSymbol(decl.symbol ?? decl.name) },
          kind: this.kindOf(decl.type),
        };
      }
      case "global":
        return this.global(expr.name, expr.address);
      case "cast":
        return this.cast(expr.type, expr.operand);
      case "read":
        return this.read(expr.type, this.dereferenced(expr.operand));
      case "offset": {
        const count = this.compile(expr.right);
        this.widest(count.kind);
        const pointer = codes.world.types.resolve(expr.type);
        const code = pointer.kind === "pointer" ? codes.pointee(pointer.to) : "";
        const from = this.dereferenced(expr.left);
        const tree: Step = { is: "offset", code, from, count: count.tree, stride: expr.stride };
        return { tree, kind: this.kindOf(expr.type) };
      }
      case "unary": {
        const { operator } = expr;
        if (operator === "!")
          return {
            tree: { is: "unary", operator, operand: this.scalar(expr.operand) },
            kind: TRUTH,
          };
        const { tree, kind } = this.compile(expr.operand);
        return { tree: { is: "unary", operator, operand: tree }, kind: this.widest(kind) };
      }
      case "binary":
        return this.binary(expr);
      case "conditional":
        return this.conditional(expr);
      case "list":
        return this.list(expr.type, expr.items);
      case "call":
        return this.call(expr, false, { raw: true, inner: true });
    }
  }

  private read(type: CType, from: Step): Compiled {
    const stored = this.context.codes.stored(type);
    return {
      tree: { is: "read", code: this.numberCode(type), stored, from },
      kind: this.kindOf(type),
    };
  }

  private global(name: string, address: boolean): Compiled {
    const { codes } = this.context;
    const { decl, signature } = this.context.global(name);
    if (address || codes.world.types.resolve(decl.type).kind === "array") {
      const type = address ? pointerTo(decl.type) : decl.type;
      return { tree: { is: "global", signature }, kind: this.kindOf(type) };
    }
    return this.read(decl.type, { is: "global", signature });
  }

  private cast(to: CType, operand: MacroExpr): Compiled {
    const { codes } = this.context;
    const type = codes.world.types.canonical(to);
    const kind = this.kindOf(type);
    if (kind.is === "number")
      return {
        tree: { is: "cast", code: this.numberCode(type), operand: this.scalar(operand) },
        kind,
      };
    const inner = this.compile(operand);
    if (type.kind === "void") return { tree: { is: "void", operand: inner.tree }, kind };
    if (type.kind !== "pointer") return { tree: inner.tree, kind };
    if (inner.kind.is === "number" && inner.kind.sources.length > 0) {
      throw new Uncertain("it computes a pointer from an argument whose type is not known");
    }
    return { tree: { is: "pointer", code: codes.pointee(type.to), operand: inner.tree }, kind };
  }

  /** An argument that is read through must be a pointer, where a cast would take any number. */
  private dereferenced(expr: MacroExpr): Step {
    const index = passedParameter(this.context.codes, expr);
    return this.compile(index === undefined ? expr : { kind: "parameter", index }).tree;
  }

  private binary({ operator, left, right }: MacroExpr & { kind: "binary" }): Compiled {
    if (["&&", "||", "==", "!="].includes(operator)) {
      return {
        tree: { is: "binary", operator, left: this.scalar(left), right: this.scalar(right) },
        kind: TRUTH,
      };
    }
    const [a, b] = [this.compile(left), this.compile(right)];
    const tree: Step = { is: "binary", operator, left: a.tree, right: b.tree };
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
    const head = {
      is: "choice",
      test: this.scalar(expr.test),
      then: a.tree,
      otherwise: b.tree,
    } as const;
    const other = [a.kind, b.kind].find((kind) => kind.is === "other");
    if (other) return { tree: head, kind: other };
    const number = this.widest(a.kind, b.kind);
    const anything = a.kind.is === "argument" && b.kind.is === "argument";
    const kind: Kind = anything ? { is: "argument", rank: 0, sources: number.sources } : number;
    return { tree: { ...head, widened: { rank: number.rank, sources: number.sources } }, kind };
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
      tree: { is: "list", items: stored.map((item) => this.compile(item).tree) },
      kind: this.kindOf(type),
    };
  }

  private argument(expr: MacroExpr, declared: CType | undefined): Step {
    const { codes } = this.context;
    const type = declared && parameterType(codes, declared);
    if (!type || expr.kind === "parameter") return this.compile(expr).tree;
    const passed = type.kind === "pointer" ? passedParameter(codes, expr) : undefined;
    if (passed !== undefined) return { is: "pointer", operand: { is: "argument", index: passed } };
    return this.cast(type, expr).tree;
  }

  /** The result of the `outermost` call is the macro's, as the function's `variant` gives it. */
  call(expr: MacroExpr & { kind: "call" }, outermost: boolean, variant: Variant): Compiled {
    const callable = this.context.callable(expr.name);
    const { type } = callable.decl;
    const enough = expr.rest || expr.args.length >= type.params.length;
    if (!enough || (expr.args.length > type.params.length && !type.variadic)) {
      throw new Uncertain(`it calls ${expr.name} with the wrong number of arguments`);
    }
    const args = expr.args.map((arg, i) => this.argument(arg, type.params[i]?.type));
    const code = outermost ? "" : this.numberCode(type.returns);
    const signature = callable.signature(variant);
    const kind: Kind = outermost ? { is: "other", type: VOID } : this.kindOf(type.returns);
    const { variadic } = type;
    const fixed = type.params.length;
    const rest = expr.rest === true;
    const tail = (expr.tail ?? []).map((arg) => this.compile(arg).tree);
    return { tree: { is: "call", code, signature, fixed, variadic, args, rest, tail }, kind };
  }
}

function hasCall(expr: MacroExpr): boolean {
  return expr.kind === "call" || childrenOf(expr).some(hasCall);
}

/** No system maps the first, and none puts a library's text below the second. */
const [UNMAPPED, LOW] = [2 ** 16, 2 ** 32];

/**
 * The least address at which the pointer `expr` may hold text. C passes buffer offsets and resource
 * numbers as `const char *` too, but an integer may also have been made from a real pointer.
 */
function leastText(codes: Codes, expr: MacroExpr): number {
  switch (expr.kind) {
    case "constant":
      return expr.value.kind === "pointer" ? Infinity : UNMAPPED;
    case "offset":
      return leastText(codes, expr.left);
    case "conditional":
      return Math.min(leastText(codes, expr.then), leastText(codes, expr.otherwise));
    case "cast":
      return codes.world.types.resolve(expr.type).kind === "pointer"
        ? leastText(codes, expr.operand)
        : LOW;
    case "binary":
      return expr.operator === "," ? leastText(codes, expr.right) : LOW;
    case "unary":
      return LOW;
    default:
      return UNMAPPED;
  }
}

/** Whether the pointer `body` is computed from integers alone, in a macro of this type. */
export function isMadeOfIntegers(codes: Codes, body: MacroExpr, type: FunctionType): boolean {
  const isInteger = ({ type }: { type: CType }): boolean =>
    codes.world.types.canonical(type).kind === "int";
  return leastText(codes, body) >= LOW && type.params.every(isInteger);
}

export interface MacroPrograms {
  readonly plain: Step;
  readonly ref?: Step;
  readonly raw?: Step;
  /** The type of the value, unless that is a number or depends on an argument. */
  readonly type?: CType;
}

/** Throws `Uncertain` when the macro cannot be run with certainty. */
export function macroPrograms(context: MacroContext, body: MacroExpr): MacroPrograms {
  const { codes } = context;
  const compiler = new Compiler(context);
  if (body.kind !== "call") {
    const { tree, kind } = compiler.compile(body);
    const type = kind.is === "other" ? kind.type : undefined;
    if (!type || !isText(codes, type) || context.compat) return { plain: tree, type };
    return { plain: { is: "text", operand: tree, least: leastText(codes, body) }, raw: tree };
  }
  const callable = context.callable(body.name);
  const refs = callable.writable.filter((i) =>
    i < body.args.length ? passedParameter(codes, body.args[i]) !== undefined : body.rest,
  );
  const plain = compiler.call(body, true, {}).tree;
  return {
    plain,
    type: callable.decl.type.returns,
    ...(refs.length > 0 && { ref: compiler.call(body, true, { refs }).tree }),
    ...(callable.hasRaw && { raw: compiler.call(body, true, { raw: true }).tree }),
  };
}
