/** `h2bqn check`. */
import { type Diagnostic, H2bqnError } from "../model/diagnostics.js";
import type { Settings } from "../options.js";
import { countOf, type Reading } from "../pipeline.js";
import { checkModel, type Finding } from "../check/check.js";
import { namesIn } from "./skip-summary.js";
import { diagnosticAt, type Terminal } from "./terminal.js";

const SYMBOLS_SHOWN = 10;
const FILES_SHOWN = 5;
const NAMES_SHOWN = 3;

/** A warning for each of the headers that declare the most missing symbols. */
function summaryOf(missing: readonly Finding[]): Diagnostic[] {
  const files = new Map<string, Finding[]>();
  for (const one of missing) if (!files.get(one.file)?.push(one)) files.set(one.file, [one]);
  const groups = [...files.values()].sort((a, b) => b.length - a.length);
  const rest = groups.slice(FILES_SHOWN).flat();
  const warnings = [...groups.slice(0, FILES_SHOWN), ...(rest.length > 0 ? [rest] : [])].map(
    (group): Diagnostic => ({
      severity: "warning",
      message: `the library lacks ${countOf(group.length, "symbol")} of ${group === rest ? "other headers" : group[0].file} (${namesIn(group, NAMES_SHOWN)})`,
    }),
  );
  const hint =
    "--verbose lists them all; --lib adds a library that has them, and --skip leaves them out";
  return warnings.with(-1, { ...warnings[warnings.length - 1], hint });
}

export function runCheck({ api, sources }: Reading, settings: Settings, terminal: Terminal): void {
  const { confirmed, unchecked, mismatches, missingSymbols } = checkModel(api, settings);
  const missing = missingSymbols ?? [];
  const summed = missing.length > SYMBOLS_SHOWN && !terminal.verbose;
  if (summed) for (const warning of summaryOf(missing)) terminal.show(warning);
  else
    for (const found of missing)
      terminal.show(diagnosticAt(sources, found, "warning", found.message));
  for (const found of mismatches)
    terminal.show(diagnosticAt(sources, found, "error", found.message));
  const summary = [
    `the compiler confirms ${countOf(confirmed, "fact")} and disputes ${mismatches.length}`,
    ...(unchecked > 0 ? [`${unchecked} more cannot be checked here`] : []),
    missingSymbols
      ? `the library lacks ${countOf(missingSymbols.length, "symbol")}`
      : "no library was searched for symbols",
  ].join("; ");
  const warnings = api.diagnostics.length + (missingSymbols?.length ?? 0);
  if (mismatches.length > 0 || (settings.strict && warnings > 0)) throw new H2bqnError(summary);
  terminal.say(summary);
}
