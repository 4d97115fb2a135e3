/** Finds the symbols that code in a header needs of the library. */
import type { FunctionDecl } from "../model/api.js";
import type { Symbols } from "./symbols.js";

/** Whether C code that calls it gets the header's definition, and not the library's. */
export function isCompiledIn(decl: FunctionDecl): boolean {
  return Boolean(decl.static ?? decl.inlined);
}

/** The library's symbols that static functions need, also through those that they call. */
export function symbolsNeededBy(symbols: Symbols, names: readonly string[]): string[] {
  const needed = new Set<string>();
  const functions = new Set(names);
  for (const current of functions) {
    const entity = symbols.entities.get(current);
    const body = entity?.kind === "function" ? entity.body : undefined;
    for (const text of body ?? []) {
      const used = symbols.entities.get(text);
      if (!used) continue;
      if (used.kind === "function" && isCompiledIn(used.decl)) functions.add(text);
      else if (used.own && (used.kind === "function" || used.kind === "global")) needed.add(text);
    }
  }
  return [...needed];
}
