/** Binds enums: a namespace for each named one, and its enumerators at the top level too. */
import type { Api, EnumDecl } from "../model/api.js";
import type { TypeTable } from "../model/type-table.js";
import { assignNames, type Claim } from "./names.js";
import type { Bound, Drafts, EnumExport } from "./plan.js";
import { integerValue } from "./values.js";

export interface EnumDraft {
  readonly decl: EnumDecl;
  /** Its typedefs, and its tag. */
  readonly names: readonly Claim[];
  readonly topLevel: readonly Claim[];
}

export function draftEnums(api: Api, types: TypeTable, into: Drafts): EnumDraft[] {
  const own = api.enums.filter((decl) => !decl.foreign);
  const names = new Map(own.map((decl) => [decl.id, new Set<string>()]));
  for (const typedef of api.typedefs) {
    const type = types.resolve(typedef.type);
    if (type.kind === "enum" && !typedef.foreign) names.get(type.id)?.add(typedef.name);
  }
  return own.flatMap((decl) => {
    const cNames = names.get(decl.id) ?? new Set<string>();
    if (decl.name) cNames.add(decl.name);
    if (cNames.size === 0) {
      for (const { name, value, description } of decl.values) {
        into.add({
          claim: { kind: "enumerator", cName: name },
          section: "constants",
          comment: description,
          reportKind: "constant",
          define: () => ({ is: "value", value: integerValue(BigInt(value)) }),
        });
      }
      return [];
    }
    const draft: EnumDraft = {
      decl,
      names: [...cNames].map((cName) => ({ kind: "enum", cName })),
      topLevel: decl.values.map(({ name }) => ({
        kind: "enumerator",
        cName: name,
        optional: true,
      })),
    };
    for (const claim of [...draft.names, ...draft.topLevel]) into.claims.push(claim);
    return draft;
  });
}

/** Call once the top level has its names. */
export function finishEnum(
  { decl, names, topLevel }: EnumDraft,
  renames: ReadonlyMap<string, string>,
  bound: Bound[],
): EnumExport {
  // Names that are all free at the top level are free in the namespace too.
  let inner = topLevel;
  if (topLevel.some((claim) => claim.name === undefined)) {
    inner = decl.values.map(({ name }): Claim => ({ kind: "enumerator", cName: name }));
    assignNames(inner, new Set(), renames);
  }
  for (const { cName, name = "" } of names) bound.push({ kind: "enum", cName, bqnName: name });
  const members = decl.values.map(({ name: cName, value, description }, i) => {
    const name = inner[i].name ?? "";
    const topName = topLevel[i].name;
    bound.push({ kind: "constant", cName, bqnName: topName ?? `${names[0].name}.${name}` });
    return { name, topName, value: integerValue(BigInt(value)), comment: description };
  });
  return { names: names.map((claim) => claim.name ?? ""), members, comment: decl.description };
}
