/** Typed constant values, and the conversions between them. */
import { fromValidUtf8 } from "../bytes.js";
import type { ConstantValue } from "../model/api.js";
import { Uncertain } from "../model/diagnostics.js";
import { spell } from "../model/spell.js";
import { type ArrayType, type CType, type FloatType, INT, type IntType } from "../model/types.js";
import { extentOf, type TypeWorld } from "../target/sizes.js";
import { floatDigits, intSize, isSigned, type Target } from "../target/target.js";
import { type Ratio, ratioOf, ratioToNumber, roundRatio, scaled } from "./ratio.js";

export interface IntValue {
  readonly kind: "int";
  readonly type: IntType;
  readonly value: bigint;
}

export interface FloatValue {
  readonly kind: "float";
  readonly type: FloatType;
  /** The nearest double. */
  readonly value: number;
  /** The whole value, for a type that is wider than a double. */
  readonly exact?: Ratio;
}

export interface StringValue {
  readonly kind: "string";
  readonly type: ArrayType;
  /** Without the final zero. */
  readonly units: readonly number[];
}

/** A struct, an array, or the two parts of a complex number. */
export interface ListValue {
  readonly kind: "list";
  readonly type: CType;
  readonly items: readonly Value[];
}

export type Value =
  | IntValue
  | FloatValue
  | StringValue
  | { readonly kind: "pointer"; readonly type: CType; readonly address: bigint }
  | ListValue;

export function complexValue(real: Value, imaginary: Value): ListValue {
  return { kind: "list", type: { kind: "complex", of: real.type }, items: [real, imaginary] };
}

export function isComplex(value: Value): value is ListValue & { type: { kind: "complex" } } {
  return value.type.kind === "complex";
}

/** `value` wrapped around to fit `type`. */
export function intValue(target: Target, type: IntType, value: bigint): IntValue {
  if (value >= 0n && value < 2n) return { kind: "int", type, value };
  if (type.name === "bool") return { kind: "int", type, value: 1n };
  const bits = 8 * intSize(target, type.name);
  const wrapped = isSigned(target, type.name)
    ? BigInt.asIntN(bits, value)
    : BigInt.asUintN(bits, value);
  return { kind: "int", type, value: wrapped };
}

export function fits(target: Target, type: IntType, value: bigint): boolean {
  return intValue(target, type, value).value === value;
}

/** `ratio` rounded to `type`. */
export function floatValue(target: Target, type: FloatType, ratio: Ratio): FloatValue {
  const digits = floatDigits(target, type.name);
  if (digits <= 53) return { kind: "float", type, value: ratioToNumber(ratio, digits) };
  const { significand, exponent } = roundRatio(ratio, digits);
  if (significand === null) return { kind: "float", type, value: ratioToNumber(ratio) };
  const exact = scaled([significand, 1n], exponent);
  return { kind: "float", type, value: ratioToNumber(exact), exact };
}

/** `undefined` for an infinity or a NaN. */
export function exactOf(value: FloatValue): Ratio | undefined {
  return value.exact ?? (Number.isFinite(value.value) ? ratioOf(value.value) : undefined);
}

export function isTrue(value: Value): boolean {
  switch (value.kind) {
    case "int":
      return value.value !== 0n;
    case "float":
      return value.exact ? value.exact[0] !== 0n : value.value !== 0;
    case "pointer":
      return value.address !== 0n;
    case "string":
      return true;
    case "list":
      if (value.type.kind === "complex") return value.items.some(isTrue);
      throw new Uncertain("a struct or array is used as a condition");
  }
}

function toInt(target: Target, type: IntType, value: Value): IntValue | undefined {
  if (type.name === "bool") return intValue(target, type, isTrue(value) ? 1n : 0n);
  if (value.kind === "int") return intValue(target, type, value.value);
  if (value.kind === "pointer") return intValue(target, type, value.address);
  if (value.kind !== "float") return undefined;
  const exact = exactOf(value);
  const whole = exact && exact[0] / exact[1];
  if (whole !== undefined && fits(target, type, whole)) return intValue(target, type, whole);
  throw new Uncertain(`${value.value} does not fit in ${type.name}`);
}

function toFloat(target: Target, type: FloatType, value: Value): FloatValue | undefined {
  if (value.kind === "int") return floatValue(target, type, [value.value, 1n]);
  if (value.kind !== "float") return undefined;
  const exact = exactOf(value);
  // A fraction has no negative zero.
  return exact?.[0] ? floatValue(target, type, exact) : { kind: "float", type, value: value.value };
}

/** Converts as a cast or an assignment does. */
export function convert(world: TypeWorld, value: Value, to: CType): Value {
  if (value.type === to) return value;
  const type = world.types.canonical(to);
  let result: Value | undefined;
  if (type.kind === "complex") {
    const zero = intValue(world.target, INT, 0n);
    const [real, imaginary] = isComplex(value) ? value.items : [value, zero];
    result = complexValue(convert(world, real, type.of), convert(world, imaginary, type.of));
  } else if (isComplex(value)) {
    const toBool = type.kind === "int" && type.name === "bool";
    result = toBool ? toInt(world.target, type, value) : convert(world, value.items[0], to);
  } else if (type.kind === "int") result = toInt(world.target, type, value);
  else if (type.kind === "float") result = toFloat(world.target, type, value);
  else if (type.kind === "record" && value.kind === "list") result = value;
  else if (type.kind === "pointer" && value.kind === "string") result = value;
  else if (type.kind === "pointer" && (value.kind === "int" || value.kind === "pointer")) {
    const address = BigInt.asUintN(64, value.kind === "int" ? value.value : value.address);
    result = { kind: "pointer", type: to, address };
  }
  if (result) return result;
  throw new Uncertain(`converting ${spell(value.type)} to ${spell(to)} gives no constant`);
}

function stringConstant(world: TypeWorld, value: StringValue): ConstantValue {
  const unitSize = extentOf(world, value.type.of).size;
  const { units } = value;
  if (unitSize === 1) {
    const text = fromValidUtf8(new Uint8Array(units));
    if (text !== undefined) return { kind: "string", value: text };
  } else if (units.every((unit) => unit <= 0x10ffff)) {
    const text = units.map((unit) => String.fromCodePoint(unit)).join("");
    if (!/\p{Surrogate}/u.test(text)) return { kind: "string", value: text };
  }
  return { kind: "units", units };
}

/** The value in the form that the model stores. */
export function toConstant(world: TypeWorld, value: Value): ConstantValue {
  switch (value.kind) {
    case "int":
      return { kind: "int", value: String(value.value) };
    case "float":
      if (value.exact?.[0] && (value.value === 0 || !Number.isFinite(value.value))) {
        throw new Uncertain("its value is outside the range of a double");
      }
      return { kind: "float", value: Object.is(value.value, -0) ? "-0" : String(value.value) };
    case "pointer":
      return { kind: "pointer", address: String(value.address) };
    case "string":
      return stringConstant(world, value);
    case "list":
      return { kind: "list", items: value.items.map((item) => toConstant(world, item)) };
  }
}
