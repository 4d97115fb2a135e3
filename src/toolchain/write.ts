/** Puts the files of one run in place, for the command and for the library's `build`. */
import { rmSync } from "node:fs";
import { checkDestinations, identityOf, writeFiles } from "../host/node/output.js";
import type { Settings } from "../options.js";
import { enforceSomethingBound, enforceStrict, type Reading, warningsOf } from "../pipeline.js";
import type { Products } from "./products.js";

/** Gives the paths that it wrote. `others` are further inputs, which must not be overwritten. */
export function writeProducts(
  readings: readonly Reading[],
  { pieces, report, companions, files, outdated, warnings }: Products,
  { output, report: reportPath, strict }: Settings,
  others: readonly string[] = [],
): string[] {
  const reports = reportPath
    ? [{ path: reportPath, content: `${JSON.stringify(report, null, 2)}\n` }]
    : [];
  const all = [...reports, ...files, ...(output ? [{ path: output, content: pieces }] : [])];
  const paths = all.map(({ path }) => path);
  const compiled = companions.flatMap(({ code }) => code?.sources ?? []);
  checkDestinations(paths, [
    ...readings.flatMap(({ sources }) => sources.map(({ identity }) => identity)),
    ...[...others, ...compiled].map(identityOf),
  ]);
  const ofHeaders = warningsOf(readings.map(({ api }) => api));
  try {
    enforceSomethingBound(ofHeaders, report);
    if (strict) enforceStrict(ofHeaders.length + warnings.length, report);
  } catch (error) {
    // The report says what was wrong, so it is written even so.
    writeFiles(reports);
    throw error;
  }
  writeFiles(all);
  for (const path of outdated) {
    try {
      rmSync(path);
    } catch {
      // Windows keeps a library that a running program has loaded.
    }
  }
  return paths;
}
