/**
 * Every character slows an import, even in a comment. So large bindings leave out a declaration that
 * its signature spells exactly, and `src/runtime/tools/reference.bqn` spells it again by the same table.
 */
import type { MergedExport } from "../bind/merge.js";

export const MOST_FUNCTIONS_IN_FULL = 500;

const C_NAMES = new Map([
  ["void", "void "],
  ["i32", "int "],
  ["u32", "unsigned int "],
  ["f32", "float "],
  ["f64", "double "],
  ["str", "const char *"],
]);

export const LEGEND =
  "Where no #: is given, the signature is the declaration: i32 is int, u32 unsigned int, f32 float, f64 double, str const char *";

function spelled(signature: string): string {
  const declare = (code: string, name: string): string =>
    (C_NAMES.get(code) ?? (/^\{\w+\}$/.test(code) ? `${code.slice(1, -1)} ` : "?")) + name;
  const [result, name, ...words] = signature.split(" ");
  const params = words.map((word) => {
    const colon = word.indexOf(":");
    return colon > 0 ? declare(word.slice(colon + 1), word.slice(0, colon)) : "?";
  });
  return `${declare(result, name)}(${params.join(", ") || "void"})`;
}

export function withoutRepeat(entry: MergedExport): MergedExport {
  const { definitions, references } = entry;
  const [first] = definitions;
  if (first?.is !== "function" || first.signature.includes("*")) return entry;
  const declaration = spelled(first.signature);
  const isRepeat = definitions.every(
    (one, target) =>
      one?.is === "function" &&
      one.signature === first.signature &&
      references[target]?.declaration === declaration,
  );
  if (!isRepeat) return entry;
  const brief = references.map((one) => one && { comment: one.comment, details: one.details });
  return { ...entry, references: brief };
}
