/** Lifts attributes out of a declaration, and works out what they say about a type. */
import { fromUtf8 } from "../../bytes.js";
import type { Scope } from "../../constant/expr.js";
import { stringLiteral } from "../../constant/literals.js";
import { integerConstant } from "../../constant/parse-expr.js";
import type { TypedefDecl } from "../../model/api.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import { type CType, type FloatName, floatType, intType, qualify } from "../../model/types.js";
import { closerOf, splitAtCommas, type Token } from "../../source/token.js";
import { declspecAlign, extentOf } from "../../target/sizes.js";
import { intOfSize, isSigned } from "../../target/target.js";
import { type Cursor, tokensOf } from "./cursor.js";
import { mayChangeLayout } from "./keywords.js";
import { withNonNull } from "./non-null.js";

/** An asm label is the attribute `asm`, and an undefined macro is `undefined` with its name. */
export interface Attribute {
  readonly name: string;
  readonly args: readonly Token[];
  /** Written with `__declspec`. */
  readonly microsoft?: boolean;
}

function attributeIn(tokens: readonly Token[]): Attribute {
  const open = tokens.findIndex((token) => token.text === "(");
  const head = open < 0 ? tokens : tokens.slice(0, open);
  const name = (head.at(-1)?.text ?? "").replace(/^__(\w+)__$/, "$1");
  return { name, args: open < 0 ? [] : tokens.slice(open + 1, closerOf(tokens, open)) };
}

/** Moves the attributes that come next into `into`. False when none does. */
export function liftAttributes(cursor: Cursor, into: Attribute[]): boolean {
  const standard = cursor.text === "[" && cursor.textAt(cursor.index + 1) === "[";
  const keyword = cursor.keywordAt(cursor.index);
  if (keyword?.role === "convention" || keyword?.role === "noise") {
    if (keyword.role === "convention" || keyword.word === "_Nonnull" || keyword.word === "inline") {
      into.push({ name: keyword.word, args: [] });
    }
    cursor.index++;
    return true;
  }
  if (!standard && keyword?.role !== "attribute") return false;
  if (!standard) cursor.index++;
  const inner = tokensOf(cursor.group(standard ? "[" : "("));
  if (standard || keyword?.word === "gnu") {
    for (const part of splitAtCommas(inner.slice(1, -1))) into.push(attributeIn(part));
  } else if (keyword?.word === "microsoft") {
    const align = inner.findIndex((token) => token.text === "align");
    if (align >= 0) {
      into.push({ name: "aligned", args: attributeIn(inner.slice(align)).args, microsoft: true });
    }
  } else {
    into.push({ name: keyword?.word === "asm" ? "asm" : "alignas", args: inner });
  }
  return true;
}

/** Steps over an undefined macro and its arguments, and notes it in `into`. */
export function dropUndefinedMacro(cursor: Cursor, into: Attribute[]): void {
  const { token } = cursor;
  cursor.names.noteUndefinedMacro(token);
  into.push({ name: "undefined", args: [token] });
  cursor.index++;
  if (cursor.text === "(") cursor.group();
}

export function undefinedMacrosIn(attributes: readonly Attribute[]): string[] {
  if (attributes.length === 0) return [];
  return attributes.flatMap(({ name, args }) => (name === "undefined" ? [args[0].text] : []));
}

export function hasAttribute(attributes: readonly Attribute[], name: string): boolean {
  for (let i = 0; i < attributes.length; i++) if (attributes[i].name === name) return true;
  return false;
}

/** Throws when an attribute, or a macro that may stand for one, makes a layout unknowable. */
export function checkLayoutAttributes(attributes: readonly Attribute[]): void {
  if (attributes.length === 0) return;
  const macro = undefinedMacrosIn(attributes).find(mayChangeLayout);
  if (macro) throw new Uncertain(`the undefined macro ${macro} may change the layout`);
  for (const name of ["scalar_storage_order", "randomize_layout", "ptr32", "matrix_type"]) {
    if (hasAttribute(attributes, name))
      throw new Uncertain(`the attribute ${name} is not supported`);
  }
}

/** The largest alignment that the attributes ask for, or 0. */
export function alignmentIn(scope: Scope, attributes: readonly Attribute[]): number {
  let largest = 0;
  for (const { name, args } of attributes) {
    if (name !== "aligned" && name !== "alignas") continue;
    let align = 16;
    if (args.length > 0) {
      align = scope.startsType(args[0])
        ? extentOf(scope, scope.typeName(args)).align
        : Number(integerConstant(scope, args));
    }
    if (align < 0 || align > 2 ** 28 || (align & (align - 1)) !== 0) {
      throw new Uncertain(`${align} is not a valid alignment`);
    }
    largest = Math.max(largest, align);
  }
  return largest;
}

/** The same for a type, where GCC lets each attribute replace the one before it. */
export function typeAlignmentIn(scope: Scope, attributes: readonly Attribute[]): number {
  if (scope.target.compiler !== "gcc") return alignmentIn(scope, attributes);
  return alignmentIn(scope, attributes.filter(({ name }) => name === "aligned").slice(-1));
}

/** Whether `__declspec(align)` is among them, and means what it does to Microsoft's own compiler. */
export function hasDeclspecAlign(scope: Scope, attributes: readonly Attribute[]): boolean {
  return scope.target.compiler === "microsoft" && attributes.some((one) => one.microsoft);
}

/** What the attributes of a typedef for `type` make of its alignment. */
export function typedefAlignment(
  scope: Scope,
  type: CType,
  attributes: readonly Attribute[],
): Pick<TypedefDecl, "align" | "requiredAlign"> {
  const align = typeAlignmentIn(scope, attributes);
  if (align === 0) return {};
  if (!hasDeclspecAlign(scope, attributes)) return { align };
  const natural = attempt(() => extentOf(scope, type).align);
  return {
    align: natural instanceof Uncertain ? align : Math.max(align, natural),
    requiredAlign: Math.max(align, declspecAlign(scope, type) ?? 0),
  };
}

/** The symbol that an asm label names. */
export function symbolIn(scope: Scope, attributes: readonly Attribute[]): string | undefined {
  const label = attributes.find((attribute) => attribute.name === "asm");
  if (!label) return undefined;
  const literals = label.args.filter((token) => token.kind === "string").map((token) => token.text);
  const symbol = fromUtf8(new Uint8Array(stringLiteral(scope.target, literals).units));
  // Mach-O writes an underscore before each C name, and dlsym adds it again.
  return scope.target.os === "macos" ? symbol.replace(/^_/, "") : symbol;
}

const INTEGER_MODES = new Map(
  Object.entries({ QI: 1, byte: 1, HI: 2, SI: 4, DI: 8, word: 8, pointer: 8, TI: 16 }),
);
const FLOAT_MODES = new Map<string, FloatName>([
  ["H", "_Float16"],
  ["S", "float"],
  ["D", "double"],
  ["X", "long double"],
  ["T", "_Float128"],
]);

export function modeSize(attribute: Attribute): number | undefined {
  return INTEGER_MODES.get((attribute.args[0]?.text ?? "").replace(/^__(\w+)__$/, "$1"));
}

function withMode(scope: Scope, type: CType, mode: string): CType {
  const base = scope.types.canonical(type);
  const [, lanes, scalarMode] = /^(?:V(\d+))?(.*)$/.exec(mode) ?? [];
  const size = INTEGER_MODES.get(scalarMode);
  const float = /^.[FC]$/.test(scalarMode) ? FLOAT_MODES.get(scalarMode[0]) : undefined;
  let scalar: CType | undefined;
  if (size && base.kind === "int") {
    scalar = intType(intOfSize(scope.target, size, isSigned(scope.target, base.name)) ?? "int");
  } else if (float) {
    scalar = scalarMode[1] === "C" ? { kind: "complex", of: floatType(float) } : floatType(float);
  } else if (size === 8 && base.kind === "pointer") {
    return type;
  }
  if (!scalar) throw new Uncertain(`the mode ${mode} is not supported`);
  const vectorSize = Number(lanes) * extentOf(scope, scalar).size;
  return qualify(lanes ? { kind: "vector", of: scalar, size: vectorSize } : scalar, base);
}

/** Rebuilds `type` with `change` applied to the type at its core. */
function atCore(type: CType, change: (core: CType) => CType): CType {
  if (type.kind === "pointer") return { ...type, to: atCore(type.to, change) };
  if (type.kind === "array") return { ...type, of: atCore(type.of, change) };
  if (type.kind === "function") return { ...type, returns: atCore(type.returns, change) };
  return change(type);
}

function asVector(scope: Scope, type: CType, { name, args }: Attribute): CType {
  return atCore(type, (element) => {
    const count = Number(integerConstant(scope, args));
    const elementSize = extentOf(scope, element).size;
    const size = name === "vector_size" ? count : elementSize * 2 ** Math.ceil(Math.log2(count));
    if (!(size >= elementSize && size <= 2 ** 20) || (size & (size - 1)) !== 0) {
      throw new Uncertain(`${count} is not a valid vector size`);
    }
    return { kind: "vector", of: element, size };
  });
}

function withConvention(type: CType, convention: string): CType {
  if (type.kind === "pointer") return { ...type, to: withConvention(type.to, convention) };
  if (type.kind === "array") return { ...type, of: withConvention(type.of, convention) };
  return type.kind === "function" ? { ...type, convention } : type;
}

/** `type` as the attributes of its declaration change it. */
export function applyAttributes(
  scope: Scope,
  type: CType,
  attributes: readonly Attribute[],
): CType {
  let result = type;
  for (const attribute of attributes) {
    const { name, args } = attribute;
    const foreignAbi = scope.target.os === "windows" ? "sysv_abi" : "ms_abi";
    if (name === "mode") {
      result = withMode(scope, result, (args[0]?.text ?? "").replace(/^__(\w+)__$/, "$1"));
    } else if (name === "nonnull") {
      result = withNonNull(scope, result, args);
    } else if (/^(?:vector_size|ext_vector_type|neon_vector_type)$/.test(name)) {
      result = asVector(scope, result, attribute);
    } else if (
      name === foreignAbi ||
      /^(?:vectorcall|regcall|swiftcall|preserve_\w+)$/.test(name)
    ) {
      result = withConvention(result, name);
    }
  }
  return result;
}
