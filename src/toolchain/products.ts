/** Makes every file of one run: the bindings, and for each target the library that goes with them. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { companionsOf, type Digests, digestIn } from "../companions.js";
import { buildCommand, type Companion } from "../emit/build-command.js";
import { SHIM_MARK } from "../emit/shim.js";
import { compilerVariable } from "../host/node/compiler.js";
import { diskFiles } from "../host/node/files.js";
import { checkFolderOf, type OutputFile } from "../host/node/output.js";
import type { Api, TargetName } from "../model/api.js";
import { type Diagnostic, H2bqnError, listed } from "../model/diagnostics.js";
import type { Settings } from "../options.js";
import { generate, type Generated } from "../pipeline.js";
import { buildCompanion, type Built } from "./companion.js";
import { compilerFailure, hasCompilerFor, hasOwnCompiler, undefinedSymbols } from "./compiler.js";
import { checkSourcesExist, type Survey, surveyOf } from "./own-code.js";

const FILES_SHOWN = 4;

export interface Products extends Generated {
  /** The companions' files. */
  readonly files: readonly OutputFile[];
  /** Earlier builds of the user's code. */
  readonly outdated: readonly string[];
  readonly warnings: readonly Diagnostic[];
  /** What the compiler said of the user's code, though it built it. */
  readonly compilerOutput: string;
}

/** Told of each build as it starts. What it gives is called when that ends. */
export type Progress = (what: string) => () => void;

function subjectOf({ api, code }: Companion): string {
  if (!code) return "the shim";
  const read = api.unit.headers.flatMap(({ name, forced }) => (forced ? [] : name));
  return listed(
    [...(code.implement.length > 0 ? read : code.inputs), ...code.sources],
    FILES_SHOWN,
  );
}

function checkIsOurs(file: string, mark: string): void {
  if (!existsSync(file) || readFileSync(file).includes(mark)) return;
  const message =
    "h2bqn did not write this file, so it will not overwrite it; move it, or choose another output name";
  throw new H2bqnError({ severity: "error", file, message });
}

function failureOf(companion: Companion, output: string): H2bqnError {
  const { api, code } = companion;
  if (code) {
    const message = `the C compiler could not build ${subjectOf(companion)}`;
    return new H2bqnError({ severity: "error", message, output });
  }
  const lacksLibrary =
    api.target.includes("windows") &&
    api.libraries.length === 0 &&
    undefinedSymbols(output).length > 0;
  const cause = lacksLibrary
    ? ": on Windows it is linked to the library, so name that with --lib"
    : "";
  return compilerFailure(`the C compiler could not build the shim${cause}`, output);
}

/** The warning for a companion that is not built. It is an error where an option asked for the code. */
function whyUnbuilt(companion: Companion, built: Built, isAlone: boolean): Diagnostic {
  const { api, code, shim } = companion;
  if (built.is === "failed") {
    const failure = failureOf(companion, built.output);
    if (!code?.isImplied) throw failure;
    return { ...failure.diagnostic, severity: "warning" };
  }
  const cause = `there is no C compiler for ${api.target} (${isAlone ? "CC" : compilerVariable(api.target)} names one)`;
  if (isAlone && code && !code.isImplied && !shim)
    throw new H2bqnError(`${cause}, so ${subjectOf(companion)} cannot be built`);
  const message = `${cause}, so ${subjectOf(companion)} is not built yet`;
  return { severity: "warning", message, hint: `run: ${buildCommand(companion)}` };
}

/** The builds of the user's code that already lie beside the bindings. `library` has no digest. */
function earlierBuilds({ library }: Companion): { path: string; digest: string }[] {
  const folder = dirname(library);
  return diskFiles.list(folder).flatMap((name) => {
    const digest = digestIn(name, basename(library));
    return digest ? { path: join(folder, name), digest } : [];
  });
}

/** Bindings that name the last build where there is no new one, if no declaration has changed since. */
function asBefore(
  apis: readonly Api[],
  settings: Settings,
  digests: Digests,
): Generated | undefined {
  const { output = "" } = settings;
  if (!statSync(output, { throwIfNoEntry: false })?.isFile()) return undefined;
  const text = readFileSync(output, "utf8");
  const last = companionsOf(apis, settings).flatMap((companion) =>
    earlierBuilds(companion)
      .filter(({ path }) => text.includes(basename(path)))
      .map(({ digest }) => [companion.api.target, digest] as const),
  );
  if (last.length === 0) return undefined;
  const generated = generate(apis, settings, new Map([...last, ...digests]));
  return generated.pieces.join("") === text ? generated : undefined;
}

function filesOf(
  { library, shim }: Companion,
  source: string | undefined,
  built: Built,
): OutputFile[] {
  const files: OutputFile[] = built.is === "built" ? [{ path: library, content: built.bytes }] : [];
  if (!shim || !source) return files;
  checkIsOurs(shim, SHIM_MARK);
  checkIsOurs(library, "h2bqn_stamp");
  return [{ path: shim, content: source }, ...files];
}

export async function makeProducts(
  apis: readonly Api[],
  settings: Settings,
  progress?: Progress,
): Promise<Products> {
  const { output = "" } = settings;
  const isAlone = apis.length === 1;
  const canBuild = ({ api }: Companion): boolean =>
    isAlone ? hasCompilerFor(api) : hasOwnCompiler(api.target);
  const planned = companionsOf(apis, settings);
  const surveys = new Map<TargetName, Survey>();
  for (const companion of planned) {
    if (!companion.code) continue;
    // A build may be long, and should not be in vain.
    checkFolderOf(output);
    checkSourcesExist(companion.code);
    if (canBuild(companion)) surveys.set(companion.api.target, surveyOf(companion, companion.code));
  }

  const digests = new Map([...surveys].map(([target, { digest }]) => [target, digest]));
  const hoped = generate(apis, settings, digests);
  const results: Built[] = [];
  for (const companion of hoped.companions) {
    const { target } = companion.api;
    let built: Built = { is: "no compiler" };
    if (canBuild(companion)) {
      const done = progress?.(subjectOf(companion));
      const [source, builtins] = [hoped.shims.get(target), surveys.get(target)?.builtins];
      built = await buildCompanion(companion, source, builtins).finally(done);
    }
    if (built.is === "retry") {
      const index = apis.findIndex((api) => api.target === target);
      return makeProducts(apis.with(index, built.api), settings, progress);
    }
    if (built.is !== "built") digests.delete(target);
    results.push(built);
  }

  const lacksCode = planned.some(({ code }, i) => code && results[i].is !== "built");
  const kept = lacksCode ? asBefore(apis, settings, digests) : undefined;
  const generated = kept ?? (lacksCode ? generate(apis, settings, digests) : hoped);
  const { companions, shims } = generated;
  const hint = kept
    ? `${output} still calls the code that was last built`
    : `${output} is written, but its functions cannot be called until the code is built`;
  const successes = results.filter((built) => built.is === "built");
  return {
    ...generated,
    files: companions.flatMap((one, i) => filesOf(one, shims.get(one.api.target), results[i])),
    outdated: planned
      .flatMap((one, i) =>
        one.code && !one.shim && results[i].is === "built" ? earlierBuilds(one) : [],
      )
      .flatMap(({ path }) => (companions.some(({ library }) => library === path) ? [] : path)),
    warnings: results.flatMap((built, i) =>
      built.is === "built"
        ? built.warnings
        : { hint, ...whyUnbuilt(companions[i], built, isAlone) },
    ),
    notes: [...new Set([generated, ...successes].flatMap(({ notes }) => notes))],
    compilerOutput: [...new Set(successes.flatMap((built) => built.output || []))].join("\n"),
  };
}
