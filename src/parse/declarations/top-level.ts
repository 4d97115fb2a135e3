/** Reads the declarations of a translation unit, one after another. */
import { LIMITS } from "../../limits.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import { describe, isAdjacent, NO_COMMENT } from "../../source/comments.js";
import type { Batch } from "../../preprocess/output.js";
import { countAtMost } from "../../source/source-file.js";
import { closerOf } from "../../source/token.js";
import { reportBroken, startsAsCplusplus } from "./broken.js";
import { Malformed, wholeSpan } from "../lift/cursor.js";
import { declare } from "./declare.js";
import { isStaticAssert, keywordOf } from "../lift/keywords.js";
import { type Piece, Splitter } from "../lift/split.js";
import type { Symbols } from "../symbols.js";
import { readDeclaration } from "../grammar/visitor.js";

const MOST_MARKERS = 1000;

/** Where a broken declaration runs into another file, whose own first one it must not take along. */
function nextFileIn({ tokens, from, to }: Piece): number | undefined {
  for (let i = from; i < to && tokens[i].text !== "{"; i++) {
    if (tokens[i].file !== tokens[from].file) return i;
  }
  return undefined;
}

class TopLevel {
  private openLinkageBlocks = 0;
  private tokensResplit = 0;

  private splitter = new Splitter(wholeSpan([]));

  constructor(private readonly symbols: Symbols) {}

  readBatch(batch: Batch): void {
    this.symbols.batch = batch;
    this.splitter = new Splitter(wholeSpan(batch.tokens));
    for (let index = 0; index < batch.tokens.length;) index = this.step(index);
  }

  /** Reads what starts at `from`, and gives the index where the next thing starts. */
  private step(from: number): number {
    const { symbols } = this;
    const { tokens } = symbols.batch;
    const { text } = tokens[from];
    if (text === ";") return from + 1;
    if (text === "}" && this.openLinkageBlocks > 0) {
      this.openLinkageBlocks--;
      return from + 1;
    }
    if (text === "extern" && tokens[from + 1]?.text === '"C"') {
      if (tokens[from + 2]?.text !== "{") return from + 2;
      this.openLinkageBlocks++;
      return from + 3;
    }
    const piece = this.splitter.pieceAt(from);
    const asserts = isStaticAssert(tokens[text === "__extension__" ? from + 1 : from]?.text);
    if (asserts || keywordOf(text)?.word === "asm") return piece.next;
    if (startsAsCplusplus(symbols, piece)) {
      reportBroken(symbols, piece, "C++");
      return piece.next;
    }
    const oldStyleEnd = this.oldStyleDefinitionEnd(piece);
    if (oldStyleEnd !== undefined) return oldStyleEnd;
    const fault = attempt(() => this.read(piece));
    if (!(fault instanceof Uncertain)) return piece.next;
    const resume = (fault instanceof Malformed ? fault.resume : undefined) ?? nextFileIn(piece);
    // Each resumption splits the rest of the piece again, so their work is bounded.
    this.tokensResplit += piece.to - (resume ?? piece.to);
    const affordable = this.tokensResplit < 2 * LIMITS.tokens;
    const resumes = affordable && resume !== undefined && resume > from && resume < piece.to;
    reportBroken(symbols, resumes ? { tokens, from, to: resume } : piece, fault);
    return resumes ? resume : piece.next;
  }

  /** Skips `int f(a, b) int a; char *b; {…}`, whose parameters would be read as globals. */
  private oldStyleDefinitionEnd({ tokens, from, to }: Piece): number | undefined {
    const { symbols } = this;
    let open = from + 1;
    while (open < to && tokens[open].text !== "(" && tokens[open].text !== "{") open++;
    const first = tokens[open + 1];
    if (open + 3 >= to || tokens[open].text !== "(" || tokens[open - 1].kind !== "name")
      return undefined;
    if (first.kind !== "name" || symbols.startsType(first)) return undefined;
    const close = closerOf(tokens, open, to);
    if (close < 0 || close + 1 >= to || !symbols.startsType(tokens[close + 1])) return undefined;
    for (let next = to + 1, left = close - open; left > 0 && next < tokens.length; left--) {
      const piece = this.splitter.pieceAt(next);
      if (tokens[next].text === "{") {
        const reason = "it is an old-style definition, without a prototype";
        if (!symbols.entities.has(tokens[open - 1].text))
          symbols.giveUp("function", tokens[open - 1], reason);
        return piece.next;
      }
      next = piece.next;
    }
    return undefined;
  }

  /** The macros expanded in a declaration, those just before it that gave no tokens included. */
  private macroUses(piece: Piece): { names: string[]; start: number } {
    const { uses, useIndices } = this.symbols.batch;
    const { file } = piece.tokens[piece.from];
    let { start } = piece.tokens[piece.from];
    const names: string[] = [];
    for (let i = countAtMost(useIndices, piece.to) - 1; i >= 0; i--) {
      const index = useIndices[i];
      const use = uses[i];
      if (index < piece.from) break;
      if (index === piece.from && use.start < start) {
        if (use.file !== file || !isAdjacent(file.text.slice(use.end, start))) break;
        start = use.start;
      }
      if (names.length < MOST_MARKERS && !names.includes(use.text)) names.push(use.text);
    }
    return { names: names.reverse().slice(), start };
  }

  private read(piece: Piece): void {
    const { symbols } = this;
    const first = piece.tokens[piece.from];
    if (piece.unclosed)
      throw new Malformed(`"${piece.unclosed.text}" is never closed`, piece.unclosed);
    if (piece.to === piece.from) throw new Malformed(`unexpected "${first.text}"`, first);
    const own = symbols.isOwn(first) || symbols.isOwn(piece.last);
    const uses = own ? this.macroUses(piece) : undefined;
    const end = piece.last.file === first.file ? piece.last.end : first.end;
    const comment = uses ? describe(first.file, uses.start, end) : NO_COMMENT;
    const markers = uses?.names ?? [];
    const { specifiers, base, declarators } = readDeclaration(
      symbols,
      piece,
      "declaration",
      comment.description,
    );
    if (declarators.length === 0 && base.kind === "unknown") {
      throw new Malformed(`${base.name} is neither a type nor a defined macro`, first);
    }
    if (declarators.length > 0 && piece.next === piece.to && !piece.body) {
      // What follows might have changed its meaning.
      throw new Malformed("a semicolon is missing", piece.last);
    }
    const statement = { storage: specifiers.storage, comment, body: piece.body, markers };
    for (const declarator of declarators) declare(symbols, declarator, statement);
  }
}

export function readTopLevel(symbols: Symbols): void {
  const reader = new TopLevel(symbols);
  for (const batch of symbols.unit.output.batches()) reader.readBatch(batch);
}
