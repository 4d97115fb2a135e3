/** BQN literals and comments. Text from a header passes through here, and never becomes code. */
import type { BqnValue } from "../bind/values.js";

/** Control characters, line separators, and the marks that reorder text on a screen. */
const UNPRINTABLE =
  /([\0-\x1f\x7f-\x9f\u{d800}-\u{dfff}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff]+)/u;
/** Much quicker to test, since it takes any half of a surrogate pair for one that stands alone. */
const SUSPECT = /[\0-\x1f\x7f-\x9f\ud800-\udfff\u2028-\u202e\u2066-\u2069\ufeff]/;

export function numberLiteral(value: number): string {
  if (value > 0 && Number.isSafeInteger(value)) return String(value);
  if (Number.isNaN(value)) return "(0÷0)";
  if (Object.is(value, -0)) return "(÷¯∞)";
  const text = String(value);
  if (Number.isSafeInteger(value)) return value < 0 ? `¯${-value}` : text;
  if (!Number.isFinite(value)) return value < 0 ? "¯∞" : "∞";
  // CBQN reads a literal exactly only while its digits and its power of ten are both exact doubles.
  const [mantissa, power] = Math.abs(value).toExponential().split("e");
  const digits = mantissa.replace(".", "").length;
  const exact =
    digits <= 15 && Math.abs(Number(power) - digits + 1) <= 22 && Math.abs(value) < 1e15;
  return exact ? text.replaceAll("-", "¯") : `(•ParseFloat "${text}")`;
}

function quoted(text: string): string {
  return `"${text.includes('"') ? text.replace(/"/g, '""') : text}"`;
}

export function stringLiteral(text: string): string {
  if (!SUSPECT.test(text) || !UNPRINTABLE.test(text)) return quoted(text);
  const pieces = text.split(UNPRINTABLE).flatMap((piece, i) => {
    if (i % 2 === 0) return piece ? quoted(piece) : [];
    return `@+⟨${[...piece].map((character) => character.codePointAt(0)).join(",")}⟩`;
  });
  return `(∾⟨${pieces.join(",")}⟩)`;
}

/** A list of expressions: a strand where that needs no parentheses. */
export function listOf(items: readonly string[]): string {
  const isStrand = items.length > 1 && items.every((item) => /^(?:[\w\xaf]+|"[^"]*")$/.test(item));
  return isStrand ? items.join("‿") : `⟨${items.join(", ")}⟩`;
}

/** `makePointer` gives the name of the function for that, where the value may hold a pointer. */
export function valueLiteral(value: BqnValue, makePointer = (): string => ""): string {
  if (typeof value === "number") return numberLiteral(value);
  if (typeof value === "string") return stringLiteral(value);
  if ("name" in value) return value.name;
  if ("pointer" in value) return `${makePointer()} ${valueLiteral(value.pointer, makePointer)}`;
  return `⟨${value.map((item) => valueLiteral(item, makePointer)).join(",")}⟩`;
}

/** `text` as it may stand in a comment. */
export function printable(text: string): string {
  return SUSPECT.test(text) ? text.replace(new RegExp(UNPRINTABLE, "gu"), " ") : text;
}
