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
 *   %r,a,b    for the result and each parameter, the struct that it is a handle to, for checked mode
 *
 * A global's signature is its code, its name and any `=symbol`. A function pointer's goes on with
 * `&`, then the function's code if calls need another than the variable's; and `+` if it is a macro.
 *
 * A parameter's code starts with `&` in a `Ref` variant, and with `>` when it goes by pointer. After
 * the code of a pointer come its flags (see `pointer-flags.ts`).
 */
import type { FunctionDecl } from "../model/api.js";
import { Uncertain } from "../model/diagnostics.js";
import { spell } from "../model/spell.js";
import type { CType } from "../model/types.js";
import { type Codes, perType } from "./codes.js";
import { type Passing, passingOf, wrappedPassingOf } from "./passing.js";
import { pointerFlags, pointsToConst } from "./pointer-flags.js";

export class NeedsShim extends Uncertain {}

export interface Variant {
  /** The indices of the parameters that take a list and give it back. */
  readonly refs?: readonly number[];
  /** A string result stays a pointer. */
  readonly raw?: boolean;
  /** A macro uses the result, so no arrays can come back with it. */
  readonly inner?: boolean;
}

export interface Callable {
  readonly decl: FunctionDecl;
  readonly passing: Passing;
  /** The name of its wrapper in the shim, if it has one. */
  readonly wrapper: string | undefined;
  /** The parameters that point to something writable. */
  readonly writable: readonly number[];
  readonly hasRaw: boolean;
  signature(variant: Variant): string;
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

const factsAbout = perType((codes, declared) => {
  const type = parameterType(codes, declared);
  if (type.kind === "void") throw new Uncertain("a parameter is void");
  const readOnly = pointsToConst(codes, type);
  const code = valueCode(codes, type, "", true);
  const writable = type.kind === "pointer" && !readOnly && codes.hasElements(type.to);
  const takesBytes = readOnly && code === "*void";
  return { type, code, writable, takesBytes, handle: codes.handleOf(type) };
});

const resultFacts = perType((codes, declared) => {
  const type = resultType(codes, declared);
  if (type.kind === "va_list") throw new Uncertain("it returns a va_list");
  return { type, code: valueCode(codes, type, "", true), handle: codes.handleOf(type) };
});

export function variadicMark(codes: Codes, passing: Passing): string {
  const spare = Math.max(0, 8 - passing.integerRegisters);
  return codes.world.target.name === "aarch64-macos" ? `...${spare}` : "...";
}

function shimReason(decl: FunctionDecl, passing: Passing): string | undefined {
  const { type } = decl;
  if (decl.static) return "it is static, so it has no symbol";
  if (type.convention) return `it has the calling convention ${type.convention}`;
  if (passing.result === "shim") return `•FFI cannot return ${spell(type.returns)}`;
  if (!passing.params.includes("shim")) return undefined;
  const culprits = type.params.filter((_, i) => passing.params[i] === "shim");
  const names = [...new Set(culprits.map((param) => spell(param.type)))];
  return `•FFI cannot pass ${names.join(" or ")} here`;
}

/** Throws `Uncertain`. Gives `NeedsShim` when only the lack of `--shim` stands in the way, as it may for thousands. */
export function callableOf(
  codes: Codes,
  decl: FunctionDecl,
  options: SignatureOptions,
): Callable | NeedsShim {
  const { type, name } = decl;
  const facts = type.params.map((param) => factsAbout(codes, param.type));
  const params = facts.map((fact) => fact.type);
  const returned = resultFacts(codes, type.returns);
  const returns = returned.type;
  if (params.length > 1000) throw new Uncertain("it has more than 1,000 parameters");
  let passing = passingOf(codes, returns, params, type.variadic);
  const marks = decl.symbol && !decl.static ? [`=${checkSymbol(decl.symbol)}`] : [];
  if (!decl.static && options.isBorrowed?.(decl)) marks.push("|");
  const reason = shimReason(decl, passing);
  const wrapper = reason && `h2bqn_wrap_${name}`;
  if (reason) {
    if (type.variadic) throw new Uncertain(`${reason}, and a variadic function cannot be wrapped`);
    if (decl.static && !decl.uses) throw new Uncertain("it is static, and is never defined");
    if (!options.shim) return new NeedsShim(`${reason}; --shim binds it`);
    passing = wrappedPassingOf(codes, returns, params);
    marks.push(`${decl.static ? "+" : "&"}${wrapper}`);
    for (const used of decl.uses ?? []) marks.push(`?${checkSymbol(options.symbolOf(used))}`);
    if (type.convention) marks.push(`@${type.convention}`);
  } else if (type.variadic) {
    marks.push(variadicMark(codes, passing));
  }
  let handles = returned.handle;
  let commas = "";
  const writable: number[] = [];
  let hasRaw = returned.code === "str";
  for (let i = 0; i < facts.length; i++) {
    const fact = facts[i];
    if (fact.writable) writable.push(i);
    hasRaw ||= fact.takesBytes;
    commas += ",";
    if (!fact.handle) continue;
    handles += commas + fact.handle;
    commas = "";
  }
  if (handles) marks.push(`%${handles}`);
  const flags = pointerFlags(codes, type, params);
  const resultCode = crossing(returned.code, passing.result);
  const tail = marks.join(" ");
  const hows = passing.params;
  return {
    decl,
    passing,
    wrapper,
    writable: writable.slice(),
    hasRaw,
    signature({ refs, raw, inner }: Variant): string {
      const words = [resultCode === "str" && (raw || options.compat) ? "*char" : resultCode, name];
      for (let i = 0; i < facts.length; i++) {
        const { code } = facts[i];
        const word = refs?.includes(i)
          ? `&${code.slice(1)}${flags[i].replace("+", "")}`
          : crossing(code, hows[i]) + flags[i];
        words.push(`${type.params[i].name}:${word}${inner ? "-" : ""}`);
      }
      if (tail) words.push(tail);
      // Unlike adding, joining leaves no parts for the garbage collector to move.
      return words.join(" ");
    },
  };
}
