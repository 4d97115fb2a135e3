/** Prints the runtime: the files of `src/runtime/`, with the settings that they need for one header. */
import type { Definition, Plan } from "../bind/plan.js";
import { isSigned, targetNamed } from "../target/target.js";
import { stringLiteral } from "./literals.js";
import { bundle, IMPORT } from "./runtime-bundle.js";

export interface RuntimeOptions {
  readonly libraryFolders: readonly string[];
  readonly compat: boolean;
  readonly shim: { readonly file: string; readonly stamp: string } | undefined;
}

export const HELPERS = ["Fn", "Variadic", "Global", "Macro", "Pointer"] as const;
/** The runtime's exports, under names that no declaration has. */
export type Helpers = Readonly<Record<(typeof HELPERS)[number], string>>;

/** The text of `settings.bqn`. `library` is a BQN function that gives the default library's name. */
export function runtimeSettings(plan: Plan, options: RuntimeOptions, library: string): string {
  const { libraryFolders, compat, shim } = options;
  return [
    "arguments ⇐ •args",
    "Beside ⇐ {•file.At⎊(•wdpath⊸•file.At) 𝕩}",
    `defaultLibrary ⇐ ${library}`,
    `folders ⇐ ⟨${libraryFolders.map(stringLiteral).join(", ")}⟩`,
    `char ⇐ "${isSigned(targetNamed(plan.target), "char") ? "i8" : "u8"}"`,
    `compat ⇐ ${Number(compat)}`,
    `shimFile ⇐ ${stringLiteral(shim?.file ?? "")}`,
    `shimStamp ⇐ "${shim?.stamp ?? ""}"`,
    `table ⇐ "\n${plan.typeRows.join("\n")}\n"`,
  ].join("\n");
}

function unusedParts(plan: Plan): Set<string> {
  const uses = (kind: Definition["is"]): boolean =>
    Object.values(plan.sections).some((entries) =>
      entries.some(({ definition }) => definition.is === kind),
    );
  return new Set(uses("macro") ? [] : uses("variadic") ? ["macro"] : ["macro", "variadic"]);
}

/** A statement that defines `helpers` and exports `ffi`. `library` names the default library's function. */
export function runtime(
  plan: Plan,
  options: RuntimeOptions,
  helpers: Helpers,
  library: string,
): string {
  const exported = ["ffi", "MakeImporter", ...(options.compat ? ["pathToBinary"] : [])];
  const taken = HELPERS.map((name) => (helpers[name] === name ? name : `${helpers[name]}⇐${name}`));
  return [
    `⟨${[...taken, ...exported].join(", ")}⟩ ← {𝕊 library:`,
    bundle(runtimeSettings(plan, options, "library"), unusedParts(plan)),
    `${IMPORT}"main"} ${library}`,
    `${exported.join("‿")} ⇐`,
  ].join("\n");
}
