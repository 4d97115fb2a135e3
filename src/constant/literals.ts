/** Reads number, character and string literals, giving each the type that C does. */
import { toUtf8 } from "../bytes.js";
import { Uncertain } from "../model/diagnostics.js";
import { type FloatType, floatType, INT, type IntName, intType } from "../model/types.js";
import { intOfSize, intSize, type Target } from "../target/target.js";
import { type Ratio, scaled } from "./ratio.js";
import {
  complexValue,
  fits,
  floatValue,
  type FloatValue,
  intValue,
  type IntValue,
  type StringValue,
  type Value,
} from "./value.js";

const INTEGER = /^(0x[\da-f]+|0b[01]+|0o?[0-7]*|[1-9]\d*)(u?(?:ll?|i(?:8|16|32|64))?|ll?u)$/;
const PLAIN_INTEGER = /^(?:[1-9]\d*|0|0x[\da-fA-F]+)$/;
const DECIMAL_FLOAT = /^(?=.*[.e])(\d*)\.?(\d*)(?:e([+-]?\d+))?([a-z]\w*)?$/;
const HEX_FLOAT = /^0x([\da-f]*)\.?([\da-f]*)p([+-]?\d+)([a-z]\w*)?$/;
const LONGEST_NUMBER = 20_000;

export const FLOAT_SUFFIXES: ReadonlyMap<string, FloatType> = new Map(
  Object.entries({
    "": floatType("double"),
    f: floatType("float"),
    l: floatType("long double"),
    w: floatType("long double"),
    q: floatType("_Float128"),
    f16: floatType("_Float16"),
    f32: floatType("float"),
    f64: floatType("double"),
    f128: floatType("_Float128"),
    f32x: floatType("double"),
    f64x: floatType("long double"),
  }),
);

const SIGNED: IntName[] = ["int", "long", "long long"];
const UNSIGNED: IntName[] = ["unsigned int", "unsigned long", "unsigned long long"];
const EITHER: IntName[] = SIGNED.flatMap((name, i) => [name, UNSIGNED[i]]);

function candidateTypes(target: Target, suffix: string, decimal: boolean): IntName[] {
  const unsigned = suffix.includes("u");
  const microsoftBits = /i(\d+)/.exec(suffix)?.[1];
  if (microsoftBits) return [intOfSize(target, Number(microsoftBits) / 8, !unsigned) ?? "int"];
  const longs = suffix.length - (unsigned ? 1 : 0);
  return unsigned ? UNSIGNED.slice(longs) : decimal ? SIGNED.slice(longs) : EITHER.slice(2 * longs);
}

function integerLiteral(target: Target, digits: string, suffix: string, wide: boolean): IntValue {
  const value = BigInt(digits.replace(/^0(?=\d)/, "0o"));
  const decimal = digits[0] !== "0";
  const wideSuffix = suffix.includes("u") ? "ull" : "ll";
  const names = candidateTypes(target, wide ? wideSuffix : suffix, decimal);
  if (suffix.includes("i") && !wide) return intValue(target, intType(names[0]), value);
  if (value >> 64n) throw new Uncertain(`${digits} is too large for any integer type`);
  // A decimal number past the signed types is an __int128 to GCC and unsigned to the others.
  const last = target.compiler === "gcc" && !wide ? "__int128" : "unsigned long long";
  const name = names.find((candidate) => fits(target, intType(candidate), value)) ?? last;
  return { kind: "int", type: intType(name), value };
}

function floatLiteral(target: Target, text: string): FloatValue | undefined {
  const hex = text.startsWith("0x");
  const match = (hex ? HEX_FLOAT : DECIMAL_FLOAT).exec(text);
  if (!match) return undefined;
  const [, whole, fraction, power = "0", suffix = ""] = match;
  const type = FLOAT_SUFFIXES.get(suffix);
  if (!type || whole + fraction === "") return undefined;
  // Past this every format has overflowed or underflowed, and the powers would be costly.
  const exponent = Math.max(-50_000, Math.min(Number(power), 50_000));
  let ratio: Ratio;
  if (hex) {
    ratio = scaled([BigInt(`0x${whole}${fraction}`), 1n], exponent - 4 * fraction.length);
  } else {
    const tens = exponent - fraction.length;
    const factor = 10n ** BigInt(Math.abs(tens));
    ratio = tens < 0 ? [BigInt(whole + fraction), factor] : [BigInt(whole + fraction) * factor, 1n];
  }
  return floatValue(target, type, ratio);
}

function realLiteral(
  target: Target,
  text: string,
  wide: boolean,
): IntValue | FloatValue | undefined {
  const integer = INTEGER.exec(text);
  if (integer && integer[1] !== "0o") return integerLiteral(target, integer[1], integer[2], wide);
  return wide ? undefined : floatLiteral(target, text);
}

/** An `i` or a `j` may stand before or after the rest of the suffix. */
function imaginary(target: Target, text: string): Value | undefined {
  const part = realLiteral(target, text.replace(/[ij](?=[flqwu]|$)/, ""), false);
  if (!part) return undefined;
  const zero: Value =
    part.kind === "int" ? { ...part, value: 0n } : { kind: "float", type: part.type, value: 0 };
  return complexValue(zero, part);
}

/** With `wide`, integers have the widest types, as they do in `#if`. */
export function numberLiteral(target: Target, source: string, wide = false): Value {
  if (PLAIN_INTEGER.test(source) && Number(source) < 2 ** 31) {
    return { kind: "int", type: wide ? intType("long long") : INT, value: BigInt(source) };
  }
  const text = source.length > LONGEST_NUMBER ? "" : source.toLowerCase().replaceAll("'", "");
  const value = realLiteral(target, text, wide) ?? (wide ? undefined : imaginary(target, text));
  if (value) return value;
  throw new Uncertain(`${source.slice(0, 40)} is not a valid ${wide ? "integer" : "number"}`);
}

const ESCAPES: Readonly<Record<string, number | undefined>> = {
  a: 7,
  b: 8,
  t: 9,
  n: 10,
  v: 11,
  f: 12,
  r: 13,
  e: 27,
  E: 27,
};
const PIECE = /\\([0-7]{1,3})|\\x([\da-fA-F]+)|\\(u[\da-fA-F]{4}|U[\da-fA-F]{8})|\\([^])|[^\\]+/gu;

function encode(text: string, unitSize: number): Iterable<number> {
  if (unitSize === 1) return toUtf8(text);
  const characters = unitSize === 2 ? text.split("") : [...text];
  return characters.map((character) => character.codePointAt(0) ?? 0);
}

function appendUnits(units: number[], literal: string, unitSize: number): void {
  const content = literal.slice(literal.search(/["']/) + 1, -1);
  if (/^[ -[\]-~]*$/.test(content)) {
    // ASCII without escapes is the same in every encoding.
    for (let i = 0; i < content.length; i++) units.push(content.charCodeAt(i));
    return;
  }
  for (const [piece, octal, hex, universal, escaped] of content.matchAll(PIECE)) {
    const codePoint = universal ? parseInt(universal.slice(1), 16) : 0;
    if (codePoint > 0x10ffff) throw new Uncertain(`${piece} is not a character`);
    const named = escaped ? ESCAPES[escaped] : undefined;
    if (octal || hex) {
      const code = octal ? parseInt(octal, 8) : parseInt(hex.slice(-8), 16);
      units.push(code % 2 ** (8 * unitSize));
    } else if (named !== undefined) {
      units.push(named);
    } else {
      const text = universal ? String.fromCodePoint(codePoint) : (escaped ?? piece);
      for (const unit of encode(text, unitSize)) units.push(unit);
    }
  }
}

function elementType(target: Target, literal: string): IntName {
  if (literal[0] === "L") return target.wchar;
  if (literal[0] === "U") return "unsigned int";
  return literal[0] === "u" && literal[1] !== "8" ? "unsigned short" : "char";
}

/** Adjacent string literals, joined. Escapes are read first, so `"\0" "7"` has two characters. */
export function stringLiteral(target: Target, literals: readonly string[]): StringValue {
  const element = elementType(target, literals.find((text) => text[0] !== '"') ?? '"');
  const units: number[] = [];
  for (const literal of literals) appendUnits(units, literal, intSize(target, element));
  const type = { kind: "array", of: intType(element), length: units.length + 1 } as const;
  return { kind: "string", type, units };
}

export function charLiteral(target: Target, literal: string): IntValue {
  const element = literal.startsWith("u8") ? "unsigned char" : elementType(target, literal);
  const units: number[] = [];
  appendUnits(units, literal, intSize(target, element));
  if (units.length === 0) throw new Uncertain("a character literal is empty");
  const last = intValue(target, intType(element), BigInt(units[units.length - 1]));
  if (element !== "char") return last;
  const joined = units.slice(-4).reduce((sum, unit) => (sum << 8n) | BigInt(unit), 0n);
  return intValue(target, INT, units.length === 1 ? last.value : joined);
}
