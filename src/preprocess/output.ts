/** Collects the tokens of a translation unit, and gives them back in batches of whole declarations. */
import { LIMITS } from "../limits.js";
import type { SourceFile } from "../source/source-file.js";
import { Tape } from "../source/tape.js";
import type { Token, TokenKind, TokenSink } from "../source/token.js";
import { NO_WORD } from "../source/vocabulary.js";
import type { MacroTable } from "./macro.js";

/** Small enough that a batch is dropped before a garbage collection has to move it. */
const LEAST_BATCH = 200;
const [OPEN_BRACE, CLOSE_BRACE, SEMICOLON] = [..."{};"].map((mark) => mark.charCodeAt(0));

export interface Batch {
  readonly tokens: readonly Token[];
  /** The number of tokens in the batches before it. */
  readonly offset: number;
  /** The name of each macro that was expanded, which ends where its arguments do. */
  readonly uses: readonly Token[];
  /** For each of those, how many of `tokens` came before it. */
  readonly useIndices: readonly number[];
}

export class Output implements TokenSink {
  readonly tokens: Tape;
  private readonly uses: Tape;
  private readonly useIndices: number[] = [];
  /** Where batches end: after a semicolon that is outside all braces. */
  private readonly cuts: number[] = [];
  private lastCut = 0;
  private depth = 0;
  private lastSemicolon = -1;
  /** An old-style definition has such semicolons inside it. */
  private uncuttable = false;
  private readonly pragmas: readonly number[];

  constructor(private readonly macros: MacroTable) {
    const { vocabulary } = macros;
    this.tokens = new Tape(vocabulary);
    this.uses = new Tape(vocabulary);
    this.pragmas = ["_Pragma", "__pragma"].map((name) => vocabulary.wordOf(name));
  }

  get length(): number {
    return this.tokens.length;
  }

  /** Takes any token that the preprocessor has nothing more to do with. */
  take(
    kind: TokenKind,
    word: number,
    file: SourceFile,
    start: number,
    end: number,
    space: boolean,
  ): boolean {
    const { tokens, pragmas } = this;
    if (word === NO_WORD || tokens.length >= LIMITS.tokens) return false;
    if (kind !== "name") this.noteMark(word);
    else if (this.macros.hasWord(word) || word === pragmas[0] || word === pragmas[1]) return false;
    tokens.push(kind, word, file, start, end, space);
    return true;
  }

  /** Gives the number of tokens so far. */
  push(token: Token): number {
    const word = this.wordOf(token);
    if (token.kind === "punct") this.noteMark(word);
    return this.tokens.push(token.kind, word, token.file, token.start, token.end, token.space);
  }

  private wordOf({ word, text }: Token): number {
    return word === NO_WORD ? this.macros.vocabulary.wordOf(text) : word;
  }

  /** Call just before the token is added. */
  private noteMark(word: number): void {
    const count = this.tokens.length + 1;
    if (word === OPEN_BRACE) {
      if (this.depth++ === 0 && this.lastSemicolon === count - 1) this.uncuttable = true;
    } else if (word === CLOSE_BRACE) {
      if (this.depth > 0) this.depth--;
    } else if (word === SEMICOLON && this.depth === 0) {
      this.lastSemicolon = count;
      if (count - this.lastCut >= LEAST_BATCH) this.cuts.push((this.lastCut = count));
    }
  }

  noteUse(use: Token, end: number): void {
    this.uses.push(use.kind, this.wordOf(use), use.file, use.start, end, use.space);
    this.useIndices.push(this.tokens.length);
  }

  *batches(): Generator<Batch> {
    let offset = 0;
    let used = 0;
    for (const end of [...(this.uncuttable ? [] : this.cuts), this.tokens.length]) {
      const firstUse = used;
      const useIndices: number[] = [];
      while (used < this.useIndices.length && this.useIndices[used] < end)
        useIndices.push(this.useIndices[used++] - offset);
      const uses = this.uses.slice(firstUse, used);
      yield { tokens: this.tokens.slice(offset, end), offset, uses, useIndices };
      offset = end;
    }
  }
}
