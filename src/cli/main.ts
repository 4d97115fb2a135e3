/** The command line: from arguments to an exit status. */
import { host } from "../host/index.js";
import { LIMITS } from "../limits.js";
import { H2bqnError, UsageError } from "../model/diagnostics.js";
import { renamesIn } from "../options.js";
import { isFileName } from "../own-code.js";
import { Grammar } from "../parse/index.js";
import { checkCombination, read, warningsOf } from "../pipeline.js";
import { readUpTo } from "../host/node/files.js";
import { headerText } from "../preprocess/includes.js";
import type { Input } from "../preprocess/index.js";
import { parseArguments } from "./arguments.js";
import { checkTargets } from "./check-targets.js";
import { withConfig } from "./config.js";
import { reasonOf, writeStream } from "../host/node/output.js";
import { runGenerate } from "./generate.js";
import { helpText, type YargsLoader } from "./help.js";
import { Terminal } from "./terminal.js";

const WARNINGS_SHOWN = 50;

function inputFor(header: string): Input {
  if (header !== "-") return { name: header };
  const name = "<stdin>";
  try {
    return { name, text: headerText(name, readUpTo(0, LIMITS.fileBytes)) };
  } catch (error) {
    if (error instanceof H2bqnError) throw error;
    throw new H2bqnError({
      severity: "error",
      file: name,
      message: `cannot read it: ${reasonOf(error)}`,
    });
  }
}

async function run(
  argv: readonly string[],
  terminal: Terminal,
  loadYargs: YargsLoader,
): Promise<void> {
  const given = parseArguments(argv);
  if (given.command === "help") {
    writeStream(1, await helpText(loadYargs));
    return;
  }
  if (given.command === "version") {
    const { version } = JSON.parse(host.readAsset("package.json")) as { version: string };
    writeStream(1, `${version}\n`);
    return;
  }
  const { command, headers, config, settings } = withConfig(given);
  if (settings.output === "-") settings.output = undefined;
  if (settings.report === "-") settings.report = "/dev/stdout";
  if (headers.length === 0)
    throw new UsageError("name a header, as in: h2bqn zlib.h -l z -o zlib.bqn (--help says more)");
  if (settings.shim && !settings.output && command === "generate") {
    throw new UsageError("--shim needs -o, because the shim is written beside the bindings");
  }
  const compiled = (["source", "implement"] as const).find((option) => settings[option]);
  if (compiled && !isFileName(settings.output) && command === "generate")
    throw new UsageError(`--${compiled} needs -o, because the code is built beside the bindings`);
  checkCombination(settings);
  renamesIn(settings);
  terminal.quiet = settings.quiet ?? false;
  terminal.verbose = settings.verbose ?? false;

  const readings = await read(headers.map(inputFor), settings);
  const warnings = warningsOf(readings.map(({ api }) => api));
  terminal.showSome(warnings, WARNINGS_SHOWN, "warnings", (diagnostic) => diagnostic);
  if (command === "check") checkTargets(readings, settings, terminal);
  else await runGenerate(readings, settings, terminal, config);
}

export async function main(
  argv: readonly string[],
  loadYargs: YargsLoader,
  grammar: Promise<readonly object[]>,
): Promise<number> {
  Grammar.useModules(grammar);
  const terminal = new Terminal();
  try {
    await run(argv, terminal, loadYargs);
    return 0;
  } catch (error) {
    if (process.env.H2BQN_DEBUG) throw error;
    const message = `internal error: ${(error as Error).message}`;
    const hint = "this is a fault in h2bqn; H2BQN_DEBUG=1 shows where, for a bug report";
    terminal.show(
      error instanceof H2bqnError ? error.diagnostic : { severity: "error", message, hint },
    );
    return error instanceof UsageError ? 2 : 1;
  }
}
