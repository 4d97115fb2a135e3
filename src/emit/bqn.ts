/** Prints full bindings: a block with one line for each export, and then the runtime that it is applied to. */
import { merge } from "../bind/merge.js";
import { takeFresh } from "../bind/names.js";
import type { Definition, Report, Section } from "../bind/plan.js";
import { block, Printer } from "./exports.js";
import { librarySetting } from "./library-setting.js";
import { stringLiteral, valueLiteral } from "./literals.js";
import { macroSource } from "./macro-source.js";
import { openingLines } from "./opening.js";
import { LEGEND, MOST_FUNCTIONS_IN_FULL, withoutRepeat } from "./plain-signatures.js";
import { Platforms } from "./platforms.js";
import { annotated, skippedLines } from "./reference.js";
import { HELPERS, type Helpers, runtime, runtimeHeader, type TargetSettings } from "./runtime.js";
import { fullDialect } from "./shaped/full.js";
import { shapedLines } from "./shaped/index.js";

/** One target's share of the bindings. */
export interface TargetPart extends TargetSettings {
  /** A BQN expression. */
  readonly library: string;
}

export interface BqnOptions {
  readonly headers: readonly string[];
  readonly compat: boolean;
  readonly report: Report;
}

const TITLES: Readonly<Record<Section, string>> = {
  functions: "Functions",
  variants:
    "Variants: Ref gives back the lists that C wrote to; Raw takes bytes and leaves a string as a pointer",
  macros: "Macros",
  globals: "Globals: each gives a pointer to the variable",
  constants: "Constants",
  types: "Types",
};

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
      const { cName, count, variadic, through } = definition;
      const { source, computes } = macroSource(definition);
      const parts = [cName, count, Number(variadic), Number(computes), source];
      const whole = through ? [through.code, Number(through.callsOnNothing), parts] : parts;
      return `${helpers.Macro} ${valueLiteral(whole, () => helpers.Pointer)}`;
    }
    case "value":
      return valueLiteral(definition.value, () => helpers.Pointer);
  }
}

/** The file, in pieces that each stand for whole lines and lack their last line end. */
export function emitBqn(parts: readonly TargetPart[], options: BqnOptions): string[] {
  const plans = parts.map(({ plan }) => plan);
  const targets = plans.map(({ target }) => target);
  const merged = merge(plans);
  const taken = new Set<string>();
  const fresh = (name: string): string => takeFresh(taken, name, merged.taken);
  const helpers = Object.fromEntries(HELPERS.map((name) => [name, fresh(name)])) as Helpers;
  const [library, bindings, pick, lacks] = ["Library", "Bindings", "Pick", "Lacks"].map(fresh);
  const platforms = new Platforms(targets, (name) => (name === "Pick" ? pick : lacks));
  const printer = new Printer(plans, (one) => definitionText(one, helpers), platforms);
  const section = (name: Section): string[] =>
    block(TITLES[name], merged.sections[name], (entry) => printer.exportLine(entry));
  const large = plans.some(({ sections }) => sections.functions.length > MOST_FUNCTIONS_IN_FULL);
  const functions = large
    ? block(`${TITLES.functions}. ${LEGEND}`, merged.sections.functions, (entry) =>
        printer.exportLine(withoutRepeat(entry)),
      )
    : section("functions");
  return [
    ...openingLines(options.headers, targets, " Do not edit."),
    '#   •Import "this.bqn"               uses the library below',
    '#   ⟨"./lib.so"⟩ •Import "this.bqn"    uses another; @ is the running process',
    '#   ⟨"./lib.so", 1⟩ •Import "this.bqn" also prints each call before it is made',
    "",
    `${library} ← ${librarySetting(platforms.pick(parts.map((part) => part.library)))}`,
    `${bindings} ← {${runtimeHeader(helpers, options.compat)}`,
    "",
    "# The bindings. C's declarations follow #: and ffi.Help reads them from here.",
    // A namespace is searched in the order of definition, so what is called most comes first.
    ...functions,
    ...shapedLines(plans, fullDialect(helpers, taken, merged.taken), platforms),
    ...(["variants", "macros", "globals", "constants"] as const).flatMap(section),
    ...block("Enums", merged.enums, (entry) => printer.enumLines(entry).join("\n")),
    ...section("types"),
    ...block(
      "Types from other headers, which ffi knows by these names",
      merged.otherTypes,
      (references) => annotated("", references, platforms),
    ),
    ...block("Skipped", skippedLines(options.report), String),
    ...(options.compat ? [COMPAT_NAMES] : []),
    "}",
    "",
    "# The runtime. Nothing below this line is meant to be read.",
    ...platforms.definitions(),
    `${bindings} ${runtime({ targets: parts, platforms, compat: options.compat, large }, library)}`,
  ];
}
