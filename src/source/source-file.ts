/**
 * One file's text, with line endings made uniform and continued lines joined, so that the lexer
 * meets neither. Offsets are into that text; lines and columns are those the user sees.
 */
import type { Diagnostic, Place } from "../model/diagnostics.js";

const LONGEST_SHOWN_LINE = 200;
const CONTINUATION = /\\[ \t\f\v]*\n/y;

/** How many of the sorted `values` are at most `limit`. */
export function countAtMost(values: readonly number[], limit: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class SourceFile {
  readonly text: string;
  /** Where each comment starts and ends, filled in by the lexer. */
  readonly commentStarts: number[] = [];
  readonly commentEnds: number[] = [];
  private readonly joins: number[] = [];
  private lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    content: string,
    /** What the model calls it: as `path`, less any folder that only this machine has. */
    readonly name: string = path,
    /** What the host says it is, whichever links lead to it. */
    readonly identity: string = path,
  ) {
    let text = content.charCodeAt(0) === 0xfeff ? content.slice(1) : content;
    if (text.includes("\r")) text = text.replace(/\r\n?/g, "\n");
    // Looking for the backslash alone is many times quicker than for the whole pattern.
    const kept: string[] = [];
    let [from, removed] = [0, 0];
    for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", at + 1)) {
      CONTINUATION.lastIndex = at;
      if (!CONTINUATION.test(text)) continue;
      kept.push(text.slice(from, at));
      this.joins.push(at - removed);
      from = CONTINUATION.lastIndex;
      removed += from - at;
    }
    this.text = from > 0 ? [...kept, text.slice(from)].join("") : text;
  }

  private lines(): number[] {
    if (this.lineStarts) return this.lineStarts;
    const { text, joins } = this;
    const starts = [0];
    let join = 0;
    for (let i = text.indexOf("\n"); i >= 0; i = text.indexOf("\n", i + 1)) {
      while (join < joins.length && joins[join] <= i) starts.push(joins[join++]);
      starts.push(i + 1);
    }
    while (join < joins.length) starts.push(joins[join++]);
    return (this.lineStarts = starts);
  }

  lineAt(offset: number): number {
    return countAtMost(this.lines(), offset);
  }

  placeAt(offset: number): Place {
    return { file: this.name, line: this.lineAt(offset) };
  }

  /** Where `word` first stands on a line, or where the line starts. */
  offsetOf(line: number, word: string): number {
    const start = this.lines()[line - 1] ?? 0;
    return start + Math.max(0, this.text.slice(start, this.lines()[line]).indexOf(word));
  }

  diagnose(
    offset: number,
    severity: Diagnostic["severity"],
    message: string,
    hint?: string,
  ): Diagnostic {
    const line = this.lineAt(offset);
    const start = this.lines()[line - 1];
    const end = this.lines()[line] ?? this.text.length;
    const from = offset - start < LONGEST_SHOWN_LINE ? start : offset;
    const source = this.text.slice(from, Math.min(end, from + LONGEST_SHOWN_LINE)).trimEnd();
    const column = offset - start + 1;
    return { severity, message, file: this.path, line, column, source, ...(hint && { hint }) };
  }
}
