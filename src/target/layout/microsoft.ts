/**
 * Microsoft's layout. Its compiler decides what `__declspec(align)` does, and Clang what GNU attributes
 * do, since only Clang takes those. Positions and alignments are counted in bytes.
 */
import type { Field, RecordLayout } from "../../model/api.js";
import type { CType } from "../../model/types.js";
import { declspecAlign, extentOf, roundUp, typedefAlign, type TypeWorld } from "../sizes.js";
import { fieldAt, memberExtent, type Member, type RecordShape } from "./shape.js";

/** The part of a type's alignment that comes from attributes, which packing does not lower. */
function requiredAlignOf(world: TypeWorld, type: CType): number {
  const resolved = world.types.resolve(type);
  const inner =
    resolved.kind === "array"
      ? requiredAlignOf(world, resolved.of)
      : resolved.kind === "record"
        ? world.types.layoutOf(resolved.id).requiredAlign
        : resolved.kind === "enum"
          ? world.types.enums.get(resolved.id)?.align
          : 0;
  return Math.max(declspecAlign(world, type) ?? typedefAlign(world, type) ?? 0, inner ?? 0);
}

/** In a union, a flexible array has room for one element. */
function spareIn(world: TypeWorld, shape: RecordShape, member: Member): number {
  const type = world.types.resolve(member.type);
  return shape.union && type.kind === "array" && type.length === null
    ? extentOf(world, type.of).size
    : 0;
}

export function layOutAsMicrosoft(world: TypeWorld, shape: RecordShape): RecordLayout {
  const pack = shape.packed ? 1 : shape.pack > 8 ? Infinity : shape.pack;
  const fields: Field[] = [];
  let size = 0;
  let recordAlign = 1;
  // What the size is rounded to. A bit-field's `__declspec` counts here only as far as packing allows.
  let step = 1;
  let required = shape.align;
  // Bit-fields share a unit only while their types have one size and there is room in it.
  let unit: { size: number; free: number } | undefined;
  for (const member of shape.members) {
    const natural = memberExtent(world, world.types.resolve(member.type));
    const demanded = Math.max(member.align, requiredAlignOf(world, member.type));
    const align = Math.max(member.packed ? 1 : Math.min(natural.align, pack), demanded);
    const width = member.bitWidth;
    const capped = width !== undefined && (member.declspec || !!declspecAlign(world, member.type));
    if (width === 0 && !unit) {
      fields.push(fieldAt(member, shape.union ? 0 : 8 * size));
    } else if (width && !shape.union && unit?.size === natural.size && width <= unit.free) {
      fields.push(fieldAt(member, 8 * size - unit.free));
      unit.free -= width;
    } else {
      const start = shape.union ? 0 : roundUp(size, align);
      size = Math.max(
        size,
        start + (width === 0 && !shape.union ? 0 : natural.size + spareIn(world, shape, member)),
      );
      if (width === undefined) required = Math.max(required, demanded);
      if (width === undefined || !shape.union) {
        recordAlign = Math.max(recordAlign, align);
        step = Math.max(step, capped ? Math.min(align, pack) : align);
      }
      unit = width ? { size: natural.size, free: 8 * natural.size - width } : undefined;
      fields.push(fieldAt(member, 8 * start));
    }
  }
  const align = Math.max(recordAlign, required);
  const requiredAlign = shape.align && !shape.declspec ? align : required;
  return {
    size:
      size === 0
        ? required >= 4
          ? shape.declspec
            ? required
            : align
          : 4
        : roundUp(size, Math.max(step, required)),
    align,
    ...(requiredAlign > 0 && { requiredAlign }),
    fields,
  };
}
