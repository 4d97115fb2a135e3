/** Finds the notes among a function's parameters: comments that hold only `[n]`, `out`, `out one` or `= 1`. */
import { countAtMost, type SourceFile } from "./source-file.js";
import type { Token } from "./token.js";

export interface Note {
  readonly text: string;
  readonly file: SourceFile;
  readonly start: number;
  readonly out: boolean;
  /** What each pair of brackets holds. Empty for `out one`. */
  readonly extents?: readonly string[];
  /** What follows `=`. */
  readonly supplied?: string;
}

const LONGEST = 200;
const FRAME = /^\/[/*][/*!]?<?\s*|\s*\*\/$|\s+$/g;
const STARTS_LIKE_NOTE = /^[/*!<\s]+[o[=]/;
const SHAPE = /^(out\b\s*)?(one|(?:\[[^[\]]+\]\s*)*)$/;
/** Doxygen's and Microsoft's directions, which prose may follow. */
const DIRECTION = /^\[\s*(in|out|in\s*,?\s*out|out\s*,\s*in)\s*\]/;

function meaningOf(text: string): Pick<Note, "out" | "extents" | "supplied"> | undefined {
  if (/^=[^=]/.test(text)) return { out: false, supplied: text.slice(1).trim() };
  const direction = DIRECTION.exec(text)?.[1];
  if (direction) return direction === "out" && !text.includes("[in]") ? { out: true } : undefined;
  const [, out, shape] = SHAPE.exec(text.replace(/^(.*\])\s*out$/, "out $1")) ?? [];
  if (!out && (!shape || shape === "one")) return undefined;
  if (!shape) return { out: true };
  return { out: Boolean(out), extents: shape.match(/(?<=\[)[^\]]+/g) ?? [] };
}

function noteAt(file: SourceFile, index: number): Note | undefined {
  const [start, end] = [file.commentStarts[index], file.commentEnds[index]];
  if (end - start > LONGEST) return undefined;
  const text = file.text.slice(start, end).replace(FRAME, "");
  const meaning = meaningOf(text);
  return meaning && { text, file, start, ...meaning };
}

/** Whether the comment at `index` is a note on a last parameter, after the list has closed on its line. */
export function isClosingNote(file: SourceFile, index: number): boolean {
  const { text, commentStarts } = file;
  const start = commentStarts[index];
  if (!STARTS_LIKE_NOTE.test(text.slice(start, start + 12)) || !noteAt(file, index)) return false;
  const lines = text.slice(Math.max(0, start - 2 * LONGEST), start).split("\n");
  const [before = "", own = ""] = lines.slice(-2);
  return /\)\s*[;{]?\s*$/.test(own) && /[,(]\s*(?:\/[/*].*)?$/.test(before);
}

/** The tokens of one parameter. The comma or parenthesis after it is at `to`. */
interface Parameter {
  readonly tokens: readonly Token[];
  readonly from: number;
  readonly to: number;
}

const LONGEST_GAP = 1000;

/** Whether the comment at `index` comes after all that is said of the parameter, the end of its line included. */
function isPast(file: SourceFile, index: number, { tokens, to }: Parameter): boolean {
  const [start, comma, next] = [file.commentStarts[index], tokens[to], tokens[to + 1]];
  if (start < comma.start) return false;
  const line = file.lineAt(start);
  return line > file.lineAt(comma.start) || line === file.lineAt(next.start);
}

/** Not so a note in another branch of an `#if`, or among the parameters of a callback. */
function belongsTo({ file, start }: Note, { tokens, from, to }: Parameter): boolean {
  const [first, last] = [tokens[from], tokens[to - 1]];
  if (first.file !== file || last.file !== file) return false;
  if (start > first.start && start < last.start) {
    const before = tokens.slice(from, to).filter((token) => token.start < start);
    const count = (bracket: string): number => before.filter(({ text }) => text === bracket).length;
    return count("(") === count(")");
  }
  const gap =
    start < first.start ? file.text.slice(start, first.start) : file.text.slice(last.end, start);
  return gap.length < LONGEST_GAP && !/^\s*#/m.test(gap);
}

/** The notes on each of a function's parameters. Undefined where their list has no comment. */
export function notesOn(parameters: readonly Parameter[]): Note[][] | undefined {
  const { tokens, from } = parameters[0];
  const [open, close] = [tokens[from - 1], tokens[parameters[parameters.length - 1].to]];
  const { file } = open;
  const { commentStarts } = file;
  if (close.file !== file) return undefined;
  const first = countAtMost(commentStarts, open.start);
  let end = first;
  while (commentStarts[end] < close.start) end++;
  const isNear = commentStarts[end] - close.end < 80;
  if (
    isNear &&
    isClosingNote(file, end) &&
    /^[ \t;{]*$/.test(file.text.slice(close.end, commentStarts[end]))
  )
    end++;
  if (first === end) return undefined;
  const notes = parameters.map((): Note[] => []);
  for (let index = first, owner = 0; index < end; index++) {
    while (owner < parameters.length - 1 && isPast(file, index, parameters[owner])) owner++;
    const note = noteAt(file, index);
    if (note && belongsTo(note, parameters[owner])) notes[owner].push(note);
  }
  return notes;
}
