/** Joins the stages. The library and the command line both go through here. */
import { applyFilters } from "./bind/filter.js";
import { bind } from "./bind/index.js";
import { mergeReports, united } from "./bind/merge.js";
import type { Report } from "./bind/plan.js";
import { usageIn } from "./bind/shaped.js";
import { wideVectorNotes } from "./bind/wide-vectors.js";
import { emitBare } from "./emit/bare/index.js";
import { emitBqn } from "./emit/bqn.js";
import { companionsOf, type Digests, namesBeside, withNamedLibraries } from "./companions.js";
import type { Companion } from "./emit/build-command.js";
import { emitJson } from "./emit/json.js";
import { libraryList } from "./emit/library-setting.js";
import { emitShim } from "./emit/shim.js";
import { targetOf } from "./flags/dialect.js";
import { host } from "./host/index.js";
import { basename } from "./host/path.js";
import type { FileHost } from "./host/types.js";
import { LIMITS, pastLimit } from "./limits.js";
import { type Api, MODEL_VERSION, type TargetName } from "./model/api.js";
import { type Diagnostic, H2bqnError, placeText, UsageError } from "./model/diagnostics.js";
import { renamesIn, type Settings, settingsFor } from "./options.js";
import { withPrivatesExcused } from "./own-code.js";
import { Grammar } from "./parse/index.js";
import type { Input } from "./preprocess/index.js";
import { readUnit } from "./read-unit.js";
import type { SourceFile } from "./source/source-file.js";
import { linkingOf, linkSettings } from "./target/linking.js";
import { checkDistinct, targetsIn } from "./target/selection.js";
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

async function readFor(
  targetName: TargetName,
  inputs: readonly Input[],
  settings: Settings,
  givenFiles?: FileHost,
): Promise<Reading> {
  const target = targetNamed(targetName);
  // Its memory sets off garbage collections, which cost least before any tokens are made.
  const grammar = await Grammar.load();
  const files = host.files(givenFiles);
  return withinStack(inputs[0].name, () => {
    const { api, sources } = readUnit(inputs, settings, { target, grammar, files });
    return { api: filtered(api, settings), sources };
  });
}

export function inputsNamed(paths: string | readonly string[]): Input[] {
  const names: unknown[] = [paths].flat();
  if (names.every((name) => typeof name === "string")) return names.map((name) => ({ name }));
  throw new UsageError("the paths must be strings");
}

/** A reading for each target. */
export async function read(
  inputs: readonly Input[],
  settings: Settings,
  givenFiles?: FileHost,
): Promise<Reading[]> {
  if (inputs.length === 0) throw new UsageError("name at least one header");
  const targets = targetsIn(settings.target);
  const readings: Reading[] = [];
  for (const target of targets) {
    try {
      readings.push(await readFor(target, inputs, settingsFor(target, settings), givenFiles));
    } catch (error) {
      const isOfTarget = targets.length > 1 && error instanceof H2bqnError && readings.length > 0;
      if (!isOfTarget || error instanceof UsageError) throw error;
      throw new H2bqnError(ofTargets({ ...error.diagnostic, targets: [target] }));
    }
  }
  return readings;
}

/** Says in a message which targets it is about, where that is not all of them. */
export function ofTargets<T extends { message: string; targets?: readonly TargetName[] }>({
  targets,
  ...rest
}: T): Omit<T, "targets"> {
  return targets ? { ...rest, message: `${rest.message} (for ${targets.join(", ")})` } : rest;
}

/** The warnings of all targets, each once. */
export function warningsOf(apis: readonly Api[]): Diagnostic[] {
  return united(
    apis.map(({ target }) => target),
    apis.map(({ diagnostics }) => diagnostics),
    (diagnostic) => `${placeText(diagnostic)} ${diagnostic.message}`,
  ).map(ofTargets);
}

export interface Generated {
  /** The bindings or the JSON, in pieces, since joining megabytes only to write them out is slow. */
  readonly pieces: readonly string[];
  readonly report: Report;
  readonly companions: readonly Companion[];
  /** The C text of each shim. */
  readonly shims: ReadonlyMap<TargetName, string>;
  /** How each array function of the first target is called. */
  readonly usages: readonly string[];
  /** These do not fail `--strict`. */
  readonly notes: readonly string[];
}

function checkTargets(targets: readonly TargetName[], settings: Settings): void {
  checkDistinct(targets);
  for (const target of targets) {
    const { lib, libExpr, source, implement } = settingsFor(target, settings);
    if (lib?.length && libExpr) throw new UsageError("give either --lib or --lib-expr, not both");
    if (!source?.length && !implement?.length) continue;
    const option = source?.length ? "--source" : "--implement";
    if (libExpr) throw new UsageError(`${option} builds the library, so --lib-expr cannot give it`);
    if (settings.format === "json")
      throw new UsageError(`${option} goes with BQN bindings, not with --format json`);
    const wrong = implement?.find((macro) => !/^[A-Za-z_$][\w$]*(?:=|$)/.test(macro));
    if (wrong) throw new UsageError(`--implement needs a macro's name, not "${wrong}"`);
  }
  const rival = (["shim", "compat"] as const).find((option) => settings[option]);
  if (settings.bare && rival)
    throw new UsageError(`--${rival} needs the runtime, which --bare leaves out; give only one`);
  if (settings.format !== "json") return;
  if (settings.bare) throw new UsageError("--bare goes with BQN bindings, not with --format json");
  if (settings.shim) throw new UsageError("--shim goes with BQN bindings, not with --format json");
  if (targets.length > 1)
    throw new UsageError("--format json describes one target; run it once for each");
}

export function checkCombination(settings: Settings): void {
  checkTargets(targetsIn(settings.target), settings);
}

/** `apis` are already filtered, and each is for another target. */
export function generate(apis: readonly Api[], settings: Settings, digests?: Digests): Generated {
  checkTargets(
    apis.map(({ target }) => target),
    settings,
  );
  const { compat = false, shim = false, bare = false } = settings;
  return withinStack(apis[0].unit.headers[0]?.name, () => {
    const plans = bind(apis, {
      compat,
      shim,
      bare,
      renames: renamesIn(settings),
      limitNames: settings.format !== "json",
    });
    const companions = companionsOf(apis, settings, digests);
    const report = companions.reduce(
      (all, { api, code }) => (code && !shim ? withPrivatesExcused(all, api, code) : all),
      mergeReports(plans),
    );
    const shims = new Map<TargetName, string>();
    if (settings.format === "json")
      return { pieces: [emitJson(apis[0])], report, companions, shims, usages: [], notes: [] };
    const parts = plans.map((plan, i) => {
      const { libExpr } = settingsFor(plan.target, settings);
      const { api } = withNamedLibraries(apis[i], settings);
      const companion = companions.find((one) => one.api.target === api.target);
      const hasCode = companion?.code !== undefined;
      // Without the system's headers, the output is the same on every machine.
      const look = (settings.systemIncludes ?? true) || api.unit.packages.length > 0 || hasCode;
      const linking = linkingOf(api, settings.output, look);
      const names = hasCode ? namesBeside(companion, linking) : api.libraries;
      const emitted = plan.shim && companion && emitShim(companion, plan.shim);
      if (emitted) shims.set(api.target, emitted.source);
      // A comment at the end of an expression must not hide the choices that follow it.
      const expression = apis.length > 1 && libExpr ? `{𝕊:\n    ${libExpr}\n  }@` : libExpr;
      return {
        plan,
        names,
        expression: libExpr,
        target: targetOf(api),
        library: expression ?? libraryList(names, compat),
        link: linkSettings(linking, settings.output !== undefined),
        shim: emitted && { file: basename(companion.library), stamp: emitted.stamp, hasCode },
        inlined: shim ? [] : api.functions.flatMap((decl) => (decl.inlined ? decl.name : [])),
      };
    });
    const headers = [...new Set(apis.flatMap(({ unit }) => unit.headers.map(({ name }) => name)))];
    const { name, functions } = plans[0].shaped;
    const usages = functions.map((one) => usageIn(name, one));
    const lines = (bare ? emitBare : emitBqn)(parts, { headers, compat, report });
    const pieces = lines.flatMap((text) => [text, "\n"]);
    const notes = plans.flatMap((plan, i) =>
      plan.shim ? wideVectorNotes(apis[i], plan.shim) : [],
    );
    return { pieces, report, companions, shims, usages, notes };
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
  if (report.skipped.some(({ reason }) => reason.endsWith("stays private")))
    return "static functions stay private; remove static from those to call, or add --shim";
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
