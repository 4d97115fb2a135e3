/** The options that the command line, config files and the library share, and their checking. */
import { linkerFlags, usableOn } from "./flags/linker.js";
import { checkKnown, readFlags, wordsOf } from "./flags/read.js";
import { ResponseFiles } from "./flags/response-files.js";
import { shellWords, splitWords } from "./flags/words.js";
import { host } from "./host/index.js";
import { TARGET_NAMES, type TargetName } from "./model/api.js";
import { UsageError } from "./model/diagnostics.js";
import type { FileHost } from "./host/types.js";
import { partsOfTarget, TARGET_WORDS } from "./target/selection.js";

type Many = string | readonly string[];
type Pairs = Many | Readonly<Record<string, string | number>>;

export type SeveralTargets = "all" | readonly (TargetName | "all")[];

const PER_TARGET_KEYS = [
  "lib",
  "libExpr",
  "pkg",
  "includeDir",
  "frameworkDir",
  "define",
  "undefine",
  "include",
  "cflags",
  "source",
  "implement",
] as const;
type PerTargetKey = (typeof PER_TARGET_KEYS)[number];

/** The command line's options, in camelCase. `docs/command-line.md` describes each. */
export interface Options {
  readonly output?: string;
  readonly lib?: Many;
  readonly libExpr?: string;
  readonly pkg?: Many;
  readonly I?: Many;
  readonly D?: Pairs;
  readonly U?: Many;
  /** Longer names for `I`, `D` and `U`. */
  readonly includeDir?: Many;
  readonly define?: Pairs;
  readonly undefine?: Many;
  readonly frameworkDir?: Many;
  readonly include?: Many;
  /** Flags for a C compiler and linker: one text, as for a shell, or a list of words. */
  readonly cflags?: Many;
  readonly source?: Many;
  readonly implement?: Many;
  readonly systemIncludes?: boolean;
  /** With `"all"` or a list, the functions that parse give a list of models. */
  readonly target?: TargetName | SeveralTargets;
  /** By target, system or processor. */
  readonly perTarget?:
    Many | Readonly<Record<string, Pick<Options, PerTargetKey | "I" | "D" | "U">>>;
  readonly from?: Many;
  readonly only?: Many;
  readonly skip?: Many;
  readonly prefix?: Many;
  readonly rename?: Pairs;
  readonly format?: "bqn" | "json";
  readonly report?: string;
  readonly compat?: boolean;
  readonly bare?: boolean;
  readonly shim?: boolean;
  readonly strict?: boolean;
  readonly quiet?: boolean;
  readonly verbose?: boolean;
  /** Library only: what diagnostics call a header that is given as text. */
  readonly filename?: string;
  /** Library only: where included files come from. */
  readonly host?: FileHost;
}

export interface OptionSpec {
  readonly kind: "flag" | "text" | "list" | "pairs" | "words" | "nested";
  readonly help: string;
  readonly letter?: string;
  readonly choices?: readonly string[];
}

export const OPTION_SPECS = {
  output: { kind: "text", letter: "o", help: "File to write (default: standard output)" },
  lib: { kind: "list", letter: "l", help: "Library to load: z, libz.so.1 or a path" },
  libExpr: { kind: "text", help: "BQN expression that gives the library" },
  pkg: { kind: "list", help: "Take the flags and the library from pkg-config" },
  includeDir: { kind: "list", letter: "I", help: "Add a folder to the include path" },
  frameworkDir: { kind: "list", letter: "F", help: "Add a folder of macOS frameworks" },
  define: { kind: "pairs", letter: "D", help: "Define a macro: NAME or NAME=VALUE" },
  undefine: { kind: "list", letter: "U", help: "Remove a macro" },
  include: { kind: "list", help: "Read this header first, without binding it" },
  cflags: { kind: "words", help: "A C compiler's flags; they may also be given as they are" },
  source: { kind: "list", help: "Compile this C file for the bindings, without binding it" },
  implement: { kind: "list", help: "Compile the header with this macro defined" },
  systemIncludes: { kind: "flag", help: "Search the system's folders (--no-system-includes)" },
  target: {
    kind: "list",
    choices: [...TARGET_NAMES, "all"],
    help: "Platform to bind for; may be repeated (default: this one)",
  },
  perTarget: { kind: "nested", help: "An option for some targets only: windows:lib=zlib1" },
  from: { kind: "list", help: "Also bind what the files matching this glob declare" },
  only: { kind: "list", help: "Bind only C names matching this pattern (* wildcards)" },
  skip: { kind: "list", help: "Leave out C names matching this pattern" },
  prefix: { kind: "list", help: "Bind only functions marked with this macro" },
  rename: { kind: "pairs", help: "Choose a BQN name: C_NAME=bqnName" },
  format: { kind: "text", choices: ["bqn", "json"], help: "What to write (default: bqn)" },
  report: { kind: "text", help: "Write what was bound and skipped to this JSON file" },
  compat: { kind: "flag", help: "Stand in for c-header-to-bqn-ffi's bindings" },
  bare: { kind: "flag", help: "Write plain •FFI lines, with no runtime" },
  shim: { kind: "flag", help: "Compile a C companion, for inline functions and more macros" },
  strict: { kind: "flag", help: "Fail on any warning or skipped declaration" },
  quiet: { kind: "flag", letter: "q", help: "Print errors only" },
  verbose: { kind: "flag", help: "Print every warning" },
} as const satisfies Record<string, OptionSpec>;

type Specs = typeof OPTION_SPECS;
type ValueOf<Kind> = Kind extends "flag"
  ? boolean
  : Kind extends "text"
    ? string
    : readonly string[];

/** Options with every list a list, and under their long names. */
export type Settings = { -readonly [K in keyof Specs]?: ValueOf<Specs[K]["kind"]> };

const LONG_NAMES: Readonly<Record<string, keyof Specs | undefined>> = {
  I: "includeDir",
  D: "define",
  U: "undefine",
};

function editDistance(a: string, b: string): number {
  const rows = [[...Array(b.length + 1).keys()]];
  for (let i = 1; i <= a.length; i++) {
    rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replaced = swapped
        ? rows[i - 2][j - 2] + 1
        : rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      rows[i][j] = Math.min(rows[i - 1][j] + 1, rows[i][j - 1] + 1, replaced);
    }
  }
  return rows[a.length][b.length];
}

/** `; did you mean …?`, or nothing when no choice is close. */
export function didYouMean(given: string, choices: readonly string[]): string {
  const word = given.slice(0, 40).toLowerCase();
  const distanceTo = (choice: string): number => {
    const other = choice.toLowerCase();
    const begins =
      Math.min(word.length, other.length) >= 3 &&
      (other.startsWith(word) || word.startsWith(other));
    return Math.min(editDistance(word, other), begins ? 1.5 : Infinity);
  };
  const best = choices.toSorted((a, b) => distanceTo(a) - distanceTo(b))[0];
  return distanceTo(best) <= Math.min(2, word.length / 2) ? `; did you mean ${best}?` : "";
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** One value of one option, for the targets that `word` names. Settings hold it as `word:key=value`. */
export interface PerTarget {
  readonly word: string;
  readonly key: PerTargetKey;
  readonly value: string;
}

export function perTargetText({ word, key, value }: PerTarget): string {
  return `${word}:${key}=${value}`;
}

/** Checks either form of the option `perTarget`: texts, or an object of objects. */
export function perTargetEntries(label: string, given: unknown): PerTarget[] {
  const fromText = (text: unknown): [string, unknown] => {
    const [, word, key, value] =
      (typeof text === "string" && /^([^:]+):([\w-]+)=(.*)$/s.exec(text)) || [];
    if (!word) throw new UsageError(`${label} needs TARGET:OPTION=VALUE, as in windows:lib=zlib1`);
    return [word, { [key.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())]: value }];
  };
  const groups = isObject(given) ? Object.entries(given) : [given].flat().map(fromText);
  return groups.flatMap(([word, options]: [string, unknown]) => {
    if (!TARGET_WORDS.includes(word)) {
      const advice = didYouMean(word, TARGET_WORDS) || `; choose from ${TARGET_WORDS.join(", ")}`;
      throw new UsageError(`${label} names no target, system or processor with "${word}"${advice}`);
    }
    if (!isObject(options)) throw new UsageError(`"${word}" in ${label} must be an object`);
    const settings = settingsFrom(options, [], (key) => `"${key}" for ${word}`);
    return Object.entries(settings).flatMap(([name, values]) => {
      const key = PER_TARGET_KEYS.find((candidate) => candidate === name);
      if (!key)
        throw new UsageError(`${label} takes only ${PER_TARGET_KEYS.join(", ")}, not "${name}"`);
      const texts = [values].flat().map(String);
      return (key === "cflags" ? [shellWords(texts)] : texts).map((value) => ({
        word,
        key,
        value,
      }));
    });
  });
}

/** As in a compiler, a later `-D` undoes an earlier `-U`. */
export function stillUndefined(
  names: readonly string[] | undefined,
  definitions: readonly string[] = [],
): string[] | undefined {
  const defined = definitions.map((text) => text.replace(/[=(].*/s, ""));
  return names?.filter((name) => !defined.includes(name));
}

/** The macros in a target's `cflags` take their turn among its other definitions. */
function withMacrosApart(entry: PerTarget): PerTarget[] {
  if (entry.key !== "cflags") return [entry];
  return readFlags(splitWords(entry.value)).map((flag) =>
    flag.role === "macro" && !flag.isPassedOn
      ? { ...entry, key: flag.name === "-D" ? "define" : "undefine", value: flag.value ?? "" }
      : { ...entry, value: shellWords(wordsOf([flag])) },
  );
}

/** The settings for one target. Its own lists add to the common ones, and its own library replaces. */
export function settingsFor(target: TargetName, { perTarget = [], ...common }: Settings): Settings {
  const settings: Settings = { ...common, target: [target] };
  const entries = perTargetEntries("perTarget", perTarget);
  for (const word of partsOfTarget(target)) {
    const own = entries.filter((entry) => entry.word === word);
    if (own.some(isLibraryEntry)) settings.lib = settings.libExpr = undefined;
    for (const { key, value } of own.flatMap(withMacrosApart)) {
      const values = key === "cflags" ? splitWords(value) : [value];
      if (key === "define") settings.undefine = stillUndefined(settings.undefine, values);
      if (key === "libExpr") settings.libExpr = value;
      else settings[key] = [...(settings[key] ?? []), ...values];
    }
  }
  const usable = usableOn(target, linkerFlags(readFlags(settings.cflags ?? [])).libraries);
  if (usable.length > 0) settings.lib = [...new Set([...(settings.lib ?? []), ...usable])];
  return settings;
}

/** The settings with `change` made to every list of compiler flags in them. */
export function withEachCflags(
  settings: Settings,
  change: (words: string[]) => string[],
): Settings {
  const { cflags, perTarget } = settings;
  const changed = (entry: PerTarget): PerTarget =>
    entry.key === "cflags"
      ? { ...entry, value: shellWords(change(splitWords(entry.value))) }
      : entry;
  return {
    ...settings,
    ...(cflags && { cflags: change([...cflags]) }),
    ...(perTarget && {
      perTarget: perTargetEntries("perTarget", perTarget).map(changed).map(perTargetText),
    }),
  };
}

/** The settings with each `@FILE` among their compiler flags read, and all those flags checked. */
export function withFlagsRead(settings: Settings, files: ResponseFiles): Settings {
  return withEachCflags(settings, (words) => {
    const flags = readFlags(words, files);
    checkKnown(flags);
    return wordsOf(flags);
  });
}

export function isLibraryEntry({ key }: PerTarget): boolean {
  return key === "lib" || key === "libExpr";
}

function checkedValue(
  label: string,
  spec: OptionSpec,
  value: unknown,
): boolean | string | string[] {
  if (spec.kind === "flag") {
    if (typeof value === "boolean") return value;
    throw new UsageError(`${label} must be true or false`);
  }
  if (spec.kind === "nested") return perTargetEntries(label, value).map(perTargetText);
  const isMap = spec.kind === "pairs" && isObject(value);
  const pair = ([key, item]: [string, unknown]): unknown =>
    typeof item === "string" || typeof item === "number" ? `${key}=${item}` : item;
  const items: unknown[] = isMap ? Object.entries(value).map(pair) : [value].flat();
  if (
    !items.every((item) => typeof item === "string") ||
    (spec.kind === "text" && Array.isArray(value))
  ) {
    if (isMap) throw new UsageError(`each value in ${label} must be a string or a number`);
    throw new UsageError(
      `${label} must be a string${spec.kind === "text" ? "" : " or a list of strings"}`,
    );
  }
  if (items.some((item) => item.includes("\0")))
    throw new UsageError(`${label} must not hold a NUL character`);
  if (spec.kind === "words")
    return typeof value === "string" ? splitWords(value) : items.filter(Boolean);
  if (items.includes("")) throw new UsageError(`${label} needs a value`);
  const { choices } = spec;
  const wrong = items.find((item) => choices && !choices.includes(item));
  if (!choices || wrong === undefined) return spec.kind === "text" ? items[0] : items;
  throw new UsageError(
    `${label} must be one of ${choices.join(", ")}, not "${wrong}"${didYouMean(wrong, choices)}`,
  );
}

/** Checks options from outside. `others` are further keys that the caller deals with. */
export function settingsFrom(
  options: object,
  others: readonly string[],
  labelOf: (key: string) => string = (key) => `the option "${key}"`,
): Settings {
  const settings: Record<string, unknown> = {};
  for (const [given, value] of Object.entries(options)) {
    if (value === undefined || others.includes(given)) continue;
    const key = Object.hasOwn(LONG_NAMES, given) ? (LONG_NAMES[given] as string) : given;
    if (!Object.hasOwn(OPTION_SPECS, key)) {
      throw new UsageError(
        `unknown option "${given}"${didYouMean(given, [...Object.keys(OPTION_SPECS), ...others])}`,
      );
    }
    const checked = checkedValue(labelOf(given), OPTION_SPECS[key as keyof Specs], value);
    settings[key] = Array.isArray(checked) ? [settings[key] ?? [], checked].flat() : checked;
  }
  return settings;
}

/** Checks the options that the library is given. */
export function settingsOf(options: Options): Settings {
  if (typeof options !== "object" || !options)
    throw new UsageError("the options must be an object");
  const settings = settingsFrom(options, ["filename", "host"]);
  return withFlagsRead(settings, new ResponseFiles(host.files(options.host)));
}

export function renamesIn(settings: Settings): Map<string, string> {
  const renames = new Map<string, string>();
  for (const pair of settings.rename ?? []) {
    const [, cName, name] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (!cName) throw new UsageError(`--rename needs C_NAME=bqnName, not "${pair}"`);
    if (!/^[A-Za-z]\w*$/.test(name)) {
      throw new UsageError(
        `--rename ${pair}: a BQN name is a letter followed by letters, digits or underscores`,
      );
    }
    if ((renames.get(cName) ?? name) !== name)
      throw new UsageError(`--rename gives ${cName} two names`);
    renames.set(cName, name);
  }
  return renames;
}
