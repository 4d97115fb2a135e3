/** Prints the part of the shim that makes a function of each macro that only a C compiler can run. */
import type { CompiledMacro } from "../bind/plan.js";
import { spell } from "../model/spell.js";

/** A macro's code is the header's, whose style is not the shim's to be warned of. */
const QUIET =
  "unused-value unused-variable unused-but-set-variable unused-parameter sign-compare type-limits " +
  "parentheses address empty-body implicit-fallthrough incompatible-pointer-types pointer-sign " +
  "int-to-pointer-cast pointer-to-int-cast discarded-qualifiers unused-result";

export function macroFunctionName(macro: string): string {
  return `h2bqn_macro_${macro}`;
}

/** The macro whose function is this line of a shim. */
export function macroOnLine(line: string): string | undefined {
  return /^static .*?\bh2bqn_macro_([^(]+)\(/.exec(line)?.[1];
}

function macroFunction({ macro, signature }: CompiledMacro): string {
  const { returns, params } = signature.type;
  const declared = params.map(({ type }, i) => spell(type, `a${i}_`));
  const args = params.map((_, i) => (signature.variables.includes(i) ? `(*a${i}_)` : `a${i}_`));
  const use = macro.params ? `${macro.name}(${args.join(", ")})` : macro.name;
  const head = spell(returns, `${macroFunctionName(macro.name)}(${declared.join(", ") || "void"})`);
  return `static ${head} { ${returns.kind === "void" ? "" : "return "}${use}; }`;
}

/** These lines must come before any `#undef`, since macros use one another. */
export function macroLines(macros: readonly CompiledMacro[]): string[] {
  if (macros.length === 0) return [];
  // The first two keep gcc and clang quiet about each other's warnings.
  const quiet = ["pragmas", "unknown-warning-option", ...QUIET.split(" ")];
  return [
    "#pragma GCC diagnostic push",
    ...quiet.map((warning) => `#pragma GCC diagnostic ignored "-W${warning}"`),
    ...macros.map(macroFunction),
    "#pragma GCC diagnostic pop",
  ];
}
