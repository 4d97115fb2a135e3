/**
 * Assembles the runtime from the files in `runtime/`. Those in `runtime/late/` serve things that
 * many programs never do, so they go in as strings that are compiled when first needed. Each starts
 * by naming what it takes from the rest, and `LoadName@` gives what it evaluates to.
 */
import { host } from "../host/index.js";
import type { Definition, Plan } from "../bind/plan.js";
import { isSigned, targetNamed } from "../target/target.js";
import { stringLiteral } from "./literals.js";

export interface RuntimeOptions {
  readonly libraryFolders: readonly string[];
  readonly compat: boolean;
  readonly shim: { readonly file: string; readonly stamp: string } | undefined;
}

export const HELPERS = ["Fn", "Variadic", "Global", "Macro", "Pointer"] as const;
/** The runtime's exports, under names that no declaration has. */
export type Helpers = Readonly<Record<(typeof HELPERS)[number], string>>;

function part(name: string): string {
  // The comments explain the runtime to those who work on it, and only slow the import.
  return host
    .readAsset(`src/emit/runtime/${name}.bqn`)
    .replace(/^ *(?:#.*)?\r?\n/gm, "")
    .trimEnd();
}

function latePart(name: string, needed: boolean): string {
  const loader = `Load${name[0].toUpperCase()}${name.slice(1)}`;
  if (!needed) return `${loader} ← !∘"these bindings were generated without their ${name} part"`;
  const source = part(`late/${name}`);
  const imports = source.slice(0, source.indexOf(" ← •args"));
  return `${loader} ← {𝕊: ⟨•wdpath,"(h2bqn runtime: ${name})",${imports}⟩ •BQN "\n${source.replaceAll('"', '""')}"}_memo`;
}

/** A statement that defines `helpers` and exports `ffi`. `library` names the default library's function. */
export function runtime(
  plan: Plan,
  options: RuntimeOptions,
  helpers: Helpers,
  library: string,
): string {
  const uses = (kind: Definition["is"]): boolean =>
    Object.values(plan.sections).some((entries) =>
      entries.some(({ definition }) => definition.is === kind),
    );
  const { compat, shim } = options;
  const exported = ["ffi", "MakeImporter", ...(compat ? ["pathToBinary"] : [])];
  const taken = HELPERS.map((name) => (helpers[name] === name ? name : `${helpers[name]}⇐${name}`));
  return [
    `⟨${[...taken, ...exported].join(", ")}⟩ ← {𝕊 defaultLibrary:`,
    `${[...HELPERS, ...exported].join("‿")}⇐`,
    `folders ← ⟨${options.libraryFolders.map(stringLiteral).join(", ")}⟩`,
    `char ← "${isSigned(targetNamed(plan.target), "char") ? "i8" : "u8"}"`,
    compat
      ? "Encode ← ⊢ ⋄ Terminate ← {0<=𝕩 ? 𝕩∾@ ; 𝕩}"
      : "Encode ← •ToUTF8 ⋄ Terminate ← •ToUTF8∾@˙",
    ...["base", "library", "codecs", "calls", "ffi"].map(part),
    ...(shim
      ? [`shimFile ← ${stringLiteral(shim.file)} ⋄ shimStamp ← "${shim.stamp}"`, part("shim")]
      : []),
    ...(compat ? ["pathToBinary ← ⊑Wanted@"] : []),
    ...["versioned", "view", "wide", "importer"].map((name) => latePart(name, true)),
    latePart("variadic", uses("variadic") || uses("macro")),
    latePart("macro", uses("macro")),
    `table ← "\n${plan.typeRows.join("\n")}\n"`,
    `} ${library}`,
    `${exported.join("‿")} ⇐`,
  ].join("\n");
}
