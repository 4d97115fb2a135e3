/**
 * Decides how bare bindings call a function. The rule is that they may refuse what full bindings
 * take, but never give another value for it.
 */
import type { Api } from "../../model/api.js";
import { Uncertain } from "../../model/diagnostics.js";
import { spell } from "../../model/spell.js";
import type { CType, Parameter } from "../../model/types.js";
import type { Codes } from "../codes.js";
import type { ArrayFunction } from "../plan.js";
import { pointsToConst } from "../pointer-flags.js";
import { type ArrayRole, comesBack, isArray } from "../shaped.js";
import { type Callable, parameterType, resultType, valueCode } from "../signature.js";
import type { BareTypes, FfiType, Zero } from "./types.js";

/** What is done to an argument before `•FFI` gets it. */
export type Conversion =
  /** `@` becomes NULL: as the argument, or anywhere in it. */
  | "null"
  | "nulls"
  | "text"
  | "bytes"
  /** Anything but a list is refused. */
  | "list"
  /** Each element goes into a struct of its own, since `•FFI` takes no list of pointers or 64-bit integers. */
  | "box"
  /** The same for a list, where a pointer may be given too. */
  | "boxIfList";

export interface BareArgument {
  /** In C. It may be empty. */
  readonly name: string;
  readonly type: FfiType;
  /** In the order in which they are applied. */
  readonly conversions: readonly Conversion[];
  /** How it comes back from a `Ref` variant: as it was given, or from what `•FFI` gives for it. */
  readonly back?: "given" | "list" | "bytes" | "unboxed";
  /** For an array that an array function makes: one of its elements. */
  readonly zero?: Zero;
}

export interface BareCall {
  readonly symbol: string;
  readonly result: FfiType;
  /** The result is the address of a string, which is to be read. */
  readonly givesText: boolean;
  readonly args: readonly BareArgument[];
}

export const LEAVE_BARE_OUT = "leave --bare out to bind it";

const UNTYPED: FfiType = ["*"];
const BYTES = "u8:c8";

/** The structs that the library gives out by pointer. */
function handlesIn({ functions, referenced }: Api, codes: Codes): Set<string> {
  const { types } = codes.world;
  const pointee = (type: CType | undefined): CType | undefined => {
    const resolved = type && types.resolve(type);
    return resolved?.kind === "pointer" ? types.resolve(resolved.to) : undefined;
  };
  const given = [...functions, ...referenced.functions].flatMap(({ type }) => [
    pointee(type.returns),
    ...type.params.map((param) => pointee(pointee(param.type))),
  ]);
  return new Set(given.flatMap((type) => (type?.kind === "record" ? type.id : [])));
}

export class BareCalls {
  private readonly handles: ReadonlySet<string>;

  constructor(
    api: Api,
    private readonly codes: Codes,
    private readonly types: BareTypes,
  ) {
    this.handles = handlesIn(api, codes);
  }

  /** What the parameter points to, if a list can stand for that. */
  private elementOf({ type: declared }: Parameter): CType | undefined {
    const { codes } = this;
    const type = parameterType(codes, declared);
    if (type.kind !== "pointer" || !codes.hasElements(type.to)) return undefined;
    const element = codes.world.types.canonical(codes.elementOf(type.to));
    return element.kind === "void" || this.types.isDirect(element) ? element : undefined;
  }

  private isHandle(element: CType): boolean {
    return element.kind === "record" && this.handles.has(element.id);
  }

  private isBytes(element: CType): boolean {
    return element.kind === "void" || /^(?:char|u8)$/.test(this.codes.stored(element));
  }

  private needsBox(element: CType): boolean {
    return element.kind === "pointer" || /^[iu]64$/.test(this.codes.stored(element));
  }

  private checkValue(declared: CType, type: CType, how: string, verb: string): void {
    if (how === "" && (type.kind === "va_list" || this.types.isDirect(type))) return;
    throw new Uncertain(`•FFI cannot ${verb} ${spell(declared)} by itself; ${LEAVE_BARE_OUT}`);
  }

  /** An argument as the plain function takes it. */
  private argument({ decl, passing }: Callable, index: number): BareArgument {
    const { codes, types } = this;
    const param = decl.type.params[index];
    const { name } = param;
    const type = parameterType(codes, param.type);
    this.checkValue(param.type, type, passing.params[index], "pass");
    const code = valueCode(codes, type, "", true);
    if (code === "a") return { name, type: [code], conversions: [] };
    if (type.kind === "va_list") return { name, type: UNTYPED, conversions: [] };
    if (type.kind !== "pointer") return { name, type: types.stored(type), conversions: [] };
    const element = this.elementOf(param);
    const isOpaque = (record: CType): boolean =>
      this.isHandle(record) && types.holds("pointer", record) && !pointsToConst(codes, type);
    if (!element || element.kind === "pointer" || isOpaque(element))
      return { name, type: UNTYPED, conversions: param.nonNull ? [] : ["null"] };
    if (this.isBytes(element))
      return { name, type: [`*${BYTES}`], conversions: [code === "str" ? "text" : "bytes"] };
    const stored = types.stored(element);
    if (this.needsBox(element) && pointsToConst(codes, type))
      return { name, type: ["*{", ...stored, "}"], conversions: ["boxIfList"] };
    // An array of numbers is the commonest argument, and needs no conversion if it cannot be NULL.
    const isNumbers = element.kind !== "record" && (param.extents ?? pointsToConst(codes, type));
    const isNullable = param.supplied ?? !(isNumbers || param.nonNull);
    const conversions: Conversion[] = isNullable ? ["null"] : [];
    return {
      name,
      type: ["*", ...stored],
      conversions: types.holds("pointer", element) ? ["nulls"] : conversions,
    };
  }

  /** An argument that takes a list of `element`, and gives it back. */
  private listArgument(name: string, element: CType): BareArgument {
    if (this.isBytes(element))
      return { name, type: [`&${BYTES}`], conversions: ["list", "bytes"], back: "bytes" };
    const stored = this.types.stored(element);
    const conversions: Conversion[] = this.types.holds("pointer", element)
      ? ["list", "nulls"]
      : ["list"];
    return this.needsBox(element)
      ? {
          name,
          type: ["&{", ...stored, "}"],
          conversions: [...conversions, "box"],
          back: "unboxed",
        }
      : { name, type: ["&", ...stored], conversions, back: "list" };
  }

  /** Throws `Uncertain` for what only the runtime can call. */
  plain(callable: Callable, arrays: readonly (BareArgument | undefined)[] = []): BareCall {
    const { codes, types } = this;
    const { decl, passing, wrapper } = callable;
    if (decl.type.variadic) throw new Uncertain(`it is variadic; ${LEAVE_BARE_OUT}`);
    const args = decl.type.params.map((_, i) => arrays[i] ?? this.argument(callable, i));
    const type = resultType(codes, decl.type.returns);
    if (type.kind !== "void") this.checkValue(decl.type.returns, type, passing.result, "return");
    if (wrapper) throw new Uncertain(`only the shim can call it; ${LEAVE_BARE_OUT}`);
    const code = valueCode(codes, type, "", true);
    const special = { void: "", a: "a", str: "u64" }[code];
    return {
      symbol: decl.symbol ?? decl.name,
      result: special === undefined ? types.result(type) : [special],
      givesText: code === "str",
      args,
    };
  }

  /**
   * Undefined where no list could come back. One `•FFI` type cannot take both a list and a pointer
   * here. So a struct that the library gives out is taken by pointer, unless it is all that the
   * function can fill in, as for `mktime`.
   */
  ref(callable: Callable): BareCall | undefined {
    const { params } = callable.decl.type;
    const elements = params.map((param) =>
      pointsToConst(this.codes, parameterType(this.codes, param.type))
        ? undefined
        : this.elementOf(param),
    );
    const listed = elements.map((element, i) => {
      const isForFilling = callable.writable.length === 1 && params[i].type.kind !== "typedef";
      return element && (isForFilling || !this.isHandle(element)) ? element : undefined;
    });
    if (!listed.some(Boolean)) return undefined;
    const plain = this.plain(callable);
    const args = plain.args.map((arg, i): BareArgument => {
      const element = listed[i];
      if (element) return this.listArgument(arg.name, element);
      if (!callable.writable.includes(i)) return arg;
      return { name: arg.name, type: UNTYPED, conversions: ["null"], back: "given" };
    });
    return { ...plain, args };
  }

  private arrayArgument(name: string, { is, element }: ArrayRole): BareArgument {
    const { codes, types } = this;
    this.checkValue(element, element, "", "pass an array of");
    const isText = codes.isPlainChar(element);
    const isBoxed = this.needsBox(codes.world.types.canonical(element));
    const stored = isText ? [BYTES] : types.stored(element);
    const type = [is === "in" ? "*" : "&", ...(isBoxed ? ["{", ...stored, "}"] : stored)];
    const back = is === "in" ? undefined : isBoxed ? "unboxed" : "list";
    const zero = isText ? "byte" : types.zero(element);
    if (is === "out") return { name, type, conversions: [], back, zero: isBoxed ? [zero] : zero };
    const conversions: Conversion[] = types.holds("pointer", element) ? ["nulls"] : [];
    return { name, type, conversions: isBoxed ? [...conversions, "box"] : conversions, back };
  }

  /** Throws `Uncertain`. */
  onArrays({ callable, shape: { roles, names, result } }: ArrayFunction): BareCall {
    const arrays = roles.map((role, i) =>
      isArray(role) ? this.arrayArgument(names[i], role) : undefined,
    );
    const call = this.plain(callable, arrays);
    // With this for its result, `•FFI` gives the one array that comes back by itself.
    return !result && roles.filter(comesBack).length === 1 ? { ...call, result: ["&"] } : call;
  }
}
