/** Writes declarations for people to read: C's own type names, and parameters with theirs. */
import type { ConstantDecl, Field, FunctionDecl, MacroDecl, TypedefDecl } from "./api.js";
import { spell } from "./spell.js";
import type { TypeTable } from "./type-table.js";
import type { CType } from "./types.js";

/** A line of a record's or an enum's body. */
export interface MemberLine {
  readonly text: string;
  readonly comment: string;
}

const LONGEST_MACRO_TEXT = 160;

function readableName(type: CType): string | undefined {
  if (type.kind === "va_list") return "va_list";
  if (type.kind === "int") return type.name;
  return (type.kind === "record" || type.kind === "enum") && type.id.includes("#")
    ? `${type.id.split(" ")[0]} {…}`
    : undefined;
}

/** The declaration of a function, variable or member, with no semicolon. */
export function declarationOf(type: CType, name: string): string {
  return spell(type, name, readableName, true);
}

/** Writes the declarations of many functions, whose parameters share few types. */
export class FunctionSpeller {
  /** What comes before a name of each type; empty if something also comes after it. */
  private readonly prefixes = new Map<CType, string>();

  private prefixOf(type: CType): string {
    let prefix = this.prefixes.get(type);
    if (prefix === undefined) {
      const text = declarationOf(type, "@");
      this.prefixes.set(type, (prefix = text.endsWith("@") ? text.slice(0, -1) : ""));
    }
    return prefix;
  }

  declarationOf({ type, name }: Pick<FunctionDecl, "type" | "name">): string {
    const { params } = type;
    const parts = [this.prefixOf(type.returns), name, "("];
    if (!parts[0] || params.length === 0) return declarationOf(type, name);
    for (let i = 0; i < params.length; i++) {
      const param = params[i];
      const prefix = param.name && this.prefixOf(param.type);
      if (prefix) parts.push(prefix, param.name, ", ");
      else parts.push(declarationOf(param.type, param.name), ", ");
    }
    parts[parts.length - 1] = type.variadic ? ", ...)" : ")";
    return parts.join("");
  }
}

export function macroDeclaration({
  name,
  params,
  text,
}: Pick<MacroDecl, "name" | "params" | "text">): string {
  const head = params ? `${name}(${params.join(", ").replace("__VA_ARGS__", "...")})` : name;
  if (text.length <= LONGEST_MACRO_TEXT)
    return text ? `#define ${head} ${text}` : `#define ${head}`;
  const characters = [...text.slice(0, 2 * LONGEST_MACRO_TEXT)];
  const isLong = characters.length > LONGEST_MACRO_TEXT;
  const shown = isLong ? `${characters.slice(0, LONGEST_MACRO_TEXT).join("")}…` : text;
  return `#define ${head} ${shown}`;
}

export function constantDeclaration({ name, origin, type, text = "" }: ConstantDecl): string {
  if (origin === "variable") return declarationOf(type, name);
  return macroDeclaration({ name, params: null, text });
}

export function typedefDeclaration({ name, type, macro }: TypedefDecl): string {
  if (macro) return macroDeclaration({ name, params: null, text: declarationOf(type, "") });
  return `typedef ${declarationOf(type, name)}`;
}

function fieldLines(types: TypeTable, { name, type, bits, description }: Field): MemberLine[] {
  let inner = type;
  while (inner.kind === "array") inner = inner.of;
  const text = `${declarationOf(type, name)}${bits ? ` : ${bits.width}` : ""};`;
  if (inner.kind !== "record" || !inner.id.includes("#")) return [{ text, comment: description }];
  const [opening, closing] = text.split("…");
  return [
    { text: opening, comment: description },
    ...memberLines(types, inner).map((line) => ({ ...line, text: `  ${line.text}` })),
    { text: closing, comment: "" },
  ];
}

/** The body of a record or an enum. Other types, and incomplete ones, have none. */
export function memberLines(types: TypeTable, type: CType): MemberLine[] {
  if (type.kind === "enum") {
    return (types.enums.get(type.id)?.values ?? []).map(({ name, value, description }) => ({
      text: `${name} = ${value},`,
      comment: description,
    }));
  }
  const fields = type.kind === "record" ? types.records.get(type.id)?.layout?.fields : undefined;
  const lines: MemberLine[] = [];
  fields?.forEach((field) => fieldLines(types, field).forEach((line) => lines.push(line)));
  return lines;
}
