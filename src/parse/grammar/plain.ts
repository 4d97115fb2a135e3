/**
 * Most parameters, members and results are a few words and stars before a name, and a header repeats the
 * same few over and over. Each such run is parsed once, and its type is then shared.
 */
import type { CType } from "../../model/types.js";
import { closerOf, type Token } from "../../source/token.js";
import type { Piece } from "../lift/split.js";
import type { Span } from "../lift/cursor.js";
import { keywordOf } from "../lift/keywords.js";
import type { Symbols } from "../symbols.js";

/** The text before the name, or the empty string for a declaration that is not so plain. */
export function plainKey(symbols: Symbols, { tokens, from, to }: Span): string {
  const name = tokens[to - 1];
  if (to - from > 8 || name.kind !== "name" || keywordOf(name.text) || symbols.isTypedef(name.text))
    return "";
  let key = "";
  for (let i = from; i < to - 1; i++) {
    const { kind, text } = tokens[i];
    if (kind !== "name" && text !== "*") return "";
    key = key ? `${key} ${text}` : text;
  }
  return key;
}

export interface FunctionHead {
  readonly key: string;
  readonly name: Token;
  readonly parameters: Span;
}

/** The parts of `words name(parameters);`, where a declaration is just that. */
export function plainFunctionHead(symbols: Symbols, piece: Piece): FunctionHead | undefined {
  const { tokens, to } = piece;
  if (tokens[to - 1].text !== ")" || piece.next === to) return undefined;
  const from = tokens[piece.from].text === "extern" ? piece.from + 1 : piece.from;
  let open = from;
  while (open < to && tokens[open].text !== "(") open++;
  const key = open > from + 1 && plainKey(symbols, { tokens, from, to: open });
  if (!key || closerOf(tokens, open, to) !== to - 1) return undefined;
  return { key, name: tokens[open - 1], parameters: { tokens, from: open + 1, to: to - 1 } };
}

/** Whether `words` are only type keywords, tags, stars and typedefs that are already declared. */
export function areTypeWords(symbols: Symbols, words: readonly string[]): boolean {
  return words.every((word, i) => {
    const role = keywordOf(word)?.role;
    if (role) return role === "word" || role === "qualifier" || role === "tag";
    return word === "*" || symbols.isTypedef(word) || keywordOf(words[i - 1])?.role === "tag";
  });
}

/** Remembers what was read, unless a later declaration or another name could change the reading. */
export function notePlain(symbols: Symbols, key: string, type: CType): void {
  if (!key || symbols.silent) return;
  if (areTypeWords(symbols, key.split(" "))) symbols.plainTypes.set(key, type);
}
