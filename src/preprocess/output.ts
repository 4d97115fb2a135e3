/** Collects the tokens of a translation unit, and gives them back in batches of whole declarations. */
import { Tape } from "../source/tape.js";
import type { Token } from "../source/token.js";
import type { Vocabulary } from "../source/vocabulary.js";

/** Small enough that a batch is dropped before a garbage collection has to move it. */
const LEAST_BATCH = 200;

export interface Batch {
  readonly tokens: readonly Token[];
  /** The number of tokens in the batches before it. */
  readonly offset: number;
  /** The name of each macro that was expanded, which ends where its arguments do. */
  readonly uses: readonly Token[];
  /** For each of those, how many of `tokens` came before it. */
  readonly useIndices: readonly number[];
}

export class Output {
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

  constructor(vocabulary: Vocabulary) {
    this.tokens = new Tape(vocabulary);
    this.uses = new Tape(vocabulary);
  }

  /** Gives the number of tokens so far. */
  push(token: Token): number {
    const count = this.tokens.push(token);
    if (token.kind !== "punct") return count;
    const { text } = token;
    if (text === "{") {
      if (this.depth++ === 0 && this.lastSemicolon === count - 1) this.uncuttable = true;
    } else if (text === "}") {
      if (this.depth > 0) this.depth--;
    } else if (text === ";" && this.depth === 0) {
      this.lastSemicolon = count;
      if (count - this.lastCut >= LEAST_BATCH) this.cuts.push((this.lastCut = count));
    }
    return count;
  }

  noteUse(use: Token, end: number): void {
    this.uses.push(use, end);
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
