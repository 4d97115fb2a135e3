/**
 * The API model: what a set of headers declares, as plain data that survives `JSON.stringify`.
 * It speaks of C alone. Every decision about BQN is made later, from this.
 */
import type { Diagnostic, Place } from "./diagnostics.js";
import type { CType, FunctionType, IntName } from "./types.js";

export const MODEL_VERSION = 1;

export const TARGET_NAMES = [
  "x86_64-linux",
  "aarch64-linux",
  "x86_64-macos",
  "aarch64-macos",
  "x86_64-windows",
  "x86_64-windows-gnu",
] as const;
export type TargetName = (typeof TARGET_NAMES)[number];

/** What the target `all` stands for. */
export const ALL_PLATFORMS: readonly TargetName[] = [
  "x86_64-linux",
  "aarch64-linux",
  "x86_64-macos",
  "aarch64-macos",
  "x86_64-windows",
];

/** While it is being made. Setting what is optional is many times quicker than spreading it in. */
export type Writable<T> = { -readonly [K in keyof T]: T[K] };

export interface Declared extends Place {
  /** The C name. Empty for a struct, union or enum without a tag. */
  readonly name: string;
  /** The summary of its comment, as plain text on one line. */
  readonly description: string;
  /** More of the comment, a paragraph to a line. */
  readonly details?: string;
}

export interface TypeDeclared extends Declared {
  /** Declared outside the scope, and kept only because something in scope needs it. */
  readonly foreign?: boolean;
}

export interface FunctionDecl extends Declared {
  readonly type: FunctionType;
  /** The name in the library, when an asm label makes it differ from `name`. */
  readonly symbol?: string;
  /** Has no symbol. */
  readonly static?: boolean;
  /** It is not static, and its body was read. */
  readonly defined?: true;
  /** Its definition is only for inlining, so the library need have no symbol. */
  readonly inlined?: boolean;
  /** Unless it is always inlined: the kind of redeclaration that makes a compiler emit it. */
  readonly emittedBy?: "extern" | "gnu_inline";
  /** For a static or inlined definition: the library's functions and globals that it needs. */
  readonly uses?: readonly string[];
  /** The macros that were expanded in the declaration, such as `RLAPI`. */
  readonly markers: readonly string[];
}

export interface GlobalDecl extends Declared {
  readonly type: CType;
  readonly symbol?: string;
}

/** Numbers are text, because JSON holds neither 64-bit integers nor infinities. */
export type ConstantValue =
  | { readonly kind: "int"; readonly value: string }
  | { readonly kind: "float"; readonly value: string }
  | { readonly kind: "pointer"; readonly address: string }
  | { readonly kind: "string"; readonly value: string }
  /** A string literal that is not valid Unicode, as its code units. */
  | { readonly kind: "units"; readonly units: readonly number[] }
  /** An array's elements, or a struct's members in order, or a complex number's two parts. */
  | { readonly kind: "list"; readonly items: readonly ConstantValue[] };

export interface ConstantDecl extends Declared {
  readonly origin: "macro" | "variable";
  readonly type: CType;
  readonly value: ConstantValue;
  /** A macro's replacement text. */
  readonly text?: string;
  /** As for a `MacroDecl`. */
  readonly yields?: true;
}

export type UnaryOperator = "+" | "-" | "~" | "!";
export type BinaryOperator =
  | ("*" | "/" | "%" | "+" | "-" | "<<" | ">>" | "&" | "^" | "|")
  | ("<" | ">" | "<=" | ">=" | "==" | "!=" | "&&" | "||" | ",");

/** What a macro does, with every other macro expanded and every constant part folded. */
export type MacroExpr =
  | { readonly kind: "constant"; readonly type: CType; readonly value: ConstantValue }
  | { readonly kind: "parameter"; readonly index: number }
  | { readonly kind: "global"; readonly name: string; readonly address: boolean }
  | { readonly kind: "function"; readonly name: string }
  | { readonly kind: "cast"; readonly type: CType; readonly operand: MacroExpr }
  /** The value of `type` that the pointer `operand` points to. */
  | { readonly kind: "read"; readonly type: CType; readonly operand: MacroExpr }
  /** The pointer `left` moved by `right` times `stride` bytes, as a pointer of `type`. */
  | {
      readonly kind: "offset";
      readonly type: CType;
      readonly left: MacroExpr;
      readonly right: MacroExpr;
      readonly stride: number;
    }
  | { readonly kind: "unary"; readonly operator: UnaryOperator; readonly operand: MacroExpr }
  | {
      readonly kind: "binary";
      readonly operator: BinaryOperator;
      readonly left: MacroExpr;
      readonly right: MacroExpr;
    }
  | {
      readonly kind: "conditional";
      readonly test: MacroExpr;
      readonly then: MacroExpr;
      readonly otherwise: MacroExpr;
    }
  /** A struct or array value, one item for each member or element. */
  | { readonly kind: "list"; readonly type: CType; readonly items: readonly MacroExpr[] }
  | {
      readonly kind: "call";
      readonly name: string;
      readonly args: readonly MacroExpr[];
      /** The macro's `__VA_ARGS__` follow `args`. */
      readonly rest?: boolean;
      /** The arguments after those, such as the NULL that ends a list. */
      readonly tail?: readonly MacroExpr[];
    };

/** A macro as a function that the C compiler makes of it, with the types that its body implies. */
export interface MacroSignature {
  readonly type: FunctionType;
  /** The parameters that point to a variable, which the macro is given and may change. */
  readonly variables: readonly number[];
  /** The library's functions and globals that it needs. */
  readonly uses: readonly string[];
}

/** What can be told of a value at a call. A number has the type of a literal, and `long` is 64 bits. */
export type ArgumentKind =
  "int" | "long" | "unsigned long" | "double" | "string" | "pointer" | "list";

/** What a macro does when it has `count` arguments, and those that are tested are of the right kinds. */
export interface Overload {
  readonly count: number;
  readonly tests: readonly { readonly index: number; readonly kinds: readonly ArgumentKind[] }[];
  readonly body: MacroExpr;
}

export type MacroMeaning =
  /** Another name for a function or a global. */
  | { readonly kind: "alias"; readonly of: string }
  /** It has a signature too if it computes with types that only C may have. */
  | { readonly kind: "expression"; readonly body: MacroExpr; readonly signature?: MacroSignature }
  /** It counts its arguments, or chooses by their types. */
  | { readonly kind: "overloaded"; readonly overloads: readonly Overload[] }
  /** It has statements or assignments, or otherwise needs its arguments' types. */
  | { readonly kind: "compiled"; readonly signature: MacroSignature };

export interface MacroDecl extends Declared {
  /** `null` for an object-like macro. */
  readonly params: readonly string[] | null;
  readonly variadic: boolean;
  readonly text: string;
  readonly meaning: MacroMeaning;
  /** The parameters that `...` stands for, where their number is fixed. `meaning` counts them singly. */
  readonly spread?: readonly string[];
  /** It is more than a plain expression, and gives way to any other declaration of a like name. */
  readonly yields?: true;
}

export interface Enumerator extends Declared {
  readonly value: string;
}

export interface EnumDecl extends TypeDeclared {
  /** `enum tag`, or `enum #n` without a tag. */
  readonly id: string;
  /** `null` when the enum is incomplete, or one of its values is not certain. */
  readonly underlying: IntName | null;
  /** Set by an `aligned` attribute, where the compiler honours one. */
  readonly align?: number;
  readonly values: readonly Enumerator[];
}

export interface Field {
  /** Empty for an anonymous member or an unnamed bit-field. */
  readonly name: string;
  readonly type: CType;
  readonly description: string;
  /** In bytes. For a bit-field, the byte that holds its lowest bit. */
  readonly offset: number;
  /** For a bit-field: its lowest bit within the byte at `offset`, and its width. */
  readonly bits?: { readonly shift: number; readonly width: number };
}

export interface RecordLayout {
  readonly size: number;
  readonly align: number;
  /** The alignment that attributes demand, which `#pragma pack` cannot lower on Windows. */
  readonly requiredAlign?: number;
  /** On arm64 Linux, where `align` is 16 or more: what it would be without the record's own attribute. */
  readonly memberAlign?: number;
  readonly fields: readonly Field[];
}

export interface RecordDecl extends TypeDeclared {
  /** `struct tag` or `union tag`; `struct #n` or `union #n` without a tag. */
  readonly id: string;
  readonly union: boolean;
  /** `null` when the record is incomplete, or its layout is not certain. */
  readonly layout: RecordLayout | null;
  /** Why a record with a body has no layout. */
  readonly problem?: string;
  /** A union that is passed as its first member. */
  readonly transparent?: boolean;
}

export interface TypedefDecl extends TypeDeclared {
  readonly type: CType;
  /** Set by an `aligned` attribute. */
  readonly align?: number;
  /** Set by `__declspec(align)`, which only raises `align`: the part that packing cannot lower. */
  readonly requiredAlign?: number;
  /** It is a macro that stands for a type. */
  readonly macro?: boolean;
}

export type ReportKind = "function" | "global" | "constant" | "macro" | "enum" | "type";

export interface Skipped extends Place {
  readonly kind: ReportKind;
  readonly cName: string;
  readonly reason: string;
  /** Nothing is lost: it is no value at all, or the options ask to leave it out. */
  readonly harmless?: boolean;
  /** It is from a related header, and not one of the library's own. */
  readonly related?: boolean;
  /** For a macro: its parameters and replacement text, and its comment. */
  readonly macro?: Pick<MacroDecl, "params" | "text" | "description">;
}

export interface UnitHeader {
  readonly name: string;
  /** Found on the include path, and not as a file of that name. */
  readonly searched?: boolean;
  /** Read first and not bound, as with `-include`. */
  readonly forced?: boolean;
  /** For a header that was given as text. */
  readonly text?: string;
}

/** What a C compiler needs in order to see the same declarations. */
export interface TranslationUnit {
  /** In order, those from `--include` first. */
  readonly headers: readonly UnitHeader[];
  /** `-D` and `-U` arguments, in order. */
  readonly macroFlags: readonly string[];
  readonly includeFolders: readonly string[];
  readonly frameworkFolders?: readonly string[];
  /** The other flags for a compiler, such as `-isystem`, `-std=` and `-fshort-enums`. */
  readonly flags?: readonly string[];
  /** It was read as code to compile, so the model's libraries are those that this is linked to. */
  readonly isCompiled?: true;
  /** From `--source` and `--implement`. */
  readonly sources?: readonly string[];
  readonly implement?: readonly string[];
  /** The pkg-config packages that give further include folders. */
  readonly packages: readonly string[];
}

/** The C names that only related headers declare, such as GObject's beside GTK's. */
export interface RelatedNames {
  /** Tags and typedefs. */
  readonly types: readonly string[];
  readonly values: readonly string[];
}

export interface Api {
  readonly version: typeof MODEL_VERSION;
  readonly target: TargetName;
  readonly unit: TranslationUnit;
  /** The libraries to load, and the folders that they may be in. */
  readonly libraries: readonly string[];
  readonly libraryFolders: readonly string[];
  readonly functions: readonly FunctionDecl[];
  readonly globals: readonly GlobalDecl[];
  readonly constants: readonly ConstantDecl[];
  readonly macros: readonly MacroDecl[];
  readonly enums: readonly EnumDecl[];
  readonly records: readonly RecordDecl[];
  readonly typedefs: readonly TypedefDecl[];
  /** Functions and globals outside the scope that a macro refers to. */
  readonly referenced: {
    readonly functions: readonly FunctionDecl[];
    readonly globals: readonly GlobalDecl[];
  };
  /** Number and string macros in `#if` branches that were not taken, and not defined elsewhere. */
  readonly inactive: readonly ConstantDecl[];
  readonly related?: RelatedNames;
  readonly skipped: readonly Skipped[];
  readonly diagnostics: readonly Diagnostic[];
}
