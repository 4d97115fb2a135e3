/** Binds records and typedefs as exported types, and lists every type name that `ffi` should know. */
import type { Api, Declared } from "../model/api.js";
import { memberLines, typedefDeclaration } from "../model/declarations.js";
import type { TypeTable } from "../model/type-table.js";
import type { CType } from "../model/types.js";
import type { Codes } from "./codes.js";
import { enumTypedefs } from "./enums.js";
import { ExportedTypes } from "./exported-types.js";
import { claimOf } from "./names.js";
import type { Definition, Drafts, Reference } from "./plan.js";

/** The one exception to the rule that no library is special: the predecessor's short names. */
const COMPAT_ALIASES = new Map([
  ["Vector2", "v2"],
  ["Vector3", "v3"],
  ["Vector4", "v4"],
]);

export function namedTypes(api: Api): Map<string, CType> {
  const named = new Map<string, CType>();
  for (const { id, name } of api.records) if (name) named.set(id, { kind: "record", id });
  for (const { id, name } of api.enums) if (name) named.set(id, { kind: "enum", id });
  for (const { name } of api.typedefs) named.set(name, { kind: "typedef", name });
  return named;
}

function problemWith(codes: Codes, type: CType): string | undefined {
  const { types } = codes.world;
  const resolved = types.resolve(type);
  if (resolved.kind === "unknown") return `the type ${resolved.name} is unknown`;
  if (resolved.kind === "array") return problemWith(codes, resolved.of);
  const problem = resolved.kind === "record" ? types.records.get(resolved.id)?.problem : undefined;
  return problem && `its layout is not certain: ${problem}`;
}

export function draftTypes(api: Api, codes: Codes, compat: boolean, into: Drafts): ExportedTypes {
  const { types } = codes.world;
  const exported = new ExportedTypes(codes);
  const add = (decl: Declared, type: CType, declaration: string, showsBody: boolean): void => {
    const problem = problemWith(codes, type);
    if (problem) {
      into.skip("type", decl, problem);
      return;
    }
    const resolved = types.resolve(type);
    const claim = claimOf("type", decl.name);
    const define = (): Definition => {
      const value = exported.valueOf(type);
      if (resolved.kind === "record" && !exported.names.has(resolved.id)) {
        exported.names.set(resolved.id, claim.name ?? "");
      }
      return { is: "value", value };
    };
    const { description: comment, details } = decl;
    const members = showsBody ? memberLines(types, resolved) : undefined;
    into.add(claim, "types", "type", define, { declaration, comment, details, members });
    const alias = compat && COMPAT_ALIASES.get(decl.name);
    if (!alias) return;
    const short = { declaration: `typedef ${decl.name} ${alias}`, comment: "" };
    into.add(claimOf("type", alias), "types", undefined, define, short);
  };

  // Each record comes with its typedefs, in the order of definition, so that it can name earlier ones.
  const typedefsOf = new Map<string, Api["typedefs"][number][]>(
    api.records.map(({ id }) => [id, []]),
  );
  const ofEnums = enumTypedefs(api, types);
  const others = api.typedefs.filter((typedef) => {
    const type = types.resolve(typedef.type);
    if (typedef.foreign) return false;
    if (type.kind === "record") return !typedefsOf.get(type.id)?.push(typedef);
    return !ofEnums.has(typedef.name);
  });
  for (const record of api.records) {
    const typedefs = typedefsOf.get(record.id) ?? [];
    const repeated = typedefs.some((typedef) => typedef.name === record.name);
    for (const typedef of typedefs) {
      const description = typedef.description || record.description;
      // The body is shown once: with the tag, or else with the typedef that stands in for that.
      const showsBody = record.name
        ? typedef.name === record.name && !record.foreign
        : typedef.type.kind === "record";
      const decl = description === typedef.description ? typedef : { ...typedef, description };
      add(decl, typedef.type, typedefDeclaration(typedef), showsBody);
    }
    if (record.name && !record.foreign && !repeated)
      add(record, { kind: "record", id: record.id }, record.id, true);
  }
  for (const typedef of others) add(typedef, typedef.type, typedefDeclaration(typedef), false);
  return exported;
}

/** The types from outside the scope, which programs still have to fill in and read. */
export function otherTypes(api: Api, types: TypeTable): Map<string, Reference> {
  const references = new Map<string, Reference>();
  const tags = [
    ...api.records.map((decl) => ({ decl, kind: "record" }) as const),
    ...api.enums.map((decl) => ({ decl, kind: "enum" }) as const),
  ];
  for (const { decl, kind } of tags) {
    const members = decl.foreign && decl.name ? memberLines(types, { kind, id: decl.id }) : [];
    if (members.length > 0) references.set(decl.id, { declaration: decl.id, comment: "", members });
  }
  for (const decl of api.typedefs) {
    if (!decl.foreign) continue;
    const isOnlyName = "id" in decl.type && decl.type.id.includes("#");
    const members = isOnlyName ? memberLines(types, decl.type) : undefined;
    references.set(decl.name, { declaration: typedefDeclaration(decl), comment: "", members });
  }
  return references;
}
