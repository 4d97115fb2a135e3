/** The second stage: from a translation unit's tokens and macros to the declarations of the model. */
import type { Api, ConstantDecl, FunctionDecl, GlobalDecl } from "../model/api.js";
import { reachableFrom, typesUsedBy } from "../model/reachable.js";
import type { CType } from "../model/types.js";
import type { Preprocessed } from "../preprocess/index.js";
import type { Target } from "../target/target.js";
import { type Assumption, assumptionsIn } from "./assumed.js";
import type { Grammar } from "./grammar/grammar.js";
import { readInactiveMacros, readMacros } from "./macros/macros.js";
import { withdrawLayouts } from "./declarations/records.js";
import { withIdleRenamesHarmless } from "./idle-renames.js";
import { isCompiledIn, symbolsNeededBy } from "./needed.js";
import { Symbols } from "./symbols.js";
import { readTopLevel } from "./declarations/top-level.js";
import { readTypeName } from "./grammar/visitor.js";

export { Grammar } from "./grammar/grammar.js";

export type Declarations = Omit<
  Api,
  "version" | "target" | "unit" | "libraries" | "libraryFolders"
>;

function typesToKeep(symbols: Symbols, used: CType[]): Pick<Api, "records" | "enums" | "typedefs"> {
  const { records, enums, typedefs } = symbols.types;
  for (const { id, foreign } of records.values()) if (!foreign) used.push({ kind: "record", id });
  for (const { name, foreign } of typedefs.values())
    if (!foreign) used.push({ kind: "typedef", name });
  const reached = reachableFrom(symbols.types, used);
  return {
    records: [...records.values()].filter((decl) => reached.has(decl.id)),
    enums: [...enums.values()].filter((decl) => !decl.foreign || reached.has(decl.id)),
    typedefs: [...typedefs.values()].filter((decl) => reached.has(decl.name)),
  };
}

export interface Parsed {
  readonly declarations: Declarations;
  readonly assumptions: readonly Assumption[];
}

export function parse(unit: Preprocessed, target: Target, grammar: Grammar): Parsed {
  const symbols = new Symbols(target, unit, grammar, readTypeName);
  readTopLevel(symbols);
  if (symbols.typeWithdrawn) withdrawLayouts(symbols);
  const { constants: macroConstants, macros, names } = readMacros(symbols);

  const functions: FunctionDecl[] = [];
  const globals: GlobalDecl[] = [];
  const constants: ConstantDecl[] = macroConstants;
  const referenced = { functions: [] as FunctionDecl[], globals: [] as GlobalDecl[] };
  symbols.entities.forEach((entity, name) => {
    if (!entity.own && !names.has(name)) return;
    if (entity.kind === "function") {
      const { decl, body } = entity;
      if (isCompiledIn(decl) && body) decl.uses = symbolsNeededBy(symbols, [name]);
      (entity.own ? functions : referenced.functions).push(decl);
    } else if (entity.kind === "global") {
      (entity.own ? globals : referenced.globals).push(entity.decl);
    } else if (entity.kind === "variable") {
      constants.push(entity.decl);
    }
  });
  const values = { functions, globals, constants, macros, referenced };
  const declarations = {
    ...values,
    ...typesToKeep(symbols, typesUsedBy(values)),
    inactive: readInactiveMacros(symbols),
    ...symbols.origins.relatedNames(symbols.types),
    skipped: withIdleRenamesHarmless(symbols),
    diagnostics: [...unit.diagnostics, ...symbols.diagnostics],
  };
  return { declarations, assumptions: assumptionsIn(symbols) };
}
