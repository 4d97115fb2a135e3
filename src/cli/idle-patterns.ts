/** Finds the patterns in the options that match nothing, as a mistyped one would with no other sign. */
import type { Report } from "../bind/plan.js";
import { resolve, sep } from "../host/path.js";
import type { Api } from "../model/api.js";
import { globToRegExp, nameMatcher } from "../model/patterns.js";
import type { Settings } from "../options.js";
import type { SourceFile } from "../source/source-file.js";

/** These are notes and not warnings, since one config file may serve several versions of a library. */
export function idlePatternNotes(
  apis: readonly Api[],
  sources: readonly SourceFile[],
  { bound, skipped }: Report,
  { only = [], skip = [], prefix = [], from = [] }: Settings,
): string[] {
  const matchesName = (pattern: string): boolean => {
    const matches = nameMatcher([pattern]);
    return (
      [bound, skipped].some((entries) => entries.some(({ cName }) => matches(cName))) ||
      apis.some(({ inactive, enums, records }) =>
        [inactive, enums, records].some((decls) => decls.some(({ name }) => matches(name))),
      )
    );
  };
  const marksFunction = (macro: string): boolean =>
    apis.some(({ functions }) => functions.some(({ markers }) => markers.includes(macro)));
  const matchesFile = (glob: string): boolean => {
    const pattern = globToRegExp(glob);
    return sources.some(({ path }) => pattern.test(resolve(path).replaceAll(sep, "/")));
  };
  const options = [
    ["only", only, matchesName, "matches no C name in scope"],
    ["skip", skip, matchesName, "matches no C name in scope"],
    ["prefix", prefix, marksFunction, "marks no function in scope"],
    ["from", from, matchesFile, "matches no header that is included"],
  ] as const;
  return options.flatMap(([option, patterns, isUsed, fault]) =>
    patterns.filter((one) => !isUsed(one)).map((one) => `--${option} "${one}" ${fault}`),
  );
}
