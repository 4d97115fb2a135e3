/** Writes types the way C spells them. */
import type { CType, FunctionType } from "./types.js";

/** Gives the spelling of a record, enum or typedef where the usual one will not do. */
export type NameOverride = (type: CType) => string | undefined;

function qualifierText(type: CType): string {
  return (
    (type.const ? "const " : "") +
    (type.volatile ? "volatile " : "") +
    (type.restrict ? "restrict " : "") +
    (type.atomic ? "_Atomic " : "")
  );
}

function parameterText(
  type: FunctionType,
  override: NameOverride | undefined,
  named: boolean,
): string {
  const params = type.params.map((param) =>
    spell(param.type, named ? param.name : "", override, named),
  );
  if (type.variadic) params.push("...");
  return params.length > 0 || type.unprototyped ? params.join(", ") : "void";
}

/** `type` as a declaration of `declarator`, or as a type name when that is empty. `named` keeps the names of parameters, and the extents that use them. */
export function spell(
  type: CType,
  declarator = "",
  override?: NameOverride,
  named = false,
): string {
  const overridden = override?.(type);
  if (overridden !== undefined) return declared(type, overridden, declarator);
  switch (type.kind) {
    case "pointer": {
      const to = type.block ?? type.to;
      const star = (type.block ? "^" : "*") + qualifierText(type);
      const inner = declarator ? star + declarator : star.trimEnd();
      const grouped = to.kind === "array" || to.kind === "function";
      return spell(to, grouped ? `(${inner})` : inner, override, named);
    }
    case "array": {
      const bound = type.length ?? (named ? type.bound : undefined) ?? "";
      return spell(type.of, `${declarator}[${bound}]`, override, named);
    }
    case "function":
      return spell(
        type.returns,
        `${declarator}(${parameterText(type, override, named)})`,
        override,
        named,
      );
    default:
      return declared(type, baseName(type, override), declarator);
  }
}

function declared(type: CType, name: string, declarator: string): string {
  return (
    qualifierText(type) + name + (declarator && !declarator.startsWith("[") ? " " : "") + declarator
  );
}

function baseName(
  type: Exclude<CType, { kind: "pointer" | "array" | "function" }>,
  override: NameOverride | undefined,
): string {
  switch (type.kind) {
    case "void":
      return "void";
    case "va_list":
      return "__builtin_va_list";
    case "float":
      return type.spelling ?? type.name;
    case "int":
      return type.name === "bool" ? "_Bool" : type.name;
    case "typedef":
    case "unknown":
      return type.name;
    case "record":
    case "enum":
      return type.id;
    case "bitint":
      return `${type.signed ? "" : "unsigned "}_BitInt(${type.bits})`;
    case "complex":
      return `_Complex ${spell(type.of, "", override)}`;
    case "vector":
      return `${spell(type.of, "", override)} __attribute__((vector_size(${type.size})))`;
  }
}
