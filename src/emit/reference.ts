/**
 * Prints what makes bindings their own reference. It is all in comments, the cheapest text for CBQN
 * to import, and `src/runtime/tools/reference.bqn` reads it back from the file:
 *
 *   code  # a short comment
 *     #: declaration
 *   code  #: declaration                where the comment is long, or there is none
 *     # the comment, and its details
 *     #:  a member  # its comment
 *   #: declaration                      a type that is not exported
 *   #! name name: reason                what was skipped
 */
import { type ByTarget, firstOf } from "../bind/merge.js";
import type { Reference, Report } from "../bind/plan.js";
import { printable } from "./literals.js";
import type { Platforms } from "./platforms.js";

const LONGEST_LINE = 120;
const WRAP_AT = 96;
/** More names than this that are skipped for one harmless reason are only counted. */
const MOST_LISTED = 300;

/** A word that is longer than `width` stays whole. */
function wrapped(text: string, width = WRAP_AT): string[] {
  const lines: string[] = [];
  let start = 0;
  while (text.length - start > width) {
    const before = text.lastIndexOf(" ", start + width);
    const end = before > start ? before : text.indexOf(" ", start + width);
    if (end < 0) break;
    lines.push(text.slice(start, end));
    start = end + 1;
  }
  lines.push(text.slice(start));
  return lines;
}

/** Two spaces before a `#` part a declaration from its comment. */
function declarationText(text: string): string {
  const shown = printable(text);
  return shown.includes("  #") ? shown.replace(/ +#/g, " #") : shown;
}

function paragraphLines(paragraph: string, indent: string): string {
  if (paragraph.length <= WRAP_AT) return `\n${indent}# ${printable(paragraph)}`;
  const hanging = /^(?:- |[\w.]+(?: \S+)?: )/.test(paragraph) ? "  " : "";
  return `\n${indent}# ${wrapped(printable(paragraph)).join(`\n${indent}# ${hanging}`)}`;
}

function fitsBeside(line: string, comment: string): boolean {
  return line.length + comment.length + 4 <= LONGEST_LINE;
}

/** `line` with `comment` beside it, or below it where that is too long. */
function commented(line: string, comment: string, indent: string): string {
  if (!comment) return line;
  if (!fitsBeside(line, comment)) return line + paragraphLines(comment, indent);
  return `${line}  # ${printable(comment)}`;
}

function bodyLines({ members = [] }: Reference): string {
  return members
    .map(({ text, comment }) => commented(`\n  #:  ${declarationText(text)}`, comment, "      "))
    .join("");
}

/** The declarations of the targets that differ from the first. */
function otherDeclarations(references: ByTarget<Reference>, platforms: Platforms): string {
  const texts = references.map(
    (one) => one?.declaration && `\n  #: ${declarationText(one.declaration)}${bodyLines(one)}`,
  );
  const first = texts[references.findIndex(Boolean)];
  return platforms
    .groups(texts)
    .filter(({ text }) => text && text !== first)
    .map(({ label, text }) => `\n  # On ${label.replaceAll(" ", ", ")}:${text}`)
    .join("");
}

/** `code`, which may be empty, with what the reader is told about it. */
export function annotated(
  code: string,
  references: ByTarget<Reference>,
  platforms: Platforms,
  isInner = false,
): string {
  const reference = firstOf(references);
  const { declaration, comment, details } = reference;
  const indent = isInner ? "    " : "  ";
  const shown = declaration ? `#: ${declarationText(declaration)}` : "";
  let text =
    shown && comment && fitsBeside(code, comment)
      ? `${commented(code, comment, indent)}\n${indent}${shown}`
      : commented(code && shown ? `${code}  ${shown}` : code || shown, comment, indent);
  if (details)
    for (const paragraph of details.split("\n")) text += paragraphLines(paragraph, indent);
  if (reference.members) text += bodyLines(reference);
  return references.length > 1 ? text + otherDeclarations(references, platforms) : text;
}

/** Whole lines, to stand above a definition: the first sentence of its comment, and its declaration. */
export function commentAbove({ comment, declaration = "" }: Reference): string {
  const [sentence] = comment.split(/(?<=[a-z)]{2}\.) +(?=[A-Za-z])/, 1);
  const lines = [...(sentence ? wrapped(printable(sentence)) : []), printable(declaration)];
  return lines.map((line) => `# ${line}\n`).join("");
}

/** Names that are skipped for the same reason share its lines. */
export function skippedLines({ bound, skipped }: Report): string[] {
  const unbound = new Set(skipped.map(({ cName }) => cName));
  bound.forEach(({ cName }) => unbound.delete(cName));
  const byReason = new Map<string, string[]>();
  const losses = new Set<string>();
  for (const { cName, reason, harmless, targets } of skipped) {
    if (!cName || (harmless && !unbound.has(cName))) continue;
    const key = printable(targets ? `${reason} (on ${targets.join(", ")})` : reason);
    if (!harmless) losses.add(key);
    if (!byReason.get(key)?.push(cName)) byReason.set(key, [cName]);
  }
  return [...byReason]
    .sort(([a], [b]) => Number(losses.has(b)) - Number(losses.has(a)))
    .flatMap(([reason, names]) => {
      if (names.length > MOST_LISTED && !losses.has(reason))
        return `# ${names.length} more names, which --report lists, each because ${reason}`;
      return wrapped(printable(names.join(" "))).map((line) => `#! ${line}: ${reason}`);
    });
}
