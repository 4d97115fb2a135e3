/**
 * `#if` takes a macro that nothing defines as undefined. Where a missing header or an unanswered flag
 * might have defined it, that is a guess, and these warnings say so, with what hangs on it.
 */
import { mayPredefine } from "../flags/predefining.js";
import type { Flag } from "../flags/read.js";
import { basename } from "../host/path.js";
import type { Declared } from "../model/api.js";
import { type Diagnostic, listed } from "../model/diagnostics.js";
import type { Conditional, MissingInclude } from "../preprocess/conditionals.js";
import type { Preprocessed, PreprocessOptions } from "../preprocess/index.js";
import type { Token } from "../source/token.js";
import { isSystemHeaderName } from "../target/system-headers.js";
import { Dependents } from "./dependents.js";
import type { Declarations } from "./index.js";

interface Guess {
  readonly macro: string;
  readonly at: Token;
  readonly cause: string;
}

const NAMES_SHOWN = 8;
/** What compilers, platforms and tools define, and no library's settings do. */
const NOT_A_SETTING =
  /^(?:_[A-Z_]|WIN(?:32|64|NT)$|NDEBUG$|DOXYGEN|SWIG|[a-z\d]+$|MSDOS$|OS2$|VMS$|UNDER_CE$)/;

/** The first word of a file's name, which a library's files tend to share. */
function familyOf(path: string): string {
  return /[a-z\d]*/.exec(basename(path).toLowerCase())?.[0] ?? "";
}

/** Whether a missing file would have come with the header that includes it. */
function isLibrarysOwn({ name, quoted, at }: MissingInclude): boolean {
  if (isSystemHeaderName(name)) return false;
  const folders = at.file.path.split(/[/\\]/).slice(0, -1);
  const [own, includers] = [familyOf(name), familyOf(at.file.path)];
  return (
    quoted ||
    folders.includes(name.split("/")[0]) ||
    (includers !== "" && own.startsWith(includers)) ||
    /conf|cfg|settings|options|features|version|export/i.test(basename(name))
  );
}

/** As in `#ifndef A_H` and then `#define A_H`, unlike a default such as `#define A_SIZE 16`. */
function isGuard({ definitions, guards }: Preprocessed, macro: string, test: Conditional): boolean {
  if (test.from.definitions === test.to.definitions) return false;
  const { name, body } = definitions[test.from.definitions];
  const looksLikeOne = body.length === 0 || /_(?:H|INCLUDED|DEFINED)_*$/i.test(macro);
  return name.text === macro && (looksLikeOne || guards.has(macro));
}

function guessesIn(unit: Preprocessed, unasked: readonly Flag[], settled: Set<string>): Guess[] {
  const { all, missing } = unit.conditionals;
  const lacking = missing.filter((one) => unit.own.has(one.at.file) && isLibrarysOwn(one));
  const guesses = new Map<string, Guess>();
  all.forEach((test, index) => {
    if (!unit.own.has(test.directive.file)) return;
    const file = lacking.findLast(({ after }) => after <= index)?.name;
    const prefix = file && `${familyOf(file)}_`;
    for (const [macro, at] of test.undefinedNames) {
      if (guesses.has(macro) || settled.has(macro) || isGuard(unit, macro, test)) continue;
      const flag = unasked.find((one) => mayPredefine(one, macro))?.words.join(" ");
      const isNamesake = prefix && macro.toLowerCase().replace(/^_+/, "").startsWith(prefix);
      const cause = flag
        ? `${flag} may define it, and no compiler could be asked`
        : file && (isNamesake || !NOT_A_SETTING.test(macro)) && `the missing ${file} may define it`;
      if (cause) guesses.set(macro, { macro, at, cause });
    }
  });
  return [...guesses.values()];
}

function warningAbout({ macro, at, cause }: Guess, dependents: readonly string[]): Diagnostic {
  const effect =
    dependents.length === 0
      ? "declarations may be left out for that"
      : `${listed(dependents, NAMES_SHOWN)} may be wrong`;
  const message = `${macro} is taken as undefined, though ${cause}; ${effect}`;
  const hint = `-D${macro} (or -D${macro}=VALUE) or -U${macro} settles it`;
  return at.file.diagnose(at.start, "warning", message, hint);
}

function declaredIn(api: Declarations): Declared[] {
  const { typedefs, records, functions, globals, constants, macros, enums } = api;
  const types = [...typedefs, ...records, ...enums].filter(({ foreign }) => !foreign);
  return [
    types,
    functions,
    globals,
    constants,
    macros,
    ...enums.map(({ values }) => values),
  ].flat();
}

export function guessWarnings(
  unit: Preprocessed,
  declarations: Declarations,
  { unasked = [], macroFlags }: PreprocessOptions,
): Diagnostic[] {
  const settled = new Set(macroFlags.map((flag) => flag.slice(2)));
  const guesses = guessesIn(unit, unasked, settled);
  if (guesses.length === 0) return [];
  const dependents = new Dependents(
    unit,
    declaredIn(declarations),
    guesses.map(({ macro }) => macro),
  );
  const found = guesses.map((guess) => ({ guess, names: dependents.of(guess.macro) }));
  // Those that may make a value wrong come first.
  return found
    .sort((a, b) => Number(a.names.length === 0) - Number(b.names.length === 0))
    .map(({ guess, names }) => warningAbout(guess, names));
}
