/** `h2bqn check`. */
import { dirname, join } from "node:path";
import { H2bqnError } from "../model/diagnostics.js";
import type { Settings } from "../options.js";
import { countOf, type Reading } from "../pipeline.js";
import { checkModel } from "../check/check.js";
import { isRelativeLibrary } from "./files.js";
import { diagnosticAt, type Terminal } from "./terminal.js";

export function runCheck({ api, sources }: Reading, settings: Settings, terminal: Terminal): void {
  // A library's path is relative to the bindings, where the options say where those go.
  const libraries = api.libraries.map((name) =>
    isRelativeLibrary(name) ? `./${join(dirname(settings.output ?? "."), name)}` : name,
  );
  const { confirmed, unchecked, mismatches, missingSymbols } = checkModel(api, libraries);
  for (const found of missingSymbols ?? [])
    terminal.show(diagnosticAt(sources, found, "warning", found.message));
  for (const found of mismatches)
    terminal.show(diagnosticAt(sources, found, "error", found.message));
  const summary = [
    `the compiler confirms ${countOf(confirmed, "fact")} and disputes ${mismatches.length}`,
    ...(unchecked > 0 ? [`${unchecked} more cannot be checked for another target`] : []),
    missingSymbols
      ? `the library lacks ${countOf(missingSymbols.length, "symbol")}`
      : "no library was searched for symbols",
  ].join("; ");
  const warnings = api.diagnostics.length + (missingSymbols?.length ?? 0);
  if (mismatches.length > 0 || (settings.strict && warnings > 0)) throw new H2bqnError(summary);
  terminal.say(summary);
}
