/** The main command: writes bindings, and with them a report, a shim or the user's compiled code. */
import { writeStream } from "../host/node/output.js";
import type { Settings } from "../options.js";
import { lossesIn, ofTargets, type Reading } from "../pipeline.js";
import { makeProducts } from "../toolchain/products.js";
import { writeProducts } from "../toolchain/write.js";
import { closingLines, SKIPS_SHOWN } from "./closing.js";
import { idlePatternNotes } from "./idle-patterns.js";
import { diagnosticAt, type Terminal } from "./terminal.js";

export async function runGenerate(
  readings: readonly Reading[],
  settings: Settings,
  terminal: Terminal,
  config?: string,
): Promise<void> {
  const apis = readings.map(({ api }) => api);
  const sources = readings.flatMap((reading) => reading.sources);
  const products = await makeProducts(apis, settings, (what) =>
    terminal.showWork(`compiling ${what}`),
  );
  const { pieces, report } = products;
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
  terminal.passOn(products.compilerOutput);
  for (const warning of products.warnings) terminal.show(warning);
  writeProducts(readings, products, settings, config ? [config] : []);
  if (!settings.output && !writeStream(1, pieces)) return;
  if (terminal.quiet) return;
  for (const line of products.notes) terminal.say(line);
  for (const line of idlePatternNotes(apis, sources, report, settings)) terminal.say(line);
  for (const line of closingLines(apis, products, settings)) terminal.say(line);
}
