/** Cuts tokens into single declarations, so that a broken one takes no other with it. */
import type { Token } from "../../source/token.js";
import type { Span } from "./cursor.js";
import { keywordOf } from "./keywords.js";

export interface Piece extends Span {
  /** A function's body, braces included. */
  readonly body: Span | undefined;
  /** The semicolon or closing brace, or the last token when there is neither. */
  readonly last: Token;
  /** Where the next declaration starts. */
  readonly next: number;
  /** A bracket in it that is never closed. */
  readonly unclosed: Token | undefined;
}

const SHORT_BODY = 200;
const matched = new WeakMap<readonly Token[], Map<number, number>>();

/** For each `{`, the index of its `}`. Nested bodies share the answer for the tokens they lie in. */
function matchBraces(tokens: readonly Token[]): Map<number, number> {
  const known = matched.get(tokens);
  if (known) return known;
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const { kind, text } = tokens[i];
    if (kind !== "punct") continue;
    if (text === "{") open.push(i);
    else if (text === "}") closers.set(open.pop() ?? -1, i);
  }
  matched.set(tokens, closers);
  return closers;
}

/** The index of the `}` for the `{` at `open`. Most bodies are short, and need no table. */
function closingBrace(tokens: readonly Token[], open: number): number | undefined {
  const end = Math.min(tokens.length, open + SHORT_BODY);
  for (let i = open, depth = 0; i < end; i++) {
    const { kind, text } = tokens[i];
    if (kind !== "punct") continue;
    if (text === "{") depth++;
    else if (text === "}" && --depth === 0) return i;
  }
  return matchBraces(tokens).get(open);
}

function atMargin(token: Token): boolean {
  return token.start === 0 || token.file.text[token.start - 1] === "\n";
}

export class Splitter {
  constructor(private readonly span: Span) {}

  /** The declaration that starts at `from`. */
  pieceAt(from: number): Piece {
    const { tokens, to: end } = this.span;
    const open: Token[] = [];
    // A brace starts a function's body unless it follows a tag or an equals sign.
    let tagWords = -1;
    let initializing = false;
    for (let i = from; i < end; i++) {
      const { kind, text } = tokens[i];
      if (kind === "name") {
        if (text === "struct" || text === "union" || text === "enum")
          tagWords = open.length ? tagWords : 0;
        else if (tagWords >= 0 && open.length === 0 && !keywordOf(text)) tagWords++;
      } else if (text === ";") {
        return this.piece(from, i, i + 1, open[0]);
      } else if (text === "(" || text === "[") {
        const mayEndTag = open.length === 0 && text === "(" && tagWords >= 0 && tagWords !== 1;
        if (mayEndTag && keywordOf(tokens[i - 1].text)?.role !== "attribute") tagWords = -1;
        open.push(tokens[i]);
      } else if (text === ")" || text === "]") {
        open.pop();
      } else if (text === "=" && open.length === 0) {
        initializing = true;
      } else if (text === "*" && open.length === 0) {
        tagWords = -1;
      } else if (text === "}") {
        return this.piece(from, i + 1, i + 1);
      } else if (text === "{") {
        const close = closingBrace(tokens, i);
        if (close === undefined || close >= end) {
          const next = this.nextAtMargin(i + 1);
          return this.piece(from, next, next, tokens[i]);
        }
        if (open.length === 0 && tagWords < 0 && !initializing) {
          return this.piece(from, i, close + 1, undefined, { tokens, from: i, to: close + 1 });
        }
        tagWords = -1;
        i = close;
      }
    }
    return this.piece(from, end, end, open[0]);
  }

  private piece(from: number, to: number, next: number, unclosed?: Token, body?: Span): Piece {
    const { tokens } = this.span;
    return { tokens, from, to, next, last: tokens[next - 1], unclosed, body };
  }

  /** After an unclosed brace, indentation is the only sign of where the next declaration is. */
  private nextAtMargin(from: number): number {
    const { tokens, to } = this.span;
    const indented = from < to && !atMargin(tokens[from]);
    for (let i = from; indented && i < to; i++) {
      if (tokens[i].kind === "name" && atMargin(tokens[i])) return i;
    }
    return to;
  }
}
