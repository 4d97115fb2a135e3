/** Expands a macro as if it were used after the last header, with a placeholder for each argument. */
import { Uncertain } from "../../model/diagnostics.js";
import { type Macro, parseDefinition } from "../../preprocess/macro.js";
import { tokenize } from "../../source/lexer.js";
import { closerOf, hasToken, splitAtCommas, type Token, tokenAt } from "../../source/token.js";
import { isStaticAssert, keywordOf } from "../lift/keywords.js";
import type { Symbols } from "../symbols.js";

export const PLACEHOLDER = "__h2bqn_argument_";
export const REST = `${PLACEHOLDER}rest`;
const WHOLE_PLACEHOLDER = /^__h2bqn_argument_(?:\d+|rest)$/;
const PASTES = "it pastes or quotes the text of an argument";

/** The macro is no value at all, so skipping it loses nothing. */
export class NoValue extends Uncertain {}

export interface Expansion {
  readonly tokens: readonly Token[];
  /** Something that has no part in the value was taken out. */
  readonly tidied: boolean;
}

export interface Use {
  /** How many arguments stand for `...`. Left out, `REST` stands for them all. */
  readonly extras?: number;
  /** Definitions that take the place of what depends on where the macro is used. */
  readonly standIns?: readonly Macro[];
}

const defined = (...texts: string[]): Macro[] =>
  texts.map((text) => parseDefinition(tokenize(text)));
const NO_EFFECT = tokenize("((void)0)");
export const FUNCTION_NAME = /^__(?:func|FUNCTION|PRETTY_FUNCTION)__$/;
/** An assertion quotes its condition, and gives its place, only for the message. */
export const ASSERTIONS = defined("assert(condition) ((void)!(condition))");
/** A call from BQN has no place in C source. */
export const PLACES = defined(
  ...["FILE", "FILE_NAME", "BASE_FILE", "func", "FUNCTION", "PRETTY_FUNCTION"].map(
    (name) => `__${name}__ "?"`,
  ),
  "__LINE__ 0",
);
/** All that the compiler of the shim will supply, for which only the types matter here. */
export const COMPILED = [
  ...ASSERTIONS,
  ...PLACES,
  ...defined('__DATE__ "?"', '__TIME__ "?"', "__COUNTER__ 0"),
];

/** The index of the argument that `name` stands for, if it stands for one. */
export function argumentNamed(name: string): number | undefined {
  return name.startsWith(PLACEHOLDER) && name !== REST
    ? Number(name.slice(PLACEHOLDER.length))
    : undefined;
}

const FIRST_PLACEHOLDERS = Array.from({ length: 8 }, (_, i) => PLACEHOLDER + i);

function placeholder(index: number): string {
  return index < FIRST_PLACEHOLDERS.length ? FIRST_PLACEHOLDERS[index] : PLACEHOLDER + index;
}

function sampleUse({ name, params, variadic }: Macro, extras: number | undefined): Token[] {
  if (!params) return [name];
  const fixed = params.length - (variadic ? 1 : 0);
  const count = fixed + (extras ?? (variadic ? 1 : 0));
  const tokens = [name, tokenAt(name, "punct", "(")];
  for (let i = 0; i < count; i++) {
    if (i > 0) tokens.push(tokenAt(name, "punct", ","));
    tokens.push(tokenAt(name, "name", i === fixed && extras === undefined ? REST : placeholder(i)));
  }
  tokens.push(tokenAt(name, "punct", ")"));
  return tokens;
}

/** Whether the parentheses at `open` hold only an argument. */
function holdsArgument(tokens: readonly Token[], open: number): boolean {
  let inner = open;
  while (tokens[inner]?.text === "(") inner++;
  const depth = inner - open;
  return (
    depth > 0 &&
    WHOLE_PLACEHOLDER.test(tokens[inner]?.text ?? "") &&
    tokens.slice(inner + 1, inner + 1 + depth).every((token) => token.text === ")")
  );
}

function textOf(tokens: readonly Token[], from: number, to: number): string {
  return tokens
    .slice(Math.max(from, 0), to)
    .map((token) => token.text)
    .join("");
}

function mayBeUntidy(tokens: readonly Token[]): boolean {
  for (let i = 0; i < tokens.length; i++) {
    const { kind, text } = tokens[i];
    if (kind === "punct") continue;
    if (text === "sizeof" || text === "_Pragma" || text === "__pragma" || text === '""')
      return true;
    if (kind === "name" && keywordOf(text)?.word === "typeof") return true;
  }
  return false;
}

/** Where a cast at `open` ends, if it is `(typeof(a))` and what it casts is that same argument. */
function endOfOwnCast(tokens: readonly Token[], open: number): number | undefined {
  const isTypeof =
    tokens[open].text === "(" && keywordOf(tokens[open + 1]?.text)?.word === "typeof";
  if (!isTypeof || !holdsArgument(tokens, open + 2)) return undefined;
  const close = closerOf(tokens, open + 2) + 1;
  if (tokens[close]?.text !== ")" || !holdsArgument(tokens, close + 1)) return undefined;
  const end = closerOf(tokens, close + 1) + 1;
  const argumentAt = (at: number): string => textOf(tokens, at, end).replace(/^\(+|\).*/g, "");
  const isWhole = !/^(?:[[(.]|->|\+\+|--)$/.test(textOf(tokens, end, end + 1));
  return isWhole && argumentAt(open + 2) === argumentAt(close + 1) ? close : undefined;
}

/** Drops pragmas, and the idioms by which a macro only has the compiler look at an argument. */
function tidy(tokens: readonly Token[]): readonly Token[] {
  const isArgument = (at: number): boolean => WHOLE_PLACEHOLDER.test(tokens[at]?.text ?? "");
  const kept: Token[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    const { text } = token;
    const isPragma = (text === "_Pragma" || text === "__pragma") && tokens[i + 1]?.text === "(";
    const ownCast = endOfOwnCast(tokens, i);
    if (isPragma) {
      if (/^"\s*GCC\s+error\b/.test(tokens[i + 2]?.text ?? ""))
        throw new Uncertain("the header makes any use of it an error");
      i = closerOf(tokens, i + 1);
      if (i < 0) throw new NoValue("it is part of a declaration, not a value");
    } else if (ownCast !== undefined) {
      i = ownCast;
    } else if (text === "sizeof" && holdsArgument(tokens, i + 1)) {
      const close = closerOf(tokens, i + 1);
      const discarded = textOf(tokens, i - 3, i) === "(void)";
      // This asks which floating type the argument has, and BQN has only the one.
      const asksFormat = /^==sizeof\((?:float|(?:long)?double)\)/.test(
        textOf(tokens, close + 1, close + 7),
      );
      kept.push(token);
      if (!discarded && !asksFormat) continue;
      kept.push(tokenAt(token, "number", "0.0"));
      i = close;
    } else {
      // `"" s` only makes sure that `s` is a literal.
      if (text !== '""' || !(isArgument(i - 1) || isArgument(i + 1))) kept.push(token);
    }
  }
  return kept;
}

export function expandUse(symbols: Symbols, macro: Macro, use: Use = {}): Expansion {
  if (macro.body.length === 0) {
    // An empty macro with parameters is most often an attribute, but `f()` can only be a call.
    const isCall = macro.params?.length === 0;
    return { tokens: isCall ? NO_EFFECT : [], tidied: isCall };
  }
  const standIns = use.standIns?.filter(
    ({ name, params }) =>
      !params || (name.text !== macro.name.text && symbols.unit.macros.has(name.text)),
  );
  const all = symbols.unit.expand(sampleUse(macro, use.extras), standIns);
  const tokens = mayBeUntidy(all) ? tidy(all) : all;
  if (tokens.length === 0 && all.length > 0)
    throw new NoValue("it is part of a declaration, not a value");
  return { tokens, tidied: tokens.length !== all.length };
}

/** An `asm` that is a statement, and not the label of a declaration. */
export function startsAssembly(tokens: readonly Token[], at: number): boolean {
  if (keywordOf(tokens[at].text)?.word !== "asm") return false;
  if (tokens[at + 1]?.text !== "(") return keywordOf(tokens[at + 1]?.text)?.word === "volatile";
  return tokens.slice(at, closerOf(tokens, at + 1) + 1).some(({ text }) => text[0] === ":");
}

/** Whether the text of an argument has been pasted or quoted. */
function hasMangled(tokens: readonly Token[]): boolean {
  const last = tokens.length - 1;
  for (let i = 0; i <= last; i++) {
    const { kind, text } = tokens[i];
    if (kind === "punct" || text.length <= PLACEHOLDER.length || !text.includes(PLACEHOLDER))
      continue;
    if (text !== FIRST_PLACEHOLDERS[0] && !WHOLE_PLACEHOLDER.test(text)) return true;
    if ((i > 0 && tokens[i - 1].kind === "string") || (i < last && tokens[i + 1].kind === "string"))
      return true;
  }
  return false;
}

/** `at` is the index of the first token that counts. */
function startsAsDeclaration(symbols: Symbols, tokens: readonly Token[], at: number): boolean {
  const first = tokens[at];
  const { text } = first;
  if (first.kind !== "name") return text === "[" || tokens.every(({ kind }) => kind === "punct");
  if (keywordOf(text) !== undefined || symbols.startsType(first))
    return !startsAssembly(tokens, at);
  return (
    isStaticAssert(text) ||
    text === "_Pragma" ||
    text === "__pragma" ||
    (text.startsWith(PLACEHOLDER) && (tokens.length === 1 || tokens[1].kind === "name"))
  );
}

/** Why the tokens can be neither a value nor a statement, if that is so. */
export function whyNoValue(symbols: Symbols, tokens: readonly Token[]): Uncertain | undefined {
  if (tokens.length === 0) return new NoValue("it has no value");
  let at = 0;
  while (at + 1 < tokens.length && tokens[at].text === "__extension__") at++;
  const first = tokens[at];
  const declares = startsAsDeclaration(symbols, tokens, at);
  if (tokens.length === 1 && first.kind === "name" && declares && hasMangled(tokens))
    return new NoValue(PASTES);
  if (declares && !symbols.entities.has(first.text))
    return new NoValue("it is part of a declaration, not a value");
  if (hasMangled(tokens)) return new Uncertain(PASTES);
  if (first.text === "{" && !hasToken(tokens, ";"))
    return new Uncertain("it is an initializer, and has no type");
  return undefined;
}

/** Throws that reason. */
export function checkIsValue(symbols: Symbols, tokens: readonly Token[]): void {
  const fault = whyNoValue(symbols, tokens);
  if (fault) throw fault;
}

/** Whether an argument stands where only a type, a name or an operator can. */
export function takesMoreThanValues(tokens: readonly Token[]): boolean {
  const isOperand = (token: Token | undefined): boolean =>
    token !== undefined &&
    token.kind !== "punct" &&
    !/^(?:else|do|return|case|sizeof)$/.test(token.text);
  return tokens.some(
    ({ text }, i) =>
      text.startsWith(PLACEHOLDER) &&
      (isOperand(tokens[i - 1]) ||
        isOperand(tokens[i + 1]) ||
        /^(?:\.|->)$/.test(textOf(tokens, i - 1, i)) ||
        /^(?:\(|\*[*),]|\[\])/.test(textOf(tokens, i + 1, i + 3))),
  );
}

/** The parameters that `...` stands for, where it is passed to a function that has a fixed number. */
export function spreadOver(symbols: Symbols, tokens: readonly Token[]): string[] | undefined {
  for (let i = 0; i + 1 < tokens.length; i++) {
    const entity = tokens[i + 1].text === "(" ? symbols.entities.get(tokens[i].text) : undefined;
    if (entity?.kind !== "function" || entity.decl.type.variadic) continue;
    const args = splitAtCommas(tokens.slice(i + 2, closerOf(tokens, i + 1)));
    const at = args.findIndex((arg) => arg.length === 1 && arg[0].text === REST);
    const { params } = entity.decl.type;
    const count = params.length - args.length + 1;
    if (at >= 0 && count >= 0)
      return params.slice(at, at + count).map(({ name }, i) => name || `arg${i + 1}`);
  }
  return undefined;
}
