/** Binds enums: a namespace for each named one, and its enumerators at the top level too. */
import type { Api, EnumDecl, TypedefDecl } from "../model/api.js";
import { typedefDeclaration } from "../model/declarations.js";
import type { TypeTable } from "../model/type-table.js";
import {
  assignNames,
  type Claim,
  claimOf,
  isEvident,
  optionalClaim,
  relatedTest,
} from "./names.js";
import type { Bound, Drafts, EnumExport, Reference } from "./plan.js";
import { decimalValue } from "./values.js";

export interface EnumDraft {
  readonly decl: EnumDecl;
  /** Its typedefs, and its tag. */
  readonly names: readonly Claim[];
  readonly topLevel: readonly Claim[];
  readonly reference: Reference;
}

function enumReference(decl: EnumDecl, [typedef]: readonly TypedefDecl[]): Reference {
  if (!typedef) return { declaration: decl.id, comment: decl.description };
  const comment = decl.description || typedef.description;
  return { declaration: typedefDeclaration(typedef), comment, details: typedef.details };
}

/**
 * The typedefs that name an enum's namespace, each with the enum's id. The library's own name for a
 * related header's enum is none of them: it is a plain type, as it is when that header is out of scope.
 */
export function enumTypedefs(api: Api, types: TypeTable): Map<string, string> {
  const isRelated = relatedTest(api.related);
  const found = new Map<string, string>();
  for (const { name, type, foreign } of api.typedefs) {
    const resolved = types.resolve(type);
    const decl = resolved.kind === "enum" ? types.enums.get(resolved.id) : undefined;
    if (foreign || !decl || decl.foreign) continue;
    const borrowed = isRelated({ kind: "constant", cName: decl.values.at(0)?.name ?? "" });
    if (!borrowed || isRelated({ kind: "type", cName: name })) found.set(name, decl.id);
  }
  return found;
}

export function draftEnums(api: Api, types: TypeTable, into: Drafts): EnumDraft[] {
  const own = api.enums.filter((decl) => !decl.foreign);
  const typedefsOf = new Map(own.map((decl): [string, TypedefDecl[]] => [decl.id, []]));
  const named = enumTypedefs(api, types);
  for (const typedef of api.typedefs) typedefsOf.get(named.get(typedef.name) ?? "")?.push(typedef);
  return own.flatMap((decl) => {
    const typedefs = typedefsOf.get(decl.id) ?? [];
    const cNames = new Set(typedefs.map(({ name }) => name));
    if (decl.name) cNames.add(decl.name);
    if (cNames.size === 0) {
      for (const { name, value, description } of decl.values) {
        into.add(
          claimOf("enumerator", name),
          "constants",
          "constant",
          { is: "value", value: decimalValue(value) },
          { declaration: `${name} = ${value}`, comment: description },
        );
      }
      return [];
    }
    const draft: EnumDraft = {
      decl,
      names: [...cNames].map((cName) => claimOf("enum", cName)),
      topLevel: decl.values.map(({ name }) => optionalClaim("enumerator", name)),
      reference: enumReference(decl, typedefs),
    };
    for (const claim of [...draft.names, ...draft.topLevel]) into.claims.push(claim);
    return draft;
  });
}

/** Call once the top level has its names. */
export function finishEnum(
  { decl, names, topLevel, reference }: EnumDraft,
  renames: ReadonlyMap<string, string>,
  bound: Bound[],
): EnumExport {
  // Names that are all free at the top level are free in the namespace too.
  let inner = topLevel;
  if (topLevel.some((claim) => claim.name === undefined)) {
    inner = decl.values.map(({ name }) => claimOf("enumerator", name));
    assignNames(inner, new Set(), renames);
  }
  for (const { cName, name = "" } of names) bound.push({ kind: "enum", cName, bqnName: name });
  const members = decl.values.map(({ name: cName, value, description }, i) => {
    const name = inner[i].name ?? "";
    const topName = topLevel[i].name;
    bound.push({ kind: "constant", cName, bqnName: topName ?? `${names[0].name}.${name}` });
    const declaration = isEvident(cName, name) ? undefined : `${cName} = ${value}`;
    const about = { declaration, comment: description };
    return { cName, name, topName, value: decimalValue(value), reference: about };
  });
  return { names: names.map((claim) => claim.name ?? ""), members, reference };
}
