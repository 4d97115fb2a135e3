/** Decides `#if`, and reads the header names that macros spell. */
import { evaluate } from "../constant/evaluate.js";
import type { Scope } from "../constant/expr.js";
import { parseExpression } from "../constant/parse-expr.js";
import { isTrue } from "../constant/value.js";
import { Uncertain } from "../model/diagnostics.js";
import { joinTokens, type Token, tokenAt } from "../source/token.js";
import { Expander, type Expansion } from "./expander.js";

export interface HeaderName {
  readonly name: string;
  readonly quoted: boolean;
}

export function headerNameIn(tokens: readonly Token[]): HeaderName {
  const first = tokens[0] as Token | undefined;
  if (first?.kind === "string") {
    return { name: first.text.slice(1, -1), quoted: first.text[0] === '"' };
  }
  const close = tokens.findIndex((token) => token.text === ">");
  if (first?.text !== "<" || close < 0) throw new Uncertain('expected "file" or <file>');
  return { name: joinTokens(tokens.slice(1, close)), quoted: false };
}

export interface ConditionContext {
  readonly expansion: Expansion;
  readonly scope: Scope;
  /** The answer for each condition so far, once its names have become numbers. Few are different. */
  readonly answers: Map<string, boolean>;
  canInclude(header: HeaderName, next: boolean): boolean;
}

export function isDefined(expansion: Expansion, name: string): boolean {
  return expansion.macros.has(name) || name === "__has_include" || name === "__has_include_next";
}

function readDefined(expansion: Expansion, expander: Expander): boolean {
  const first = expander.nextRaw();
  const name = first.text === "(" ? expander.nextRaw() : first;
  if (name.kind !== "name" || (first.text === "(" && expander.nextRaw().text !== ")")) {
    throw new Uncertain("defined needs a macro name");
  }
  return isDefined(expansion, name.text);
}

function readHeaderName(expander: Expander): HeaderName {
  const tokens: Token[] = [];
  if (expander.nextRaw().text !== "(") throw new Uncertain("__has_include needs parentheses");
  for (let token = expander.next(); token.text !== ")" && token.kind !== "end";) {
    tokens.push(token);
    token = tokens[0].text === "<" ? expander.nextRaw() : expander.next();
  }
  return headerNameIn(tokens);
}

/** Throws `Uncertain` when the line is no valid condition. */
export function holds(context: ConditionContext, line: readonly Token[], at: Token): boolean {
  const { expansion, scope, answers } = context;
  const expander = Expander.over(expansion, line, at);
  const tokens: Token[] = [];
  const undefinedNames = new Map<Token, string>();
  try {
    for (let token = expander.next(); token.kind !== "end"; token = expander.next()) {
      const called = token.text === "(" && undefinedNames.get(tokens[tokens.length - 1]);
      if (called) throw new Uncertain(`the macro ${called} is not defined`);
      if (token.kind !== "name") {
        tokens.push(token);
        continue;
      }
      const { text } = token;
      const asksHeader = text === "__has_include" || text === "__has_include_next";
      const value = asksHeader
        ? context.canInclude(readHeaderName(expander), text.endsWith("next"))
        : text === "defined"
          ? readDefined(expansion, expander)
          : text === "true" && scope.target.standard.year >= 2023;
      const number = tokenAt(token, "number", value ? "1" : "0");
      if (!asksHeader && text !== "defined") undefinedNames.set(number, text);
      tokens.push(number);
    }
  } finally {
    expander.abandon();
  }
  const key = tokens.map(({ text }) => text).join("\n");
  const answer = answers.get(key) ?? isTrue(evaluate(scope, parseExpression(scope, tokens)));
  answers.set(key, answer);
  return answer;
}
