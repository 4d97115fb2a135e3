/** Clang's System V layout, as on macOS. Positions and alignments are counted in bits. */
import type { Field, RecordLayout } from "../../model/api.js";
import { roundUp, type TypeWorld } from "../sizes.js";
import { fieldAt, memberExtent, type RecordShape } from "./shape.js";

export function layOutAsClang(world: TypeWorld, shape: RecordShape): RecordLayout {
  const pack = 8 * shape.pack;
  const fields: Field[] = [];
  let end = 0;
  let recordAlign = 8 * Math.max(1, shape.align);
  for (const member of shape.members) {
    const natural = memberExtent(world, member.type);
    const [size, asked] = [8 * natural.size, 8 * member.align];
    const unpacked = Math.max(8 * natural.align, asked);
    const packed = shape.packed || member.packed;
    const width = member.bitWidth;
    let start = shape.union ? 0 : end;
    let align = unpacked;
    if (width === undefined) {
      align = Math.min(packed ? Math.max(8, asked) : unpacked, pack);
      start = roundUp(start, align);
    } else if (width === 0) {
      start = roundUp(start, align);
    } else {
      // Under #pragma pack the attribute `packed` counts for nothing, and a bit-field may straddle.
      if (pack !== Infinity) align = Math.min(unpacked, pack);
      else if (packed) align = Math.max(1, asked);
      if (pack === Infinity && (start % align) + width > size) start = roundUp(start, align);
      else if (asked > 0 && asked <= pack) start = roundUp(start, asked);
    }
    if (width === undefined || member.name) recordAlign = Math.max(recordAlign, align);
    end = Math.max(end, start + (width ?? size));
    fields.push(fieldAt(member, start));
  }
  return { size: roundUp(end, recordAlign) / 8, align: recordAlign / 8, fields };
}
