/** Reads the command line. */
import parseOptions from "yargs-parser";
import { isLibraryFile } from "../flags/linker.js";
import { checkKnown, type Flag, flagsAt, lacksValue, readFlags, wordsOf } from "../flags/read.js";
import { ResponseFiles } from "../flags/response-files.js";
import { shellWords, splitWords } from "../flags/words.js";
import { diskFiles } from "../host/node/files.js";
import { UsageError } from "../model/diagnostics.js";
import {
  didYouMean,
  OPTION_SPECS,
  type OptionSpec,
  type Settings,
  settingsFrom,
  withFlagsRead,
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

/** A compiler's flags that are options of h2bqn too, and so keep their order among those. */
const AS_OPTION: Readonly<Record<string, string | undefined>> = {
  "-D": "define",
  "-U": "undefine",
  "-I": "includeDir",
  "-F": "frameworkDir",
  "-l": "lib",
  "-include": "include",
};

/** The option of h2bqn's own at `index` as `--key=value`, and the index after it. */
function ownOptionAt(words: readonly string[], index: number): [string, number] | undefined {
  const arg = words[index];
  const [, flag = "", joined] =
    /^(--[^=]*)(?:=(.*))?$/s.exec(arg) ?? /^(-.)(.+)?$/s.exec(arg) ?? [];
  if (KEYS.some((key) => arg === `-${flagName(key)}` && key !== "include")) throw unknownFlag(arg);
  const negated = flag.startsWith("--no-");
  const names = (key: string): string[] => [
    `--${key}`,
    `--${flagName(key)}`,
    `-${CLI_SPECS[key].letter}`,
  ];
  const key = KEYS.find((candidate) => names(candidate).includes(flag.replace(/^--no-/, "--")));
  if (!key) return undefined;
  if (CLI_SPECS[key].kind === "flag") {
    if (joined && flag.length === 2) return undefined;
    if (joined !== undefined && !/^(?:true|false)$/.test(joined))
      throw new UsageError(`${flag} takes no value`);
    return [`--${key}=${joined ?? !negated}`, index + 1];
  }
  if (negated) return undefined;
  const value = joined ?? words.at(index + 1);
  const looksAbsent = !value || (joined === undefined && /^-./.test(value));
  if (key === "cflags" ? value === undefined : looksAbsent)
    throw new UsageError(`${flag} needs a value`);
  return [`--${key}=${value}`, index + (joined === undefined ? 2 : 1)];
}

/** Before `--`, what is no compiler's flag either is most likely a misspelt option. */
function checkIsMeant(flags: readonly Flag[], arg: string): void {
  const isLikeOption = /^-f[a-z]{4,}$/.test(arg) && didYouMean(arg.slice(1), KEYS.map(flagName));
  const isOpenEnded = flags.some(({ role }) => role === "predefining");
  if (flags.some(({ role }) => role === "unknown") || (isLikeOption && isOpenEnded))
    throw unknownFlag(arg.startsWith("--") ? arg.replace(/=.*/s, "") : arg);
}

function optionFor(flag: Flag): string {
  const key = !flag.isPassedOn && AS_OPTION[flag.name];
  return key ? `--${key}=${flag.value}` : `--cflags=${shellWords(wordsOf([flag]))}`;
}

/** The macros in `--cflags` take their turn among the other `-D` and `-U`. */
function withMacrosApart(option: string, files: ResponseFiles): string[] {
  const text = /^--cflags=(.*)/s.exec(option)?.[1];
  if (text === undefined) return [option];
  return readFlags(splitWords(text), files).map((flag) =>
    flag.role === "macro" ? optionFor(flag) : `--cflags=${shellWords(wordsOf([flag]))}`,
  );
}

/**
 * Rewrites each option as `--key=value`. A C compiler's `-DX=1` and `-lz` would otherwise be read
 * as groups of one-letter flags. After `--` there are only headers and a compiler's flags.
 */
function normalized(
  argv: readonly string[],
  files: ResponseFiles,
): { options: string[]; positionals: string[] } {
  const options: string[] = [];
  const positionals: string[] = [];
  let words = argv;
  for (let i = 0, isPastOptions = false; i < words.length;) {
    const arg = words[i];
    const isFile =
      /^[-@]/.test(arg) && (isPastOptions || arg[0] === "@") && diskFiles.kind(arg) === "file";
    const own = isPastOptions || arg === "--" ? undefined : ownOptionAt(words, i);
    if (own) {
      options.push(...withMacrosApart(own[0], files));
      i = own[1];
    } else if (arg === "--" && !isFile) {
      isPastOptions = true;
      i++;
    } else if (/^@./.test(arg) && !isFile) {
      words = [...files.wordsOf(arg), ...words.slice(i + 1)];
      i = 0;
    } else if (isFile || !(/^-./.test(arg) || isLibraryFile(arg))) {
      positionals.push(words[i++]);
    } else {
      const [flags, next] = flagsAt(words, i);
      if (isPastOptions || (arg.length > 2 && flags.some(lacksValue))) checkKnown(flags);
      else checkIsMeant(flags, arg);
      options.push(...flags.map(optionFor));
      i = next;
    }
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
  const files = new ResponseFiles(diskFiles);
  const { options, positionals } = normalized(argv, files);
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
          if (CLI_SPECS[key].kind === "words") return values.flatMap(splitWords);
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
    settings: withFlagsRead(settings, files),
  };
}
