/** Makes every file of one run: the bindings, and for each target the library that goes with them. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { buildCommand, type Companion } from "../emit/build-command.js";
import { digestIn } from "../emit/companion-files.js";
import { SHIM_MARK } from "../emit/shim.js";
import { compilerVariable } from "../host/node/compiler.js";
import { diskFiles } from "../host/node/files.js";
import { checkFolderOf, type OutputFile } from "../host/node/output.js";
import type { Api, TargetName } from "../model/api.js";
import { type Diagnostic, H2bqnError, listed } from "../model/diagnostics.js";
import type { Settings } from "../options.js";
import { companionsOf, generate, type Generated } from "../pipeline.js";
import { buildCompanion, type Built } from "./companion.js";
import { compilerFailure, hasCompilerFor, hasOwnCompiler, undefinedSymbols } from "./compiler.js";
import { checkSourcesExist, digestOf } from "./own-code.js";

const FILES_SHOWN = 4;

export interface Products extends Generated {
  /** The companions' files. */
  readonly files: readonly OutputFile[];
  /** Libraries that only the earlier bindings need. */
  readonly outdated: readonly string[];
  readonly warnings: readonly Diagnostic[];
  readonly notes: readonly string[];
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

/** The libraries of the user's code that the bindings now at `output` name, by target. */
function earlierLibraries(
  companions: readonly Companion[],
  text: string,
): Map<TargetName, { path: string; digest: string }> {
  return new Map(
    companions.flatMap(({ api, library }) =>
      diskFiles.list(dirname(library)).flatMap((name) => {
        const digest = text.includes(name) && digestIn(name, basename(library));
        return digest
          ? [[api.target, { path: join(dirname(library), name), digest }] as const]
          : [];
      }),
    ),
  );
}

export async function makeProducts(
  apis: readonly Api[],
  settings: Settings,
  progress?: Progress,
): Promise<Products> {
  const isAlone = apis.length === 1;
  const canBuild = ({ api }: Companion): boolean =>
    isAlone ? hasCompilerFor(api) : hasOwnCompiler(api.target);
  const coded = companionsOf(apis, settings).filter(({ code }) => code);
  const { output = "" } = settings;
  // A build may be long, and should not be in vain.
  if (coded.length > 0) checkFolderOf(output);
  const digests = new Map<TargetName, string>();
  for (const companion of coded) {
    const { api, code } = companion;
    if (code) checkSourcesExist(code);
    if (code && canBuild(companion)) digests.set(api.target, digestOf(companion, code));
  }
  let generated = generate(apis, settings, digests);
  const results: Built[] = [];
  for (const companion of generated.companions) {
    const { target } = companion.api;
    let built: Built = { is: "no compiler" };
    if (canBuild(companion)) {
      const done = progress?.(subjectOf(companion));
      built = await buildCompanion(companion, generated.shims.get(target)).finally(done);
    }
    if (built.is === "retry") {
      const index = apis.findIndex((api) => api.target === target);
      return makeProducts(apis.with(index, built.api), settings, progress);
    }
    if (built.is !== "built") digests.delete(target);
    results.push(built);
  }

  const before =
    coded.length > 0 && statSync(output, { throwIfNoEntry: false })?.isFile()
      ? readFileSync(output, "utf8")
      : "";
  const earlier = earlierLibraries(coded, before);
  let isUnchanged = false;
  if (coded.length > 0 && results.some(({ is }) => is !== "built")) {
    // The last build still fits the bindings, unless a declaration has changed.
    const last = [...earlier].map(([target, { digest }]) => [target, digest] as const);
    const asBefore = generate(apis, settings, new Map([...last, ...digests]));
    isUnchanged = last.length > 0 && asBefore.pieces.join("") === before;
    generated = isUnchanged ? asBefore : generate(apis, settings, digests);
  }

  const files: OutputFile[] = [];
  const warnings: Diagnostic[] = [];
  const outdated: string[] = [];
  generated.companions.forEach((companion, i) => {
    const { api, library, shim } = companion;
    const built = results[i];
    if (shim) {
      checkIsOurs(shim, SHIM_MARK);
      checkIsOurs(library, "h2bqn_stamp");
      files.push({ path: shim, content: generated.shims.get(api.target) ?? "" });
    }
    if (built.is !== "built") {
      const warning = whyUnbuilt(companion, built, isAlone);
      const hint = isUnchanged
        ? `${output} still calls the code that was last built`
        : `${output} is written, but its functions cannot be called until the code is built`;
      warnings.push({ hint, ...warning });
      return;
    }
    files.push({ path: library, content: built.bytes });
    warnings.push(...built.warnings);
    const old = earlier.get(api.target)?.path;
    if (old && old !== library) outdated.push(old);
  });
  const outputs = results.flatMap((built) => (built.is === "built" && built.output) || []);
  const notes = [...new Set(results.flatMap((built) => (built.is === "built" ? built.notes : [])))];
  return {
    ...generated,
    files,
    outdated,
    warnings,
    notes,
    compilerOutput: [...new Set(outputs)].join("\n"),
  };
}
