/**
 * Which registers a value is passed in. The answer is a letter for each register, and the letters
 * share out the value's bytes in order:
 *
 *   I   an integer register            D   a floating-point or vector register
 *   N   none: eight bytes of padding   X   the x87 stack for a result, and memory for an argument
 *
 * "M" stands for memory, and "?" for what depends on the compiler's version or flags. On x86-64 the
 * answer is System V's. Windows goes by size alone, so needs none of this.
 */
import type { Field } from "../model/api.js";
import type { CType } from "../model/types.js";
import { extentOf, type TypeWorld } from "./sizes.js";
import { floatDigits } from "./target.js";

export interface Classified {
  readonly registers: string;
  /** Compilers agree on it, and `•FFI` has types for each part of it. */
  readonly ordinary: boolean;
}

/** A scalar inside a value, or a member that has no bytes but may still count. */
interface Leaf {
  readonly kind: "integer" | "float" | "vector" | "x87" | "gap" | "sizeless" | "disputed";
  readonly offset: number;
  readonly size: number;
  readonly misaligned: boolean;
  /** `•FFI` has no type for it, or compilers differ on it. */
  readonly exotic: boolean;
}

function leavesOf(world: TypeWorld, type: CType, offset: number): Leaf[] {
  const canonical = world.types.canonical(type);
  if (canonical.kind === "array" && !canonical.length) {
    // Clang puts a record with a flexible array in memory. GCC counts `[0]` within eight bytes.
    const gcc = world.target.compiler === "gcc";
    const counts = gcc ? canonical.length === 0 && offset % 8 !== 0 : canonical.length === null;
    const kind = counts && world.target.arch === "x86_64" ? "disputed" : "sizeless";
    return [{ kind, offset, size: 0, misaligned: false, exotic: true }];
  }
  const { size } = extentOf(world, canonical);
  const leaf = (kind: Leaf["kind"], exotic: boolean): Leaf[] => [
    { kind, offset, size, misaligned: offset % size !== 0, exotic },
  ];
  switch (canonical.kind) {
    case "float": {
      const x87 = floatDigits(world.target, canonical.name) === 64;
      return leaf(x87 ? "x87" : "float", size !== 4 && size !== 8);
    }
    case "vector": {
      const usual = size >= 8 && size > extentOf(world, canonical.of).size;
      return leaf(usual ? "vector" : "disputed", true);
    }
    case "array":
    case "complex": {
      const step = extentOf(world, canonical.of).size;
      const offsets = Array.from({ length: step && size / step }, (_, i) => offset + i * step);
      return offsets.flatMap((at) => leavesOf(world, canonical.of, at));
    }
    case "record":
      return size === 0 ? [] : recordLeaves(world, canonical.id, offset);
    default:
      return leaf("integer", canonical.kind === "bitint" || size > 8);
  }
}

function bitFieldLeaf(world: TypeWorld, field: Field, offset: number, inUnion: boolean): Leaf {
  const { shift = 0, width = 0 } = field.bits ?? {};
  const size = width && Math.ceil((shift + width) / 8);
  const unit = 2 ** Math.ceil(Math.log2(size || 1));
  const leaf = (kind: Leaf["kind"]): Leaf => {
    const exotic = !field.name || kind === "disputed";
    return { kind, offset, size, misaligned: false, exotic };
  };
  // GCC takes some bit-fields for whole integers, which must then be aligned.
  const misplaced = (inUnion || width === 8 * unit) && offset % unit !== 0;
  if (misplaced) return leaf("disputed");
  if (field.name) return leaf("integer");
  if (world.target.compiler !== "gcc") return leaf("gap");
  return leaf(width > 0 || inUnion ? "integer" : "gap");
}

function recordLeaves(world: TypeWorld, id: string, offset: number): Leaf[] {
  const inUnion = !!world.types.records.get(id)?.union;
  const leaves = world.types.layoutOf(id).fields.flatMap((field) => {
    const at = offset + field.offset;
    return field.bits ? bitFieldLeaf(world, field, at, inUnion) : leavesOf(world, field.type, at);
  });
  return [...new Map(leaves.map((leaf) => [Object.values(leaf).join(), leaf])).values()];
}

const isPlainInteger = ({ kind, exotic }: Leaf): boolean => kind === "integer" && !exotic;
const hasKind = (leaves: readonly Leaf[], ...kinds: Leaf["kind"][]): boolean =>
  leaves.some(({ kind }) => kinds.includes(kind));

/** The leaves that touch each eight bytes of a value of `size` bytes. */
function eights(leaves: readonly Leaf[], size: number): Leaf[][] {
  return Array.from({ length: Math.ceil(size / 8) }, (_, i) =>
    leaves.filter(({ offset, size }) => offset < 8 * i + 8 && offset + (size || 1) > 8 * i),
  );
}

function systemVRegisters(leaves: readonly Leaf[], size: number): string {
  if (hasKind(leaves, "disputed")) return "?";
  if (leaves.some((leaf) => leaf.misaligned)) return "M";
  const parts = eights(leaves, size);
  const letters = parts
    .map((part) => (hasKind(part, "integer") ? "I" : hasKind(part, "float", "vector") ? "D" : "N"))
    .join("");
  if (hasKind(leaves, "x87")) {
    // In a union with both integers and floats, the order of the members decides.
    if (letters === "II") return hasKind(leaves, "float", "vector") ? "?" : letters;
    return letters === "NN" ? "X" : "M";
  }
  // One register holds all 16 bytes of a vector, unless something else starts in its upper half.
  const isWhole = letters === "DD" && parts[1].every((leaf) => leaf.size === 16 || leaf.size === 0);
  return isWhole ? "D" : letters;
}

function systemV(world: TypeWorld, type: CType, size: number): Classified {
  if (size > 16) {
    const leaves = size === 32 || size === 64 ? leavesOf(world, type, 0) : [];
    // Such a vector goes in a register only where the library was compiled for AVX.
    if (leaves.some((leaf) => leaf.size === size && leaf.kind === "vector"))
      return { registers: "?", ordinary: false };
    const isComplex = world.types.canonical(type).kind === "complex" && hasKind(leaves, "x87");
    return { registers: isComplex ? "XX" : "M", ordinary: !isComplex };
  }
  const leaves = leavesOf(world, type, 0);
  const registers = systemVRegisters(leaves, size);
  // An exotic member does no harm where it shares its register with an integer.
  const isSettled = (part: readonly Leaf[]): boolean =>
    part.some(isPlainInteger) || (part.length > 0 && part.every((leaf) => !leaf.exotic));
  const ordinary =
    registers === "M"
      ? leaves.every((leaf) => !leaf.exotic)
      : leaves.every((leaf) => leaf.size <= 8) && eights(leaves, size).every(isSettled);
  return { registers, ordinary };
}

/** Up to four floats or vectors of one size, with nothing between them, go in a register each. */
function arm64(world: TypeWorld, type: CType, size: number): Classified {
  const otherwise = size > 16 ? "M" : "I".repeat(Math.ceil(size / 8));
  const leaves = size > 64 ? undefined : leavesOf(world, type, 0);
  if (!leaves || leaves.some(isPlainInteger)) return { registers: otherwise, ordinary: true };
  const ordinary = leaves.length > 0 && leaves.every((leaf) => !leaf.exotic);
  if (hasKind(leaves, "disputed")) return { registers: "?", ordinary };
  const members = leaves.filter((leaf) => leaf.kind !== "gap" || leaf.size > 0);
  const count = new Set(members.map((leaf) => leaf.offset)).size;
  const isUniform =
    hasKind(members, "float", "vector") &&
    members.every((leaf) => leaf.kind === members[0].kind && leaf.size * count === size) &&
    count <= 4 &&
    size <= 16 * count;
  if (!isUniform) return { registers: otherwise, ordinary };
  // Clang's versions differ on whether a bit-field of no width parts them.
  const isParted = world.target.compiler !== "gcc" && hasKind(leaves, "gap");
  return { registers: isParted ? "?" : "D".repeat(count), ordinary };
}

export function classify(world: TypeWorld, type: CType): Classified {
  const { size } = extentOf(world, type);
  return (world.target.arch === "x86_64" ? systemV : arm64)(world, type, size);
}

/** The alignment that decides where a value goes in `registers` or on the stack. */
export function argumentAlign(world: TypeWorld, type: CType, registers: string): number {
  const canonical = world.types.canonical(type);
  const { size, align } = extentOf(world, canonical);
  if (canonical.kind !== "record" || world.target.arch === "x86_64") return align;
  if (world.target.os === "macos")
    return registers.startsWith("D") ? size / registers.length : Math.max(align, 8);
  // On Linux, an attribute on the record itself does not count. An older model does not say.
  const { memberAlign, fields } = world.types.layoutOf(canonical.id);
  const isWide = (field: Field): boolean =>
    world.types.resolve(field.type).kind !== "array" && extentOf(world, field.type).align >= 16;
  return Math.min(align, 16, memberAlign ?? (fields.some(isWide) ? 16 : 8));
}
