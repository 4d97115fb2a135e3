/** The compiler's flags for a model, and the command that builds what goes with its bindings. */
import { targetOf } from "../flags/dialect.js";
import { type Flag, readFlags, valued } from "../flags/read.js";
import { OWN_CODE_LEVEL } from "../flags/sources.js";
import { shellWords } from "../flags/words.js";
import { dirname } from "../host/path.js";
import type { Api, TranslationUnit } from "../model/api.js";
import type { OwnCode } from "../own-code.js";
import { hostLibcFor } from "../target/include-path.js";
import { linkingOf } from "../target/linking.js";
import { targetNamed } from "../target/target.js";
import { emittingLines, unitFlags, unitLines } from "./c-unit.js";
import { dllFlags } from "./dll-flags.js";
import { archiveFlags, programFlags, versionFlags } from "./link-flags.js";

/** The flags that make a compiler read what h2bqn read. `found` are the folders that the model does not hold. */
export function readingFlags(api: Api, found: readonly Flag[] = []): string[] {
  const { unit } = api;
  const target = targetOf(api);
  const hostLibc = hostLibcFor(target);
  const flags = [
    ...unit.includeFolders.map((folder) => valued("-I", folder)),
    ...(unit.frameworkFolders ?? []).map((folder) => valued("-F", folder)),
    ...readFlags(unit.flags ?? []),
    ...found,
  ];
  const wordsFor = ({ role, name, value = "", words }: Flag): readonly string[] => {
    if (name === "--std" || name === "-ansi") return [];
    return role === "folder" && hostLibc.has(value) ? ["-idirafter", value] : words;
  };
  return [`-std=${target.standard.name}`, ...flags.flatMap(wordsFor), ...unitFlags(unit)];
}

/** The shared library that is built to go with one target's bindings: a shim, the user's code, or both. */
export interface Companion {
  /** With the libraries that the options name. */
  readonly api: Api;
  readonly library: string;
  /** The path of the shim's C file. */
  readonly shim: string | undefined;
  readonly code: OwnCode | undefined;
  /** Tells one state of that code from another, where a compiler is at hand to build it. */
  readonly digest: string | undefined;
}

/** A command's words, in this order. The output goes after `flags`. */
export interface BuildWords {
  readonly flags: string[];
  /** What is compiled besides the shim. */
  readonly inputs: string[];
  /** The text of the input `-`, if there is one. */
  readonly unit: string | undefined;
  readonly archived: string[];
  readonly libraries: string[];
}

function dashless(path: string): string {
  return /^[-@]/.test(path) ? `./${path}` : path;
}

/** Each `.c` file is compiled by itself, unless lines must go round the headers. */
export function codeInputs(
  api: Api,
  code: OwnCode,
  isWhole: boolean,
): Pick<BuildWords, "inputs" | "unit"> {
  const emitted = api.functions.flatMap((decl) => emittingLines(api, decl, code));
  const sources = code.sources.map(dashless);
  if (!isWhole && code.implement.length + emitted.length === 0)
    return { inputs: [...code.inputs.map(dashless), ...sources], unit: undefined };
  const unit = [...unitLines(api, ".", code.implement), ...emitted, ""].join("\n");
  return { inputs: ["-xc", "-", "-xnone", ...sources], unit };
}

/** The flags that reach a file which does not start with `unitLines`. */
function preludeFlags({ macroFlags, headers }: TranslationUnit): string[] {
  return [
    ...macroFlags,
    ...headers.flatMap(({ name, forced }) => (forced ? ["-include", name] : [])),
  ];
}

/** `found` are as for `readingFlags`. */
export function buildWords(
  { api, library, shim, code }: Companion,
  found?: readonly Flag[],
): BuildWords {
  const { os } = targetNamed(api.target);
  const linking = linkingOf(api, library);
  const kind = ["-shared", os === "windows" ? "-static-libgcc" : "-fPIC"];
  const reading = readingFlags(api, found);
  const lookup = shim && os === "macos" ? ["-undefined", "dynamic_lookup"] : [];
  const dlls = os === "windows" ? dllFlags(api, dirname(library)) : undefined;
  if (!code) {
    return {
      flags: [...kind, "-O1", ...lookup, ...reading],
      inputs: [],
      unit: undefined,
      archived: dlls ? [] : archiveFlags(linking),
      libraries: dlls ?? ["-lm", ...versionFlags(linking)],
    };
  }
  const { inputs, unit } = shim
    ? { inputs: code.sources.map(dashless), unit: undefined }
    : codeInputs(api, code, false);
  const hasFiles = code.sources.length > 0 || (!shim && unit === undefined);
  // A model that was read for compiling has it already.
  const level = reading.some((flag) => flag.startsWith("-O")) ? [] : [OWN_CODE_LEVEL];
  // What the code defines is what it calls, and all of that can be called.
  const own = {
    linux: ["-fno-semantic-interposition", "-Wl,-Bsymbolic"],
    macos: lookup,
    windows: ["-Wl,--export-all-symbols,--no-insert-timestamp"],
  }[os];
  return {
    flags: [...kind, ...level, ...own, ...reading, ...(hasFiles ? preludeFlags(api.unit) : [])],
    inputs,
    unit,
    archived: [],
    libraries: dlls ?? programFlags(linking),
  };
}

/** The shell command that builds it, from the folder where h2bqn was run. */
export function buildCommand(companion: Companion): string {
  const { api, library, shim } = companion;
  const { flags, inputs, unit, archived, libraries } = buildWords(companion);
  const { packages } = api.unit;
  const files = [...(shim ? [dashless(shim)] : []), ...inputs];
  return [
    ...(unit ? [shellWords(["printf", "%s\\n", ...unit.trimEnd().split("\n")]), "|"] : []),
    shellWords(["cc", ...flags]),
    ...(packages.length > 0 ? [`$(pkg-config --cflags-only-I ${shellWords(packages)})`] : []),
    shellWords(["-o", dashless(library), ...files, ...archived, ...libraries]),
  ].join(" ");
}
