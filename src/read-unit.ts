/** The first two stages: from the headers that are named, and the options, to a model for one target. */
import { unfollowedWarnings, withDialect } from "./flags/dialect.js";
import { besidesLibc, linkerFlags, usableOn } from "./flags/linker.js";
import { predefinedBy } from "./flags/predefining.js";
import { type Flag, wordsOf } from "./flags/read.js";
import { type FlagSources, flagSources, keptFlags, valuesOf } from "./flags/sources.js";
import type { FileHost } from "./host/types.js";
import { type Api, MODEL_VERSION, type UnitHeader } from "./model/api.js";
import { H2bqnError } from "./model/diagnostics.js";
import type { Settings } from "./options.js";
import { ownCodeAmong } from "./own-code.js";
import { guessWarnings } from "./parse/guesses.js";
import { type Grammar, parse, type Parsed } from "./parse/index.js";
import { type Input, preprocess, type PreprocessOptions } from "./preprocess/index.js";
import type { SourceFile } from "./source/source-file.js";
import { compilerFolder, hostLibcFor, includePath } from "./target/include-path.js";
import type { Target } from "./target/target.js";

interface Means {
  readonly target: Target;
  readonly grammar: Grammar;
  readonly files: FileHost;
}

interface Pass extends Parsed {
  readonly preIncludes: readonly string[];
  readonly sources: readonly SourceFile[];
}

function pass(inputs: readonly Input[], options: PreprocessOptions, grammar: Grammar): Pass {
  const unit = preprocess(inputs, options);
  const { preIncludes, target } = options;
  const { declarations: parsed, assumptions } = parse(unit, target, grammar);
  const diagnostics = [...parsed.diagnostics, ...guessWarnings(unit, parsed, options)];
  const declarations = { ...parsed, diagnostics };
  return { declarations, assumptions, preIncludes, sources: unit.sources };
}

/** Reads the headers, and again after any standard ones that they turn out to assume. */
function passWithAssumed(
  inputs: readonly Input[],
  options: PreprocessOptions,
  grammar: Grammar,
): Pass {
  const first = pass(inputs, options, grammar);
  let wanted = first.assumptions;
  while (wanted.length > 0) {
    const headers = [...new Set(wanted.map(({ header }) => header))];
    let second: Pass;
    try {
      second = pass(
        inputs,
        { ...options, preIncludes: [...options.preIncludes, ...headers] },
        grammar,
      );
    } catch (error) {
      const absent =
        error instanceof H2bqnError && headers.find((name) => name === error.diagnostic.file);
      if (!absent) throw error;
      wanted = wanted.filter(({ header }) => header !== absent);
      continue;
    }
    // One warning for each header is enough.
    const met = headers.flatMap(
      (header) =>
        wanted.find(
          (one) =>
            one.header === header && !second.assumptions.some(({ type }) => type === one.type),
        ) ?? [],
    );
    if (met.length === 0) break;
    const { declarations } = second;
    const diagnostics = [...met.map(({ warning }) => warning), ...declarations.diagnostics];
    return { ...second, declarations: { ...declarations, diagnostics } };
  }
  return first;
}

function macroFlagsIn(flags: readonly Flag[]): string[] {
  const threads = flags.some(({ name }) => name.startsWith("-pthread")) ? ["-D_REENTRANT"] : [];
  return [...threads, ...flags.flatMap(({ role, words }) => (role === "macro" ? words : []))];
}

/** The libraries that the flags name, and those whose headers are bound with the named ones. */
function librariesIn(
  { user, packages }: FlagSources,
  { lib }: Settings,
  target: Target,
  compiles: boolean,
): Pick<Api, "libraries" | "libraryFolders"> & { linked: string[] } {
  const [own, packaged] = [linkerFlags(user), linkerFlags(packages)];
  const libraryFolders = [...new Set([...own.libraryFolders, ...packaged.libraryFolders])];
  const usable = usableOn(target.name, packaged.libraries);
  if (compiles) {
    // The user's code is linked to them all, and only uses their headers.
    const libraries = [...new Set([...own.libraries, ...(lib ?? []), ...usable])];
    return { libraries, libraryFolders, linked: [] };
  }
  // Several names are what a package's flags look like when they are pasted.
  const named = besidesLibc(lib ?? []);
  const linked = new Set([...besidesLibc(packaged.libraries), ...(named.length > 1 ? named : [])]);
  return { libraries: lib ?? usable, libraryFolders, linked: [...linked] };
}

export function readUnit(
  inputs: readonly Input[],
  settings: Settings,
  { target: usual, grammar, files }: Means,
): { api: Api; sources: readonly SourceFile[] } {
  const located = (header: UnitHeader): UnitHeader =>
    header.text !== undefined || files.kind(header.name) === "file"
      ? header
      : { ...header, searched: true };
  const code = ownCodeAmong(inputs.map(located), settings);
  const given = flagSources(usual, settings, code !== undefined);
  const flags = [...given.nix, ...given.packages, ...given.user];
  const target = withDialect(usual, flags);
  const useSystem = settings.systemIncludes ?? true;
  const hostLibc = hostLibcFor(target);
  const macroFlags = macroFlagsIn(flags);
  const { linked, ...libraries } = librariesIn(given, settings, target, code !== undefined);
  const { declarations, preIncludes, sources } = passWithAssumed(
    inputs,
    {
      target,
      host: files,
      folders: includePath(target, given, useSystem),
      isBarred: (path) => hostLibc.has(path),
      compilerFolder: () => (useSystem ? compilerFolder(target) : undefined),
      ...predefinedBy(target, flags),
      macroFlags,
      preIncludes: valuesOf(flags, "-include", "-imacros"),
      from: settings.from ?? [],
      linked,
    },
    grammar,
  );
  const headers = [...preIncludes.map((name) => ({ name, forced: true })), ...inputs].map(located);
  const kept = wordsOf(keptFlags(given));
  const frameworkFolders = valuesOf(given.user, "-F");
  const api: Api = {
    version: MODEL_VERSION,
    target: target.name,
    unit: {
      headers,
      macroFlags,
      includeFolders: valuesOf(given.user, "-I"),
      ...(frameworkFolders.length > 0 && { frameworkFolders }),
      ...(kept.length > 0 && { flags: kept }),
      ...(code && { isCompiled: true }),
      ...(settings.source && { sources: settings.source }),
      ...(settings.implement && { implement: settings.implement }),
      packages: settings.pkg ?? [],
    },
    ...libraries,
    ...declarations,
    diagnostics: [...declarations.diagnostics, ...unfollowedWarnings(target, flags)],
  };
  return { api, sources };
}
