/**
 * Finds the comment that describes a declaration: the one after it on its line, else the one just
 * above it, else one just below it that nothing else follows (as zlib writes them).
 */
import { countAtMost, type SourceFile } from "./source-file.js";

const LONGEST_DESCRIPTION = 400;
const AFTER = /[ \t\f\v\xa0,;]*(?=\/[/*])/y;
const BELOW = /[ \t\f\v\xa0]*\n[ \t\f\v\xa0]*(?=\/[/*])/y;
const BLANK_LINE = /[ \t\f\v\xa0]*(?:\n[ \t\f\v\xa0]*(?:\n|$)|$)/y;
const NEXT_LINE = /[ \t\f\v\xa0]*\n[ \t\f\v\xa0]*/y;
/** The commonest kind of comment, which is its own summary. */
const SIMPLE = /\/\/ [A-Z][a-z].{0,300}/y;
const RULE = /\/\/ ?[-=*/#_~]{4,}[ \t\f\v\xa0]*\n/y;
/** A labelled remark or a documentation tag: the summary ends before it. */
const REMARK = /^(?:[A-Z]{3,}(?: \d+)?:|[@\\](?!brief\b)[a-z]+\b)/;
const LEADING_LABEL = /^(?:[@\\]brief\b|CAPI3REF:)\s*/;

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

/** Whether the comment at `index` and the next are `//` comments on consecutive lines. */
function continues(file: SourceFile, index: number): boolean {
  return (
    index >= 0 &&
    index + 1 < file.commentStarts.length &&
    isLineComment(file, index) &&
    isLineComment(file, index + 1) &&
    startsLine(file.text, file.commentStarts[index]) &&
    matchEnd(NEXT_LINE, file.text, file.commentEnds[index]) === file.commentStarts[index + 1]
  );
}

function isRule(file: SourceFile, index: number): boolean {
  return matchEnd(RULE, file.text, file.commentStarts[index]) >= 0;
}

function contentOf(rawLine: string): string {
  const line = rawLine.replace(/^\s*(?:\/\/[/!]?<?|\/\*+[!<]?<?|\*+(?=\s|$))?/, "").trim();
  // A line without a letter or digit is a rule or a frame.
  return /[\w\u0080-\uffff]/.test(line) ? line : "";
}

/** The first paragraph of a run of comments, on one line. */
function summary(file: SourceFile, first: number, last: number): string {
  const start = file.commentStarts[first];
  if (first === last && matchEnd(SIMPLE, file.text, start) === file.commentEnds[first]) {
    return file.text.slice(start + 3, file.commentEnds[first]).trimEnd();
  }
  let text = file.text.slice(start, Math.min(file.commentEnds[last], start + 4000));
  if (text[1] === "*" && text.endsWith("*/")) text = text.slice(0, -2);
  let result = "";
  for (let from = 0; from < text.length && result.length <= LONGEST_DESCRIPTION;) {
    const newline = text.indexOf("\n", from);
    const to = newline < 0 ? text.length : newline;
    const line = contentOf(text.slice(from, to));
    from = to + 1;
    if (result && (!line || REMARK.test(line))) break;
    if (line) result += result ? ` ${line}` : line.replace(LEADING_LABEL, "");
  }
  if (result.length <= LONGEST_DESCRIPTION) return result;
  const cut = result.slice(0, LONGEST_DESCRIPTION);
  const sentence = cut.lastIndexOf(". ");
  return sentence > 0 ? cut.slice(0, sentence + 1) : `${cut.replace(/[\ud800-\udbff]$/, "")}…`;
}

function commentAt(file: SourceFile, offset: number): number {
  const index = countAtMost(file.commentStarts, offset) - 1;
  return offset >= 0 && index >= 0 && file.commentStarts[index] === offset ? index : -1;
}

export function commentAfter(file: SourceFile, end: number): string {
  const index = commentAt(file, matchEnd(AFTER, file.text, end));
  return index < 0 ? "" : summary(file, index, index);
}

/** Whether `gap` leaves two things on one line, or on consecutive ones. */
export function isAdjacent(gap: string): boolean {
  return /^[ \t\f\v\xa0]*\n?[ \t\f\v\xa0]*$/.test(gap);
}

export function commentAbove(file: SourceFile, start: number): string {
  const last = countAtMost(file.commentEnds, start) - 1;
  if (last < 0 || start - file.commentEnds[last] > 200) return "";
  if (!isAdjacent(file.text.slice(file.commentEnds[last], start))) return "";
  if (!startsLine(file.text, file.commentStarts[last])) return "";
  // What lies above a rule such as `//------` is the heading of a section.
  if (isRule(file, last)) return "";
  let first = last;
  while (continues(file, first - 1) && !isRule(file, first - 1)) first--;
  return summary(file, first, last);
}

function commentBelow(file: SourceFile, end: number): string {
  const first = commentAt(file, matchEnd(BELOW, file.text, end));
  if (first < 0) return "";
  let last = first;
  while (continues(file, last)) last++;
  return matchEnd(BLANK_LINE, file.text, file.commentEnds[last]) < 0
    ? ""
    : summary(file, first, last);
}

/** The description of what lies between the offsets `start` and `end`. */
export function describe(file: SourceFile, start: number, end: number): string {
  if (file.commentStarts.length === 0) return "";
  return commentAfter(file, end) || commentAbove(file, start) || commentBelow(file, end);
}
