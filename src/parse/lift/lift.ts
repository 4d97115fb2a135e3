/**
 * Rewrites one declaration as "atoms" that the grammar always reads rightly: `int` for a run of
 * specifiers, `x` for a name, `0` for an expression, and punctuation. What each stands for rides on
 * the atom, and attributes are set aside. The grammar then gives the atoms their structure.
 */
import { LIMITS, pastLimit } from "../../limits.js";
import type { Qualifiers } from "../../model/types.js";
import type { Token } from "../../source/token.js";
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
  /** On a `*` that stands for the `^` of one of Apple's blocks. */
  readonly isBlock?: boolean;
  /** On the `(` of a parameter list. */
  readonly parameters?: readonly Span[];
  /** On `[`, `:` and `=`. */
  readonly expression?: readonly Token[];
}

export type Context = "declaration" | "member" | "parameter" | "type name";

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

/** Each parameter is a declaration of its own, so what lies between the parentheses is only cut up. */
function splitParameters({ tokens, from, to }: Span): Span[] {
  if (tokens[to].text !== ")") throw new Malformed(`unexpected "${tokens[to].text}"`, tokens[to]);
  const parameters: Span[] = [];
  for (let start = from, i = from, depth = 0; i <= to && from < to; i++) {
    const { kind, text } = tokens[i];
    if (kind !== "punct") continue;
    if (i === to || (text === "," && depth === 0)) {
      if (i === start) throw new Malformed("a parameter is missing", tokens[i]);
      parameters.push({ tokens, from: start, to: i });
      start = i + 1;
    } else if (text === "(" || text === "[" || text === "{") depth++;
    else if (text === ")" || text === "]" || text === "}") depth--;
  }
  return parameters;
}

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
    for (this.prefixNoise(attributes); cursor.text === "*" || cursor.text === "^";) {
      const isBlock = cursor.tokens[cursor.index++].text === "^";
      this.deepen();
      // A `_Nonnull` before this star speaks of what it points to.
      const inner = attributes.findIndex(({ name }) => name === "_Nonnull");
      if (inner >= 0) attributes.splice(inner, 1);
      atoms.push({ text: "*", qualifiers: this.prefixNoise(attributes), isBlock });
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
    const result =
      cursor.text === ")" || cursor.text === "..." || cursor.startsTypeAt(cursor.index);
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
    this.deepen();
    this.atoms.push({ text: "(", parameters: splitParameters(this.cursor.group()) }, CLOSE);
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
  const single = context === "parameter" || context === "type name";
  const attributes: Attribute[][] = [];
  for (let more = !cursor.done; more;) {
    const own: Attribute[] = [];
    attributes.push(own);
    const named = lifter.declarator(own, !single);
    const suffix = cursor.text === (context === "member" ? ":" : "=") && !single;
    if (suffix && context === "member" && !named) atoms.push({ text: "x" });
    else if (named ? context === "type name" : !single) throw leftOver(cursor, span.from);
    if (suffix) {
      const { text } = cursor.tokens[cursor.index++];
      atoms.push({ text, expression: cursor.expression() }, ZERO);
      while (liftAttributes(cursor, own));
    }
    more = cursor.text === "," && !single;
    if (more) {
      atoms.push(COMMA);
      cursor.index++;
    }
  }
  if (!cursor.done) throw single ? cursor.unexpected() : leftOver(cursor, span.from);
  return { specifiers, atoms, attributes };
}

export interface LiftedEnumerator {
  readonly atoms: readonly Atom[];
  /** Its last token. */
  readonly end: Token;
}

/** `span` is what lies between an enum's braces. */
export function liftEnumerators(span: Span, names: Names): LiftedEnumerator[] {
  const cursor = new Cursor(span, names);
  const enumerators: LiftedEnumerator[] = [];
  while (!cursor.done) {
    if (cursor.token.kind !== "name") throw cursor.unexpected();
    const name: Atom = { text: "x", name: cursor.tokens[cursor.index++] };
    while (cursor.text !== "=" && cursor.text !== ",") {
      if (liftAttributes(cursor, [])) continue;
      // Any other name could be an enumerator after a missing comma.
      if (!cursor.isIdentifierAt(cursor.index) || cursor.onNewLine) break;
      if (!/DEPRECATED|AVAILAB|ATTR/.test(cursor.text)) break;
      dropUndefinedMacro(cursor, []);
    }
    let atoms = [name];
    if (cursor.text === "=") {
      cursor.index++;
      atoms = [name, { text: "=", expression: cursor.expression() }, ZERO];
    }
    enumerators.push({ atoms, end: cursor.tokens[cursor.index - 1] });
    if (!cursor.done && cursor.text !== ",") throw cursor.unexpected();
    cursor.index++;
  }
  return enumerators;
}
