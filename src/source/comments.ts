/**
 * Finds the comment that describes a declaration: the one after it on its line, or marked as
 * Doxygen's `<` marks those, else the one just above it, else one just below it that nothing else
 * follows (as zlib writes them).
 */
import { type Paragraph, paragraphsOf } from "./markup.js";
import { isClosingNote } from "./notes.js";
import { countAtMost, type SourceFile } from "./source-file.js";
import type { Token } from "./token.js";

export interface Comment {
  readonly description: string;
  readonly details?: string;
  /** The parameters that it marks as Doxygen's `@param[out]` does. */
  readonly outputs?: readonly string[];
}

export const NO_COMMENT: Comment = { description: "" };

/** Bindings carry comments, and every character slows their import, so long ones are cut. */
const LONGEST = { comment: 8000, paragraph: 400, prose: 600, details: 2400 } as const;
const AFTER = /[ \t\f\v\xa0,;]*(?=\/[/*])/y;
const BELOW = /[ \t\f\v\xa0,;]*\n[ \t\f\v\xa0]*(?=\/[/*])/y;
/** Either of those two. */
const NEAR = /[ \t\f\v\xa0,;]*(?:\n[ \t\f\v\xa0]*)?\//y;
const BLANK_LINE = /[ \t\f\v\xa0]*(?:\n[ \t\f\v\xa0]*(?:\n|$)|$)/y;
const NEXT_LINE = /[ \t\f\v\xa0]*\n[ \t\f\v\xa0]*/y;
/** The commonest kind of comment, which is its own summary. */
const SIMPLE = /\/\/ [A-Z][a-z].{0,300}/y;
const RULE = /\/\/ ?[-=*/#_~]{4,}[ \t\f\v\xa0]*\n/y;
const POINTS_BACK = /\/(?:\*[*!]|\/[/!])!?(?:<(?![a-z]+[>=]|[a-z]+ \w+=)| <\s)/y;
const DOCUMENTATION = /\/(?:\*[*!]|\/[/!])(?![*/])/y;
const OUTPUTS = /[@\\]param\s*\[out\]\s*(\w+(?:,\w+)*)/g;
/** A line's start, with the frame of the comment and any blanks. */
const FRAME = /\n[^\S\n]*(?:\/\/[/!]?|\/\*+!?|\*+(?=[\s\\@]|$))?[^\S\n]*/;

/** Where `pattern` ends when it matches at `offset`, or -1. */
function matchEnd(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function startsLine(text: string, offset: number): boolean {
  let i = offset - 1;
  while (i >= 0 && " \t\f\v\xa0".includes(text[i])) i--;
  return i < 0 || text[i] === "\n";
}

function isLineComment(file: SourceFile, index: number): boolean {
  return file.text[file.commentStarts[index] + 1] === "/";
}

function pointsBack(file: SourceFile, index: number): boolean {
  return matchEnd(POINTS_BACK, file.text, file.commentStarts[index]) >= 0;
}

function columnOf(file: SourceFile, index: number): number {
  const start = file.commentStarts[index];
  return start - file.text.lastIndexOf("\n", start);
}

/** Whether the comment after the one at `index` is on the next line, and goes on with it. */
function continues(file: SourceFile, index: number): boolean {
  const next = index + 1;
  if (index < 0 || next >= file.commentStarts.length) return false;
  if (matchEnd(NEXT_LINE, file.text, file.commentEnds[index]) !== file.commentStarts[next])
    return false;
  const followsCode = !startsLine(file.text, file.commentStarts[index]);
  if (pointsBack(file, next)) return followsCode || pointsBack(file, index);
  if (followsCode) return columnOf(file, index) === columnOf(file, next);
  if (!isLineComment(file, index) || !isLineComment(file, next)) return false;
  return !pointsBack(file, index) && columnOf(file, index) <= columnOf(file, next);
}

function lastOfRun(file: SourceFile, first: number): number {
  let last = first;
  while (continues(file, last)) last++;
  return last;
}

function isRule(file: SourceFile, index: number): boolean {
  return matchEnd(RULE, file.text, file.commentStarts[index]) >= 0;
}

/** The lines of a run of comments, without their frame, and after an empty one. */
function linesOf(file: SourceFile, first: number, last: number): string[] {
  const limit = file.commentStarts[first] + LONGEST.comment;
  let all = "";
  for (let i = first; i <= last && file.commentStarts[i] < limit; i++) {
    const start = Math.max(
      file.commentStarts[i],
      matchEnd(POINTS_BACK, file.text, file.commentStarts[i]),
    );
    let text = file.text.slice(start, Math.min(file.commentEnds[i], limit));
    if (!isLineComment(file, i) && text.endsWith("*/")) {
      text = text.slice(0, -2);
      if (text.endsWith("*")) text = text.replace(/\s\*{1,80}$/, "");
    }
    all += `\n${text}`;
  }
  return all.split(FRAME);
}

function shortened(text: string): string {
  if (text.length <= LONGEST.paragraph) return text;
  const cut = text.slice(0, LONGEST.paragraph);
  const sentence = cut.lastIndexOf(". ");
  return sentence > 0 ? cut.slice(0, sentence + 1) : `${cut.replace(/[\ud800-\udbff]$/, "")}…`;
}

/** What is said of parameters and the result, and the first of the rest. `…` marks a cut. */
function detailsOf(paragraphs: readonly Paragraph[], summary: Paragraph): string {
  const kept: string[] = [];
  let prose = 0;
  let all = 0;
  let isCut = false;
  for (let i = 0; i < paragraphs.length; i++) {
    const paragraph = paragraphs[i];
    const isContract = paragraph.role === "contract";
    const fits = all < LONGEST.details && (isContract || prose < LONGEST.prose);
    if (paragraph === summary || (isCut && !fits) || !paragraph.text) continue;
    const shown = fits ? shortened(paragraph.text) : "…";
    kept.push(shown);
    isCut = !fits;
    all += shown.length;
    if (!isContract) prose += shown.length;
  }
  return kept.join("\n");
}

function commentIn(file: SourceFile, first: number, last: number): Comment {
  const start = file.commentStarts[first];
  if (first === last && matchEnd(SIMPLE, file.text, start) === file.commentEnds[first]) {
    return { description: file.text.slice(start + 3, file.commentEnds[first]).trimEnd() };
  }
  const isDocumentation = matchEnd(DOCUMENTATION, file.text, start) >= 0;
  const paragraphs = paragraphsOf(linesOf(file, first, last), isDocumentation);
  const summary =
    paragraphs.find((one) => one.role === "brief" && one.text) ??
    paragraphs.find((one) => one.role !== "contract" && one.text) ??
    paragraphs.find((one) => one.text);
  const description = summary ? shortened(summary.text) : "";
  const details = summary && detailsOf(paragraphs, summary);
  const comment = details ? { description, details } : { description };
  const text = file.text.slice(start, file.commentEnds[last]);
  if (!text.includes("[out]")) return comment;
  return {
    ...comment,
    outputs: [...text.matchAll(OUTPUTS)].flatMap(([, list]) => list.split(",")),
  };
}

function commentAt(file: SourceFile, offset: number): number {
  if (offset < 0) return -1;
  const index = countAtMost(file.commentStarts, offset) - 1;
  return index >= 0 && file.commentStarts[index] === offset ? index : -1;
}

function commentAfter(file: SourceFile, end: number): Comment {
  if (matchEnd(NEAR, file.text, end) < 0) return NO_COMMENT;
  let first = commentAt(file, matchEnd(AFTER, file.text, end));
  if (first < 0) {
    first = commentAt(file, matchEnd(BELOW, file.text, end));
    if (first < 0 || !pointsBack(file, first)) return NO_COMMENT;
  }
  return isClosingNote(file, first) ? NO_COMMENT : commentIn(file, first, lastOfRun(file, first));
}

/** Whether `gap` leaves two things on one line, or on consecutive ones. */
export function isAdjacent(gap: string): boolean {
  return /^[ \t\f\v\xa0]*\n?[ \t\f\v\xa0]*$/.test(gap);
}

function commentAbove(file: SourceFile, start: number): Comment {
  const last = countAtMost(file.commentEnds, start) - 1;
  if (last < 0 || start - file.commentEnds[last] > 200) return NO_COMMENT;
  if (!isAdjacent(file.text.slice(file.commentEnds[last], start))) return NO_COMMENT;
  // What lies above a rule such as `//------` is the heading of a section.
  if (isRule(file, last)) return NO_COMMENT;
  let first = last;
  while (continues(file, first - 1) && !isRule(file, first - 1)) first--;
  const isOfPrevious = pointsBack(file, first) || !startsLine(file.text, file.commentStarts[first]);
  return isOfPrevious ? NO_COMMENT : commentIn(file, first, last);
}

function commentBelow(file: SourceFile, end: number): Comment {
  const first = commentAt(file, matchEnd(BELOW, file.text, end));
  if (first < 0) return NO_COMMENT;
  const last = lastOfRun(file, first);
  const standsAlone = matchEnd(BLANK_LINE, file.text, file.commentEnds[last]) >= 0;
  return standsAlone ? commentIn(file, first, last) : NO_COMMENT;
}

/** The description of the member or enumerator that goes from the token `first` to `last`. */
export function describePart(first: Token, last: Token): string {
  return (
    commentAfter(last.file, last.end).description ||
    commentAbove(first.file, first.start).description
  );
}

/** The comment on what lies between the offsets `start` and `end`. */
export function describe(file: SourceFile, start: number, end: number): Comment {
  if (file.commentStarts.length === 0) return NO_COMMENT;
  const after = commentAfter(file, end);
  if (after.description) return after;
  const above = commentAbove(file, start);
  return above.description || above.outputs ? above : commentBelow(file, end);
}
