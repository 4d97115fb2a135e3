/**
 * Most parameters, members and results are a few words and stars before a name, and a header repeats the
 * same few over and over. Each such run is parsed once, and its type is then shared.
 */
import { type CType, pointerTo, qualify } from "../../model/types.js";
import { closerOf, type Token } from "../../source/token.js";
import type { Piece } from "../lift/split.js";
import { type Span, tokensOf } from "../lift/cursor.js";
import { keywordOf, type Storage } from "../lift/keywords.js";
import type { Symbols } from "../symbols.js";
import type { Trie } from "./trie.js";

const MOST_WORDS = 7;
/** Attributes that libraries put on every function, and that mean nothing to a binding. */
const INERT = new Set(
  "visibility deprecated unused const pure malloc nothrow leaf warn_unused_result"
    .split(" ")
    .flatMap((name) => [name, `__${name}__`]),
);

/** The place for the type that a run of words and stars has. */
export type PlainType = Trie<CType>;

/** The type of `const name * *`, with or without the `const` and with any number of stars. */
function fromTypedef(
  symbols: Symbols,
  tokens: readonly Token[],
  from: number,
  to: number,
): CType | undefined {
  const at = tokens[from].text === "const" ? from + 1 : from;
  if (at === to) return undefined;
  for (let i = at + 1; i < to; i++) if (tokens[i].text !== "*") return undefined;
  const name = tokens[at].text;
  if (!symbols.isTypedef(name) || keywordOf(name)) return undefined;
  let type: CType = { kind: "typedef", name };
  if (at > from) type = qualify(type, { const: true });
  for (let i = at + 1; i < to; i++) type = pointerTo(type);
  return type;
}

/** `undefined` when the tokens are not so plain. */
export function plainWords(
  symbols: Symbols,
  tokens: readonly Token[],
  from: number,
  to: number,
): PlainType | undefined {
  if (to <= from || to - from > MOST_WORDS) return undefined;
  let place = symbols.plainTypes;
  for (let i = from; i < to; i++) {
    const { kind, text } = tokens[i];
    if (kind !== "name" && text !== "*") return undefined;
    place = place.after(text);
  }
  place.value ??= fromTypedef(symbols, tokens, from, to);
  return place;
}

/** The same for the words before the name that ends a declaration. */
export function plainType(symbols: Symbols, { tokens, from, to }: Span): PlainType | undefined {
  const name = tokens[to - 1];
  if (name.kind !== "name" || keywordOf(name.text) || symbols.isTypedef(name.text))
    return undefined;
  return plainWords(symbols, tokens, from, to - 1);
}

/** The same for a parameter that can have no name, since it is one word or ends in a star. */
export function unnamedType(symbols: Symbols, { tokens, from, to }: Span): PlainType | undefined {
  const lacksName = to === from + 1 || tokens[to - 1].text === "*";
  return lacksName ? plainWords(symbols, tokens, from, to) : undefined;
}

/** The index after the attributes that start at `from` if all are inert, and otherwise `from`. */
function pastInert(tokens: readonly Token[], from: number, to: number): number {
  if (from + 5 >= to || tokens[from].text !== "__attribute__") return from;
  if (tokens[from + 1].text !== "(" || tokens[from + 2].text !== "(") return from;
  for (let i = from + 3; i + 2 < to && INERT.has(tokens[i].text); i++) {
    i++;
    const hasText = tokens[i].text === "(" && tokens[i + 1].kind === "string";
    if (hasText && i + 4 < to && tokens[i + 2].text === ")") i += 3;
    if (tokens[i].text === ")" && tokens[i + 1].text === ")") return i + 2;
    if (tokens[i].text !== ",") break;
  }
  return from;
}

/** The type in `typedef words name;`, where it is known without parsing. */
export function plainTypedef(
  symbols: Symbols,
  { tokens, from, to, next, body }: Piece,
): CType | undefined {
  if (tokens[from].text !== "typedef" || next === to || body) return undefined;
  return plainType(symbols, { tokens, from: from + 1, to })?.value;
}

export interface FunctionHead {
  readonly storage: readonly Storage[];
  readonly returns: PlainType;
  /** The words of the result, and the name. */
  readonly words: Span;
  readonly parameters: Span;
}

/** The parts of `words name(parameters);`, where a declaration is just that, but for what changes no type. */
export function plainFunctionHead(symbols: Symbols, piece: Piece): FunctionHead | undefined {
  const { tokens, to } = piece;
  if (tokens[to - 1].text !== ")" || piece.next === to) return undefined;
  const storage: Storage[] = [];
  let { from } = piece;
  for (;;) {
    const { text } = tokens[from];
    if (text === "extern" || text === "static") storage.push(text);
    const isPrefix = text === "extern" || text === "static" || text === "inline";
    const next = isPrefix ? from + 1 : pastInert(tokens, from, to);
    if (next === from || next === to) break;
    from = next;
  }
  let open = from;
  while (open < to && tokens[open].text !== "(") open++;
  const words = { tokens, from, to: open };
  const returns = open > from + 1 && plainType(symbols, words);
  const close = returns ? closerOf(tokens, open, to) : -1;
  if (!returns || close < 0) return undefined;
  for (let end = close + 1; end < to;) {
    const next = pastInert(tokens, end, to);
    if (next === end) return undefined;
    end = next;
  }
  return { storage, returns, words, parameters: { tokens, from: open + 1, to: close } };
}

/** Whether `words` are only type keywords, tags, stars and typedefs that are already declared. */
export function areTypeWords(symbols: Symbols, words: readonly string[]): boolean {
  return words.every((word, i) => {
    const role = keywordOf(word)?.role;
    if (role) return role === "word" || role === "qualifier" || role === "tag";
    return word === "*" || symbols.isTypedef(word) || keywordOf(words[i - 1])?.role === "tag";
  });
}

/** Remembers the type of some words, unless a later declaration or another name could change the reading. */
function note(symbols: Symbols, place: PlainType | undefined, span: Span, type: CType): void {
  if (!place || symbols.silent) return;
  const words = tokensOf(span).map(({ text }) => text);
  if (areTypeWords(symbols, words)) place.value = type;
}

export function notePlain(symbols: Symbols, declaration: Span, type: CType): void {
  const { tokens, from, to } = declaration;
  note(symbols, plainType(symbols, declaration), { tokens, from, to: to - 1 }, type);
}

export function noteUnnamed(symbols: Symbols, parameter: Span, type: CType): void {
  note(symbols, unnamedType(symbols, parameter), parameter, type);
}
