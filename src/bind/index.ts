/** The third stage: decides what is bound, under which name, and how each value crosses `•FFI`. */
import { targetOf } from "../flags/dialect.js";
import { LIMITS, pastLimit } from "../limits.js";
import type { Api, ConstantDecl, Skipped, Writable } from "../model/api.js";
import { constantDeclaration } from "../model/declarations.js";
import { attempt, H2bqnError, Uncertain, UsageError } from "../model/diagnostics.js";
import { TypeTable } from "../model/type-table.js";
import { adapterRows } from "./adapters.js";
import { barePlan } from "./bare/index.js";
import { Callables } from "./callables.js";
import { Codes } from "./codes.js";
import { draftEnums, type EnumDraft, finishEnum } from "./enums.js";
import type { ExportedTypes } from "./exported-types.js";
import { FunctionTypes } from "./function-types.js";
import { claimOf, isEvident, markRelated, nameKey, optionalClaim, takeFresh } from "./names.js";
import { arrayFunction, usageIn } from "./shaped.js";
import { assignSharedNames } from "./shared-names.js";
import {
  type ArrayFunction,
  type Bound,
  type Definition,
  type Draft,
  Drafts,
  type Export,
  type Plan,
  type Reference,
  type Section,
} from "./plan.js";
import { standardTypes, typeRows } from "./type-rows.js";
import { draftTypes, namedTypes, otherTypes } from "./types.js";
import { constantValue } from "./values.js";

export interface BindOptions {
  readonly compat: boolean;
  readonly shim: boolean;
  readonly bare: boolean;
  readonly renames: ReadonlyMap<string, string>;
  /** Refuse more names than CBQN can import. */
  readonly limitNames: boolean;
}

const RESERVED = ["ffi", "MakeImporter"];
const COMPAT_RESERVED = "bool c i f u i8 u8 str uStr ptr r pathToBinary".split(" ");

/** One target's bindings, all but their names. */
interface Drafted {
  readonly api: Api;
  readonly codes: Codes;
  readonly functionTypes: FunctionTypes;
  readonly callables: Callables;
  readonly drafts: Drafts;
  readonly enumDrafts: readonly EnumDraft[];
  readonly exported: ExportedTypes;
}

function constantReference(decl: ConstantDecl): Reference {
  const { description: comment, details } = decl;
  return { declaration: constantDeclaration(decl), comment, details };
}

function draftConstants(api: Api, codes: Codes, compat: boolean, into: Drafts): void {
  for (const decl of api.constants) {
    const value = attempt(() => constantValue(codes, decl.type, decl.value));
    if (value instanceof Uncertain) {
      into.skip("constant", decl, value.message);
      continue;
    }
    const claim = claimOf("constant", decl.name, decl.yields);
    into.add(claim, "constants", "constant", { is: "value", value }, constantReference(decl));
  }
  // The predecessor knows no #if, so programs may use these. They take only names that are free.
  for (const decl of compat ? api.inactive : []) {
    const define = (): Definition => ({
      is: "value",
      value: constantValue(codes, decl.type, decl.value),
    });
    const claim = optionalClaim("leftover", decl.name);
    into.add(claim, "constants", undefined, define, constantReference(decl));
  }
}

function checkRenames(all: readonly Drafted[], renames: BindOptions["renames"]): void {
  if (renames.size === 0) return;
  const known = new Set(
    all
      .flatMap(({ api, drafts }) => [...drafts.claims, ...drafts.skipped, ...api.skipped])
      .map(({ cName }) => cName),
  );
  for (const [cName, name] of renames) {
    if (!known.has(cName))
      throw new UsageError(`--rename ${cName}=${name}: nothing in scope is named ${cName}`);
  }
}

function checkNameCount(count: number): void {
  if (count <= LIMITS.names) return;
  throw new H2bqnError({
    severity: "error",
    message: `${pastLimit(`the number of names (${count})`, LIMITS.names)}, so CBQN could not import these bindings`,
    hint: "bind a part with --only or --skip, or split the headers over several files",
  });
}

function draftAll(api: Api, { compat, shim }: BindOptions): Drafted {
  const types = TypeTable.of(api);
  const codes = new Codes({ target: targetOf(api), types });
  const functionTypes = new FunctionTypes(codes, compat);
  codes.functionCode = (type) => functionTypes.codeOf(type);
  const callables = new Callables(api, codes, compat, shim);

  const drafts = new Drafts();
  callables.draft(drafts);
  draftConstants(api, codes, compat, drafts);
  const enumDrafts = draftEnums(api, types, drafts);
  const exported = draftTypes(api, codes, compat, drafts);
  return { api, codes, functionTypes, callables, drafts, enumDrafts, exported };
}

function exportOf(draft: Draft, name: string): Export {
  const definition = typeof draft.definition === "function" ? draft.definition() : draft.definition;
  const { comment, details, section, claim } = draft;
  const isPlainConstant =
    section === "constants" &&
    definition.is === "value" &&
    typeof definition.value !== "object" &&
    isEvident(claim.cName, name);
  return { name, definition, reference: isPlainConstant ? { comment, details } : draft };
}

/** `entry` with a first paragraph on how its array function is called. */
function withUsage(entry: Export, namespace: string, onArrays: ArrayFunction): Export {
  const { declaration, comment, details } = entry.reference;
  const usage = `On arrays: ${usageIn(namespace, onArrays)}`;
  return {
    ...entry,
    reference: { declaration, comment, details: details ? `${usage}\n${details}` : usage },
  };
}

function finish(
  drafted: Drafted,
  taken: ReadonlySet<string>,
  shapedName: string,
  { shim, renames }: BindOptions,
): Plan {
  const { api, codes, functionTypes, callables, drafts, enumDrafts } = drafted;
  const bound: Bound[] = [];
  const shaped: ArrayFunction[] = [];
  const sections: Record<Section, Export[]> = {
    functions: [],
    variants: [],
    macros: [],
    globals: [],
    constants: [],
    types: [],
  };
  drafts.drafts.forEach((draft) => {
    const { name, cName } = draft.claim;
    if (name === undefined) return;
    const entry = exportOf(draft, name);
    const { definition } = entry;
    const isPlain = definition.is === "function" && draft.section !== "variants";
    const onArrays = isPlain ? arrayFunction(callables, name, definition.callee) : undefined;
    if (onArrays) shaped.push(onArrays);
    sections[draft.section].push(onArrays ? withUsage(entry, shapedName, onArrays) : entry);
    if (draft.reportKind) bound.push({ kind: draft.reportKind, cName, bqnName: name });
  });
  const enums = enumDrafts.map((draft) => finishEnum(draft, renames, bound));
  const named = namedTypes(api);
  const rows = typeRows(codes, named);
  const called =
    api.macros.length > 0 ? [api.functions, api.referenced.functions] : [api.functions];
  const hasExtents = called.some((all) => all.some(({ name }) => callables.hasExtents(name)));
  const macros = new Set(
    api.skipped.filter(({ kind }) => kind === "macro").map(({ cName }) => cName),
  );
  const shadowed = new Set<string>();
  bound.forEach(({ kind, cName }) => {
    if (kind === "function" && macros.has(cName)) shadowed.add(cName);
  });
  const skipped = api.skipped.map(({ kind, cName, reason, file, line, harmless, related }) => {
    // A macro that only stands in for a bound function of its own name loses nothing.
    const fine = harmless || (kind === "macro" && shadowed.has(cName));
    const entry: Writable<Skipped> = { kind, cName, reason, file, line };
    if (fine) entry.harmless = true;
    if (related) entry.related = related;
    return entry;
  });
  const spellable = [...named.values(), ...standardTypes(codes.world.target).values()];
  const adapters = shim ? functionTypes.adapters() : [];
  return {
    target: api.target,
    sections,
    enums,
    shaped: { name: shapedName, functions: shaped, hasExtents },
    otherTypes: otherTypes(api, codes.world.types),
    typeRows: [...rows, ...functionTypes.rows(spellable), ...adapterRows(adapters)],
    shim: shim
      ? {
          macros: [...callables.compiled.values()],
          wrappers: callables.wrapped(),
          adapters,
        }
      : undefined,
    taken,
    report: { bound, skipped: [...skipped, ...markRelated(drafts.skipped, api.related)] },
  };
}

/** A plan for each model. They are for different targets, and a C name has one BQN name in all. */
export function bind(apis: readonly Api[], options: BindOptions): Plan[] {
  const all = apis.map((api) => draftAll(api, options));
  checkRenames(all, options.renames);
  const taken = new Set([...RESERVED, ...(options.compat ? COMPAT_RESERVED : [])].map(nameKey));
  assignSharedNames(
    all.map(({ api, drafts }) => ({ claims: drafts.claims, related: api.related })),
    taken,
    options.renames,
  );
  // It comes last, so that it takes no name from C.
  const shapedName = takeFresh(taken, taken.has("shaped") ? "shaped_ns" : "shaped");
  if (options.limitNames) {
    const enums = all.flatMap(({ enumDrafts }) => enumDrafts);
    checkNameCount(
      enums.reduce((most, { topLevel }) => Math.max(most, topLevel.length), taken.size),
    );
  }
  return all.map((drafted) => {
    const plan = finish(drafted, taken, shapedName, options);
    return options.bare ? barePlan(plan, drafted) : plan;
  });
}
