/**
 * Finds what each macro in scope means, by expanding it as if it were used after the last header:
 * a constant, another name for a function or global, an expression, or nothing that can be bound.
 */
import { evaluate } from "../../constant/evaluate.js";
import { numberLiteral } from "../../constant/literals.js";
import { parseExpression } from "../../constant/parse-expr.js";
import { toConstant } from "../../constant/value.js";
import type { ConstantDecl, Declared, MacroDecl, MacroMeaning } from "../../model/api.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import type { CType } from "../../model/types.js";
import type { Macro } from "../../preprocess/macro.js";
import { describe } from "../../source/comments.js";
import { joinTokens, type Token, tokenAt } from "../../source/token.js";
import { isStaticAssert, keywordOf } from "../lift/keywords.js";
import { MacroTranslator, parseMacroBody, PLACEHOLDER, REST } from "./macro-body.js";
import { areTypeWords } from "../grammar/plain.js";
import type { Symbols } from "../symbols.js";

export interface Macros {
  readonly constants: ConstantDecl[];
  readonly macros: MacroDecl[];
  /** The functions and globals that macros name. */
  readonly names: Set<string>;
}

/** The macro is no value at all, so skipping it loses nothing. */
class NoValue extends Uncertain {}

type Meaning =
  MacroMeaning | Pick<ConstantDecl, "type" | "value"> | { readonly typeName: CType } | "same name";

function declaredBy(name: Token, end: number): Declared {
  const { file } = name;
  const hash = file.text.lastIndexOf("#", name.start);
  return {
    name: name.text,
    ...describe(file, hash, end),
    file: file.name,
    line: file.lineAt(name.start),
  };
}

function sampleUse(macro: Macro): Token[] {
  const { name, params, variadic } = macro;
  if (!params) return [name];
  const punct = (text: string): Token => tokenAt(name, "punct", text);
  const args = params.flatMap((_, i) => [
    punct(","),
    tokenAt(name, "name", variadic && i === params.length - 1 ? REST : `${PLACEHOLDER}${i}`),
  ]);
  return [name, punct("("), ...args.slice(1), punct(")")];
}

function checkIsValue(symbols: Symbols, tokens: readonly Token[]): void {
  if (tokens.length === 0) throw new NoValue("it has no value");
  const first = tokens.find((token) => token.text !== "__extension__") ?? tokens[0];
  const declares =
    keywordOf(first.text) !== undefined ||
    symbols.startsType(first) ||
    isStaticAssert(first.text) ||
    /^(?:_Pragma|__pragma|\[)$/.test(first.text) ||
    tokens.every((token) => token.kind === "punct") ||
    (first.text.startsWith(PLACEHOLDER) &&
      tokens.slice(1).every((token, i) => i > 0 || token.kind === "name"));
  if (declares && !symbols.entities.has(first.text)) {
    throw new NoValue("it is part of a declaration, not a value");
  }
  const mangled = (token: Token): boolean =>
    token.text.includes(PLACEHOLDER) && !/^__h2bqn_argument_(?:\d+|rest)$/.test(token.text);
  if (tokens.some(mangled)) throw new Uncertain("it pastes or quotes the text of an argument");
  if (first.text === "{") throw new Uncertain("it is an initializer or a block, and has no type");
}

/** The type that a macro such as `#define SIZE size_t` stands for. */
function typeNamedBy(symbols: Symbols, tokens: readonly Token[]): CType | undefined {
  if (tokens.length === 0 || !symbols.startsType(tokens[0])) return undefined;
  const words = tokens.map((token) => token.text);
  if (!areTypeWords(symbols, words)) return undefined;
  const type = attempt(() => symbols.typeName(tokens));
  return type instanceof Uncertain || type.kind === "unknown" || type.kind === "void"
    ? undefined
    : type;
}

/** As in `#define st_mtime st_mtim.tv_sec`. */
function checkIsNoMember(symbols: Symbols, tokens: readonly Token[]): void {
  const path = tokens.map((token) => token.text).join("");
  const { text } = tokens[0];
  if (!/^\w+(?:\.\w+)+$/.test(path) || symbols.entities.has(text)) return;
  for (const { layout } of symbols.types.records.values()) {
    if (!layout?.fields.some((field) => field.name === text)) continue;
    throw new Uncertain(`it stands for a member; give ffi.View the path ${path}`);
  }
}

function meaningOf(symbols: Symbols, macro: Macro, names: Set<string>): Meaning {
  if (!macro.params && macro.body.length === 1 && macro.body[0].kind === "number") {
    const value = numberLiteral(symbols.target, macro.body[0].text);
    return { type: value.type, value: toConstant(symbols, value) };
  }
  const tokens = macro.body.length > 0 ? symbols.unit.expand(sampleUse(macro)) : [];
  const typeName =
    !macro.params &&
    !keywordOf(macro.name.text) &&
    !symbols.isTypedef(macro.name.text) &&
    typeNamedBy(symbols, tokens);
  if (typeName) return { typeName };
  checkIsValue(symbols, tokens);
  if (!macro.params && tokens[0].kind === "name") checkIsNoMember(symbols, tokens);
  const expr = parseMacroBody(symbols, tokens);
  if (!macro.params) {
    const entity = expr.op === "name" ? symbols.entities.get(expr.name) : undefined;
    if (expr.op === "name" && expr.name === macro.name.text && entity?.own) return "same name";
    if (expr.op === "name" && (entity?.kind === "function" || entity?.kind === "global")) {
      names.add(expr.name);
      return { kind: "alias", of: expr.name };
    }
    if (expr.op === "name" && symbols.unit.macros.get(expr.name)?.params) {
      return meaningOf(
        symbols,
        { ...(symbols.unit.macros.get(expr.name) as Macro), name: macro.name },
        names,
      );
    }
    const value = attempt(() => evaluate(symbols, expr));
    if (!(value instanceof Uncertain))
      return { type: value.type, value: toConstant(symbols, value) };
    if (
      !tokens.some((token) =>
        /^(?:function|global)$/.test(symbols.entities.get(token.text)?.kind ?? ""),
      )
    ) {
      throw value;
    }
  }
  const translator = new MacroTranslator(symbols);
  const body = translator.translate(expr);
  for (const name of translator.names) names.add(name);
  return { kind: "expression", body };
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

function readMacro(symbols: Symbols, macro: Macro, into: Macros): void {
  const declared = declaredBy(macro.name, macro.end);
  const text = joinTokens(macro.body);
  symbols.silent = true;
  const meaning = attempt(() => meaningOf(symbols, macro, into.names));
  symbols.silent = false;
  if (meaning instanceof Uncertain) {
    const reason = meaning.message.includes(PLACEHOLDER)
      ? "it uses an argument as a type or a name, or depends on its type"
      : meaning.message;
    if (/exceeds the limit/.test(reason))
      symbols.warn(macro.name, `cannot evaluate ${declared.name}: ${reason}`);
    symbols.skip(macro.params ? "macro" : "constant", macro.name, reason, {
      ...(meaning instanceof NoValue && { harmless: true }),
      macro: { params: macro.params, text, description: declared.description },
    });
  } else if (meaning === "same name" || repeatsEnumerator(symbols, declared.name, meaning)) {
    // The declaration that it repeats stands for both.
  } else if ("typeName" in meaning) {
    symbols.types.define({ ...declared, type: meaning.typeName, macro: true });
  } else if ("kind" in meaning) {
    const { params, variadic } = meaning.kind === "alias" ? macro : effectiveParams(symbols, macro);
    into.macros.push({ ...declared, params, variadic, text, meaning });
  } else {
    const { name, description, file, line } = declared;
    into.constants.push({
      name,
      description,
      file,
      line,
      origin: "macro",
      type: meaning.type,
      value: meaning.value,
      text,
    });
  }
}

export function readMacros(symbols: Symbols): Macros {
  const { macros, definitions } = symbols.unit;
  const result: Macros = { constants: [], macros: [], names: new Set() };
  const seen = new Set<string>();
  for (const definition of definitions) {
    const { name } = definition;
    if (!symbols.isOwn(name) || seen.has(name.text)) continue;
    seen.add(name.text);
    const final = macros.get(name.text);
    if (final) {
      // Where another library's header defines it again, it is still this library's to bind.
      const moved = symbols.isOwn(final.name) ? final : { ...final, name, end: definition.end };
      readMacro(symbols, moved, result);
    } else {
      const kind = definition.params ? "macro" : "constant";
      symbols.skip(kind, name, "it is removed with #undef", { harmless: true });
    }
  }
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
