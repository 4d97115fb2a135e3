/**
 * Places the members of a struct or union. There are two schemes: the System V one, which GCC and
 * Clang use on Linux and macOS, and Microsoft's. Positions are counted in bits throughout.
 */
import type { Field, RecordLayout } from "../model/api.js";
import { Uncertain } from "../model/diagnostics.js";
import type { CType } from "../model/types.js";
import { type Extent, extentOf, roundUp, typedefAlign, type TypeWorld } from "./sizes.js";

export interface Member {
  readonly name: string;
  readonly type: CType;
  readonly description: string;
  readonly bitWidth?: number;
  readonly packed: boolean;
  /** From `aligned` or `_Alignas`; 0 without. */
  readonly align: number;
}

export interface RecordShape {
  readonly union: boolean;
  readonly members: readonly Member[];
  readonly packed: boolean;
  /** From `aligned`; 0 without. */
  readonly align: number;
  /** From `#pragma pack`; `Infinity` without. */
  readonly pack: number;
}

/** A flexible array member takes no room, but has its element's alignment. */
function memberExtent(world: TypeWorld, type: CType): Extent {
  const resolved = world.types.resolve(type);
  if (resolved.kind !== "array" || resolved.length !== null) return extentOf(world, type);
  return { size: 0, align: extentOf(world, resolved.of).align };
}

function fieldAt(member: Member, bit: number): Field {
  const { name, type, description, bitWidth } = member;
  const field = { name, type, description, offset: Math.floor(bit / 8) };
  return bitWidth === undefined ? field : { ...field, bits: { shift: bit % 8, width: bitWidth } };
}

function layOutSystemV(world: TypeWorld, shape: RecordShape): RecordLayout {
  // In the Arm procedure call standard even an unnamed bit-field aligns its record.
  const unnamedAligns = world.target.name === "aarch64-linux";
  const fields: Field[] = [];
  let end = 0;
  let recordAlign = Math.max(1, shape.align);
  for (const member of shape.members) {
    const natural = memberExtent(world, member.type);
    const packed = shape.packed || member.packed;
    const width = member.bitWidth;
    let align = Math.min(Math.max(packed ? 1 : natural.align, member.align), shape.pack);
    let start = shape.union ? 0 : end;
    if (width === undefined) {
      start = roundUp(start, 8 * align);
    } else if (width === 0) {
      align = Math.max(natural.align, member.align);
      start = roundUp(start, 8 * align);
    } else {
      if (member.align && member.align <= shape.pack) start = roundUp(start, 8 * member.align);
      const straddles = (start % (8 * natural.align)) + width > 8 * natural.size;
      if (shape.pack !== Infinity) {
        align = Math.min(Math.max(natural.align, member.align), shape.pack);
      } else if (straddles && !packed) {
        start = roundUp(start, 8 * natural.align);
      }
    }
    if (width === undefined || member.name || unnamedAligns) {
      recordAlign = Math.max(recordAlign, align);
    }
    end = Math.max(end, start + (width ?? 8 * natural.size));
    fields.push(fieldAt(member, start));
  }
  return { size: roundUp(Math.ceil(end / 8), recordAlign), align: recordAlign, fields };
}

/** The part of a type's alignment that comes from attributes, which packing does not lower. */
function requiredAlignOf(world: TypeWorld, type: CType): number {
  const resolved = world.types.resolve(type);
  const inner =
    resolved.kind === "array"
      ? requiredAlignOf(world, resolved.of)
      : resolved.kind === "record"
        ? world.types.layoutOf(resolved.id).requiredAlign
        : 0;
  return Math.max(typedefAlign(world, type) ?? 0, inner ?? 0);
}

function layOutMicrosoft(world: TypeWorld, shape: RecordShape): RecordLayout {
  const pack = shape.packed ? 1 : shape.pack > 8 ? Infinity : shape.pack;
  const fields: Field[] = [];
  let size = 0;
  let recordAlign = 1;
  let required = shape.align;
  // Bit-fields share a unit only while their types have one size and there is room in it.
  let unit: { size: number; free: number } | undefined;
  for (const member of shape.members) {
    const natural = memberExtent(world, world.types.resolve(member.type));
    const demanded = Math.max(member.align, requiredAlignOf(world, member.type));
    const align = Math.max(member.packed ? 1 : Math.min(natural.align, pack), demanded);
    const width = member.bitWidth;
    if (width === 0 && !unit) {
      fields.push(fieldAt(member, shape.union ? 0 : 8 * size));
    } else if (width && !shape.union && unit?.size === natural.size && width <= unit.free) {
      fields.push(fieldAt(member, 8 * size - unit.free));
      unit.free -= width;
    } else {
      const start = shape.union ? 0 : roundUp(size, align);
      size = Math.max(size, start + (width === 0 && !shape.union ? 0 : natural.size));
      if (width === undefined) required = Math.max(required, demanded);
      if (width === undefined || !shape.union) recordAlign = Math.max(recordAlign, align);
      unit = width ? { size: natural.size, free: 8 * natural.size - width } : undefined;
      fields.push(fieldAt(member, 8 * start));
    }
  }
  const align = Math.max(recordAlign, required);
  const requiredAlign = shape.align ? align : required;
  return {
    size: size === 0 ? (required >= 4 ? align : 4) : roundUp(size, align),
    align,
    ...(requiredAlign > 0 && { requiredAlign }),
    fields,
  };
}

export function layOutRecord(world: TypeWorld, shape: RecordShape): RecordLayout {
  const layout =
    world.target.os === "windows" ? layOutMicrosoft(world, shape) : layOutSystemV(world, shape);
  if (layout.size > 2 ** 48) throw new Uncertain("it is too large");
  return layout;
}
