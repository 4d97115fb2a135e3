/** Prints bindings: the runtime in a block of its own, and then one line for each export. */
import { basename } from "node:path";
import { readAsset } from "../assets.js";
import { takeFresh } from "../bind/names.js";
import { type Definition, type EnumExport, type Export, type Plan, type Section } from "../bind/plan.js";
import { isSigned, targetNamed } from "../target/target.js";
import { librarySetting } from "./library-setting.js";
import { commentLine, stringLiteral, valueLiteral } from "./literals.js";

export interface BqnOptions {
  readonly headers: readonly string[];
  /** A BQN expression. */
  readonly library: string;
  readonly libraryFolders: readonly string[];
  readonly compat: boolean;
  readonly shim: { readonly file: string; readonly stamp: string } | undefined;
}

/** The runtime's exports, under names that no declaration has. */
type Helpers = Readonly<Record<"Fn" | "Variadic" | "Global" | "Macro" | "Pointer", string>>;

const TITLES: Readonly<Record<Section, string>> = {
  functions: "Functions",
  variants: "Variants: Ref gives back the lists that C wrote to; Raw takes bytes and leaves a string as a pointer",
  macros: "Macros",
  globals: "Globals: each gives a pointer to the variable",
  constants: "Constants",
  types: "Types",
};

function runtimePart(name: string): string {
  // The comments explain the runtime to those who work on it, and only slow the import.
  return readAsset(`src/emit/runtime/${name}.bqn`).replace(/^[ ]*(?:#.*)?\r?\n/gm, "");
}

function runtime(plan: Plan, options: BqnOptions, helpers: Helpers, library: string): string {
  const uses = (kind: Definition["is"]): boolean =>
    Object.values(plan.sections).some((entries) => entries.some(({ definition }) => definition.is === kind));
  const macros = uses("macro");
  const variadic = macros || uses("variadic");
  const parts = [
    ...["base", "library", "codecs", "calls", "view", "ffi", "importer"],
    ...(plan.usesWideNumbers ? ["wide"] : []),
    ...(variadic ? ["variadic"] : []),
    ...(macros ? ["macro"] : []),
    ...(options.shim ? ["shim"] : []),
  ];
  const used: (keyof Helpers)[] = ["Fn", "Global", "Pointer"];
  if (variadic) used.push("Variadic");
  if (macros) used.push("Macro");
  const taken = used.map((name) => (helpers[name] === name ? name : `${helpers[name]}⇐${name}`));
  return [
    `⟨${[...taken, "ffi", "MakeImporter"].join(", ")}${options.compat ? ", pathToBinary" : ""}⟩ ← {𝕊 defaultLibrary:`,
    `${[...used, "ffi", "MakeImporter"].join("‿")}⇐`,
    `folders ← ⟨${options.libraryFolders.map(stringLiteral).join(", ")}⟩`,
    `char ← "${isSigned(targetNamed(plan.target), "char") ? "i8" : "u8"}"`,
    ...(options.compat
      ? ["Encode ← ⊢ ⋄ Terminate ← {0<=𝕩 ? 𝕩∾@ ; 𝕩}"]
      : ["Encode ← •ToUTF8 ⋄ Terminate ← •ToUTF8∾@˙"]),
    ...(options.shim ? [`shimFile ← ${stringLiteral(options.shim.file)} ⋄ shimStamp ← "${options.shim.stamp}"`] : []),
    `table ← "\n${plan.typeRows.join("\n")}\n"`,
    parts.map(runtimePart).join("") + (options.compat ? "pathToBinary ⇐ ⊑Wanted@\n" : "") + `} ${library}`,
    `ffi‿MakeImporter${options.compat ? "‿pathToBinary" : ""} ⇐`,
  ].join("\n");
}

const COMPAT_NAMES = `
# The names that c-header-to-bqn-ffi predefines
bool ⇐ c ⇐ i8 ⇐ "i8" ⋄ u8 ⇐ "u8" ⋄ i ⇐ "i32" ⋄ u ⇐ "u32" ⋄ f ⇐ "f32"
str ⇐ "*i8:c8" ⋄ uStr ⇐ "*u8:c8" ⋄ ptr ⇐ "*"
r ⇐ 0 MakeImporter pathToBinary`;

function definitionText(definition: Definition, helpers: Helpers): string {
  switch (definition.is) {
    case "function":
      return `${helpers.Fn} ${stringLiteral(definition.signature)}`;
    case "variadic":
      return `${helpers.Variadic} ${stringLiteral(definition.signature)}`;
    case "global":
      return `${helpers.Global} ${stringLiteral(definition.signature)}`;
    case "macro": {
      const { cName, count, variadic, program } = definition;
      return `${helpers.Macro} ${valueLiteral([cName, count, Number(variadic), program], helpers.Pointer)}`;
    }
    case "value":
      return valueLiteral(definition.value, helpers.Pointer);
  }
}

function withComment(code: string, comment: string): string {
  return comment ? `${code}  ${commentLine(comment)}` : code;
}

function enumLines({ names, members, comment }: EnumExport, helpers: Helpers): string[] {
  const lifted = members.flatMap(({ name, topName }) =>
    topName === undefined ? [] : topName === name ? name : `${topName}⇐${name}`,
  );
  const targets = lifted.length > 0 ? [`⟨${lifted.join(", ")}⟩`, ...names] : names;
  if (members.length === 0) return [withComment(`${targets.join(" ⇐ ")} ⇐ {⇐}`, comment)];
  return [
    withComment(`${targets.join(" ⇐ ")} ⇐ {`, comment),
    ...members.map((member) =>
      withComment(`  ${member.name} ⇐ ${valueLiteral(member.value, helpers.Pointer)}`, member.comment),
    ),
    "}",
  ];
}

export function emitBqn(plan: Plan, options: BqnOptions): string {
  const taken = new Set(plan.taken);
  const [Fn, Variadic, Global, Macro, Pointer, library] = "Fn Variadic Global Macro Pointer Library"
    .split(" ")
    .map((name) => takeFresh(taken, name));
  const helpers: Helpers = { Fn, Variadic, Global, Macro, Pointer };
  const exportLine = ({ name, definition, comment }: Export): string =>
    withComment(`${name} ⇐ ${definitionText(definition, helpers)}`, comment);
  const block = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [`\n# ${title}\n${lines.join("\n")}`] : [];
  const section = (name: Section): string[] => block(TITLES[name], plan.sections[name].map(exportLine));
  const headers = options.headers.map((name) => basename(name)).join(", ");
  return [
    commentLine(`Generated by h2bqn from ${headers} for ${plan.target}. Do not edit.`),
    '#   •Import "this.bqn"               uses the library below',
    '#   ⟨"./lib.so"⟩ •Import "this.bqn"    uses another; @ is the running process',
    '#   ⟨"./lib.so", 1⟩ •Import "this.bqn" also prints each call before it is made',
    "",
    `${library} ← ${librarySetting(options.library)}`,
    "# The runtime. The bindings follow it.",
    runtime(plan, options, helpers, library.toLowerCase()),
    // A namespace is searched in the order of definition, so what is called most comes first.
    ...(["functions", "variants", "macros", "globals", "constants"] as const).flatMap(section),
    ...block("Enums", plan.enums.flatMap((entry) => enumLines(entry, helpers))),
    ...section("types"),
    ...(options.compat ? [COMPAT_NAMES] : []),
    "",
  ].join("\n");
}
