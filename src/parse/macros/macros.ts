/** Enters each macro in scope in the model, or reports it as skipped. */
import { evaluate } from "../../constant/evaluate.js";
import { parseExpression } from "../../constant/parse-expr.js";
import { toConstant } from "../../constant/value.js";
import type { ConstantDecl, Declared, MacroDecl, Writable } from "../../model/api.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import type { Macro } from "../../preprocess/macro.js";
import { describe } from "../../source/comments.js";
import { joinTokens, type Token } from "../../source/token.js";
import type { Symbols } from "../symbols.js";
import { NoValue, PLACEHOLDER } from "./expansion.js";
import { type Meaning, MeaningFinder } from "./meaning.js";

export interface Macros {
  readonly constants: ConstantDecl[];
  readonly macros: MacroDecl[];
  /** The functions and globals that macros name. */
  readonly names: Set<string>;
}

function declaredBy({ text: name, file, start }: Token, end: number): Declared {
  const { description, details } = describe(file, file.text.lastIndexOf("#", start), end);
  const line = file.lineAt(start);
  return details
    ? { name, description, details, file: file.name, line }
    : { name, description, file: file.name, line };
}

/** An object-like macro that names a function-like one takes the same arguments. */
function effectiveParams(symbols: Symbols, macro: Macro): Pick<Macro, "params" | "variadic"> {
  let current: Macro | undefined = macro;
  for (
    let steps = 0;
    steps < 100 && current && !current.params && current.body.length === 1;
    steps++
  ) {
    current = symbols.unit.macros.get(current.body[0].text);
  }
  return current?.params ? current : macro;
}

function repeatsEnumerator(symbols: Symbols, name: string, meaning: Meaning): boolean {
  const entity = symbols.entities.get(name);
  if (entity?.kind !== "enumerator" || !entity.own || typeof meaning === "string") return false;
  const value =
    "value" in meaning && meaning.value.kind === "int" ? meaning.value.value : undefined;
  return entity.value.kind === "int" && String(entity.value.value) === value;
}

function readMacro(finder: MeaningFinder, macro: Macro, into: Macros): void {
  const { symbols } = finder;
  const declared = declaredBy(macro.name, macro.end);
  const text = joinTokens(macro.body);
  symbols.silent = true;
  const found = attempt(() => finder.read(macro));
  symbols.silent = false;
  const { name, description, details, file, line } = declared;
  const meaning = found instanceof Uncertain ? found : found.meaning;
  const spread = found instanceof Uncertain ? undefined : found.spread;
  const yields = found instanceof Uncertain ? undefined : found.yields;
  if (meaning instanceof Uncertain) {
    const reason = meaning.message.includes(PLACEHOLDER)
      ? "it uses an argument as a type or a name, or depends on its type"
      : meaning.message;
    if (reason.includes("exceeds the limit"))
      symbols.warn(macro.name, `cannot evaluate ${declared.name}: ${reason}`);
    const about = { params: macro.params, text, description };
    const extra = meaning instanceof NoValue ? { harmless: true, macro: about } : { macro: about };
    symbols.skip(macro.params ? "macro" : "constant", macro.name, reason, extra);
  } else if (meaning === "same name" || repeatsEnumerator(symbols, declared.name, meaning)) {
    // The declaration that it repeats stands for both.
  } else if ("typeName" in meaning) {
    symbols.types.define({ ...declared, type: meaning.typeName, macro: true });
  } else if ("kind" in meaning) {
    const { params, variadic } = meaning.kind === "alias" ? macro : effectiveParams(symbols, macro);
    const decl: Writable<MacroDecl> = {
      name,
      description,
      file,
      line,
      params,
      variadic,
      text,
      meaning,
    };
    if (details) decl.details = details;
    if (spread) decl.spread = spread;
    if (yields) decl.yields = yields;
    into.macros.push(decl);
  } else {
    const { type, value } = meaning;
    const decl: Writable<ConstantDecl> = {
      name,
      description,
      file,
      line,
      origin: "macro",
      type,
      value,
      text,
    };
    if (yields) decl.yields = yields;
    into.constants.push(decl);
  }
}

export function readMacros(symbols: Symbols): Macros {
  const { macros, definitions } = symbols.unit;
  const finder = new MeaningFinder(symbols);
  const result: Macros = { constants: [], macros: [], names: finder.names };
  const seen = new Set<string>();
  for (const definition of definitions) {
    const { name } = definition;
    if (!symbols.isOwn(name) || seen.has(name.text)) continue;
    seen.add(name.text);
    const final = macros.get(name.text);
    if (final) {
      // Where another library's header defines it again, it is still this library's to bind.
      const moved = symbols.isOwn(final.name) ? final : { ...final, name, end: definition.end };
      readMacro(finder, moved, result);
    } else {
      const kind = definition.params ? "macro" : "constant";
      symbols.skip(kind, name, "it is removed with #undef", { harmless: true });
    }
  }
  for (const [name, entity] of finder.standard.supplied) symbols.entities.set(name, entity);
  return result;
}

/** Literals defined only in branches that were not taken, where all such branches agree. */
export function readInactiveMacros(symbols: Symbols): ConstantDecl[] {
  const found = new Map<string, ConstantDecl | undefined>();
  for (const [name, literal] of symbols.unit.passedOver) {
    if (!symbols.isOwn(name) || symbols.unit.macros.has(name.text)) continue;
    if (found.has(name.text)) {
      if (found.get(name.text)?.text !== literal.text) found.set(name.text, undefined);
      continue;
    }
    const decl = attempt((): ConstantDecl => {
      const value = evaluate(symbols, parseExpression(symbols, [literal]));
      const typed = { type: value.type, value: toConstant(symbols, value) };
      return { ...declaredBy(name, literal.end), origin: "macro", ...typed, text: literal.text };
    });
    found.set(name.text, decl instanceof Uncertain ? undefined : decl);
  }
  return [...found.values()].filter((decl) => decl !== undefined);
}
