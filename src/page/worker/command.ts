/** Writes a job as the command that gives the same bindings. */
import { shellWords } from "../../flags/words.js";
import { basename } from "../../host/path.js";
import { ALL_PLATFORMS } from "../../model/api.js";
import type { Job } from "../messages.js";

export function outputName({ entry }: Job): string {
  return `${basename(entry).replace(/(?<=.)\.\w+$/, "")}.bqn`;
}

/** A value that starts with a dash would be read as the next option, unless it is joined on. */
function option(flag: string, values: readonly string[]): string[] {
  return values.flatMap((value) => (value.startsWith("-") ? flag + value : [flag, value]));
}

export function commandFor(job: Job): string {
  const isPlain = !job.entry.startsWith("-") && job.entry !== "check";
  const isAll = job.targets.join() === ALL_PLATFORMS.join();
  return shellWords([
    "h2bqn",
    ...(isPlain ? [job.entry] : []),
    ...option("-I", job.includeFolders),
    ...option("-D", job.defines),
    ...option("-l", job.libraries),
    ...(job.flags ? ["--cflags", job.flags] : []),
    ...option("--target", isAll ? ["all"] : job.targets),
    ...(job.bare ? ["--bare"] : []),
    ...(job.compat ? ["--compat"] : []),
    "--no-system-includes",
    ...option("-o", [outputName(job)]),
    ...(isPlain ? [] : ["--", job.entry]),
  ]);
}
