/**
 * Rewrites one declaration as "atoms" that the grammar always reads rightly: `int` for a run of
 * specifiers, `x` for a name, `0` for an expression, and punctuation. What each stands for rides on
 * the atom, and attributes are set aside. The grammar then gives the atoms their structure.
 */
import { LIMITS, pastLimit } from "../limits.js";
import type { Qualifiers } from "../model/types.js";
import type { Token } from "../source/token.js";
import { type Attribute, dropUndefinedMacro, liftAttributes } from "./attributes.js";
import { Cursor, Malformed, type Names, type Span, tokensOf } from "./cursor.js";
import { isSoftKeyword, looksLikeMacro, looksLikeMarker } from "./keywords.js";
import { liftSpecifiers, type Specifiers } from "./lift-specifiers.js";

export interface Atom {
  readonly text: string;
  /** On `int`. */
  readonly specifiers?: Specifiers;
  /** On `x`. An unnamed bit-field has none. */
  readonly name?: Token;
  /** On `*`. */
  readonly qualifiers?: Qualifiers;
  /** On `[`, `:` and `=`. */
  readonly expression?: readonly Token[];
}

export type Context = "declaration" | "member" | "type name";

export interface Lifted {
  readonly specifiers: Specifiers;
  readonly atoms: readonly Atom[];
  /** For each declarator in turn, the attributes written in it. */
  readonly attributes: readonly (readonly Attribute[])[];
}

const OPEN: Atom = { text: "(" };
const CLOSE: Atom = { text: ")" };
const COMMA: Atom = { text: "," };
const ZERO: Atom = { text: "0" };
const END_ARRAY: Atom = { text: "]" };

class Lifter {
  readonly atoms: Atom[] = [];
  private depth = 0;

  constructor(private readonly cursor: Cursor) {}

  specifiers(): Specifiers {
    const specifiers = liftSpecifiers(this.cursor);
    this.atoms.push({ text: "int", specifiers });
    return specifiers;
  }

  /** Lifts a declarator, which may lack a name unless `needsName`. True when it has one. */
  declarator(attributes: Attribute[], needsName: boolean): boolean {
    const { cursor, atoms } = this;
    const outerDepth = this.depth;
    let named = false;
    for (this.prefixNoise(attributes); cursor.text === "*" || cursor.text === "^"; ) {
      cursor.index++;
      this.deepen();
      atoms.push({ text: "*", qualifiers: this.prefixNoise(attributes) });
    }
    if (cursor.isIdentifierAt(cursor.index) || isSoftKeyword(cursor.text)) {
      atoms.push({ text: "x", name: cursor.tokens[cursor.index++] });
      named = true;
    } else if (cursor.text === "(" && (needsName || !this.opensParameters())) {
      named = this.grouped(attributes, needsName);
    }
    while (!cursor.done) {
      if (liftAttributes(cursor, attributes)) continue;
      if (cursor.text === "(") this.parameters();
      else if (cursor.text === "[") this.array();
      else if (this.atTrailingMacro()) dropUndefinedMacro(cursor, attributes);
      else break;
    }
    this.depth = outerDepth;
    return named;
  }

  private deepen(): void {
    if (++this.depth <= LIMITS.nesting) return;
    throw new Malformed(pastLimit("nesting", LIMITS.nesting), this.cursor.token);
  }

  /** Steps over the qualifiers, attributes and undefined macros that may come before a name. */
  private prefixNoise(attributes: Attribute[]): Qualifiers {
    const { cursor } = this;
    const qualifiers: Specifiers["qualifiers"] = {};
    for (;;) {
      const keyword = cursor.keywordAt(cursor.index);
      if (keyword?.role === "qualifier") {
        qualifiers[keyword.word] = true;
        cursor.index++;
      } else if (this.atLeadingMacro()) {
        dropUndefinedMacro(cursor, attributes);
      } else if (!liftAttributes(cursor, attributes)) {
        return qualifiers;
      }
    }
  }

  /** As in `int MYLIB_CALL f(void)` or `char FAR *p`. */
  private atLeadingMacro(): boolean {
    const { cursor } = this;
    const next = cursor.index + 1;
    const beforeStar = cursor.textAt(next) === "*";
    if (!beforeStar && !cursor.isIdentifierAt(next)) return false;
    if (!cursor.isIdentifierAt(cursor.index) || !looksLikeMacro(cursor.text)) return false;
    if (cursor.names.isTypedef(cursor.text)) return false;
    return beforeStar || looksLikeMarker(cursor.text) || !looksLikeMacro(cursor.textAt(next));
  }

  /** As in `int f(void) MYLIB_NOTHROW`, but not `int f OF((void))`, which hides a parameter list. */
  private atTrailingMacro(): boolean {
    const { cursor } = this;
    if (!cursor.isIdentifierAt(cursor.index) || !looksLikeMacro(cursor.text)) return false;
    if (cursor.names.isTypedef(cursor.text)) return false;
    const mayHideParameters =
      this.atoms.at(-1)?.text !== "]" &&
      cursor.textAt(cursor.index + 1) === "(" &&
      (cursor.textAt(cursor.index + 2) === "(" || cursor.startsTypeAt(cursor.index + 2));
    return !mayHideParameters;
  }

  private opensParameters(): boolean {
    const { cursor } = this;
    const start = cursor.index++;
    while (liftAttributes(cursor, []));
    const result = cursor.text === ")" || cursor.text === "..." || cursor.startsTypeAt(cursor.index);
    cursor.index = start;
    return result;
  }

  private close(): void {
    if (this.cursor.text !== ")") throw this.cursor.unexpected();
    this.cursor.index++;
  }

  private grouped(attributes: Attribute[], needsName: boolean): boolean {
    const open = this.atoms.push(OPEN) - 1;
    this.cursor.index++;
    this.deepen();
    const named = this.declarator(attributes, needsName);
    this.close();
    // Parentheses matter only before a star, and the grammar misreads others as parameter lists.
    if (this.atoms[open + 1]?.text === "*") this.atoms.push(CLOSE);
    else this.atoms.splice(open, 1);
    return named;
  }

  private parameters(): void {
    const { cursor, atoms } = this;
    atoms.push(OPEN);
    cursor.index++;
    this.deepen();
    for (let more = cursor.text !== ")"; more; ) {
      if (cursor.text === "...") {
        atoms.push({ text: "..." });
        cursor.index++;
        break;
      }
      this.declarator(this.specifiers().attributes, false);
      more = cursor.text === ",";
      if (more) {
        atoms.push(COMMA);
        cursor.index++;
      }
    }
    this.close();
    atoms.push(CLOSE);
  }

  private array(): void {
    this.deepen();
    this.atoms.push({ text: "[", expression: tokensOf(this.cursor.group("[")) }, END_ARRAY);
  }
}

/** The error for what is left over after a declarator. */
function leftOver(cursor: Cursor, start: number): Malformed {
  const previous = cursor.tokens[cursor.index - 1];
  const startsAnother =
    cursor.startsTypeAt(cursor.index) || (cursor.isIdentifierAt(cursor.index) && cursor.onNewLine);
  if (cursor.index === start || !startsAnother) return cursor.unexpected();
  return new Malformed("a semicolon is missing", previous, cursor.index);
}

/** `span` is one declaration without its semicolon or body. */
export function lift(span: Span, context: Context, names: Names): Lifted {
  const cursor = new Cursor(span, names);
  const lifter = new Lifter(cursor);
  const { atoms } = lifter;
  const specifiers = lifter.specifiers();
  const attributes: Attribute[][] = [];
  for (let more = !cursor.done; more; ) {
    const own: Attribute[] = [];
    attributes.push(own);
    const named = lifter.declarator(own, context !== "type name");
    const suffix = cursor.text === (context === "member" ? ":" : "=") && context !== "type name";
    if (suffix && context === "member" && !named) atoms.push({ text: "x" });
    else if (named === (context === "type name")) throw leftOver(cursor, span.from);
    if (suffix) {
      const { text } = cursor.tokens[cursor.index++];
      atoms.push({ text, expression: cursor.expression() }, ZERO);
      while (liftAttributes(cursor, own));
    }
    more = cursor.text === "," && context !== "type name";
    if (more) {
      atoms.push(COMMA);
      cursor.index++;
    }
  }
  if (!cursor.done) throw leftOver(cursor, span.from);
  return { specifiers, atoms, attributes };
}

export interface LiftedEnumerators {
  readonly atoms: readonly Atom[];
  /** For each enumerator in turn, its last token. */
  readonly ends: readonly Token[];
}

/** `span` is what lies between an enum's braces. */
export function liftEnumerators(span: Span, names: Names): LiftedEnumerators {
  const cursor = new Cursor(span, names);
  const atoms: Atom[] = [];
  const ends: Token[] = [];
  while (!cursor.done) {
    if (cursor.token.kind !== "name") throw cursor.unexpected();
    atoms.push({ text: "x", name: cursor.tokens[cursor.index++] });
    for (;;) {
      if (liftAttributes(cursor, [])) continue;
      // Any other name could be an enumerator after a missing comma.
      if (!cursor.isIdentifierAt(cursor.index) || cursor.onNewLine) break;
      if (!/DEPRECATED|AVAILAB|ATTR/.test(cursor.text)) break;
      dropUndefinedMacro(cursor, []);
    }
    if (cursor.text === "=") {
      cursor.index++;
      atoms.push({ text: "=", expression: cursor.expression() }, ZERO);
    }
    ends.push(cursor.tokens[cursor.index - 1]);
    if (!cursor.done && cursor.text !== ",") throw cursor.unexpected();
    cursor.index++;
    atoms.push(COMMA);
  }
  return { atoms, ends };
}
