/** Walks the grammar's tree for one declaration, and builds the type of each name in it. */
import { integerConstant, parseExpression } from "../../constant/parse-expr.js";
import { typeOf } from "../../constant/typing.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import {
  type ArrayType,
  blockOf,
  type CType,
  type FunctionType,
  type Parameter,
  pointerTo,
  qualify,
  unqualified,
} from "../../model/types.js";
import { joinTokens, type Token } from "../../source/token.js";
import { applyAttributes, type Attribute, hasAttribute } from "../lift/attributes.js";
import { basicType } from "./basic-types.js";
import { Malformed, type Span, tokensOf, wholeSpan } from "../lift/cursor.js";
import { enumType } from "../declarations/enums.js";
import type { Syntax } from "./grammar.js";
import { type Atom, type Context, lift } from "../lift/lift.js";
import type { Specifiers, TagSpecifier } from "../lift/lift-specifiers.js";
import { PLACEHOLDER } from "../macros/expansion.js";
import { recordType } from "../declarations/records.js";
import type { Symbols } from "../symbols.js";

export interface Declarator {
  readonly name: Token | undefined;
  /** The reason, when it cannot be worked out. */
  readonly type: CType | Uncertain;
  /** Those of the specifiers too. */
  readonly attributes: readonly Attribute[];
  /** An initializer, or the width of a bit-field. */
  readonly value: readonly Token[] | undefined;
  /** The parameter list that is nearest to the name. */
  readonly parameters?: readonly Span[];
}

export interface Declaration {
  readonly specifiers: Specifiers;
  readonly base: CType;
  readonly declarators: readonly Declarator[];
}

function operatorType(symbols: Symbols, specifiers: Specifiers, operand: Token[]): CType {
  const keyword = specifiers.operator?.keyword;
  if (keyword === "_BitInt") {
    const bits = Number(integerConstant(symbols, operand));
    if (bits < 1 || bits > 65_535) throw new Uncertain(`${bits} is not a valid width`);
    return { kind: "bitint", bits, signed: !specifiers.words.includes("unsigned") };
  }
  const isExpression =
    keyword !== "_Atomic" &&
    operand.length > 0 &&
    (operand[0].kind !== "name" ||
      symbols.entities.has(operand[0].text) ||
      /^(?:sizeof|_*[aA]lignof_*|nullptr|true|false|_Generic|__builtin_(?!va)\w+)$/.test(
        operand[0].text,
      ));
  const type = isExpression
    ? typeOf(symbols, parseExpression(symbols, operand))
    : symbols.typeName(operand);
  // It is written out in place of a name, so a chain of these could double at each step.
  symbols.complexity.check([type]);
  if (keyword === "typeof_unqual") return unqualified(symbols.types.resolve(type));
  return keyword === "_Atomic" ? qualify(type, { atomic: true }) : type;
}

/** Trying a macro out must declare nothing in the library's name. */
function knownTag(symbols: Symbols, tag: TagSpecifier): CType {
  const id = `${tag.keyword} ${tag.name?.text}`;
  const { records, enums } = symbols.types;
  if (tag.body && !tag.name && tag.keyword !== "enum") return recordType(symbols, tag, [], "");
  if (tag.body) throw new Uncertain("it defines a type");
  if (records.has(id)) return { kind: "record", id };
  return enums.has(id) ? { kind: "enum", id } : { kind: "unknown", name: id };
}

function unqualifiedBase(symbols: Symbols, specifiers: Specifiers, description: string): CType {
  const { name, tag, operator, words, at } = specifiers;
  if (tag && symbols.silent) return knownTag(symbols, tag);
  if (tag?.keyword === "enum") return enumType(symbols, tag, specifiers.attributes, description);
  if (tag) return recordType(symbols, tag, specifiers.attributes, description);
  if (operator) return operatorType(symbols, specifiers, tokensOf(operator.operand));
  if (name && symbols.isTypedef(name.text)) return { kind: "typedef", name: name.text };
  if (name?.text.startsWith(PLACEHOLDER)) throw new Uncertain(`${name.text} is a type`);
  if (name) {
    const hint =
      "pointers to it are opaque, and what holds it by value is skipped; is an include missing?";
    if (!symbols.silent && !symbols.unknownTypes.has(name.text))
      symbols.unknownTypes.set(name.text, name);
    symbols.warnOnce(name.text, name, `unknown type ${name.text}`, hint);
    return { kind: "unknown", name: name.text };
  }
  const basic = basicType(words);
  if (!basic) throw new Malformed(`"${words.join(" ")}" is not a type`, at);
  return basic;
}

function baseType(symbols: Symbols, specifiers: Specifiers, description = ""): CType {
  return qualify(unqualifiedBase(symbols, specifiers, description), specifiers.qualifiers);
}

function isDeclarator(node: Syntax): boolean {
  return node.type.endsWith("declarator") || node.type.endsWith("identifier");
}

class Visitor {
  /** The last parameter list that `typeIn` met. */
  parameters: readonly Span[] | undefined;

  constructor(
    private readonly symbols: Symbols,
    private readonly atoms: readonly Atom[],
  ) {}

  nameIn(node: Syntax | undefined): Token | undefined {
    if (!node) return undefined;
    if (node.children.length === 0) return this.atoms[node.atom].name;
    return this.nameIn(node.children.find(isDeclarator));
  }

  /** A declarator wraps its name in reverse: the outermost node is the first step from the base. */
  typeIn(declarator: Syntax | undefined, base: CType, inParameter: boolean): CType {
    let type = base;
    this.parameters = undefined;
    for (let node = declarator; node; node = node.children.find(isDeclarator)) {
      switch (node.type) {
        case "pointer_declarator":
        case "abstract_pointer_declarator": {
          const { qualifiers = {}, isBlock } = this.atoms[node.atom];
          type = qualify(isBlock ? blockOf(type) : pointerTo(type), qualifiers);
          break;
        }
        case "array_declarator":
        case "abstract_array_declarator":
          type = this.arrayType(node, type, inParameter);
          break;
        case "function_declarator":
        case "abstract_function_declarator":
          type = this.functionType(node.children[node.children.length - 1], type);
          break;
      }
    }
    return type;
  }

  private arrayType(node: Syntax, of: CType, inParameter: boolean): ArrayType {
    const tokens = this.atoms[node.children[node.children.length - 2].atom].expression ?? [];
    if (tokens.length === 0) return { kind: "array", of, length: null };
    const length = attempt(() => integerConstant(this.symbols, tokens));
    if (length instanceof Uncertain) {
      // A parameter is a pointer whatever its brackets hold: `[static 4]`, `[n]`, `[*]`.
      if (inParameter) return { kind: "array", of, length: null, bound: joinTokens(tokens) };
      throw new Uncertain(`an array length is not known: ${length.message}`);
    }
    if (length < 0n || length > 2n ** 48n)
      throw new Uncertain(`${length} is not a valid array length`);
    return { kind: "array", of, length: Number(length) };
  }

  private functionType(list: Syntax, returns: CType): FunctionType {
    this.parameters = this.atoms[list.atom].parameters ?? [];
    return functionType(this.symbols, this.parameters, returns);
  }
}

function functionType(symbols: Symbols, spans: readonly Span[], returns: CType): FunctionType {
  const { kind } = symbols.types.resolve(returns);
  if (kind === "function" || kind === "array") {
    throw new Uncertain(`a function cannot return ${kind === "array" ? "an array" : "a function"}`);
  }
  if (spans.length === 0)
    return { kind: "function", returns, params: [], variadic: false, unprototyped: true };
  const last = spans[spans.length - 1];
  const alone = last.to === last.from + 1 ? last.tokens[last.from].text : "";
  if (alone === "void" && spans.length === 1)
    return { kind: "function", returns, params: [], variadic: false };
  const variadic = alone === "...";
  const params = symbols.nested(() =>
    readParameters(symbols, variadic ? spans.slice(0, -1) : spans),
  );
  const none = params.length === 1 && symbols.types.resolve(params[0].type).kind === "void";
  return { kind: "function", returns, params: none ? [] : params, variadic };
}

/** `description` goes to a struct, union or enum that the declaration defines. */
export function readDeclaration(
  symbols: Symbols,
  span: Span,
  context: Context,
  description = "",
): Declaration {
  const { specifiers, atoms, attributes } = lift(span, context, symbols);
  const base = baseType(symbols, specifiers, description);
  if (attributes.length === 0) return { specifiers, base, declarators: [] };
  const syntax = symbols.grammar.parse(context, atoms);
  if (!syntax) throw new Malformed("it is not a valid declaration", specifiers.at);
  const visitor = new Visitor(symbols, atoms);
  const declarators: Declarator[] = [];
  syntax.children.forEach((node, position) => {
    if (!isDeclarator(node)) return;
    const own = attributes[declarators.length];
    const all = own.length > 0 ? [...specifiers.attributes, ...own] : specifiers.attributes;
    const suffix =
      node.type === "init_declarator" ? node.children[1] : syntax.children[position + 1];
    const type = attempt(() =>
      applyAttributes(symbols, visitor.typeIn(node, base, context === "parameter"), all),
    );
    if (type instanceof Malformed) throw new Malformed(type.message, type.at);
    declarators.push({
      name: visitor.nameIn(node),
      type,
      attributes: all,
      value: suffix && atoms[suffix.atom]?.expression,
      parameters: visitor.parameters,
    });
  });
  return { specifiers, base, declarators };
}

/** The name and type in a declaration that has at most one declarator, and may have no name. */
function readSingle(symbols: Symbols, span: Span, context: Context): Parameter {
  const { specifiers, base, declarators } = readDeclaration(symbols, span, context);
  const type = declarators[0]?.type ?? applyAttributes(symbols, base, specifiers.attributes);
  if (type instanceof Uncertain) throw type;
  const name = declarators[0]?.name?.text ?? "";
  const attributes = declarators[0]?.attributes ?? specifiers.attributes;
  // Among the specifiers it speaks of their type, which a star makes the thing pointed to.
  const own = type.kind === "pointer" ? attributes.slice(specifiers.attributes.length) : attributes;
  const nonNull = hasAttribute(own, "_Nonnull") && symbols.types.resolve(type).kind === "pointer";
  return nonNull ? { name, type, nonNull } : { name, type };
}

function readParameter(symbols: Symbols, span: Span): Parameter {
  const read = (): Parameter => readSingle(symbols, span, "parameter");
  // In a macro that is only tried out, a tag declares nothing, and so may read otherwise.
  return symbols.silent ? read() : symbols.seenParameters.get(span, read);
}

function hasFixedLength(type: CType): boolean {
  if (type.kind === "pointer") return hasFixedLength(type.to);
  return type.kind === "array" && (type.length !== null || hasFixedLength(type.of));
}

function readParameters(symbols: Symbols, spans: readonly Span[]): Parameter[] {
  const params = spans.map((span) => readParameter(symbols, span));
  return params.map((param, index) => {
    if (!hasFixedLength(param.type)) return param;
    // In brackets, an earlier parameter hides a constant of its name.
    const hiding = params.slice(0, index).filter(({ name }) => name && symbols.lookup(name));
    if (hiding.length === 0) return param;
    return symbols.withLocals(() => {
      for (const { name, type } of hiding)
        symbols.declareLocal(name, { kind: "argument", own: false, type });
      return readSingle(symbols, spans[index], "parameter");
    });
  });
}

export function readTypeName(symbols: Symbols, tokens: readonly Token[]): CType {
  return readSingle(symbols, wholeSpan(tokens), "type name").type;
}
