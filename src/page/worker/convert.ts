/** Runs one job through the same stages as the command. */
import type { FileHost } from "../../host/types.js";
import { H2bqnError } from "../../model/diagnostics.js";
import { type Settings, settingsOf } from "../../options.js";
import { enforceSomethingBound, generate, read, type Reading, warningsOf } from "../../pipeline.js";
import type { Job, Outcome } from "../messages.js";
import { commandFor, outputName } from "./command.js";
import { entriesOf } from "./entries.js";
import { blobHost } from "./files.js";
import { lackingFiles, supplyingFolders } from "./includes.js";

type Progress = (step: string) => void;

/** Each round of finding include folders reads the headers again. */
const MOST_ROUNDS = 8;

function settingsFor(job: Job): Settings {
  return settingsOf({
    lib: job.libraries.length > 0 ? job.libraries : undefined,
    target: job.targets,
    includeDir: job.includeFolders,
    define: job.defines,
    cflags: job.flags,
    bare: job.bare,
    compat: job.compat,
    systemIncludes: false,
    // With an output, the bindings of a C file would name a library that a browser cannot build.
    output: job.entry.endsWith(".c") ? undefined : outputName(job),
  });
}

/** Reads the headers, and gives the job with the include folders that they turned out to need. */
async function readFindingFolders(
  job: Job,
  files: FileHost,
  round = 1,
): Promise<{ job: Job; readings: Reading[] }> {
  const readings = await read([{ name: job.entry }], settingsFor(job), files);
  const warnings = readings.flatMap(({ api }) => api.diagnostics);
  const found = supplyingFolders(warnings, [...job.files.keys()]).filter(
    (folder) => !job.includeFolders.includes(folder),
  );
  if (found.length === 0 || round === MOST_ROUNDS) return { job, readings };
  const includeFolders = [...job.includeFolders, ...found];
  return readFindingFolders({ ...job, includeFolders }, files, round + 1);
}

export async function convert(given: Job, progress: Progress): Promise<Outcome> {
  // It grows with each stage, so that an error comes with all that was known before it.
  let outcome: Outcome = {
    bindings: undefined,
    diagnostics: [],
    entries: [],
    lacking: { system: [], others: [], standIns: [] },
    command: commandFor(given),
  };
  try {
    progress(`Reading ${given.entry}…`);
    const { job, readings } = await readFindingFolders(given, blobHost(given.files));
    const apis = readings.map(({ api }) => api);
    const sources = readings.flatMap((reading) => reading.sources);
    const diagnostics = warningsOf(apis);
    outcome = { ...outcome, diagnostics, command: commandFor(job) };

    progress("Writing the bindings…");
    const { pieces, report } = generate(apis, settingsFor(job));
    const entries = entriesOf(apis, report);
    const warnings = apis.flatMap((api) => api.diagnostics);
    outcome = { ...outcome, entries, lacking: lackingFiles(warnings, entries, sources) };
    enforceSomethingBound(diagnostics, report);
    return { ...outcome, bindings: { name: outputName(job), text: pieces.join("") } };
  } catch (error) {
    if (!(error instanceof H2bqnError)) throw error;
    return { ...outcome, diagnostics: [error.diagnostic, ...outcome.diagnostics] };
  }
}
