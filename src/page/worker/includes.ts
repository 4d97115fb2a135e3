/** Accounts for the includes that were not found: finds them among the user's files, or names them. */
import type { Diagnostic } from "../../model/diagnostics.js";
import type { SourceFile } from "../../source/source-file.js";
import { isSystemHeaderName } from "../../target/system-headers.js";
import type { Entry, Lacking } from "../messages.js";

const NOT_FOUND = /^cannot find the include file (.+)/;
const UNDECLARED = /^unknown type | is (?:unknown|incomplete|not declared)\b/;
const BUILT_IN = "<built-in>/";
/** The headers that a compiler brings, and so h2bqn has in full. */
const WHOLE = /^(?:std(?!io|lib)\w+|float|limits|iso646|intrinsics)\.h$/;

function missingIncludes(diagnostics: readonly Diagnostic[]): string[] {
  return [...new Set(diagnostics.flatMap(({ message }) => NOT_FOUND.exec(message)?.[1] ?? []))];
}

/**
 * The folders that would supply missing includes. A name that two folders hold is left to the user,
 * and so is a system header's, since a library's own `errno.h` is not the system's.
 */
export function supplyingFolders(
  diagnostics: readonly Diagnostic[],
  paths: readonly string[],
): string[] {
  const folders = missingIncludes(diagnostics).flatMap((name) => {
    const holders = paths.filter((path) => `/${path}`.endsWith(`/${name}`));
    if (holders.length !== 1 || isSystemHeaderName(name)) return [];
    return holders[0].slice(0, -name.length - 1) || ".";
  });
  return [...new Set(folders)];
}

export function lackingFiles(
  diagnostics: readonly Diagnostic[],
  entries: readonly Entry[],
  sources: readonly SourceFile[],
): Lacking {
  const missing = missingIncludes(diagnostics);
  const undeclared =
    diagnostics.some(({ message }) => UNDECLARED.test(message)) ||
    entries.some(({ fate }) => fate.is === "skipped" && UNDECLARED.test(fate.reason));
  const builtIn = sources.flatMap(({ path }) =>
    path.startsWith(BUILT_IN) ? path.slice(BUILT_IN.length) : [],
  );
  return {
    system: missing.filter(isSystemHeaderName),
    others: missing.filter((name) => !isSystemHeaderName(name)),
    standIns: undeclared ? builtIn.filter((name) => !WHOLE.test(name)) : [],
  };
}
