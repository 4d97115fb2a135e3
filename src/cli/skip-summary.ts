/** Sums up a long list of skipped declarations by reason, with the option that would help. */
import type { Report } from "../bind/plan.js";

type Entry = Report["skipped"][number];

const REASONS_SHOWN = 6;
const NAMES_SHOWN = 2;

/** Reasons that differ only in the names that they quote are one reason. */
const GENERALIZATIONS: readonly (readonly [RegExp, string])[] = [
  [/^(?:it needs \S+: )+/, ""],
  [/^it calls \w+, which is not declared/, "it calls a function that is not declared"],
  [/^it calls __builtin_\w+, a /, "it calls a "],
  [/^(?!it calls ).* is not declared$/, "it uses a name that is not declared"],
  [/^(?:.*: )?the type .* is unknown$/, "it uses a type that is unknown"],
  [/^".*" is not expected in an expression$/, "it is no expression"],
  [/^it depends on __\w+$/, "it depends on where or when it is used"],
  [/ the (member|path) [\w.]+/, " a $1"],
  [/^its (layout is not certain|declaration cannot be read): .*/, "its $1"],
  [/"[^"]*"|\b(?:struct|union) \w+|\b\w*_\w+|\b[a-z]*[A-Z]\w*[a-z]\w*/g, "…"],
];

function generalized(reason: string): string {
  return GENERALIZATIONS.reduce(
    (text, [pattern, general]) => text.replace(pattern, general),
    reason,
  );
}

function adviceFor(reason: string): string {
  const lacksHeader = /not declared|unknown|undefined macro|cannot be read/.test(reason);
  return lacksHeader && !reason.includes("--") ? "; --include or -D may supply it" : "";
}

export function namesIn(entries: readonly { readonly cName: string }[], most: number): string {
  const names = entries.slice(0, most).map(({ cName }) => cName);
  return [...names, ...(entries.length > most ? ["…"] : [])].join(", ");
}

export function skipSummary(losses: readonly Entry[]): string[] {
  const groups = new Map<string, Entry[]>();
  const general = new Map<string, string>();
  for (const entry of losses) {
    const reason = general.get(entry.reason) ?? generalized(entry.reason);
    general.set(entry.reason, reason);
    if (!groups.get(reason)?.push(entry)) groups.set(reason, [entry]);
  }
  // What an option would bind is worth a line, however little it is.
  const helped = (reason: string): number => Number(reason.includes("--"));
  const sorted = [...groups].sort(([a, x], [b, y]) => helped(b) - helped(a) || y.length - x.length);
  const lines = sorted
    .slice(0, REASONS_SHOWN)
    .map(
      ([reason, entries]) =>
        `skipped ${entries.length} (${namesIn(entries, NAMES_SHOWN)}): ${reason}${adviceFor(reason)}`,
    );
  const rest = sorted.slice(REASONS_SHOWN).reduce((sum, [, entries]) => sum + entries.length, 0);
  return rest > 0 ? [...lines, `skipped ${rest} for other reasons`] : lines;
}
