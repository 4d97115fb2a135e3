/**
 * A library that puts its version or a prefix in every symbol has one header of lines such as
 * `#define open open_72`, for all its parts. Those for the parts that are not included lose nothing.
 */
import type { Skipped } from "../model/api.js";
import { attempt, Uncertain } from "../model/diagnostics.js";
import type { Symbols } from "./symbols.js";

function isIdleRename({ unit, entities }: Symbols, { cName, macro }: Skipped): boolean {
  const name = macro?.params === null && macro.text.includes(cName) && unit.macros.get(cName)?.name;
  const tokens = name ? attempt(() => unit.expand([name])) : [];
  if (tokens instanceof Uncertain || tokens.length !== 1) return false;
  const [{ kind, text }] = tokens;
  return (
    kind === "name" && text.includes(cName) && !entities.has(text) && !unit.macros.get(text)?.params
  );
}

export function withIdleRenamesHarmless(symbols: Symbols): Skipped[] {
  const reason = "it renames something that these headers do not declare";
  return symbols.skipped.map((entry) =>
    !entry.harmless && isIdleRename(symbols, entry) ? { ...entry, reason, harmless: true } : entry,
  );
}
