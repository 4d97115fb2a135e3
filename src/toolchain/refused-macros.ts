/**
 * A compiler may read a macro otherwise than h2bqn did, as when it takes another branch of an `#if`.
 * Such a macro is skipped, so that it does not cost the user the whole shim.
 */
import { macroOnLine } from "../emit/shim-macros.js";
import type { Api, Skipped } from "../model/api.js";

/** The first complaint about each macro that the errors in `stderr` lead to. */
function complaints(source: string, stderr: string): Map<string, string> {
  const lines = source.split("\n");
  const found = new Map<string, string>();
  let error: string | undefined;
  for (const line of stderr.split("\n")) {
    const [, severity, message] = / (error|warning): (.*)/.exec(line) ?? [];
    if (severity) error = severity === "error" ? message : undefined;
    // An error in a header's text is followed by a note that names the line of its use.
    const number = Number(/shim\.c:(\d+):/.exec(line)?.[1]);
    const name = macroOnLine(lines[number - 1] ?? "");
    if (error && name && !found.has(name)) found.set(name, error);
  }
  return found;
}

/** The model with those macros skipped, or `undefined` if no macro is at fault. */
export function withoutRefusedMacros(api: Api, source: string, stderr: string): Api | undefined {
  const refused = complaints(source, stderr);
  const skipped = api.macros.flatMap(
    ({ name, file, line, params, text, description }): Skipped[] => {
      const reason = `the C compiler refuses it: ${refused.get(name)}`;
      return refused.has(name)
        ? [{ kind: "macro", cName: name, reason, file, line, macro: { params, text, description } }]
        : [];
    },
  );
  if (skipped.length === 0) return undefined;
  const macros = api.macros.filter(({ name }) => !refused.has(name));
  return { ...api, macros, skipped: [...api.skipped, ...skipped] };
}
