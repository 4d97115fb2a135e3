/** `h2bqn check` for each target that has a compiler. */
import { compilerVariable } from "../host/node/compiler.js";
import { H2bqnError } from "../model/diagnostics.js";
import type { Settings } from "../options.js";
import type { Reading } from "../pipeline.js";
import { hasOwnCompiler } from "../toolchain/compiler.js";
import { runCheck } from "./check.js";
import type { Terminal } from "./terminal.js";

export function checkTargets(
  readings: readonly Reading[],
  settings: Settings,
  terminal: Terminal,
): void {
  if (readings.length === 1) return runCheck(readings[0], settings, terminal);
  const failed: string[] = [];
  const unchecked: string[] = [];
  for (const reading of readings) {
    const { target } = reading.api;
    if (!hasOwnCompiler(target)) {
      unchecked.push(target);
      const message = `${target} is not checked; name its C compiler in ${compilerVariable(target)}`;
      terminal.show({ severity: "warning", message });
      continue;
    }
    terminal.say(`checking ${target}`);
    try {
      runCheck(reading, settings, terminal);
    } catch (error) {
      if (!(error instanceof H2bqnError)) throw error;
      terminal.show(error.diagnostic);
      failed.push(target);
    }
  }
  if (failed.length > 0) throw new H2bqnError(`the check failed for ${failed.join(", ")}`);
  if (unchecked.length === readings.length || (settings.strict && unchecked.length > 0))
    throw new H2bqnError(`there is no C compiler to check ${unchecked.join(", ")}`);
}
