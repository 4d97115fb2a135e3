/**
 * Decides how each argument and result of a function crosses `•FFI`:
 *
 *   ""       as its own type
 *   "~ID"    as a struct of chunks that land in the same registers: I integer, D double, F float
 *   "~I,D"   as those chunks, each an argument of its own
 *   "shim"   by pointer, through a wrapper in the shim
 */
import { LIMITS, pastLimit } from "../limits.js";
import { Uncertain } from "../model/diagnostics.js";
import type { CType } from "../model/types.js";
import { classify } from "../target/classify.js";
import { extentOf } from "../target/sizes.js";
import type { Codes } from "./codes.js";

export interface Passing {
  readonly result: string;
  readonly params: readonly string[];
  /** How many integer registers the parameters take. */
  readonly integerRegisters: number;
}

export interface Crossing {
  readonly how: string;
  readonly integers: number;
  readonly floats: number;
  /** Always goes on the stack. */
  readonly inMemory: boolean;
  /** Goes on the stack padded to 24 bytes, which moves whatever follows it there. */
  readonly padded: boolean;
  /** How it crosses once arm64's integer registers are used up, where that differs. */
  readonly onStack?: string;
}

/** A parameter, of its type once C has adjusted that. */
export interface Crosser {
  readonly type: CType;
  readonly crossing: Crossing;
}

function inRegisters(how: string, integers: number, floats: number): Crossing {
  return { how, integers, floats, inMemory: false, padded: false };
}

const SHIM = inRegisters("shim", 1, 0);
const INTEGER = inRegisters("", 1, 0);
const FLOAT = inRegisters("", 0, 1);
const NOTHING = inRegisters("", 0, 0);

function systemV(codes: Codes, type: CType, size: number, natural: boolean): Crossing {
  if (size > 16) return { ...NOTHING, inMemory: true };
  const { registers, ordinary } = classify(codes.world, type);
  if (!ordinary || registers === "?") return SHIM;
  // libffi passes only a struct of over 16 bytes in memory.
  if (registers === "M") return { ...NOTHING, how: "~III", inMemory: true, padded: true };
  const integers = registers.replaceAll("D", "").length;
  return inRegisters(natural ? "" : `~${registers}`, integers, registers.length - integers);
}

function arm64(codes: Codes, type: CType, size: number, natural: boolean): Crossing {
  const { registers, ordinary } = classify(codes.world, type);
  const count = registers.length;
  if (!ordinary) return SHIM;
  if (registers === "M") return INTEGER;
  if (registers[0] === "I") {
    const crossing = inRegisters(natural ? "" : `~${registers}`, count, 0);
    // Apple's compiler gives a small struct whole words of the stack, where libffi would pack it.
    return codes.world.target.os === "macos" ? { ...crossing, onStack: `~${registers}` } : crossing;
  }
  return inRegisters(natural ? "" : `~${(size === 4 * count ? "F" : "D").repeat(count)}`, 0, count);
}

/** Throws `Uncertain` when a type that is passed by value has no known size. */
export function crossingOf(codes: Codes, declared: CType): Crossing {
  const { world } = codes;
  const type = world.types.decayed(declared);
  if (type.kind === "void") return NOTHING;
  if (type.kind === "pointer" || type.kind === "va_list") return INTEGER;
  const { size, align } = extentOf(world, type);
  const { natural, scalars } = codes.forms.traitsOf(type);
  if (scalars > LIMITS.valueScalars) {
    throw new Uncertain(pastLimit("the number of scalars in a value", LIMITS.valueScalars));
  }
  if (type.kind !== "record" && type.kind !== "complex") {
    return !natural ? SHIM : type.kind === "float" ? FLOAT : INTEGER;
  }
  if (size === 0 || align > 8 || (type.kind === "complex" && !natural)) return SHIM;
  if (world.target.os === "windows") return INTEGER;
  return (world.target.arch === "x86_64" ? systemV : arm64)(codes, type, size, natural);
}

/** `how`, or what takes its place for a value that comes after `integers` registers. */
function spilled(how: string, { onStack, integers: own }: Crossing, integers: number): string {
  return onStack && integers + own > 8 ? onStack : how;
}

export function passingOf(
  { world }: Codes,
  result: Crossing,
  params: readonly Crosser[],
  variadic: boolean,
): Passing {
  const systemVTarget = world.target.arch === "x86_64" && world.target.os !== "windows";
  const hows = new Array<string>(params.length);
  let integers = result.inMemory ? 1 : 0;
  let floats = 0;
  let wrapped = result.how === "shim";
  let paddedOnStack = false;
  for (let i = 0; i < params.length; i++) {
    const { type, crossing } = params[i];
    hows[i] = crossing.how;
    wrapped ||= crossing.how === "shim";
    const fits = integers + crossing.integers <= 6 && floats + crossing.floats <= 8;
    if (systemVTarget && (crossing.inMemory || !fits)) {
      // Padding is harmless only on the last argument that the stack holds.
      wrapped ||= paddedOnStack || (variadic && crossing.padded);
      paddedOnStack = crossing.padded;
      continue;
    }
    // libffi 3.4 copies such a struct past the last integer register, into the first float one.
    if (systemVTarget && integers === 5 && crossing.integers === 1 && crossing.floats === 1) {
      if (classify(world, type).registers === "ID") hows[i] = "~I,D";
    }
    hows[i] = spilled(hows[i], crossing, integers);
    integers += crossing.integers;
    floats += crossing.floats;
  }
  // A wrapper has other parameters than the function, so it takes all doubtful ones by pointer.
  return {
    result: result.how,
    params: wrapped ? viaWrapper(params) : hows,
    integerRegisters: integers,
  };
}

function viaWrapper(params: readonly Crosser[]): string[] {
  // The first parameter of a wrapper may be the function's address.
  let integers = 1;
  return params.map(({ crossing }) => {
    const mixed = crossing.integers > 0 && crossing.floats > 0;
    const how = crossing.padded || mixed ? "shim" : spilled(crossing.how, crossing, integers);
    integers += crossing.integers;
    return how;
  });
}

/** The same, for a call that always goes through a wrapper. */
export function wrappedPassingOf(result: Crossing, params: readonly Crosser[]): Passing {
  return { result: result.how, params: viaWrapper(params), integerRegisters: 0 };
}
