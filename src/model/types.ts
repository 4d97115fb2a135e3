/** C types as plain data. Named types refer to their declarations by name, so there are no cycles. */
import type { Amount } from "./amounts.js";

export type IntName =
  | "bool"
  | "char"
  | "signed char"
  | "unsigned char"
  | "short"
  | "unsigned short"
  | "int"
  | "unsigned int"
  | "long"
  | "unsigned long"
  | "long long"
  | "unsigned long long"
  | "__int128"
  | "unsigned __int128";

export type FloatName = "_Float16" | "__bf16" | "float" | "double" | "long double" | "_Float128";

export interface Qualifiers {
  readonly const?: boolean;
  readonly volatile?: boolean;
  readonly restrict?: boolean;
  readonly atomic?: boolean;
}

export interface IntType extends Qualifiers {
  readonly kind: "int";
  readonly name: IntName;
}

export interface FloatType extends Qualifiers {
  readonly kind: "float";
  readonly name: FloatName;
  /** A distinct type with the format of `name`, such as `_Float32`. */
  readonly spelling?: string;
}

export interface PointerType extends Qualifiers {
  readonly kind: "pointer";
  readonly to: CType;
  /** For one of Apple's blocks, which is written with `^`: the type of its calls. */
  readonly block?: CType;
}

export interface ArrayType extends Qualifiers {
  readonly kind: "array";
  readonly of: CType;
  /** `null` when the length is left out or is no constant. */
  readonly length: number | null;
  /** What a parameter's brackets hold where `length` is `null`, such as `static n`. */
  readonly bound?: string;
}

/** The number 0 is NULL for a pointer. */
export type Supplied = Amount | { readonly kind: "text"; readonly value: string };

export interface Parameter {
  /** Empty when the declaration gives none. */
  readonly name: string;
  /** As declared: an array or a function is not yet adjusted to a pointer. */
  readonly type: CType;
  /** Declared never to be NULL, with the attribute `nonnull` or with `_Nonnull`. */
  readonly nonNull?: true;
  /** The shape of the array that it points to. Empty for a pointer to one value. */
  readonly extents?: readonly Amount[];
  /** C itself demands that many elements, with `[static n]` or the attribute `access`. */
  readonly demanded?: true;
  /** C only writes to what it points to. */
  readonly out?: true;
  /** The value that an array function gives it. */
  readonly supplied?: Supplied;
}

export interface FunctionType extends Qualifiers {
  readonly kind: "function";
  readonly returns: CType;
  readonly params: readonly Parameter[];
  readonly variadic: boolean;
  /** Declared with `()`, which before C23 says nothing about the parameters. */
  readonly unprototyped?: boolean;
  /** A calling convention other than the target's own. */
  readonly convention?: string;
}

type OtherType =
  | { readonly kind: "void" }
  | { readonly kind: "va_list" }
  | { readonly kind: "bitint"; readonly bits: number; readonly signed: boolean }
  | { readonly kind: "complex"; readonly of: CType }
  | { readonly kind: "vector"; readonly of: CType; readonly size: number }
  | { readonly kind: "record"; readonly id: string }
  | { readonly kind: "enum"; readonly id: string }
  | { readonly kind: "typedef"; readonly name: string }
  | { readonly kind: "unknown"; readonly name: string };

export type CType =
  IntType | FloatType | PointerType | ArrayType | FunctionType | (OtherType & Qualifiers);

export const VOID: CType = { kind: "void" };

const INT_TYPES = new Map<IntName, IntType>();

export function intType(name: IntName): IntType {
  let type = INT_TYPES.get(name);
  if (!type) INT_TYPES.set(name, (type = { kind: "int", name }));
  return type;
}

export function floatType(name: FloatName): FloatType {
  return { kind: "float", name };
}

export function pointerTo(to: CType): PointerType {
  return { kind: "pointer", to };
}

/** A block is an object that holds a function, so nothing but a pointer from C can stand for one. */
export function blockOf(called: CType): PointerType {
  return { kind: "pointer", to: { kind: "unknown", name: "block" }, block: called };
}

export const INT: IntType = intType("int");
export const DOUBLE: FloatType = floatType("double");

/** Spreading would give each copy a hidden class of its own in V8, which slows every later read. */
function extended(type: CType, more: Qualifiers): CType {
  return Object.assign({}, type, more);
}

export function qualify(type: CType, qualifiers: Qualifiers): CType {
  let result = type;
  if (qualifiers.const && !result.const) result = extended(result, { const: true });
  if (qualifiers.volatile && !result.volatile) result = extended(result, { volatile: true });
  if (qualifiers.restrict && !result.restrict) result = extended(result, { restrict: true });
  if (qualifiers.atomic && !result.atomic) result = extended(result, { atomic: true });
  return result;
}

export function unqualified<T extends CType>(type: T): T {
  if (!type.const && !type.volatile && !type.restrict && !type.atomic) return type;
  const copy: { -readonly [K in keyof T]: T[K] } = { ...type };
  delete copy.const;
  delete copy.volatile;
  delete copy.restrict;
  delete copy.atomic;
  return copy;
}

/** The types that `type` is directly made from. */
export function partsOf(type: CType): readonly CType[] {
  switch (type.kind) {
    case "pointer":
      return [type.to];
    case "array":
    case "complex":
    case "vector":
      return [type.of];
    case "function":
      return [type.returns, ...type.params.map((param) => param.type)];
    default:
      return [];
  }
}
