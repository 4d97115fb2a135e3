/** Prints a model in the schema of raylib's `raylib_api.json`. */
import type { Api, ConstantDecl, Declared, Field, MacroDecl } from "../model/api.js";
import type { Place } from "../model/diagnostics.js";
import { spell } from "../model/spell.js";
import { TypeTable } from "../model/type-table.js";
import type { CType, FunctionType } from "../model/types.js";

type Json = string | number | readonly Json[] | { readonly [key: string]: Json };

const LITERAL = /^\(*-?(?:[\w.']|(?<=[eEpP])[+-])+\)*$/;

function integer(text: string): Json {
  return Number.isSafeInteger(Number(text)) ? Number(text) : text;
}

function defineOf(
  types: TypeTable,
  { name, type, value, text = "", description }: ConstantDecl,
): Json {
  const entry = (kind: string, shown: Json): Json => ({
    name,
    type: kind,
    value: shown,
    description,
  });
  const resolved = types.canonical(type);
  const typeName = "name" in resolved ? resolved.name : "";
  if (value.kind === "string") return entry("STRING", value.value);
  if (value.kind === "list") {
    const kind = type.kind === "typedef" ? type.name.toUpperCase() : "UNKNOWN";
    return entry(kind, text);
  }
  if (value.kind !== "int" && value.kind !== "float") return entry("UNKNOWN", text);
  if (text.startsWith("'") && text.endsWith("'")) return entry("CHAR", text.slice(1, -1));
  const kind =
    value.kind === "int"
      ? typeName.includes("long")
        ? "LONG"
        : "INT"
      : typeName === "float"
        ? "FLOAT"
        : "DOUBLE";
  if (text && !LITERAL.test(text)) return entry(`${kind}_MATH`, text);
  if (value.kind === "int") return entry(kind, integer(value.value));
  // The schema has the number as written, before it is rounded to a float.
  const written = Number(text.replace(/[()]|[fFlL]\)*$/g, "") || NaN);
  const number = Number.isFinite(written) ? written : Number(value.value);
  return entry(kind, Number.isFinite(number) ? number : text);
}

function otherDefine(
  name: string,
  macro: Pick<MacroDecl, "params" | "text" | "description">,
): Json {
  const { params, text, description } = macro;
  const head = params ? `${name}(${params.join(",").replace("__VA_ARGS__", "...")})` : name;
  return {
    name: head,
    type: params ? "MACRO" : text ? "UNKNOWN" : "GUARD",
    value: text,
    description,
  };
}

/** The entries in the order of their files' first mention, and of their lines. */
function inOrder(entries: readonly (readonly [Place, Json])[]): Json[] {
  const files = [...new Set(entries.map(([place]) => place.file))];
  return entries
    .toSorted(([a], [b]) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line)
    .map(([, json]) => json);
}

export function emitJson(api: Api): string {
  const types = TypeTable.of(api);
  const typedefs = api.typedefs.filter((decl) => !decl.foreign);
  /** The typedef that stands for each record and enum. */
  const titles = new Map<string, Declared>();
  for (const decl of typedefs) {
    if ("id" in decl.type && !titles.has(decl.type.id)) titles.set(decl.type.id, decl);
  }
  const text = (type: CType): string =>
    spell(type, "", (part) => {
      if (part.kind === "int") return part.name;
      if (!("id" in part) || !part.id.includes("#")) return undefined;
      return titles.get(part.id)?.name ?? part.id.split(" ")[0];
    });
  const heading = (decl: Declared & { id: string }): Record<string, Json> => ({
    name: titles.get(decl.id)?.name ?? decl.name,
    description: decl.description || (titles.get(decl.id)?.description ?? ""),
  });
  const fields = (all: readonly Field[], prefix: string): Json[] =>
    all.flatMap(({ name, type, description, bits }): Json[] => {
      const inline = type.kind === "record" && type.id.includes("#") && !titles.has(type.id);
      if (inline)
        return fields(types.layoutOf(type.id).fields, name ? `${prefix}${name}.` : prefix);
      return [
        { type: text(type), name: prefix + name, description, ...(bits && { bits: bits.width }) },
      ];
    });
  const signature = ({ name, description }: Declared, type: FunctionType): Json => {
    const params: Json[] = type.params.map((param) => ({
      type: text(param.type),
      name: param.name,
    }));
    if (type.variadic) params.push({ type: "...", name: "args" });
    return {
      name,
      description,
      returnType: text(type.returns),
      ...(params.length > 0 && { params }),
    };
  };

  const aliases: Json[] = [];
  const callbacks: Json[] = [];
  for (const decl of typedefs) {
    const { name, description, type } = decl;
    const target = type.kind === "pointer" ? type.to : type;
    if (target.kind === "function") {
      callbacks.push(signature(decl, target));
    } else if (!("id" in type) || titles.get(type.id) !== decl) {
      aliases.push({ type: text(target), name: target === type ? name : `*${name}`, description });
    }
  }
  const document = {
    defines: inOrder([
      ...api.constants.map((decl) => [decl, defineOf(types, decl)] as const),
      ...api.macros.map((decl) => [decl, otherDefine(decl.name, decl)] as const),
      ...api.skipped.flatMap((entry) =>
        entry.macro ? [[entry, otherDefine(entry.cName, entry.macro)] as const] : [],
      ),
    ]),
    structs: api.records.flatMap((decl) =>
      !decl.foreign && decl.layout && (decl.name || titles.has(decl.id))
        ? {
            ...heading(decl),
            ...(decl.union && { union: true }),
            fields: fields(decl.layout.fields, ""),
          }
        : [],
    ),
    aliases,
    enums: api.enums
      .filter((decl) => !decl.foreign)
      .map((decl) => ({
        ...heading(decl),
        values: decl.values.map(({ name, value, description }) => ({
          name,
          value: integer(value),
          description,
        })),
      })),
    callbacks,
    functions: api.functions.map((decl) => signature(decl, decl.type)),
  };
  return `${JSON.stringify(document, null, 2)}\n`;
}
