/**
 * Gathers a declaration's specifiers, which C allows in any order and mixed with attributes, so
 * that the grammar sees one `int` in their place. An undefined name among them is either a type
 * that a missing header would have declared, or a macro such as `MYLIB_API`.
 */
import type { Qualifiers } from "../../model/types.js";
import type { Token } from "../../source/token.js";
import { type Attribute, dropUndefinedMacro, liftAttributes } from "./attributes.js";
import { type Cursor, Malformed, type Span } from "./cursor.js";
import {
  isSoftKeyword,
  looksLikeMacro,
  looksLikeMarker,
  mayChangeLayout,
  type Storage,
  type TypeOperator,
} from "./keywords.js";

export interface TagSpecifier {
  readonly keyword: "struct" | "union" | "enum";
  readonly at: Token;
  readonly name: Token | undefined;
  /** The fixed type of an enum. */
  readonly base: Span | undefined;
  readonly body: Span | undefined;
  readonly attributes: readonly Attribute[];
}

export interface Specifiers {
  readonly at: Token;
  readonly words: string[];
  /** A typedef's name, or one that nothing declares. */
  name: Token | undefined;
  tag: TagSpecifier | undefined;
  operator: { readonly keyword: TypeOperator; readonly operand: Span } | undefined;
  readonly storage: Storage[];
  readonly qualifiers: { -readonly [K in keyof Qualifiers]: boolean };
  readonly attributes: Attribute[];
}

function hasWholeType(specifiers: Specifiers): boolean {
  const { name, tag, operator } = specifiers;
  return !!name || !!tag || (!!operator && operator.keyword !== "_BitInt");
}

export function hasType(specifiers: Specifiers): boolean {
  return specifiers.words.length > 0 || !!specifiers.operator || hasWholeType(specifiers);
}

/** The index after the name at `index` and any parentheses that follow it. */
function pastMacro(cursor: Cursor, index: number): number {
  return cursor.textAt(index + 1) === "(" ? cursor.groupEnd(index + 1) : index + 1;
}

function liftTag(cursor: Cursor, keyword: TagSpecifier["keyword"]): TagSpecifier {
  const at = cursor.token;
  const attributes: Attribute[] = [];
  cursor.index++;
  for (;;) {
    if (liftAttributes(cursor, attributes)) continue;
    if (!cursor.isIdentifierAt(cursor.index)) break;
    // In `struct PACKED point {` and `struct ALIGN(8) {`, the first name is no tag.
    const next = pastMacro(cursor, cursor.index);
    const beforeTag = cursor.isIdentifierAt(next) && cursor.textAt(next + 1) === "{";
    const beforeBody =
      cursor.textAt(next) === "{" &&
      (next > cursor.index + 1 || /^[A-Z_]*PACKED_*$/.test(cursor.text));
    if (!beforeTag && !beforeBody) break;
    dropUndefinedMacro(cursor, attributes);
  }
  const named = cursor.isIdentifierAt(cursor.index) || isSoftKeyword(cursor.text);
  const name = named ? cursor.tokens[cursor.index++] : undefined;
  let base: Span | undefined;
  if (keyword === "enum" && cursor.text === ":" && cursor.startsTypeAt(cursor.index + 1)) {
    const from = ++cursor.index;
    cursor.index = pastMacro(cursor, from);
    while (cursor.keywordAt(cursor.index)?.role === "word") cursor.index++;
    base = { tokens: cursor.tokens, from, to: cursor.index };
  }
  const body = cursor.text === "{" ? cursor.group("{") : undefined;
  if (!name && !body) throw cursor.unexpected();
  while (body) {
    const next = cursor.isIdentifierAt(cursor.index) ? pastMacro(cursor, cursor.index) : -1;
    const isMacro =
      next >= 0 &&
      mayChangeLayout(cursor.text) &&
      looksLikeMacro(cursor.text) &&
      (cursor.isIdentifierAt(next) || next > cursor.index + 1 || /PACKED_*$/.test(cursor.text));
    if (isMacro) dropUndefinedMacro(cursor, attributes);
    else if (cursor.keywordAt(cursor.index)?.word !== "gnu") break;
    else liftAttributes(cursor, attributes);
  }
  return { keyword, at, name, base, body, attributes };
}

/** The index of the next token that is not a qualifier, a storage class or an attribute. */
function nextSignificant(cursor: Cursor, from: number): number {
  for (let index = from; ;) {
    const role = cursor.keywordAt(index)?.role;
    if (!role || role === "word" || role === "tag" || role === "operator") return index;
    index = role === "attribute" ? pastMacro(cursor, index) : index + 1;
  }
}

/** Handles an undefined name that stands where the type should. */
function liftUndefined(cursor: Cursor, specifiers: Specifiers): void {
  const { token, index } = cursor;
  const called = cursor.textAt(index + 1) === "(" && cursor.textAt(index + 2) !== "*";
  const past = called ? pastMacro(cursor, index) : index + 1;
  const next = nextSignificant(cursor, past);
  const afterNext = nextSignificant(cursor, next + 1);
  const typeFollows =
    cursor.startsTypeAt(next) &&
    (cursor.keywordAt(next) !== undefined || !/^[,;)[]?$/.test(cursor.textAt(next + 1)));
  const undefinedTypeFollows =
    looksLikeMacro(token.text) &&
    cursor.isIdentifierAt(next) &&
    (cursor.textAt(afterNext) === "*" || cursor.isIdentifierAt(afterNext));
  if (typeFollows || undefinedTypeFollows) {
    dropUndefinedMacro(cursor, specifiers.attributes);
    return;
  }
  if (called && !cursor.isIdentifierAt(next) && cursor.textAt(next) !== "*") {
    throw new Malformed(`${token.text} is neither a type nor a defined macro`, token);
  }
  if (called && looksLikeMarker(token.text)) {
    // As in `MYLIB_API(const char *) name(void)`.
    cursor.names.noteUndefinedMacro(token);
    cursor.index++;
    specifiers.operator = { keyword: "typeof", operand: cursor.group() };
    return;
  }
  specifiers.name = token;
  cursor.index = past;
}

/** Takes in the keyword that comes next. False when it is not one of these specifiers. */
function liftKeyword(cursor: Cursor, specifiers: Specifiers): boolean {
  const keyword = cursor.keywordAt(cursor.index);
  const atomicType = keyword?.word === "atomic" && cursor.textAt(cursor.index + 1) === "(";
  if (keyword?.role === "operator" || atomicType) {
    const word = keyword?.role === "operator" ? keyword.word : "_Atomic";
    if (word === "_BitInt" ? hasWholeType(specifiers) : hasType(specifiers)) return false;
    cursor.index++;
    specifiers.operator = { keyword: word, operand: cursor.group() };
    return true;
  }
  if (keyword?.role === "tag") {
    if (hasType(specifiers)) return false;
    specifiers.tag = liftTag(cursor, keyword.word);
    return true;
  }
  if (keyword?.role === "word") {
    // An older header may declare `bool` or `_Float32` for itself.
    const isName = isSoftKeyword(cursor.text) && !/^__int/.test(cursor.text);
    const other = specifiers.words.some((word) => word !== "_Complex");
    if (hasWholeType(specifiers) || (isName && other)) return false;
    specifiers.words.push(keyword.word);
  } else if (keyword?.role === "qualifier") {
    specifiers.qualifiers[keyword.word] = true;
  } else if (keyword?.role === "storage") {
    specifiers.storage.push(keyword.word);
  } else {
    return false;
  }
  cursor.index++;
  return true;
}

export function liftSpecifiers(cursor: Cursor): Specifiers {
  const specifiers: Specifiers = {
    at: cursor.token,
    words: [],
    name: undefined,
    tag: undefined,
    operator: undefined,
    storage: [],
    qualifiers: {},
    attributes: [],
  };
  while (!cursor.done) {
    if (liftKeyword(cursor, specifiers) || liftAttributes(cursor, specifiers.attributes)) continue;
    if (!cursor.isIdentifierAt(cursor.index)) break;
    if (hasType(specifiers)) {
      // `unsigned MY_LONG n` may be any width, unlike `unsigned MY_CALL f()`.
      const signOnly = specifiers.words.every((word) => word.endsWith("signed"));
      const hidesType = signOnly && !hasWholeType(specifiers) && !specifiers.operator;
      const beforeName =
        cursor.isIdentifierAt(cursor.index + 1) || cursor.textAt(cursor.index + 1) === "*";
      if (!hidesType || !beforeName || looksLikeMarker(cursor.text)) break;
      specifiers.words.length = 0;
      specifiers.name = cursor.tokens[cursor.index++];
    } else if (cursor.names.isTypedef(cursor.text)) {
      specifiers.name = cursor.tokens[cursor.index++];
    } else {
      liftUndefined(cursor, specifiers);
    }
  }
  if (!hasType(specifiers)) {
    throw cursor.done ? new Malformed("a type is missing", cursor.token) : cursor.unexpected();
  }
  return specifiers;
}
