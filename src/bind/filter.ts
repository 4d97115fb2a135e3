/** Applies `--only`, `--skip` and `--prefix` to a model. What is left out stays there for others to use. */
import type { Api, Declared, ReportKind, Skipped, TypeDeclared } from "../model/api.js";
import { nameMatcher } from "../model/patterns.js";

export interface Filters {
  readonly only: readonly string[];
  readonly skip: readonly string[];
  readonly prefix: readonly string[];
}

export function applyFilters(api: Api, { only, skip, prefix }: Filters): Api {
  if (only.length + skip.length + prefix.length === 0) return api;
  const [isWanted, isUnwanted] = [nameMatcher(only), nameMatcher(skip)];
  /** A thing may go by several names, as an enumerator does by its enum's. */
  const reasonAgainst = (...names: readonly string[]): string | undefined => {
    if (names.some(isUnwanted)) return "it is left out by --skip";
    return only.length > 0 && !names.some(isWanted) ? "it is left out by --only" : undefined;
  };
  const skipped: Skipped[] = api.skipped.map((entry) =>
    reasonAgainst(entry.cName) ? { ...entry, harmless: true } : entry,
  );
  const listed = new Set<string>();
  const passes = (kind: ReportKind, decl: Declared, reason = reasonAgainst(decl.name)): boolean => {
    const key = `${kind} ${decl.name}`;
    if (reason && decl.name && !listed.has(key)) {
      listed.add(key);
      skipped.push({
        kind,
        cName: decl.name,
        reason,
        file: decl.file,
        line: decl.line,
        harmless: true,
      });
    }
    return !reason;
  };
  const demoted = <T extends TypeDeclared>(kind: ReportKind, decl: T): T =>
    decl.foreign || !decl.name || passes(kind, decl) ? decl : { ...decl, foreign: true };

  const enumNames = new Map(api.enums.map((decl) => [decl.id, decl.name ? [decl.name] : []]));
  for (const { name, type } of api.typedefs)
    if (type.kind === "enum") enumNames.get(type.id)?.push(name);
  const keptEnums = new Set<string>();
  const enums = api.enums.map((decl) => {
    if (decl.foreign) return decl;
    const names = enumNames.get(decl.id) ?? [];
    const values = decl.values.filter((value) =>
      passes("constant", value, reasonAgainst(value.name, ...names) ?? ""),
    );
    if (values.length > 0) keptEnums.add(decl.id);
    return values.length > 0 ? { ...decl, values } : demoted("enum", { ...decl, values });
  });
  const typedefs = api.typedefs.map((decl) => {
    if (decl.type.kind !== "enum") return demoted("type", decl);
    return keptEnums.has(decl.type.id) ? decl : demoted("enum", decl);
  });

  const unmarked = `its declaration is not marked with ${prefix.join(" or ")} (--prefix)`;
  const functions = new Set(
    api.functions.filter((decl) => {
      const marked = prefix.length === 0 || prefix.some((macro) => decl.markers.includes(macro));
      return passes("function", decl, reasonAgainst(decl.name) ?? (marked ? "" : unmarked));
    }),
  );
  const globals = new Set(api.globals.filter((decl) => passes("global", decl)));
  return {
    ...api,
    functions: [...functions],
    globals: [...globals],
    constants: api.constants.filter((decl) => passes("constant", decl)),
    macros: api.macros.filter((decl) => passes("macro", decl)),
    inactive: api.inactive.filter((decl) => !reasonAgainst(decl.name)),
    enums,
    records: api.records.map((decl) => demoted("type", decl)),
    typedefs,
    referenced: {
      functions: [
        ...api.referenced.functions,
        ...api.functions.filter((decl) => !functions.has(decl)),
      ],
      globals: [...api.referenced.globals, ...api.globals.filter((decl) => !globals.has(decl))],
    },
    skipped,
  };
}
