/** A struct or union as it is declared, which each compiler's scheme turns into a layout. */
import type { Field } from "../../model/api.js";
import type { CType } from "../../model/types.js";
import { type Extent, extentOf, typedefAlign, type TypeWorld } from "../sizes.js";

export interface Member {
  readonly name: string;
  readonly type: CType;
  readonly description: string;
  readonly bitWidth?: number;
  readonly packed: boolean;
  /** From `aligned` or `_Alignas`; 0 without. */
  readonly align: number;
  /** `align` is from `__declspec`. */
  readonly declspec: boolean;
}

export interface RecordShape {
  readonly union: boolean;
  readonly members: readonly Member[];
  readonly packed: boolean;
  /** From `aligned`; 0 without. */
  readonly align: number;
  /** `align` is from `__declspec`. */
  readonly declspec: boolean;
  /** From `#pragma pack`; `Infinity` without. */
  readonly pack: number;
  /** Bit-fields lie in whole units of their type, as on Windows or under `ms_struct`. */
  readonly bitFieldUnits: boolean;
}

/** A flexible array member takes no room, but has its element's alignment. */
export function memberExtent(world: TypeWorld, type: CType): Extent {
  const resolved = world.types.resolve(type);
  if (resolved.kind !== "array" || resolved.length !== null) return extentOf(world, type);
  const given = world.target.compiler === "gcc" ? undefined : typedefAlign(world, type);
  return { size: 0, align: given ?? extentOf(world, resolved.of).align };
}

export function fieldAt(member: Member, bit: number): Field {
  const { name, type, description, bitWidth } = member;
  const field = { name, type, description, offset: Math.floor(bit / 8) };
  return bitWidth === undefined ? field : { ...field, bits: { shift: bit % 8, width: bitWidth } };
}
