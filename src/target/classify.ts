/** Which registers a struct or union is passed in. Windows goes by size alone, so needs none of this. */
import type { CType } from "../model/types.js";
import { extentOf, type TypeWorld } from "./sizes.js";

/** A scalar inside a value. `exotic` ones have rules of their own, which only a compiler applies. */
export interface Leaf {
  readonly kind: "integer" | "float" | "exotic";
  readonly offset: number;
  readonly size: number;
  readonly misaligned: boolean;
}

/** Every scalar in a small value of `type` that lies at `offset`. */
export function leavesOf(world: TypeWorld, type: CType, offset = 0): Leaf[] {
  const canonical = world.types.canonical(type);
  if (canonical.kind === "array" && !canonical.length) {
    // Compilers disagree on whether a member without a size counts.
    return [{ kind: "exotic", offset, size: 0, misaligned: false }];
  }
  const { size } = extentOf(world, canonical);
  const leaf = (kind: Leaf["kind"]): Leaf[] => [
    { kind, offset, size, misaligned: offset % size !== 0 },
  ];
  switch (canonical.kind) {
    case "int":
    case "pointer":
    case "va_list":
      return leaf(size <= 8 ? "integer" : "exotic");
    case "float":
      return leaf(size === 4 || size === 8 ? "float" : "exotic");
    case "array":
    case "complex": {
      const step = extentOf(world, canonical.of).size;
      const offsets = Array.from({ length: step && size / step }, (_, i) => offset + i * step);
      return offsets.flatMap((at) => leavesOf(world, canonical.of, at));
    }
    case "record":
      return size === 0 ? [] : recordLeaves(world, canonical.id, offset);
    default:
      return leaf("exotic");
  }
}

function recordLeaves(world: TypeWorld, id: string, offset: number): Leaf[] {
  const inUnion = world.types.records.get(id)?.union;
  const leaves = world.types.layoutOf(id).fields.flatMap((field): Leaf[] => {
    const at = offset + field.offset;
    if (!field.bits) return leavesOf(world, field.type, at);
    const size = Math.ceil((field.bits.shift + field.bits.width) / 8);
    const unit = 2 ** Math.ceil(Math.log2(size || 1));
    // Compilers, and their versions, differ on unnamed bit-fields and on misplaced whole ones.
    const whole = inUnion || field.bits.width === 8 * unit;
    const disputed = !field.name || (whole && at % unit !== 0);
    return [{ kind: disputed ? "exotic" : "integer", offset: at, size, misaligned: false }];
  });
  return [...new Map(leaves.map((leaf) => [Object.values(leaf).join(), leaf])).values()];
}

export type SystemVClass = "integer" | "sse";

/** For a value of at most 16 bytes: a class for each eight. `undefined` when only a compiler knows. */
export function systemVClasses(
  world: TypeWorld,
  type: CType,
): SystemVClass[] | "memory" | undefined {
  const leaves = leavesOf(world, type);
  const classes: SystemVClass[] = [];
  const exotic = leaves.filter((leaf) => leaf.kind === "exotic");
  if (leaves.some((leaf) => leaf.misaligned)) return exotic.length === 0 ? "memory" : undefined;
  if (exotic.some((leaf) => leaf.size > 8 || leaf.offset % 2 ** Math.ceil(Math.log2(leaf.size)))) {
    return undefined;
  }
  for (let start = 0; start < extentOf(world, type).size; start += 8) {
    const inside = leaves.filter(
      (leaf) => leaf.offset < start + 8 && leaf.offset + Math.max(leaf.size, 1) > start,
    );
    if (inside.some((leaf) => leaf.kind === "integer")) classes.push("integer");
    else if (inside.length > 0 && inside.every((leaf) => leaf.kind === "float"))
      classes.push("sse");
    else return undefined;
  }
  return classes;
}

/**
 * On arm64, a value made of up to four floats of one size goes in floating-point registers.
 * Gives that size, 0 for any other value, or `undefined` when only a compiler knows.
 */
export function homogeneousFloatSize(world: TypeWorld, type: CType): number | undefined {
  const { size } = extentOf(world, type);
  if (size > 64) return 0;
  const leaves = leavesOf(world, type);
  if (leaves.some((leaf) => leaf.kind === "integer")) return 0;
  if (leaves.length === 0 || leaves.some((leaf) => leaf.kind === "exotic")) return undefined;
  const unit = leaves[0].size;
  const count = new Set(leaves.map((leaf) => leaf.offset)).size;
  return leaves.every((leaf) => leaf.size === unit) && count <= 4 && count * unit === size
    ? unit
    : 0;
}
