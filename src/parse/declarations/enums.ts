/** Enums: the value of each enumerator, and the integer type that holds them. */
import { evaluate } from "../../constant/evaluate.js";
import { parseExpression } from "../../constant/parse-expr.js";
import { promoted } from "../../constant/typing.js";
import { fits, intValue, type IntValue } from "../../constant/value.js";
import type { EnumDecl, Enumerator, Writable } from "../../model/api.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import { type CType, INT, type IntName, type IntType, intType } from "../../model/types.js";
import { describePart } from "../../source/comments.js";
import { splitAtCommas, type Token } from "../../source/token.js";
import { intOfSize, intSize } from "../../target/target.js";
import {
  alignmentIn,
  type Attribute,
  checkLayoutAttributes,
  modeSize,
} from "../lift/attributes.js";
import { Malformed, type Span, tokensOf } from "../lift/cursor.js";
import { liftEnumerators } from "../lift/lift.js";
import type { TagSpecifier } from "../lift/lift-specifiers.js";
import type { Symbols } from "../symbols.js";

interface Read {
  readonly name: Token;
  readonly end: Token;
  readonly value: IntValue;
}

function valueOf(
  symbols: Symbols,
  expression: readonly Token[] | undefined,
  previous: IntValue | Uncertain | undefined,
  fixed: IntType | undefined,
): IntValue {
  const { target } = symbols;
  let value: IntValue = { kind: "int", type: INT, value: 0n };
  if (expression) {
    const given = evaluate(symbols, parseExpression(symbols, expression));
    if (given.kind !== "int") throw new Uncertain("its value is no integer");
    if (given.type === INT && (!fixed || fixed === INT)) return given;
    value = { ...given, type: promoted(target, given.type) };
  } else if (previous instanceof Uncertain) {
    throw new Uncertain("it follows an enumerator whose value is not certain");
  } else if (previous) {
    const next = previous.value + 1n;
    const type = fits(target, previous.type, next) ? previous.type : intType("long long");
    value = { kind: "int", type, value: next };
  }
  if (fixed) return intValue(target, fixed, value.value);
  return value.type !== INT && fits(target, INT, value.value) ? { ...value, type: INT } : value;
}

/** The enumerators whose values are certain, and whether all are. */
function readEnumerators(
  symbols: Symbols,
  body: Span,
  fixed: IntType | undefined,
): { values: Read[]; whole: boolean } {
  const lifted = liftEnumerators(body, symbols);
  const values: Read[] = [];
  let previous: IntValue | Uncertain | undefined;
  lifted.forEach(({ atoms, end }) => {
    const node = symbols.grammar.parse("enumerator", atoms);
    if (!node) throw new Malformed("it is not a valid enumerator", end);
    const name = atoms[node.atom].name as Token;
    const expression = node.children.length > 1 ? atoms[node.atom + 1].expression : undefined;
    const value: IntValue | Uncertain = attempt(() =>
      valueOf(symbols, expression, previous, fixed),
    );
    previous = value;
    if (symbols.entities.has(name.text)) {
      symbols.warn(name, `${name.text} is declared twice`, "the first declaration is kept");
    } else if (value instanceof Uncertain) {
      if (expression)
        symbols.warn(name, `the value of ${name.text} is not known: ${value.message}`);
      symbols.giveUp("constant", name, value.message);
    } else {
      symbols.entities.set(name.text, { kind: "enumerator", own: symbols.isOwn(name), value });
      symbols.origins.note("values", name);
      values.push({ name, end, value });
    }
  });
  return { values, whole: values.length === lifted.length };
}

/** On an enum, GCC takes `aligned` and `packed` to conflict, and keeps the first. */
function isPacked({ target }: Symbols, attributes: readonly Attribute[]): boolean {
  const rivals = target.compiler === "gcc" ? ["packed", "aligned"] : ["packed"];
  return attributes.find(({ name }) => rivals.includes(name))?.name === "packed";
}

/** The smallest type, from `int` up unless packed, that holds every value. */
function fittingType(symbols: Symbols, tag: TagSpecifier, values: readonly Read[]): IntName {
  const { target } = symbols;
  checkLayoutAttributes(tag.attributes);
  let [lowest, highest] = [0n, 0n];
  for (const { value } of values) {
    if (value.value < lowest) lowest = value.value;
    if (value.value > highest) highest = value.value;
  }
  const signed = lowest < 0n;
  const mode = tag.attributes.find((attribute) => attribute.name === "mode");
  const isShort = target.shortEnums || isPacked(symbols, tag.attributes);
  const least = (mode && modeSize(mode)) ?? (isShort ? 1 : 4);
  for (let size = least; size <= 8; size *= 2) {
    const type = intType(intOfSize(target, size, signed) ?? "int");
    if (fits(target, type, lowest) && fits(target, type, highest)) return type.name;
  }
  throw new Uncertain("its values fit no integer type");
}

function fixedType(symbols: Symbols, tag: TagSpecifier): IntType | undefined {
  if (!tag.base) return symbols.target.compiler === "microsoft" ? INT : undefined;
  const type = symbols.types.canonical(symbols.typeName(tokensOf(tag.base)));
  if (type.kind !== "int") throw new Uncertain("the type of an enum must be an integer type");
  return intType(type.name);
}

function enumeratorFrom({ name, end, value }: Read): Enumerator {
  return {
    name: name.text,
    value: String(value.value),
    description: describePart(name, end),
    file: name.file.name,
    line: name.file.lineAt(name.start),
  };
}

/** GCC ignores an alignment attribute on an enum, and Microsoft's can only raise the alignment. */
function alignmentOf(symbols: Symbols, attributes: readonly Attribute[], type: IntName): number {
  const { target } = symbols;
  const align = target.compiler === "gcc" ? 0 : alignmentIn(symbols, attributes);
  return attributes.some((one) => one.microsoft) && align > 0
    ? Math.max(align, intSize(target, type))
    : align;
}

/** `outer` are the attributes of the declaration in which the specifier stands. */
export function enumType(
  symbols: Symbols,
  tag: TagSpecifier,
  outer: readonly Attribute[],
  description: string,
): CType {
  const { enums } = symbols.types;
  const at = tag.name ?? tag.at;
  const id = tag.name ? `enum ${tag.name.text}` : symbols.anonymousId("enum");
  const type: CType = { kind: "enum", id };
  const { body } = tag;
  if (enums.has(id) && !body) return type;
  if (enums.get(id)?.values.length) throw new Malformed(`${id} is defined twice`, at);
  const fixed = fixedType(symbols, tag);
  const declared: Writable<EnumDecl> = {
    id,
    name: tag.name?.text ?? "",
    description,
    file: at.file.name,
    line: at.file.lineAt(at.start),
    underlying: fixed?.name ?? null,
    values: [],
  };
  if (!symbols.isOwn(at)) declared.foreign = true;
  if (tag.name) symbols.origins.note("types", tag.name);
  enums.set(id, declared);
  if (!body) return type;

  const read = attempt(() => readEnumerators(symbols, body, fixed));
  if (read instanceof Uncertain) {
    symbols.warn(
      read instanceof Malformed ? read.at : at,
      `cannot read this enum: ${read.message}`,
    );
    for (const [name] of splitAtCommas(tokensOf(body))) {
      if (name?.kind === "name") symbols.giveUp("constant", name, "its enum cannot be read");
    }
    return type;
  }
  const { values, whole } = read;
  const found = fixed?.name ?? (whole ? attempt(() => fittingType(symbols, tag, values)) : null);
  const held = found instanceof Uncertain ? null : found;
  const attributes = [...outer.filter((one) => one.microsoft), ...tag.attributes];
  const align = held ? attempt(() => alignmentOf(symbols, attributes, held)) : 0;
  const underlying = align instanceof Uncertain ? null : held;
  // Once the enum is complete, a value past `int` has the enum's own type.
  for (const { name, value } of values) {
    const entity = symbols.entities.get(name.text);
    if (underlying && value.type !== INT && entity?.kind === "enumerator") {
      entity.value = { ...value, type: intType(underlying) };
    }
  }
  if (declared.foreign && values.some(({ name }) => symbols.isOwn(name))) delete declared.foreign;
  declared.underlying = underlying;
  if (typeof align === "number" && align > 0) declared.align = align;
  declared.values = values.map(enumeratorFrom);
  return type;
}
