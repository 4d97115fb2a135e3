/**
 * GCC's layouts: the System V one of Linux, and MinGW's imitation of Microsoft's, which differs from
 * the real one wherever attributes come in. Positions and alignments are counted in bits.
 */
import type { Field, RecordLayout } from "../../model/api.js";
import { roundUp, type TypeWorld } from "../sizes.js";
import { fieldAt, type Member, memberExtent, type RecordShape } from "./shape.js";

/** A member, with all that is known of it once the place where the last one ended is. */
interface Slot {
  readonly width: number | undefined;
  readonly typeSize: number;
  readonly typeAlign: number;
  readonly packed: boolean;
  /** What its own start is rounded to. */
  readonly align: number;
  /** A bit-field that happens to lie just where an integer of its width could, and is taken as one. */
  readonly whole: boolean;
}

/** A unit of one type, which bit-fields of that size share. `free` is `undefined` after a `: 0`. */
interface Unit {
  readonly size: number;
  readonly free: number | undefined;
}

const WHOLE_WIDTHS = [8, 16, 32, 64, 128];

class Layout {
  private end = 0;
  /** The alignment that the members give it. */
  memberAlign = 8;
  private unit: Unit | undefined;
  private readonly pack: number;
  /** A position is kept as whole blocks and a rest, and some rounding sees only the rest. */
  private readonly block: number;
  private blockStart = 0;

  constructor(
    private readonly world: TypeWorld,
    private readonly shape: RecordShape,
  ) {
    this.pack = 8 * shape.pack;
    this.block = Math.max(128, 8 * shape.align);
  }

  private slotFor(member: Member, at: number): Slot {
    const natural = memberExtent(this.world, member.type);
    const typeSize = 8 * natural.size;
    const typeAlign = 8 * natural.align;
    const asked = 8 * member.align;
    const packed = this.shape.packed || member.packed;
    const width = member.bitWidth;
    const whole = !!width && WHOLE_WIDTHS.includes(width) && at % width === 0 && !packed;
    let align: number;
    if (width === undefined) align = Math.max(packed ? 8 : typeAlign, asked);
    else align = Math.max(whole ? width : 1, asked);
    // No packing reaches a System V `: 0`.
    const exempt = width === 0 && !this.shape.bitFieldUnits;
    align = exempt ? Math.max(typeAlign, asked) : Math.min(align, this.pack);
    return { width, typeSize, typeAlign, packed, align, whole };
  }

  /** The alignment that a member gives its record. */
  private demandOf({ width, typeAlign, packed, align }: Slot, named: boolean): number {
    if (width === undefined) return align;
    if (this.shape.bitFieldUnits) {
      const counts = width === 0 ? this.unit?.free !== undefined : !packed;
      return counts ? Math.min(Math.max(typeAlign, align), this.pack) : 8;
    }
    // In the Arm procedure call standard even an unnamed bit-field aligns its record.
    if (!named && this.world.target.arch !== "aarch64") return 8;
    const ceiling = this.pack === Infinity && packed ? 8 : this.pack;
    return Math.max(align, Math.min(typeAlign, ceiling));
  }

  private settleBlock(): void {
    this.blockStart = this.end - (this.end % this.block);
  }

  private alignTo(align: number): void {
    this.end = roundUp(this.end, align);
    if (align >= this.block) this.settleBlock();
  }

  private alignInBlock(align: number): void {
    this.end = this.blockStart + roundUp(this.end - this.blockStart, align);
  }

  private advanceSystemV({ width, typeSize, typeAlign, packed, align, whole }: Slot): void {
    this.alignTo(align);
    if (!width || whole || packed || this.pack !== Infinity) return;
    const spanned = Math.ceil(((this.end % typeAlign) + width) / typeAlign);
    if (spanned > Math.floor(typeSize / typeAlign)) this.alignInBlock(typeAlign);
  }

  private advanceByUnits({ width, typeSize, typeAlign, packed, align }: Slot): void {
    const { unit } = this;
    const free = unit?.free;
    const sameSize = free !== undefined && unit?.size === typeSize;
    if (width && sameSize && width <= free) {
      this.unit = { size: typeSize, free: free - width };
      return;
    }
    // Whether it is aligned is judged before the open unit is closed.
    const misaligned = this.end % align !== 0;
    this.end += free ?? 0;
    if (misaligned) this.alignTo(align);
    if (unit) this.settleBlock();
    if (width === undefined || (free === undefined ? width > 0 : !sameSize)) {
      this.alignInBlock(Math.min(packed ? 8 : typeAlign, this.pack));
    }
    this.unit =
      width === undefined
        ? undefined
        : { size: typeSize, free: width > 0 ? typeSize - width : undefined };
  }

  place(member: Member): Field {
    const { union, bitFieldUnits } = this.shape;
    const slot = this.slotFor(member, union ? 0 : this.end);
    const size = slot.width ?? slot.typeSize;
    this.memberAlign = Math.max(this.memberAlign, this.demandOf(slot, member.name !== ""));
    if (union) {
      this.end = Math.max(this.end, size);
      return fieldAt(member, 0);
    }
    this.settleBlock();
    if (bitFieldUnits) this.advanceByUnits(slot);
    else this.advanceSystemV(slot);
    this.end += size;
    return fieldAt(member, this.end - size);
  }

  extent(): { size: number; align: number } {
    const end = this.end + (this.unit?.free ?? 0);
    const align = Math.max(this.memberAlign, 8 * this.shape.align);
    return { size: roundUp(end, align) / 8, align: align / 8 };
  }
}

export function layOutAsGcc(world: TypeWorld, shape: RecordShape): RecordLayout {
  const layout = new Layout(world, shape);
  const fields = shape.members.map((member) => layout.place(member));
  const { size, align } = layout.extent();
  if (align < 16 || world.target.arch !== "aarch64") return { size, align, fields };
  return { size, align, memberAlign: layout.memberAlign / 8, fields };
}
