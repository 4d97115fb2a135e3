/**
 * Decides whether a callback's `const char *` comes with its length. Such text need not end in a
 * zero, so it is not safe to read as a string. The next parameter tells, by its type and its name.
 */
import type { TypeTable } from "../model/type-table.js";
import type { CType, Parameter } from "../model/types.js";

const wordSet = (words: string): Set<string> => new Set(words.split(" "));

const LENGTHS = wordSet("sz siz cnt cb cch chars nb nbyte nchar nchars nread octets amount");
/** These are also run together with another word, as in `namelen` and `sizeof_text`. */
const COMPOUND = /^(?:length|size|count|bytes|len(?!ient|s$|d$))|(?:length|len|size|count|bytes)$/;
/** Whole words that only look like such a compound. */
const LOOKALIKES = /^(?:(?:ac|dis|re)count|countr\w+|counter|county|resize|stolen|fallen)$/;
/** These give a number of something, and mean a length only alone or with the text's own name. */
const NUMBERS = wordSet("n num no nr l");
/** What a `size_t` is, where it is no length. */
const PLACES = wordSet("line lineno column col row index idx offset pos position id value flags");

/** `nWord`, `n_word` and `NWord` are each "n" and "word". */
function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());
}

function isLength(word: string): boolean {
  return LENGTHS.has(word) || (COMPOUND.test(word) && !LOOKALIKES.test(word));
}

/** Whether one of its typedefs has a name such as `size_t`, `gsize` or `socklen_t`. */
function isSizeType(types: TypeTable, type: CType): boolean {
  const next = type.kind === "typedef" ? types.typedefs.get(type.name) : undefined;
  return !!next && (wordsOf(next.name).some(isLength) || isSizeType(types, next.type));
}

export function isCounted(types: TypeTable, text: Parameter, next: Parameter | undefined): boolean {
  const type = next && types.resolve(next.type);
  if (!next || type?.kind !== "int" || type.name === "bool") return false;
  const words = wordsOf(next.name);
  if (words.length === 0 || words.some(isLength) || LENGTHS.has(words.join(""))) return true;
  const own = wordsOf(text.name);
  const isOwn = (word: string): boolean => own.includes(word) || own.includes(word.slice(1));
  const numbers = words.some((word) => NUMBERS.has(word) || /^n/.test(word));
  if (numbers && words.every((word) => NUMBERS.has(word) || isOwn(word))) return true;
  return isSizeType(types, next.type) && !words.some((word) => PLACES.has(word));
}
