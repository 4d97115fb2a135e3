/** Finds the standard headers that a header expects its includer to have read, as jpeglib.h does stdio.h. */
import type { Diagnostic } from "../model/diagnostics.js";
import type { Token } from "../source/token.js";
import { standardHeaderFor } from "../target/system-headers.js";
import type { Symbols } from "./symbols.js";

export interface Assumption {
  readonly type: string;
  readonly header: string;
  readonly warning: Diagnostic;
}

/** The names that the library's skipped macros use, and that nothing declares. */
function undeclaredInMacros(symbols: Symbols): Token[] {
  const { macros } = symbols.unit;
  return symbols.skipped.flatMap(({ cName, macro, harmless, related }) => {
    if (!macro || harmless || related) return [];
    return (macros.get(cName)?.body ?? []).filter(
      ({ kind, text }) =>
        kind === "name" && !symbols.isTypedef(text) && !macro.params?.includes(text),
    );
  });
}

export function assumptionsIn(symbols: Symbols): Assumption[] {
  const found = new Map<string, Assumption>();
  for (const at of [...symbols.unknownTypes.values(), ...undeclaredInMacros(symbols)]) {
    const type = at.text;
    const header = standardHeaderFor(symbols.target, type);
    // A library may have a meaning of its own for the name.
    const taken =
      symbols.entities.has(type) ||
      symbols.unit.macros.has(type) ||
      (symbols.isTypedef(type) && !symbols.types.typedefs.get(type)?.foreign);
    if (!header || taken || found.has(type)) continue;
    const message = `${type} is used before it is declared, so ${header} is read first`;
    const hint = `--include ${header} silences this`;
    found.set(type, {
      type,
      header,
      warning: at.file.diagnose(at.start, "warning", message, hint),
    });
  }
  return [...found.values()];
}
