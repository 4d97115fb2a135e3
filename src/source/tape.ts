/**
 * Holds a long run of tokens as numbers. A large library has hundreds of thousands, and as objects
 * they cost the garbage collector more than it costs to read them. They are made again a few at a time.
 */
import type { SourceFile } from "./source-file.js";
import { makeToken, type Token, type TokenKind } from "./token.js";
import type { Vocabulary } from "./vocabulary.js";

/** A token's numbers are its word with its kind and space, its file, its start and its end. */
const WIDTH = 4;
const KINDS: readonly TokenKind[] = ["name", "punct", "number", "string", "char", "other", "end"];
const BLOCK_BITS = 12;
const IN_BLOCK = (1 << BLOCK_BITS) - 1;

export class Tape {
  length = 0;
  /** Each file that a token is in, once for each run of its tokens. */
  readonly files: SourceFile[] = [];
  private readonly blocks: Int32Array[] = [];
  private block = new Int32Array(0);
  private file: SourceFile | undefined;

  constructor(private readonly vocabulary: Vocabulary) {}

  /** Gives the new length. */
  push(
    kind: TokenKind,
    word: number,
    file: SourceFile,
    start: number,
    end: number,
    space: boolean,
  ): number {
    const kindIndex = kind === "name" ? 0 : kind === "punct" ? 1 : KINDS.indexOf(kind);
    if (file !== this.file) this.files.push((this.file = file));
    const at = WIDTH * (this.length & IN_BLOCK);
    if (at === 0) this.blocks.push((this.block = new Int32Array(WIDTH << BLOCK_BITS)));
    const { block } = this;
    block[at] = (word << 4) | (kindIndex << 1) | (space ? 1 : 0);
    block[at + 1] = this.files.length - 1;
    block[at + 2] = start;
    block[at + 3] = end;
    return ++this.length;
  }

  slice(from = 0, to = this.length): Token[] {
    const { blocks, files } = this;
    const { texts } = this.vocabulary;
    const tokens = new Array<Token>(to - from);
    for (let i = from; i < to; i++) {
      const block = blocks[i >> BLOCK_BITS];
      const at = WIDTH * (i & IN_BLOCK);
      const word = block[at] >> 4;
      const file = files[block[at + 1]];
      const space = (block[at] & 1) === 1;
      tokens[i - from] = makeToken(
        KINDS[(block[at] >> 1) & 7],
        texts[word],
        file,
        block[at + 2],
        block[at + 3],
        space,
        word,
      );
    }
    return tokens;
  }
}
