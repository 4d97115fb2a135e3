/**
 * Holds a long run of tokens as numbers. A large library has hundreds of thousands, and as objects
 * they cost the garbage collector more than it costs to read them. They are made again a few at a time.
 */
import type { SourceFile } from "./source-file.js";
import { makeToken, type Token, type TokenKind } from "./token.js";

/** A token's numbers are its word and space, its file, its start and its end. */
const WIDTH = 4;
const BLOCK_BITS = 12;
const IN_BLOCK = (1 << BLOCK_BITS) - 1;

export class Tape {
  length = 0;
  /** Each file that a token is in, once for each run of its tokens. */
  readonly files: SourceFile[] = [];
  private readonly blocks: Int32Array[] = [];
  private block = new Int32Array(0);
  private file: SourceFile | undefined;
  /** Equal texts come back as one string, which is quicker to compare and look up. */
  private readonly words = new Map<string, number>();
  private readonly signs = new Array<number | undefined>(128).fill(undefined);
  private readonly texts: string[] = [];
  private readonly kinds: TokenKind[] = [];

  /** `end` stands in for the token's own. Gives the new length. */
  push(token: Token, end = token.end): number {
    const { text, file } = token;
    const code = text.length === 1 ? text.charCodeAt(0) : -1;
    let word = code >= 0 && code < 128 ? this.signs[code] : this.words.get(text);
    if (word === undefined || this.kinds[word] !== token.kind) {
      word = this.texts.push(text) - 1;
      this.kinds.push(token.kind);
      if (code >= 0 && code < 128) this.signs[code] = word;
      else this.words.set(text, word);
    }
    if (file !== this.file) this.files.push((this.file = file));
    const at = WIDTH * (this.length & IN_BLOCK);
    if (at === 0) this.blocks.push((this.block = new Int32Array(WIDTH << BLOCK_BITS)));
    const { block } = this;
    block[at] = 2 * word + (token.space ? 1 : 0);
    block[at + 1] = this.files.length - 1;
    block[at + 2] = token.start;
    block[at + 3] = end;
    return ++this.length;
  }

  slice(from = 0, to = this.length): Token[] {
    const { blocks, texts, kinds, files } = this;
    const tokens = new Array<Token>(to - from);
    for (let i = from; i < to; i++) {
      const block = blocks[i >> BLOCK_BITS];
      const at = WIDTH * (i & IN_BLOCK);
      const word = block[at] >> 1;
      const file = files[block[at + 1]];
      const space = (block[at] & 1) === 1;
      tokens[i - from] = makeToken(
        kinds[word],
        texts[word],
        file,
        block[at + 2],
        block[at + 3],
        space,
      );
    }
    return tokens;
  }
}
