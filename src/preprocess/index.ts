/** The first stage: from header files to the tokens and macros of one translation unit. */
import type { Predefined } from "../flags/predefining.js";
import { LIMITS } from "../limits.js";
import {
  attempt,
  type Diagnostic,
  H2bqnError,
  Uncertain,
  UsageError,
} from "../model/diagnostics.js";
import type { SourceFile } from "../source/source-file.js";
import type { Token } from "../source/token.js";
import { adviceFor } from "../target/system-headers.js";
import type { Target } from "../target/target.js";
import { CONTEXTUAL_MACROS, defineFromText, defineTargetMacros } from "./builtin-macros.js";
import type { Conditionals } from "./conditionals.js";
import { Expander } from "./expander.js";
import { type Header, HeaderStore, type IncludeSearch } from "./includes.js";
import type { Macro } from "./macro.js";
import type { Output } from "./output.js";
import type { PackHistory } from "./pragma-pack.js";
import { Preprocessor } from "./preprocessor.js";
import { scopeOf } from "./scope.js";

/** A header to read: by name, or with its text given. */
export interface Input {
  readonly name: string;
  readonly text?: string;
}

export interface PreprocessOptions extends IncludeSearch, Partial<Predefined> {
  readonly target: Target;
  /** Stands in for the target's predefined macros; each is the text after `#define`. */
  readonly predefined?: readonly string[];
  /** In order: `-DNAME`, `-DNAME=VALUE` or `-UNAME`. */
  readonly macroFlags: readonly string[];
  /** Read first, and not bound. */
  readonly preIncludes: readonly string[];
  readonly from: readonly string[];
  /** The libraries whose headers are related to the named ones. */
  readonly linked?: readonly string[];
}

export interface Preprocessed {
  readonly output: Output;
  readonly pack: PackHistory;
  /** The macros as they stand at the end. */
  readonly macros: ReadonlyMap<string, Macro>;
  readonly definitions: readonly Macro[];
  readonly passedOver: readonly (readonly Token[])[];
  readonly conditionals: Pick<Conditionals, "all" | "missing">;
  /** The macros that guard whole files. */
  readonly guards: ReadonlySet<string | undefined>;
  /** The files that are in scope. */
  readonly own: ReadonlySet<SourceFile>;
  /** Those of them that are not the library's own, but come with it. */
  readonly related: ReadonlySet<SourceFile>;
  /** The inputs that were given by path or as text, and not found on the include path. */
  readonly given: readonly SourceFile[];
  /** Every file that was read. */
  readonly sources: readonly SourceFile[];
  readonly diagnostics: readonly Diagnostic[];
  /** Expands tokens as if they followed the last header, and then `standIns`. Throws `Uncertain`. */
  expand(tokens: readonly Token[], standIns?: readonly Macro[]): Token[];
}

function applyMacroFlag(preprocessor: Preprocessor, flag: string): void {
  const text = flag.slice(2).replace(/[\r\n]/g, " ");
  if (flag.startsWith("-U")) {
    preprocessor.macros.delete(text);
    return;
  }
  const definition = text.includes("=") ? text.replace("=", " ") : `${text} 1`;
  const result = attempt(() => defineFromText(preprocessor.macros, definition, "<command line>"));
  if (result instanceof Uncertain || !/^[^\s=(]+(?:[=(]|$)/.test(text)) {
    throw new UsageError(`-D needs NAME or NAME=VALUE, not "${text}"`);
  }
}

function locate(
  store: HeaderStore,
  target: Target,
  { name, text }: Input,
): { header: Header; folder: number } {
  if (text !== undefined) return { header: store.add(name, `text:${name}`, text), folder: -1 };
  const found =
    store.kind(name) === "file"
      ? { path: name, folder: -1 }
      : (store.find(name, undefined) ?? store.findInCompiler(name));
  if (found) return { header: store.load(found.path), folder: found.folder };
  const message =
    store.kind(name) === "folder"
      ? "this is a folder; name a header in it"
      : "no such file, here or on the include path (-I and --pkg add folders)";
  throw new H2bqnError({ severity: "error", file: name, message, hint: adviceFor(target, name) });
}

function lateExpander(preprocessor: Preprocessor): Preprocessed["expand"] {
  const { expansion, macros } = preprocessor;
  expansion.limit = LIMITS.valueExpansion;
  expansion.warn = (diagnostic) => {
    throw new Uncertain(diagnostic.message);
  };
  expansion.onUse = ({ text }) => {
    if (CONTEXTUAL_MACROS.has(text) && macros.get(text)?.compute)
      throw new Uncertain(`it depends on ${text}`);
  };
  const expand = (tokens: readonly Token[]): Token[] => {
    try {
      return Expander.over(expansion, tokens, tokens[0]).rest();
    } catch (error) {
      const onlyThisMacro = error instanceof H2bqnError && !expansion.exhausted;
      throw onlyThisMacro ? new Uncertain(error.diagnostic.message) : error;
    }
  };
  return (tokens, standIns) => {
    if (!standIns) return expand(tokens);
    const hidden = standIns.map(({ name }) => macros.get(name.text));
    for (const macro of standIns) macros.set(macro.name.text, macro);
    try {
      return expand(tokens);
    } finally {
      for (const { name } of standIns) macros.delete(name.text);
      for (const macro of hidden) if (macro) macros.set(macro.name.text, macro);
    }
  };
}

function sourcesOf(headers: Iterable<Header>): Set<SourceFile> {
  return new Set([...headers].map((header) => header.source));
}

/** A macro before a header's last `#include` is taken as a setting for it, or as the include guard. */
function declaresAnything(
  { output, definitions }: Preprocessor,
  headers: ReadonlySet<Header>,
): boolean {
  const ends = new Map(
    [...headers].map(({ source, includes }) => [source, includes.at(-1)?.start ?? -1]),
  );
  return (
    definitions.some(
      ({ name, body }) => body.length > 0 && name.start > (ends.get(name.file) ?? Infinity),
    ) || output.tokens.files.some((file) => ends.has(file))
  );
}

export function preprocess(inputs: readonly Input[], options: PreprocessOptions): Preprocessed {
  const store = new HeaderStore(options);
  const preprocessor = new Preprocessor(options.target, store, !!options.unasked?.length);
  if (!options.predefined) defineTargetMacros(preprocessor.macros, options.target);
  for (const text of options.predefined ?? [])
    defineFromText(preprocessor.macros, text, "<built-in>");
  for (const [name, rest] of options.changes ?? []) {
    if (rest === undefined) preprocessor.macros.delete(name);
    else defineFromText(preprocessor.macros, name + rest, "<built-in>");
  }
  for (const flag of options.macroFlags) applyMacroFlag(preprocessor, flag);
  const before = options.preIncludes.map((name) => locate(store, options.target, { name }));
  const named = inputs.map((input) => locate(store, options.target, input));
  for (const { header, folder } of [...before, ...named]) preprocessor.read(header, folder);

  const headers = store.all();
  const { own, related } = scopeOf(store, {
    named: named.map(({ header }) => header),
    from: options.from,
    linked: options.linked ?? [],
    declares: (some) => declaresAnything(preprocessor, some),
  });
  const { output, pack, macros, definitions, passedOver, conditionals, diagnostics } = preprocessor;
  return {
    output,
    pack,
    macros,
    definitions,
    passedOver,
    conditionals,
    guards: new Set(headers.map(({ guard }) => guard)),
    own: sourcesOf([...own, ...related]),
    related: sourcesOf(related),
    given: named.flatMap(({ header, folder }) => (folder < 0 ? header.source : [])),
    sources: headers.map((header) => header.source),
    diagnostics,
    expand: lateExpander(preprocessor),
  };
}
