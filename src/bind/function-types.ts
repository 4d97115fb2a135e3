/**
 * Function types, for callbacks and for calls through a pointer.
 *
 * With a shim, each has a row in the type table. Types that differ only in what their pointers point
 * to have one "shape", and share their C code. Without one, the code of a function type only tells
 * how its values travel, as in `fn(i32,*,f64)`, so that a C function given for it can be checked.
 */
import { attempt, Uncertain } from "../model/diagnostics.js";
import { spell } from "../model/spell.js";
import {
  type CType,
  DOUBLE,
  type FunctionType,
  intType,
  pointerTo,
  unqualified,
  VOID,
} from "../model/types.js";
import type { Codes } from "./codes.js";
import { crossingOf, type Passing, passingOf, wrappedPassingOf } from "./passing.js";
import { pointerFlags, traitsOf } from "./pointer-flags.js";
import { parameterType, resultType, valueCode, variadicMark } from "./signature.js";

export interface Shape {
  readonly returns: CType;
  readonly params: readonly CType[];
  readonly variadic: boolean;
  readonly convention?: string;
  /** Left out where the shim makes no calls of this shape. */
  readonly passing?: Passing;
  /** The number of callbacks in its pool, where that does not depend on the number of shapes. */
  readonly slots?: number;
}

/** Text that comes with its length need not end in a zero, so it is not safe to read as a string. */
const LENGTH_NAME = /len|size|count|bytes|^n$|^$/i;
/** The conventions that both gcc and clang can write a function in. */
const CONVENTIONS = new Set(["ms_abi", "sysv_abi"]);

/**
 * Two shapes that take every register that can hold an argument, and some of the stack, and so serve
 * any function of numbers and pointers (see `runtime/callbacks/callbacks.bqn`).
 */
function generalShapes(windows: boolean): Shape[] {
  const word = intType("long long");
  const params = [...Array<CType>(windows ? 0 : 8).fill(DOUBLE), ...Array<CType>(12).fill(word)];
  return [
    { returns: word, params, variadic: false, slots: 128 },
    { returns: DOUBLE, params, variadic: false, slots: 32 },
  ];
}

export class FunctionTypes {
  readonly shapes: Shape[];
  /** Rows of the type table. */
  readonly rows: string[] = [];
  private readonly shapeIndices = new Map<string, number>();
  private readonly known = new Map<FunctionType, string>();
  private readonly keysByRow = new Map<string, string>();

  constructor(
    private readonly codes: Codes,
    private readonly options: { readonly compat: boolean; readonly shim: boolean },
  ) {
    this.shapes = generalShapes(codes.world.target.os === "windows");
  }

  /** Just `fn` when the type cannot be handled. */
  codeOf(type: FunctionType): string {
    let code = this.known.get(type);
    if (!code) this.known.set(type, (code = this.make(type, false)));
    return code;
  }

  /** The code for calls alone. As any bound function does, they take all text as UTF-8. */
  calledCodeOf(type: FunctionType): string {
    return this.make(type, true);
  }

  private make(type: FunctionType, called: boolean): string {
    const code = attempt(() => {
      const params = type.params.map((param) => parameterType(this.codes, param.type));
      if (params.some((param) => param.kind === "void")) throw new Uncertain("a parameter is void");
      return this.options.shim
        ? this.keyed(this.rowOf(type, params, called))
        : this.outline(type, params);
    });
    return code instanceof Uncertain ? "fn" : code;
  }

  private outline(type: FunctionType, params: readonly CType[]): string {
    const parts = [resultType(this.codes, type.returns), ...params].map((part) =>
      part.kind === "pointer" ? "*" : valueCode(this.codes, part, "", false),
    );
    if (type.variadic) parts.push("...");
    if (type.convention) parts.push(`@${type.convention}`);
    return `fn(${parts.join()})`;
  }

  private keyed(row: string): string {
    let key = this.keysByRow.get(row);
    if (!key) {
      key = `fn#${this.rows.length}`;
      this.keysByRow.set(row, key);
      this.rows.push(`${key} 0 0 function ${row}`);
    }
    return `{${key}}`;
  }

  private simplified(type: CType): CType {
    if (type.kind === "pointer" || type.kind === "va_list") return pointerTo(VOID);
    if (type.kind !== "record") return unqualified(type);
    const key = this.codes.keyOf(type.id);
    if (!type.id.includes("#")) return unqualified(type);
    if (key.includes("#")) throw new Uncertain("a struct has no name");
    return { kind: "typedef", name: key };
  }

  private indexOf(shape: Shape): number {
    const parts = [shape.returns, ...shape.params].map((part) => spell(part));
    const key = [...parts, shape.variadic, shape.convention].join();
    let index = this.shapeIndices.get(key);
    if (index === undefined) this.shapeIndices.set(key, (index = this.shapes.push(shape) - 1));
    return index;
  }

  private rowOf(type: FunctionType, params: readonly CType[], called: boolean): string {
    const { codes } = this;
    const { compat } = this.options;
    const { variadic, convention } = type;
    if (convention && !CONVENTIONS.has(convention)) throw new Uncertain(`it is ${convention}`);
    if (variadic && params.length === 0) throw new Uncertain("it has no fixed parameter");
    const returns = resultType(codes, type.returns);
    const [result, ...values] = [returns, ...params].map((part) => ({
      type: part,
      crossing: crossingOf(codes, part),
      traits: traitsOf(codes, part),
    }));
    const passing = variadic
      ? passingOf(codes, result.crossing, values, true)
      : wrappedPassingOf(result.crossing, values);
    const index = this.indexOf({
      returns: this.simplified(returns),
      params: params.map((param) => this.simplified(param)),
      variadic,
      convention,
      passing: variadic ? undefined : passing,
    });
    const flags = pointerFlags(type, result, values);
    const words = params.map((param, i) => {
      const counted = params[i + 1]?.kind === "int" && LENGTH_NAME.test(type.params[i + 1].name);
      const code = valueCode(codes, param, passing.params[i], called || (!counted && !compat));
      return `${type.params[i].name}:${code}${flags[i]}`;
    });
    if (variadic) words.push(variadicMark(codes, passing));
    if (convention) words.push(`@${convention}`);
    return [index, valueCode(codes, returns, passing.result, !compat), ...words].join(" ");
  }
}
