/** Structs and unions. */
import { integerConstant } from "../../constant/parse-expr.js";
import type { RecordDecl, RecordLayout, Writable } from "../../model/api.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import type { CType } from "../../model/types.js";
import { describePart } from "../../source/comments.js";
import { layOutRecord, type Member } from "../../target/layout/index.js";
import { extentOf, typedefAlign } from "../../target/sizes.js";
import {
  alignmentIn,
  type Attribute,
  checkLayoutAttributes,
  hasAttribute,
  hasDeclspecAlign,
  typeAlignmentIn,
  undefinedMacrosIn,
} from "../lift/attributes.js";
import { Malformed, type Span } from "../lift/cursor.js";
import { isStaticAssert, looksLikeMarker, mayChangeLayout } from "../lift/keywords.js";
import type { TagSpecifier } from "../lift/lift-specifiers.js";
import { type Piece, Splitter } from "../lift/split.js";
import type { Symbols } from "../symbols.js";
import { type Declarator, readDeclaration } from "../grammar/visitor.js";

/** In a struct, an undefined macro may well stand for members, as `PyObject_HEAD` does. */
function checkUndefinedMacros(attributes: readonly Attribute[]): void {
  checkLayoutAttributes(attributes);
  const macro = undefinedMacrosIn(attributes).find(
    (name) => !looksLikeMarker(name) && !/DEPRECATED|UNUSED|CONST|RESTRICT|NULL|FAR/i.test(name),
  );
  if (macro) throw new Uncertain(`the undefined macro ${macro} may change the layout`);
}

function memberFrom(symbols: Symbols, declarator: Declarator, description: string): Member {
  const { name, type, attributes, value } = declarator;
  if (type instanceof Uncertain) throw type;
  if (attributes.length > 0) checkUndefinedMacros(attributes);
  const bitWidth = value && Number(integerConstant(symbols, value));
  if (bitWidth !== undefined) {
    const { kind } = symbols.types.canonical(type);
    const valid = bitWidth >= (name ? 1 : 0) && bitWidth <= 8 * extentOf(symbols, type).size;
    if (!valid || (kind !== "int" && kind !== "bitint")) {
      throw new Uncertain(`the bit-field ${name?.text ?? ""} is not valid`);
    }
  }
  return {
    name: name?.text ?? "",
    type,
    description,
    bitWidth,
    packed: hasAttribute(attributes, "packed"),
    align: alignmentIn(symbols, attributes),
    declspec: hasDeclspecAlign(symbols, attributes),
  };
}

function membersIn(symbols: Symbols, piece: Piece): Member[] {
  const first = piece.tokens[piece.from];
  if (piece.body) throw new Malformed("a member cannot have a body", first);
  const description = describePart(first, piece.last);
  const { specifiers, base, declarators } = readDeclaration(symbols, piece, "member");
  if (specifiers.storage.length > 0)
    throw new Malformed(`a member cannot be ${specifiers.storage[0]}`, first);
  if (declarators.length > 0)
    return declarators.map((one) => memberFrom(symbols, one, description));
  if (base.kind === "unknown")
    throw new Uncertain(`${base.name} is neither a type nor a defined macro`);
  // Microsoft C also takes a tagged struct, or a typedef of one, as an anonymous member.
  const untagged = specifiers.tag !== undefined && specifiers.tag.name === undefined;
  const anonymous =
    symbols.types.resolve(base).kind === "record" && (untagged || symbols.target.os === "windows");
  if (!anonymous) return [];
  const attributes = specifiers.attributes.filter(
    ({ name }) => name === "alignas" || symbols.target.compiler !== "gcc",
  );
  return [
    memberFrom(symbols, { name: undefined, type: base, attributes, value: undefined }, description),
  ];
}

function readMembers(symbols: Symbols, body: Span): Member[] {
  const splitter = new Splitter(body);
  const members: Member[] = [];
  // The rest is still read after a fault, for the types and enumerators that it declares.
  let fault: Uncertain | undefined;
  for (let from = body.from; from < body.to;) {
    const piece = splitter.pieceAt(from);
    from = piece.next;
    if (piece.to === piece.from && !piece.body) continue;
    if (isStaticAssert(piece.tokens[piece.from].text)) continue;
    const found = attempt(() => membersIn(symbols, piece));
    if (found instanceof Uncertain) fault ??= found;
    else for (const member of found) members.push(member);
  }
  if (fault) throw fault;
  return members;
}

function isRealigned(symbols: Symbols, type: CType): boolean {
  const resolved = symbols.types.resolve(type);
  if (typedefAlign(symbols, type) !== undefined) return true;
  return resolved.kind === "array" && isRealigned(symbols, resolved.of);
}

function layOut(
  symbols: Symbols,
  id: string,
  tag: TagSpecifier,
  body: Span,
  attributes: readonly Attribute[],
): RecordLayout {
  const members = symbols.nested(() => readMembers(symbols, body));
  checkLayoutAttributes(attributes);
  const unexplained = undefinedMacrosIn(tag.attributes).find((name) => !looksLikeMarker(name));
  if (unexplained) throw new Uncertain(`the undefined macro ${unexplained} may change the layout`);
  const { os, arch, compiler } = symbols.target;
  const foreignScheme = os === "windows" ? "gcc_struct" : "ms_struct";
  // GCC knows these attributes only on x86.
  const switched =
    hasAttribute(attributes, foreignScheme) && (compiler !== "gcc" || arch === "x86_64");
  if (
    switched &&
    compiler !== "gcc" &&
    members.some((member) => member.bitWidth !== undefined || isRealigned(symbols, member.type))
  ) {
    throw new Uncertain(`the attribute ${foreignScheme} is not supported`);
  }
  symbols.complexity.note(
    id,
    members.map((member) => member.type),
  );
  // GCC applies the #pragma pack in force at the closing brace, the others that at the opening one.
  const position = symbols.target.compiler === "gcc" ? body.to : body.from - 1;
  const { tokens, offset } = symbols.batch;
  return layOutRecord(symbols, {
    union: tag.keyword === "union",
    members,
    packed: hasAttribute(attributes, "packed"),
    align: typeAlignmentIn(symbols, attributes),
    declspec: hasDeclspecAlign(symbols, attributes),
    bitFieldUnits: (os === "windows") !== switched,
    pack: symbols.unit.pack.at(body.tokens === tokens ? offset + position : Infinity),
  });
}

/** `outer` are the attributes of the declaration in which the specifier stands. */
export function recordType(
  symbols: Symbols,
  tag: TagSpecifier,
  outer: readonly Attribute[],
  description: string,
): CType {
  const { records } = symbols.types;
  const at = tag.name ?? tag.at;
  const id = tag.name ? `${tag.keyword} ${tag.name.text}` : symbols.anonymousId(tag.keyword);
  const type: CType = { kind: "record", id };
  const previous = records.get(id);
  if (previous && !tag.body) return type;
  if (tag.name && !symbols.silent) symbols.origins.note("types", tag.name);
  const own =
    (symbols.isOwn(at) && !symbols.silent) || (previous !== undefined && !previous.foreign);
  const declared: Writable<RecordDecl> = {
    id,
    name: tag.name?.text ?? "",
    description: description || (previous?.description ?? ""),
    file: at.file.name,
    line: at.file.lineAt(at.start),
    union: tag.keyword === "union",
    layout: null,
  };
  if (!own) declared.foreign = true;
  records.set(id, declared);
  const { body } = tag;
  if (!body) return type;

  // `__declspec(align(n))` before the keyword belongs to the struct, unlike a GNU attribute there.
  const leading = outer.filter(
    ({ name, args, microsoft }) =>
      microsoft || (name === "undefined" && mayChangeLayout(args[0].text)),
  );
  const attributes = [...leading, ...tag.attributes];
  let layout = attempt(() => layOut(symbols, id, tag, body, attributes));
  const differs = (other: RecordLayout): boolean =>
    JSON.stringify(other) !== JSON.stringify(layout);
  if (previous?.problem || (previous?.layout && differs(previous.layout))) {
    layout = new Uncertain("it is defined twice, in different ways");
  }
  // Deleting first keeps records in the order of their definitions.
  records.delete(id);
  if (layout instanceof Uncertain) {
    const what = tag.name ? id : `this ${tag.keyword}`;
    const hint = "pointers to it are opaque, and what holds it by value is skipped";
    symbols.warn(
      layout instanceof Malformed ? layout.at : at,
      `cannot lay out ${what}: ${layout.message}`,
      hint,
    );
    declared.problem = layout.message;
    symbols.typeWithdrawn ||= !!previous?.layout;
  } else {
    declared.layout = layout;
    if (hasAttribute(attributes, "transparent_union")) declared.transparent = true;
  }
  records.set(id, declared);
  return type;
}

/** Takes the layout from each record that holds a type which has since become unknown. */
export function withdrawLayouts(symbols: Symbols): void {
  const { types } = symbols;
  const check = (type: CType): void => {
    const resolved = types.resolve(type);
    if (resolved.kind === "array") check(resolved.of);
    else extentOf(symbols, resolved);
  };
  for (let changed = true; changed;) {
    changed = false;
    for (const record of types.records.values()) {
      const fault = attempt(() => record.layout?.fields.forEach((field) => check(field.type)));
      if (!(fault instanceof Uncertain)) continue;
      types.records.set(record.id, { ...record, layout: null, problem: fault.message });
      changed = true;
    }
  }
}
