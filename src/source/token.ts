import type { SourceFile } from "./source-file.js";
import { NO_WORD } from "./vocabulary.js";

export type TokenKind = "name" | "number" | "string" | "char" | "punct" | "other" | "end";

/** A preprocessing token. One that a macro produced has the position of the macro's use. */
export interface Token {
  readonly kind: TokenKind;
  readonly text: string;
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
  /** White space or a comment comes before it. */
  readonly space: boolean;
  /** Names a macro that was being expanded when it was met, so it is never expanded. */
  readonly painted: boolean;
  /** The number of its text in its unit's vocabulary, if that has been looked up. */
  readonly word: number;
}

/** Takes most of a unit's tokens by their parts, so that they need never be made. */
export interface TokenSink {
  /** How many it has taken. */
  readonly length: number;
  /** False for one that it leaves to the caller. */
  take(
    kind: TokenKind,
    word: number,
    file: SourceFile,
    start: number,
    end: number,
    space: boolean,
  ): boolean;
}

/** Every token is made here, so that all have one shape for the JavaScript engine. */
export function makeToken(
  kind: TokenKind,
  text: string,
  file: SourceFile,
  start: number,
  end: number,
  space: boolean,
  word = NO_WORD,
  painted = false,
): Token {
  return { kind, text, file, start, end, space, painted, word };
}

/** A new token that stands where `at` does. */
export function tokenAt(at: Token, kind: TokenKind, text: string, space = at.space): Token {
  return makeToken(kind, text, at.file, at.start, at.end, space);
}

export function withSpace(token: Token, space: boolean): Token {
  if (token.space === space) return token;
  return makeToken(
    token.kind,
    token.text,
    token.file,
    token.start,
    token.end,
    space,
    token.word,
    token.painted,
  );
}

/** The tokens as source text, with one space wherever there was any. */
export function joinTokens(tokens: readonly Token[]): string {
  if (tokens.length === 1) return tokens[0].text;
  // Adding strings would keep a node for each token alive.
  const parts: string[] = [];
  for (let i = 0; i < tokens.length; i++) {
    if (i > 0 && tokens[i].space) parts.push(" ");
    parts.push(tokens[i].text);
  }
  return parts.join("");
}

/** The first name that passes `test`. Most tokens are no names, and cost no call. */
export function findName(
  tokens: readonly Token[],
  test: (text: string, index: number) => boolean,
): Token | undefined {
  for (let i = 0; i < tokens.length; i++)
    if (tokens[i].kind === "name" && test(tokens[i].text, i)) return tokens[i];
  return undefined;
}

export function hasToken(tokens: readonly Token[], text: string): boolean {
  for (let i = 0; i < tokens.length; i++) if (tokens[i].text === text) return true;
  return false;
}

/** The index of the bracket that closes the one at `open`, or -1 if none does before `end`. */
export function closerOf(tokens: readonly Token[], open: number, end = tokens.length): number {
  let depth = 0;
  for (let i = open; i < end; i++) {
    if (tokens[i].kind !== "punct") continue;
    const text = tokens[i].text;
    if (text === "(" || text === "[" || text === "{") depth++;
    else if ((text === ")" || text === "]" || text === "}") && --depth === 0) return i;
  }
  return -1;
}

/** Splits at the commas that are outside all brackets. No tokens give no parts. */
export function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const parts: Token[][] = tokens.length > 0 ? [[]] : [];
  let depth = 0;
  for (const token of tokens) {
    const text = token.text;
    if (text === "(" || text === "[" || text === "{") depth++;
    else if (text === ")" || text === "]" || text === "}") depth--;
    if (text === "," && depth === 0) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}
