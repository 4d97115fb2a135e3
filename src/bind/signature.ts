/**
 * Signatures: the text from which the runtime makes a BQN function. Its words are the result's code,
 * the C name, `name:code` for each parameter, and then any of:
 *
 *   ...       variadic; `...n` where n registers must be filled before the extras
 *   =symbol   the name in the library
 *   +wrapper  called through this function of the shim
 *   &wrapper  the same, and the wrapper takes the function's address first
 *   ?symbol   needs this symbol of the library
 *   |         the running process may have it, where the library has not
 *   @name     has this calling convention
 *   <…, >…    an array must be so long (see `lengths.ts`)
 *   %r,a,b    for the result and each parameter, the struct that it is a handle to, for checked mode
 *
 * A global's signature is its code, its name and any `=symbol`. A function pointer's goes on with
 * `&`, and with `+` if it is a macro.
 *
 * A parameter's code starts with `&` in a `Ref` variant, and with `>` when it goes by pointer. After
 * the code of a pointer come its flags (see `pointer-flags.ts`).
 */
import type { FunctionDecl } from "../model/api.js";
import { Uncertain } from "../model/diagnostics.js";
import { spell } from "../model/spell.js";
import { type CType, type FunctionType, partsOf } from "../model/types.js";
import { type Codes, perType } from "./codes.js";
import { lengthMarks } from "./lengths.js";
import { type Crossing, crossingOf, type Passing, passingOf, wrappedPassingOf } from "./passing.js";
import { pointerFlags, pointsToConst, type Traits, traitsOf } from "./pointer-flags.js";

export class NeedsShim extends Uncertain {}

export interface Variant {
  /** The indices of the parameters that take a list and give it back. */
  readonly refs?: readonly number[];
  /** A string result stays a pointer. */
  readonly raw?: boolean;
  /** A macro uses the result, so no arrays can come back with it. */
  readonly inner?: boolean;
  /** For an array function: a further flag for each parameter, which may be empty. */
  readonly modes?: readonly string[];
}

export interface SignatureOptions {
  readonly shim: boolean;
  readonly compat: boolean;
  symbolOf(name: string): string;
  /** Only a macro calls it, as it may `sqrt`, which the library itself need not link. */
  isBorrowed?(decl: FunctionDecl): boolean;
}

export function checkSymbol(symbol: string): string {
  if (/^[^\s\p{C}]+$/u.test(symbol)) return symbol;
  throw new Uncertain("its symbol has characters that cannot be looked up");
}

/** Stands for CBQN's `BQNV`, which C knows as a 64-bit integer. */
const BQN_VALUE: CType = { kind: "int", name: "unsigned long long" };

/** A result's type once C has adjusted it. */
export function resultType(codes: Codes, type: CType): CType {
  const { types } = codes.world;
  const decayed = types.decayed(type);
  if (decayed.kind !== "int" || !types.typedefs.has("BQNV")) return decayed;
  let named: CType | undefined = type;
  while (named?.kind === "typedef" && named.name !== "BQNV")
    named = types.typedefs.get(named.name)?.type;
  return named?.kind === "typedef" && codes.stored(decayed) === "u64" ? BQN_VALUE : decayed;
}

/** The same for a parameter. */
export function parameterType(codes: Codes, type: CType): CType {
  const { types } = codes.world;
  const decayed = resultType(codes, type);
  const record = decayed.kind === "record" ? types.records.get(decayed.id) : undefined;
  const first = record?.transparent ? record.layout?.fields[0] : undefined;
  return first ? types.decayed(first.type) : decayed;
}

export function isText(codes: Codes, type: CType): boolean {
  return type.kind === "pointer" && codes.isPlainChar(type.to) && pointsToConst(codes, type);
}

/** The code of an adjusted parameter or result. A `char *` that is not const is a buffer. */
export function valueCode(codes: Codes, type: CType, how: string, asText: boolean): string {
  if (type.kind === "void") return "void";
  if (type.kind === "va_list") return "*";
  if (type === BQN_VALUE) return "a";
  if (type.kind === "pointer") {
    return asText && isText(codes, type) ? "str" : `*${codes.pointee(type.to)}`;
  }
  return crossing(codes.stored(type), how);
}

function crossing(code: string, how: string): string {
  return how === "shim" ? `>${code}` : code + how;
}

/** All that the type of a parameter or a result decides by itself. */
interface Facts {
  /** Once C has adjusted it. */
  readonly type: CType;
  readonly code: string;
  readonly crossing: Crossing;
  readonly traits: Traits;
  readonly takesBytes: boolean;
  readonly handle: string;
}

function factsAbout(codes: Codes, type: CType): Facts {
  const code = valueCode(codes, type, "", true);
  return {
    type,
    code,
    crossing: crossingOf(codes, type),
    traits: traitsOf(codes, type),
    takesBytes: code === "*void" && pointsToConst(codes, type),
    handle: codes.handleOf(type),
  };
}

const parameterFacts = perType((codes, declared) => {
  const type = parameterType(codes, declared);
  if (type.kind === "void") throw new Uncertain("a parameter is void");
  return factsAbout(codes, type);
});

const resultFacts = perType((codes, declared) => {
  const type = resultType(codes, declared);
  if (type.kind === "va_list") throw new Uncertain("it returns a va_list");
  return factsAbout(codes, type);
});

export function variadicMark(codes: Codes, passing: Passing): string {
  const spare = Math.max(0, 8 - passing.integerRegisters);
  return codes.world.target.name === "aarch64-macos" ? `...${spare}` : "...";
}

const NO_SYMBOL = "it is static, so it has no symbol";
/** A large library has thousands of these. */
const STATIC_NEEDS_SHIM = new NeedsShim(`${NO_SYMBOL}; --shim binds it`);

function shimReason(decl: FunctionDecl, passing: Passing): string | undefined {
  const { type } = decl;
  if (decl.static) return NO_SYMBOL;
  if (type.convention) return `it has the calling convention ${type.convention}`;
  if (passing.result === "shim") return `•FFI cannot return ${spell(type.returns)}`;
  if (!passing.params.includes("shim")) return undefined;
  const culprits = new Set<string>();
  for (let i = 0; i < type.params.length; i++)
    if (passing.params[i] === "shim") culprits.add(spell(type.params[i].type));
  return `•FFI cannot pass ${[...culprits].join(" or ")} here`;
}

/** The mark that names the structs which the result and the parameters are handles to, if any is. */
function handlesMark(result: Facts, params: readonly Facts[]): string {
  let handles = result.handle;
  let commas = "";
  for (let i = 0; i < params.length; i++) {
    commas += ",";
    if (params[i].handle === "") continue;
    handles += commas + params[i].handle;
    commas = "";
  }
  return handles && ` %${handles}`;
}

export class Callable {
  /** The parameters that point to something writable. */
  readonly writable: number[] = [];
  readonly hasRaw: boolean;
  private readonly flags: readonly string[];

  constructor(
    readonly decl: FunctionDecl,
    private readonly result: Facts,
    private readonly params: readonly Facts[],
    readonly passing: Passing,
    /** The name of its wrapper in the shim, if it has one. */
    readonly wrapper: string | undefined,
    /** The words after the parameters, each with a space before it. */
    private readonly marks: string,
    private readonly compat: boolean,
  ) {
    let hasRaw = result.code === "str";
    for (let i = 0; i < params.length; i++) {
      if (params[i].traits.writable) this.writable.push(i);
      hasRaw ||= params[i].takesBytes;
    }
    this.hasRaw = hasRaw;
    this.flags = pointerFlags(decl.type, result, params);
  }

  signature({ refs, raw, inner, modes }: Variant): string {
    const { decl, params, passing, flags } = this;
    const returned = crossing(this.result.code, passing.result);
    const parts = [returned === "str" && (raw || this.compat) ? "*char" : returned, " ", decl.name];
    const declared = decl.type.params;
    for (let i = 0; i < params.length; i++) {
      const { code } = params[i];
      const word = refs?.includes(i)
        ? `&${code.slice(1)}${flags[i].replace("+", "")}`
        : crossing(code, passing.params[i]) + flags[i];
      parts.push(" ", declared[i].name, ":", inner ? `${word}-` : word, modes?.[i] ?? "");
    }
    parts.push(this.marks);
    // Unlike adding, joining leaves no parts for the garbage collector to move.
    return parts.join("");
  }
}

/** Whether it passes a record that has neither a tag nor a typedef, and so cannot be named in a shim. */
export function passesUnnamed(type: FunctionType): boolean {
  return partsOf(type).some((part) => part.kind === "record" && part.id.includes("#"));
}

/** Throws `Uncertain`. Gives `NeedsShim` when only the lack of `--shim` stands in the way, as it may for thousands. */
export function callableOf(
  codes: Codes,
  decl: FunctionDecl,
  options: SignatureOptions,
): Callable | NeedsShim {
  const { type, name, symbol, uses, static: isStatic } = decl;
  const declared = type.params;
  const params = new Array<Facts>(declared.length);
  for (let i = 0; i < declared.length; i++) params[i] = parameterFacts(codes, declared[i].type);
  const result = resultFacts(codes, type.returns);
  if (params.length > 1000) throw new Uncertain("it has more than 1,000 parameters");
  let passing = passingOf(codes, result.crossing, params, type.variadic);
  let marks = symbol && !isStatic ? ` =${checkSymbol(symbol)}` : "";
  if (!isStatic && options.isBorrowed?.(decl)) marks += " |";
  const reason = shimReason(decl, passing);
  const wrapper = reason && `h2bqn_wrap_${name}`;
  if (reason) {
    if (type.variadic) throw new Uncertain(`${reason}, and a variadic function cannot be wrapped`);
    if (isStatic && !uses) throw new Uncertain("it is static, and is never defined");
    if (passesUnnamed(type))
      throw new Uncertain(`${reason}, and it passes a record that has no name`);
    if (!options.shim)
      return isStatic ? STATIC_NEEDS_SHIM : new NeedsShim(`${reason}; --shim binds it`);
    passing = wrappedPassingOf(result.crossing, params);
    marks += ` ${isStatic ? "+" : "&"}${wrapper}`;
    for (const used of uses ?? []) marks += ` ?${checkSymbol(options.symbolOf(used))}`;
    if (type.convention) marks += ` @${type.convention}`;
  } else if (type.variadic) {
    marks += ` ${variadicMark(codes, passing)}`;
  }
  marks += handlesMark(result, params) + lengthMarks(codes, declared);
  return new Callable(decl, result, params, passing, wrapper, marks, options.compat);
}
