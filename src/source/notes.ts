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
  const [, out, shape] = SHAPE.exec(text) ?? [];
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

/** A parameter's first and last tokens, and the comma or parenthesis after it. */
export interface ParameterPlace {
  readonly first: Token;
  readonly last: Token;
  readonly closer: Token;
}

const ENDS_LINE = /[^\S\n]*(?:\n|$|\/[/*])/y;

/** Whether the comment at `index` is on the line of `comma`, and no code follows it there. */
function trails(comma: Token, index: number): boolean {
  const { file } = comma;
  ENDS_LINE.lastIndex = file.commentEnds[index];
  const isOnLine = !file.text.slice(comma.end, file.commentStarts[index]).includes("\n");
  const [after] = ENDS_LINE.exec(file.text) ?? [];
  return isOnLine && after !== undefined && (!after.includes("/") || trails(comma, index + 1));
}

/** The notes on each parameter of the list that `open` starts. Undefined where it has no comment. */
export function notesOn(open: Token, places: readonly ParameterPlace[]): Note[][] | undefined {
  const { file } = open;
  const close = places[places.length - 1].closer;
  if (close.file !== file) return undefined;
  const first = countAtMost(file.commentStarts, open.start);
  let end = countAtMost(file.commentStarts, close.start);
  const isNear = end < file.commentStarts.length && file.commentStarts[end] - close.end < 80;
  const closes = isNear && /^[ \t;{]*$/.test(file.text.slice(close.end, file.commentStarts[end]));
  if (closes && isClosingNote(file, end)) end++;
  if (first >= end) return undefined;
  const notes = places.map((): Note[] => []);
  for (let index = first, owner = 0; index < end; index++) {
    const start = file.commentStarts[index];
    const isPast = ({ closer }: ParameterPlace): boolean =>
      start > closer.start && !trails(closer, index);
    while (owner < places.length - 1 && isPast(places[owner])) owner++;
    const note = noteAt(file, index);
    if (note) notes[owner].push(note);
  }
  return notes;
}
