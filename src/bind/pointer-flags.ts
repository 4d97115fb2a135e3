/**
 * What the runtime must know of a pointer parameter, to pass an array for it with the least copying:
 *
 *   +   C may write through it
 *   ^   a pointer that comes back may point into its array, which must then outlive the call
 *   !   it is declared never to be NULL
 *   %   its elements need more alignment than a BQN array has
 *
 * Signatures use more: `-` on the parameters of a call whose result a macro goes on to use, and `?` on
 * an extra argument whose type is not given. An array function's have `<`, `>` and `=`, on the
 * parameters that are given just what an `ffi.In`, `Out` or `InOut` would hold.
 */
import type { CType, FunctionType } from "../model/types.js";
import { extentOf } from "../target/sizes.js";
import type { Codes } from "./codes.js";

const ARRAY_ALIGNMENT = 8;

export function pointsToConst(codes: Codes, type: CType): boolean {
  let inner = type.kind === "pointer" ? codes.world.types.resolve(type.to) : undefined;
  while (inner?.kind === "array") inner = codes.world.types.resolve(inner.of);
  return inner?.const === true;
}

export interface Traits {
  /** It points to something that an array can stand for. */
  readonly listable: boolean;
  readonly writable: boolean;
  readonly overAligned: boolean;
  readonly text: boolean;
  /** C may store through it a pointer that is listable in turn. */
  readonly givesPointer: boolean;
}

/** A parameter or a result, of its type once C has adjusted that. */
interface Value {
  readonly type: CType;
  readonly traits: Traits;
}

export function traitsOf(codes: Codes, type: CType): Traits {
  const to = type.kind === "pointer" && codes.hasElements(type.to) ? type.to : undefined;
  const writable = !!to && !pointsToConst(codes, type);
  const target = to && codes.world.types.resolve(to);
  return {
    listable: !!to,
    writable,
    overAligned: !!to && codes.isComplete(to) && extentOf(codes.world, to).align > ARRAY_ALIGNMENT,
    text: !!to && !writable && codes.isPlainChar(to),
    givesPointer: writable && target?.kind === "pointer" && codes.hasElements(target.to),
  };
}

/** The flags of each parameter of `type`. */
export function pointerFlags(
  type: FunctionType,
  result: Value,
  params: readonly Value[],
): string[] {
  const returnsPointer = result.type.kind === "pointer";
  let givers = 0;
  for (let i = 0; i < params.length; i++) if (params[i].traits.givesPointer) givers++;
  const flags = new Array<string>(params.length);
  for (let i = 0; i < params.length; i++) {
    const { listable, writable, overAligned, text, givesPointer } = params[i].traits;
    // Keeping a string costs nothing, so it is kept for an opaque result too.
    const lent =
      result.traits.listable || givers > (givesPointer ? 1 : 0) || (text && returnsPointer);
    const nonNull = type.params[i].nonNull && params[i].type.kind === "pointer";
    flags[i] =
      (writable ? "+" : "") +
      (listable && lent ? "^" : "") +
      (nonNull ? "!" : "") +
      (overAligned ? "%" : "");
  }
  return flags;
}
