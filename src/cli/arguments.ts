/** Reads the command line. */
import parseOptions from "yargs-parser";
import { UsageError } from "../model/diagnostics.js";
import {
  didYouMean,
  OPTION_SPECS,
  type OptionSpec,
  type Settings,
  settingsFrom,
} from "../options.js";

export interface Invocation {
  readonly command: "generate" | "check" | "help" | "version";
  readonly headers: readonly string[];
  readonly config: string | undefined;
  readonly settings: Settings;
}

export const CLI_SPECS: Readonly<Record<string, OptionSpec>> = {
  ...OPTION_SPECS,
  config: { kind: "text", help: "Read options from this JSON file" },
  help: { kind: "flag", letter: "h", help: "Show this help" },
  version: { kind: "flag", help: "Show the version" },
};

export function flagName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

const KEYS = Object.keys(CLI_SPECS);

function unknownFlag(flag: string): UsageError {
  const advice = didYouMean(flag.replace(/^-+/, ""), KEYS.map(flagName)).replace(
    "mean ",
    "mean --",
  );
  return new UsageError(`unknown option ${flag}${advice || "; --help lists them"}`);
}

/**
 * Rewrites each option as `--key=value`. A C compiler's `-DX=1` and `-lz` would otherwise be read
 * as groups of one-letter flags.
 */
function normalized(argv: readonly string[]): { options: string[]; positionals: string[] } {
  const options: string[] = [];
  const positionals: string[] = [];
  for (let i = 0; i < argv.length; i++) {
    const arg = argv[i] === "-include" ? "--include" : argv[i];
    if (arg === "--") return { options, positionals: [...positionals, ...argv.slice(i + 1)] };
    if (arg === "-" || !arg.startsWith("-")) {
      positionals.push(arg);
      continue;
    }
    const [, flag, joined] = /^(--[^=]*)(?:=(.*))?$/s.exec(arg) ?? /^(-.)(.+)?$/s.exec(arg) ?? [];
    const negated = flag.startsWith("--no-");
    const names = (key: string): string[] => [
      `--${key}`,
      `--${flagName(key)}`,
      `-${CLI_SPECS[key].letter}`,
    ];
    const key = KEYS.find((candidate) => names(candidate).includes(flag.replace(/^--no-/, "--")));
    const isFlag = key !== undefined && CLI_SPECS[key].kind === "flag";
    const oneDash = KEYS.some((candidate) => arg === `-${flagName(candidate)}`);
    if (!key || oneDash || (negated && !isFlag) || (isFlag && joined && flag.length === 2)) {
      throw unknownFlag(flag.length === 2 ? arg : flag);
    }
    if (isFlag && joined !== undefined && !/^(?:true|false)$/.test(joined)) {
      throw new UsageError(`${flag} takes no value`);
    }
    const value =
      joined ?? (isFlag ? String(!negated) : /^-./.test(argv[i + 1] ?? "") ? "" : argv[++i]);
    if (!value) throw new UsageError(`${flag} needs a value`);
    options.push(`--${key}=${value}`);
  }
  return { options, positionals };
}

/** As in a compiler, a later `-D` undoes an earlier `-U`. */
function withoutUndoneFlags(options: readonly string[]): string[] {
  const defines = (option: string, name: string): boolean =>
    /^--define=([^=(]*)/.exec(option)?.[1] === name;
  return options.filter((option, i) => {
    const name = /^--undefine=(.*)/.exec(option)?.[1];
    return name === undefined || !options.slice(i).some((later) => defines(later, name));
  });
}

export function parseArguments(argv: readonly string[]): Invocation {
  const { options, positionals } = normalized(argv);
  // The guard keeps the parser from taking the quotes off a value such as a BQN string.
  const guarded = withoutUndoneFlags(options).map((option) =>
    CLI_SPECS[option.slice(2, option.indexOf("="))].kind === "flag"
      ? option
      : option.replace("=", "=:"),
  );
  const parsed: Record<string, unknown> = parseOptions(guarded, {
    boolean: KEYS.filter((key) => CLI_SPECS[key].kind === "flag"),
    string: KEYS.filter((key) => CLI_SPECS[key].kind !== "flag"),
    coerce: Object.fromEntries(
      KEYS.filter((key) => CLI_SPECS[key].kind !== "flag").map((key) => [
        key,
        (given: string | string[]): string | string[] | undefined => {
          const values = [given].flat().map((value) => value.slice(1));
          return CLI_SPECS[key].kind === "text" ? values.at(-1) : values;
        },
      ]),
    ),
    configuration: { "camel-case-expansion": false, "dot-notation": false },
  });
  const settings = settingsFrom(
    parsed,
    ["_", "config", "help", "version"],
    (key) => `--${flagName(key)}`,
  );
  const checks = positionals[0] === "check";
  return {
    command: parsed.help ? "help" : parsed.version ? "version" : checks ? "check" : "generate",
    headers: positionals.slice(checks ? 1 : 0),
    config: parsed.config as string | undefined,
    settings,
  };
}
