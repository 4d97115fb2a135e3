/** The first two stages: from the headers that are named, and the options, to a model for one target. */
import { host } from "./host/index.js";
import type { FileHost } from "./host/types.js";
import { type Api, MODEL_VERSION } from "./model/api.js";
import { H2bqnError } from "./model/diagnostics.js";
import type { Settings } from "./options.js";
import { type Grammar, parse, type Parsed } from "./parse/index.js";
import { type Input, preprocess, type PreprocessOptions } from "./preprocess/index.js";
import type { SourceFile } from "./source/source-file.js";
import { foldersOf, standardFolders } from "./target/include-path.js";
import { nixFlags } from "./target/nix.js";
import { runsHere, type Target } from "./target/target.js";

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
  return { ...parse(unit, target, grammar), preIncludes, sources: unit.sources };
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

export function readUnit(
  inputs: readonly Input[],
  settings: Settings,
  { target, grammar, files }: Means,
): { api: Api; sources: readonly SourceFile[] } {
  const { pkg: packages = [], includeDir = [], frameworkDir, include = [], from = [] } = settings;
  const useSystem = settings.systemIncludes ?? true;
  const facts = host.queryPackages(packages);
  const folders = [
    ...foldersOf("user", includeDir, frameworkDir),
    ...foldersOf("package", facts.includeFolders, facts.frameworkFolders),
    ...standardFolders(target, useSystem),
  ];
  const macroFlags = [
    ...(useSystem && runsHere(target) ? nixFlags().macroFlags : []),
    ...facts.macroFlags,
    ...(settings.define ?? []).map((text) => `-D${text}`),
    ...(settings.undefine ?? []).map((name) => `-U${name}`),
  ];
  const { declarations, preIncludes, sources } = passWithAssumed(
    inputs,
    {
      target,
      host: files,
      folders,
      macroFlags,
      preIncludes: include,
      from,
      linked: facts.libraries,
    },
    grammar,
  );
  const headers = [...preIncludes.map((name): Input => ({ name })), ...inputs].map((input) =>
    input.text !== undefined || files.kind(input.name) === "file"
      ? input
      : { ...input, searched: true },
  );
  const api: Api = {
    version: MODEL_VERSION,
    target: target.name,
    unit: {
      headers,
      macroFlags,
      includeFolders: includeDir,
      ...(frameworkDir && { frameworkFolders: frameworkDir }),
      packages,
    },
    libraries:
      settings.lib ??
      facts.libraries.filter((name) => target.os === "macos" || !name.endsWith(".framework")),
    libraryFolders: facts.libraryFolders,
    ...declarations,
  };
  return { api, sources };
}
