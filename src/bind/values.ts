/** Constants as BQN will hold them. */
import { floatBits } from "../bytes.js";
import type { ConstantValue } from "../model/api.js";
import { Uncertain } from "../model/diagnostics.js";
import type { CType } from "../model/types.js";
import { extentOf } from "../target/sizes.js";
import type { Codes } from "./codes.js";

export type BqnValue =
  | number
  | string
  | readonly BqnValue[]
  /** A pointer object with this address. */
  | { readonly pointer: BqnValue }
  /** The value of a name that is defined earlier in the bindings. */
  | { readonly name: string };

const EXACT = 2n ** 53n;

/** A number where that is exact, else the unsigned 32-bit parts of `size` bytes, the highest first. */
export function integerValue(value: bigint, size = 8): BqnValue {
  if (value > -EXACT && value < EXACT) return Number(value);
  const count = size > 8 && (value >= 2n ** 64n || value < -(2n ** 63n)) ? 4 : 2;
  return Array.from({ length: count }, (_, i) =>
    Number(BigInt.asUintN(32, value >> BigInt(32 * (count - 1 - i)))),
  );
}

/** The same for an integer as the model writes it. */
export function decimalValue(digits: string, size?: number): BqnValue {
  return digits.length < 16 ? Number(digits) : integerValue(BigInt(digits), size);
}

/** The bytes of a value, as one little-endian integer. */
function bitsOf(codes: Codes, type: CType, value: ConstantValue, width?: number): bigint {
  const { world } = codes;
  const resolved = world.types.canonical(type);
  if (value.kind === "list") {
    const fields = resolved.kind === "record" ? world.types.layoutOf(resolved.id).fields : [];
    return value.items.reduce((bits, item, i) => {
      const itemType = "of" in resolved ? resolved.of : fields[i].type;
      const offset = fields[i]?.offset ?? i * extentOf(world, itemType).size;
      const shift = BigInt(8 * offset + (fields[i]?.bits?.shift ?? 0));
      return bits | (bitsOf(codes, itemType, item, fields[i]?.bits?.width) << shift);
    }, 0n);
  }
  const { size } = extentOf(world, resolved);
  if (value.kind === "int") return BigInt.asUintN(width ?? 8 * size, BigInt(value.value));
  if (value.kind === "pointer") return BigInt(value.address);
  if (value.kind === "float" && (size === 4 || size === 8 || value.value === "0")) {
    return floatBits(Number(value.value), size === 4 ? 4 : 8);
  }
  throw new Uncertain("it is a union or packed struct that holds a string or a wide float");
}

function recordValue(codes: Codes, id: string, value: ConstantValue & { kind: "list" }): BqnValue {
  const form = codes.forms.formOf(id);
  if (form.kind === "fields") {
    return codes.world.types
      .layoutOf(id)
      .fields.flatMap((field, i) =>
        codes.forms.isEmpty(field) ? [] : [constantValue(codes, field.type, value.items[i])],
      );
  }
  const bits = bitsOf(codes, { kind: "record", id }, value);
  const chunks = Array.from({ length: form.count }, (_, i) => {
    const chunk = bits >> BigInt(8 * form.align * i);
    return form.align === 8
      ? [chunk, chunk >> 32n].map((half) => Number(BigInt.asIntN(32, half)))
      : Number(BigInt.asUintN(8 * form.align, chunk));
  });
  return [chunks];
}

export function constantValue(codes: Codes, type: CType, value: ConstantValue): BqnValue {
  switch (value.kind) {
    case "int":
      return decimalValue(value.value, 16);
    case "float":
      return Number(value.value);
    case "pointer":
      return { pointer: integerValue(BigInt(value.address)) };
    case "string":
      return value.value;
    case "units":
      return value.units;
    case "list": {
      const resolved = codes.world.types.resolve(type);
      if (resolved.kind === "record") return recordValue(codes, resolved.id, value);
      if (resolved.kind !== "array" && resolved.kind !== "complex")
        throw new Uncertain("its value does not match its type");
      return value.items.map((item) => constantValue(codes, resolved.of, item));
    }
  }
}
