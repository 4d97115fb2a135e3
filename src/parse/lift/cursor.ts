/** A position in a run of tokens, and the error for a declaration that cannot be read. */
import { Uncertain } from "../../model/diagnostics.js";
import { closerOf, type Token } from "../../source/token.js";
import { isSoftKeyword, type Keyword, keywordOf } from "./keywords.js";

export interface Span {
  readonly tokens: readonly Token[];
  readonly from: number;
  /** One past the last token. */
  readonly to: number;
}

export function wholeSpan(tokens: readonly Token[]): Span {
  return { tokens, from: 0, to: tokens.length };
}

export class Malformed extends Uncertain {
  constructor(
    reason: string,
    readonly at: Token,
    /** Where another declaration seems to begin, after a missing semicolon. */
    readonly resume?: number,
  ) {
    super(reason);
  }
}

/** What lifting needs to know about the names declared so far. */
export interface Names {
  isTypedef(name: string): boolean;
  /** Told of each name that is dropped as a macro which nobody defined. */
  noteUndefinedMacro(token: Token): void;
}

export class Cursor {
  readonly tokens: readonly Token[];
  readonly to: number;
  index: number;

  constructor(
    span: Span,
    readonly names: Names,
  ) {
    this.tokens = span.tokens;
    this.index = span.from;
    this.to = span.to;
  }

  get done(): boolean {
    return this.index >= this.to;
  }

  /** At the end, the last token, which is a good place for a message. */
  get token(): Token {
    return this.tokens[Math.min(this.index, this.to - 1)];
  }

  textAt(index: number): string {
    return index < this.to ? this.tokens[index].text : "";
  }

  get text(): string {
    return this.textAt(this.index);
  }

  get onNewLine(): boolean {
    const { file, start } = this.token;
    const previous = this.tokens[this.index - 1];
    return file !== previous.file || file.text.slice(previous.end, start).includes("\n");
  }

  keywordAt(index: number): Keyword | undefined {
    if (index >= this.to || this.tokens[index].kind !== "name") return undefined;
    const { text } = this.tokens[index];
    const keyword = keywordOf(text);
    if (!keyword || !isSoftKeyword(text)) return keyword;
    const needsGroup = keyword.role === "operator" || keyword.role === "attribute";
    if (this.names.isTypedef(text) || (needsGroup && this.textAt(index + 1) !== "(")) {
      return undefined;
    }
    return keyword;
  }

  isIdentifierAt(index: number): boolean {
    return index < this.to && this.tokens[index].kind === "name" && !this.keywordAt(index);
  }

  /** Whether the token at `index` can only be the start of declaration specifiers. */
  startsTypeAt(index: number): boolean {
    const role = this.keywordAt(index)?.role;
    if (role) return role !== "attribute" && role !== "convention" && role !== "noise";
    return index < this.to && this.names.isTypedef(this.tokens[index].text);
  }

  /** The index just past the bracketed group that opens at `open`. */
  groupEnd(open: number): number {
    const close = closerOf(this.tokens, open, this.to);
    if (close < 0) throw new Malformed(`"${this.textAt(open)}" is never closed`, this.tokens[open]);
    return close + 1;
  }

  /** Steps over the bracketed group that comes next, and gives what is inside it. */
  group(opener = "("): Span {
    if (this.text !== opener) throw this.unexpected();
    const from = this.index + 1;
    this.index = this.groupEnd(this.index);
    return { tokens: this.tokens, from, to: this.index - 1 };
  }

  /** Steps to the next comma or attribute outside brackets, and gives the tokens passed. */
  expression(): Token[] {
    const from = this.index;
    while (!this.done && this.text !== ",") {
      if (this.keywordAt(this.index)?.word === "gnu") break;
      const opens = this.text === "(" || this.text === "[" || this.text === "{";
      this.index = opens ? this.groupEnd(this.index) : this.index + 1;
    }
    return this.tokens.slice(from, this.index);
  }

  unexpected(): Malformed {
    const what = this.done
      ? "the declaration ends too soon"
      : `unexpected "${this.text.slice(0, 40)}"`;
    return new Malformed(what, this.token);
  }
}

export function tokensOf(span: Span): Token[] {
  return span.tokens.slice(span.from, span.to);
}
