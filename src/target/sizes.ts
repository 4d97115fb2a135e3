/** The size and alignment of any type on one target. */
import { Uncertain } from "../model/diagnostics.js";
import { TypeTable } from "../model/type-table.js";
import type { CType } from "../model/types.js";
import { floatSize, intSize, POINTER_SIZE, type Target } from "./target.js";

export interface Extent {
  readonly size: number;
  readonly align: number;
}

/** A target and the types declared for it: all that is needed to reason about a type. */
export interface TypeWorld {
  readonly target: Target;
  readonly types: TypeTable;
}

export function emptyWorld(target: Target): TypeWorld {
  return { target, types: new TypeTable() };
}

export function roundUp(value: number, step: number): number {
  return Math.ceil(value / step) * step;
}

function powerOfTwoAtLeast(value: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(value, 1)));
}

function scalar(size: number): Extent {
  return { size, align: size };
}

/** Throws `Uncertain` for a type that has none, or none that is known. */
export function extentOf(world: TypeWorld, type: CType): Extent {
  const plain = plainExtent(world, type);
  if (!type.atomic || plain.size > 16) return plain;
  // GCC aligns an atomic whose size suits an instruction; Clang also pads one up to such a size.
  const rounded = powerOfTwoAtLeast(plain.size);
  if (rounded !== plain.size && world.target.compiler === "gcc") return plain;
  return { size: rounded, align: Math.max(rounded, plain.align) };
}

function plainExtent(world: TypeWorld, type: CType): Extent {
  const { target, types } = world;
  switch (type.kind) {
    case "int":
      return scalar(intSize(target, type.name));
    case "float":
      return scalar(floatSize(target, type.name));
    case "pointer":
      return scalar(POINTER_SIZE);
    case "va_list":
      return { size: target.vaListSize, align: POINTER_SIZE };
    case "bitint": {
      const bytes = Math.ceil(type.bits / 8);
      const align = Math.min(powerOfTwoAtLeast(bytes), target.arch === "aarch64" ? 16 : 8);
      return { size: roundUp(bytes, align), align };
    }
    case "complex": {
      const part = extentOf(world, type.of);
      return { size: 2 * part.size, align: part.align };
    }
    case "vector": {
      const uncapped = target.arch === "x86_64" && target.os !== "macos";
      return { size: type.size, align: uncapped ? type.size : Math.min(type.size, 16) };
    }
    case "array": {
      if (type.length === null) throw new Uncertain("an array of unknown length has no size");
      const element = extentOf(world, type.of);
      const whole = element.size * type.length;
      const size = target.compiler === "microsoft" ? whole : roundUp(whole, element.align);
      if (size > 2 ** 48) throw new Uncertain("the array is too large");
      return { size, align: element.align };
    }
    case "record":
      return types.layoutOf(type.id);
    case "enum": {
      const { underlying, align } = types.enums.get(type.id) ?? {};
      const size = underlying && intSize(target, underlying);
      if (size) return { size, align: align ?? size };
      throw new Uncertain(`the size of ${type.id.includes("#") ? "an enum" : type.id} is unknown`);
    }
    case "typedef":
      return typedefExtent(world, type);
    case "unknown":
      throw new Uncertain(`the type ${type.name} is unknown`);
    case "void":
    case "function":
      throw new Uncertain(`${type.kind === "void" ? "void" : "a function"} has no size`);
  }
}

function typedefExtent(world: TypeWorld, type: CType): Extent {
  const extent = extentOf(world, world.types.resolve(type));
  const align = typedefAlign(world, type);
  return align === undefined ? extent : { size: extent.size, align };
}

/** The alignment that an attribute on a typedef gives it, if any. */
export function typedefAlign(world: TypeWorld, type: CType): number | undefined {
  return type.kind === "typedef" ? world.types.targetOf(type.name).aligned?.align : undefined;
}

/** The same where the attribute is `__declspec(align)`, as it is written. */
export function declspecAlign(world: TypeWorld, type: CType): number | undefined {
  return type.kind === "typedef"
    ? world.types.targetOf(type.name).aligned?.requiredAlign
    : undefined;
}
