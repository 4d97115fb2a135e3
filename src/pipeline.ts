/** Joins the stages. The library and the command line both go through here. */
import { applyFilters } from "./bind/filter.js";
import { bind } from "./bind/index.js";
import type { Report } from "./bind/plan.js";
import { emitBqn } from "./emit/bqn.js";
import { emitJson } from "./emit/json.js";
import { libraryList } from "./emit/library-setting.js";
import { emitShim, shimFiles, shimStamp } from "./emit/shim.js";
import { host } from "./host/index.js";
import { basename } from "./host/path.js";
import type { FileHost } from "./host/types.js";
import { LIMITS, pastLimit } from "./limits.js";
import { type Api, MODEL_VERSION } from "./model/api.js";
import { type Diagnostic, H2bqnError, UsageError } from "./model/diagnostics.js";
import { renamesIn, type Settings } from "./options.js";
import { Grammar } from "./parse/index.js";
import type { Input } from "./preprocess/index.js";
import { readUnit } from "./read-unit.js";
import type { SourceFile } from "./source/source-file.js";
import { targetNamed } from "./target/target.js";

/** The limits keep recursion shallow. This catches any way round them that remains. */
function withinStack<T>(file: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError) || !/call stack/.test(error.message)) throw error;
    throw new H2bqnError({
      severity: "error",
      file,
      message: pastLimit("nesting", LIMITS.nesting),
    });
  }
}

export function filtered(api: Api, { only = [], skip = [], prefix = [] }: Settings): Api {
  if ((api as Partial<Api> | undefined)?.version !== MODEL_VERSION) {
    throw new UsageError(
      `this is not an API model of version ${MODEL_VERSION}; parseHeader and parseFiles give one`,
    );
  }
  return applyFilters(api, { only, skip, prefix });
}

export interface Reading {
  readonly api: Api;
  readonly sources: readonly SourceFile[];
}

export async function read(
  inputs: readonly Input[],
  settings: Settings,
  givenFiles?: FileHost,
): Promise<Reading> {
  if (inputs.length === 0) throw new UsageError("name at least one header");
  const target = targetNamed(settings.target);
  // Its memory sets off garbage collections, which cost least before any tokens are made.
  const grammar = await Grammar.load();
  const files = host.files(givenFiles);
  return withinStack(inputs[0].name, () => {
    const { api, sources } = readUnit(inputs, settings, { target, grammar, files });
    return { api: filtered(api, settings), sources };
  });
}

export interface Generated {
  /** The bindings, or the JSON. */
  readonly text: string;
  readonly report: Report;
  /** The C source of the shim, when one is asked for. */
  readonly shim: string | undefined;
}

export function checkCombination({ lib, libExpr, shim, format }: Settings): void {
  if (lib?.length && libExpr) throw new UsageError("give either --lib or --lib-expr, not both");
  if (shim && format === "json")
    throw new UsageError("--shim goes with BQN bindings, not with --format json");
}

/** `api` is already filtered. */
export function generate(api: Api, settings: Settings): Generated {
  checkCombination(settings);
  const { compat = false, shim = false } = settings;
  return withinStack(api.unit.headers[0]?.name, () => {
    const plan = bind(api, {
      compat,
      shim,
      renames: renamesIn(settings),
      limitNames: settings.format !== "json",
    });
    if (settings.format === "json")
      return { text: emitJson(api), report: plan.report, shim: undefined };
    const files = shimFiles(api.target, settings.output);
    const libraries = settings.lib ?? api.libraries;
    const text = emitBqn(plan, {
      headers: api.unit.headers.map((header) => header.name),
      library: settings.libExpr ?? libraryList(libraries, compat),
      libraryFolders: api.libraryFolders,
      compat,
      shim: plan.shim && { file: basename(files.library), stamp: shimStamp(api, plan.shim) },
    });
    return {
      text,
      report: plan.report,
      shim: plan.shim && emitShim({ ...api, libraries }, plan.shim, files),
    };
  });
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The skipped declarations by which something is lost. */
export function lossesIn(report: Report): Report["skipped"] {
  return report.skipped.filter((entry) => !entry.harmless);
}

/** What to try when the headers are sound, and still nothing is bound. */
function adviceForNothing(report: Report): string | undefined {
  const losses = lossesIn(report);
  if (losses.some(({ reason }) => reason.includes("--shim")))
    return "add --shim, which what they declare needs";
  // Each of these has had a warning that says why, and no option would change it.
  if (losses.length > 0) return undefined;
  return report.skipped.some(({ reason }) => /--(?:only|skip|prefix)/.test(reason))
    ? "--only, --skip or --prefix leaves everything out; they take C names, with * for any text"
    : "name the header that holds the declarations, or add it with --from GLOB; if an #if hides them, define its macro with -D";
}

/** Throws when there is nothing to bind, since empty bindings would hide the failure. */
export function enforceSomethingBound(warnings: readonly Diagnostic[], report: Report): void {
  if (report.bound.length > 0) return;
  const first = warnings.at(0);
  const hint = first ? first.hint : adviceForNothing(report);
  if (!first && !hint) return;
  const {
    file,
    line,
    column,
    message = "the headers offer nothing with these options",
  } = first ?? {};
  throw new H2bqnError({
    severity: "error",
    file,
    line,
    column,
    message: `nothing could be bound: ${message}`,
    hint,
  });
}

/** Throws what `--strict` makes of warnings and skipped declarations. */
export function enforceStrict(warnings: number, report: Report): void {
  const skipped = lossesIn(report).filter((entry) => !entry.related).length;
  if (warnings + skipped === 0) return;
  throw new H2bqnError(
    `--strict allows none of these: ${countOf(warnings, "warning")}, ${countOf(skipped, "skipped declaration")}`,
  );
}
