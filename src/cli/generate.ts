/** The main command: writes bindings, and a report and a shim where they are asked for. */
import { existsSync, readFileSync } from "node:fs";
import { shimCommand } from "../emit/build-command.js";
import { SHIM_MARK } from "../emit/shim.js";
import { compilerVariable } from "../host/node/compiler.js";
import type { Api } from "../model/api.js";
import { type Diagnostic, H2bqnError } from "../model/diagnostics.js";
import type { Settings } from "../options.js";
import {
  enforceSomethingBound,
  enforceStrict,
  generate,
  type Generated,
  lossesIn,
  ofTargets,
  type Reading,
  type Shim,
  warningsOf,
} from "../pipeline.js";
import { buildShim, hasOwnCompiler } from "../toolchain/compiler.js";
import { closingLines, SKIPS_SHOWN } from "./closing.js";
import {
  checkDestinations,
  identityOf,
  type OutputFile,
  writeFiles,
  writeStream,
} from "./files.js";
import { idlePatternNotes } from "./idle-patterns.js";
import { diagnosticAt, type Terminal } from "./terminal.js";

/** The outputs, with the library of each shim that there is a compiler for. */
function generateAndBuild(
  apis: readonly Api[],
  settings: Settings,
): Generated & { libraries: (Buffer | undefined)[]; remarks: Diagnostic[] } {
  const generated = generate(apis, settings);
  const libraries: (Buffer | undefined)[] = [];
  const remarks: Diagnostic[] = [];
  for (const [i, { api, source, files }] of generated.shims.entries()) {
    const canBuild = apis.length === 1 || hasOwnCompiler(api.target);
    const built = canBuild ? buildShim(api, source, files.source, remarks) : undefined;
    if (built && "api" in built) return generateAndBuild(apis.with(i, built.api), settings);
    libraries.push(built);
  }
  return { ...generated, libraries, remarks };
}

/** The shim's files, and a warning when it could not be built. */
function shimOutput(
  { api, source, files: paths }: Shim,
  library: Buffer | undefined,
  isAlone: boolean,
): { files: OutputFile[]; warning?: Diagnostic } {
  const foreign = (path: string, mark: string): boolean =>
    existsSync(path) && !readFileSync(path).includes(mark);
  const clash = foreign(paths.source, SHIM_MARK)
    ? paths.source
    : foreign(paths.library, "h2bqn_stamp") && paths.library;
  if (clash) {
    const message =
      "h2bqn did not write this file, so it will not overwrite it; move it, or choose another output name";
    throw new H2bqnError({ severity: "error", file: clash, message });
  }
  const files: OutputFile[] = [{ path: paths.source, content: source }];
  if (library) return { files: [...files, { path: paths.library, content: library }] };
  const message = `there is no C compiler for ${api.target} (${isAlone ? "CC" : compilerVariable(api.target)} names one), so the shim is not built yet`;
  return {
    files,
    warning: { severity: "warning", message, hint: `run: ${shimCommand(api, paths)}` },
  };
}

export function runGenerate(
  readings: readonly Reading[],
  settings: Settings,
  terminal: Terminal,
  config?: string,
): void {
  const { output } = settings;
  const apis = readings.map(({ api }) => api);
  const sources = readings.flatMap((reading) => reading.sources);
  const warnings = warningsOf(apis);
  const { pieces, report, shims, libraries, remarks } = generateAndBuild(apis, settings);
  const told = new Set(
    apis
      .flatMap(({ diagnostics }) => diagnostics)
      .map(({ message }) => message.replace(/^cannot \w+ /, "")),
  );
  const lost = lossesIn(report).filter(({ cName, reason }) => !told.has(`${cName}: ${reason}`));
  // Missing functions matter most, and macros least.
  const rank = (kind: string): number => (kind === "function" ? 0 : kind === "macro" ? 2 : 1);
  terminal.showSome(
    lost.toSorted((a, b) => rank(a.kind) - rank(b.kind)),
    SKIPS_SHOWN,
    "are skipped",
    (entry) =>
      ofTargets({
        targets: entry.targets,
        ...diagnosticAt(
          sources,
          entry,
          "warning",
          `skipped the ${entry.kind} ${entry.cName}: ${entry.reason}`,
        ),
      }),
  );
  const shimPaths = shims.flatMap(({ files }) => [files.source, files.library]);
  checkDestinations(
    [output, settings.report, ...shimPaths].filter((path) => path !== undefined),
    [...sources.map((source) => source.identity), ...(config ? [identityOf(config)] : [])],
  );
  const reportFiles = settings.report
    ? [{ path: settings.report, content: `${JSON.stringify(report, null, 2)}\n` }]
    : [];
  const built = shims.map((shim, i) => shimOutput(shim, libraries[i], shims.length === 1));
  const unbuilt = [...remarks, ...built.flatMap(({ warning }) => warning ?? [])];
  for (const warning of unbuilt) terminal.show(warning);
  try {
    enforceSomethingBound(warnings, report);
    if (settings.strict) enforceStrict(warnings.length + unbuilt.length, report);
  } catch (error) {
    // The report says what was wrong, so it is written even so.
    writeFiles(reportFiles);
    throw error;
  }
  writeFiles([
    ...reportFiles,
    ...built.flatMap(({ files }) => files),
    ...(output ? [{ path: output, content: pieces }] : []),
  ]);
  if (!output && !writeStream(1, pieces)) return;
  if (terminal.quiet) return;
  for (const line of idlePatternNotes(apis, sources, report, settings)) terminal.say(line);
  for (const line of closingLines(apis, report, settings)) terminal.say(line);
}
