/** Binds records and typedefs as exported types, and lists every type name that `ffi` should know. */
import type { Api, Declared } from "../model/api.js";
import type { CType } from "../model/types.js";
import type { Codes } from "./codes.js";
import { enumTypedefs } from "./enums.js";
import { ExportedTypes } from "./exported-types.js";
import type { Claim } from "./names.js";
import type { Definition, Drafts } from "./plan.js";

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

export function draftTypes(api: Api, codes: Codes, compat: boolean, into: Drafts): void {
  const { types } = codes.world;
  const exported = new ExportedTypes(codes);
  const add = (decl: Declared, type: CType): void => {
    const problem = problemWith(codes, type);
    if (problem) {
      into.skip("type", decl, problem);
      return;
    }
    const resolved = types.resolve(type);
    const claim: Claim = { kind: "type", cName: decl.name };
    const define = (): Definition => {
      const value = exported.valueOf(type);
      if (resolved.kind === "record" && !exported.names.has(resolved.id)) {
        exported.names.set(resolved.id, claim.name ?? "");
      }
      return { is: "value", value };
    };
    const record = resolved.kind === "record" ? types.records.get(resolved.id) : undefined;
    const fields = record?.layout?.fields.map((field) => field.name || "…").join(", ");
    const comment = [fields && `(${fields})`, decl.description].filter(Boolean).join(" ");
    into.add({ claim, section: "types", comment, reportKind: "type", define });
    const alias = compat && COMPAT_ALIASES.get(decl.name);
    if (alias)
      into.add({ claim: { kind: "type", cName: alias }, section: "types", comment: "", define });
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
    for (const typedef of typedefs) {
      add({ ...typedef, description: typedef.description || record.description }, typedef.type);
    }
    const repeated = typedefs.some((typedef) => typedef.name === record.name);
    if (record.name && !record.foreign && !repeated) add(record, { kind: "record", id: record.id });
  }
  for (const typedef of others) add(typedef, typedef.type);
}
