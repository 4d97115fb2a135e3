/** Accounts for a top-level declaration that cannot be read: a warning, and a report entry. */
import type { Uncertain } from "../../model/diagnostics.js";
import type { Token } from "../../source/token.js";
import { Malformed, type Span, tokensOf } from "../lift/cursor.js";
import { declareUnknownType } from "./declare.js";
import { keywordOf, looksLikeMacro } from "../lift/keywords.js";
import type { Symbols } from "../symbols.js";

const CPLUSPLUS_STARTS = new Set(["namespace", "template", "class", "using"]);

/** Whether a declaration starts in a way that only C++ allows. */
export function startsAsCplusplus(symbols: Symbols, { tokens, from, to }: Span): boolean {
  const { text } = tokens[from];
  const next = from + 1 < to ? tokens[from + 1].text : "";
  if (CPLUSPLUS_STARTS.has(text)) return !symbols.isTypedef(text);
  const scopedEnum = text === "enum" && (next === "class" || next === "struct");
  return scopedEnum || (text === "extern" && next === '"C++"');
}

function holdsCplusplus(tokens: readonly Token[]): boolean {
  return tokens.some(({ text }, i) => {
    const next = tokens[i + 1] as Token | undefined;
    const reference =
      text === "&" && tokens[i - 1]?.kind === "name" && /^[,)(]?$/.test(tokens[i + 2]?.text ?? "");
    const access = /^(?:public|private|protected)$/.test(text) && next?.text === ":";
    return reference || access || (text === ":" && next?.text === ":" && !next.space);
  });
}

/** The name that the declaration most likely declares, and whether parameters follow it. */
function likelyName(
  symbols: Symbols,
  tokens: readonly Token[],
): { name: Token; called: boolean } | undefined {
  let best: { name: Token; called: boolean } | undefined;
  let depth = 0;
  for (const [i, token] of tokens.entries()) {
    const { kind, text } = token;
    if (text === "=" && depth === 0) break;
    if (text === "{" || text === "[" || (text === "(" && tokens[i + 1]?.text !== "*")) depth++;
    else if (text === "}" || text === "]" || text === ")") depth = Math.max(0, depth - 1);
    if (kind !== "name" || depth > 0 || keywordOf(text) || symbols.isTypedef(text)) continue;
    const called = tokens[i + 1]?.text === "(" && tokens[i + 2]?.text !== "*";
    if (called && !looksLikeMacro(text)) return { name: token, called };
    const hidden = best !== undefined && called && tokens[i + 2]?.text === "(";
    if (hidden && best) return { name: best.name, called };
    if (!best || !looksLikeMacro(text) || looksLikeMacro(best.name.text))
      best = { name: token, called };
  }
  return best;
}

export function reportBroken(symbols: Symbols, span: Span, fault: Uncertain | "C++"): void {
  const tokens = tokensOf(span);
  const first = span.tokens[span.from];
  const cplusplus = fault === "C++" || holdsCplusplus(tokens);
  if (cplusplus) {
    const hint = 'bind a C interface to it, declared with extern "C"';
    symbols.warnOnce(first.file.path, first, "this is a C++ header, and h2bqn reads C only", hint);
  } else {
    const at = fault instanceof Malformed ? fault.at : first;
    const hint = "it is skipped; if it relies on a macro, define that with -D or --include";
    symbols.warn(at, `cannot read this declaration: ${fault.message}`, hint);
  }
  // A macro on its own, such as END_DECLS, declares nothing that could be missed.
  if (tokens.length === 1 && looksLikeMacro(first.text)) return;
  const likely = likelyName(symbols, fault === "C++" ? tokens.slice(1) : tokens);
  if (!likely) return;
  const { name, called } = likely;
  const reason = cplusplus ? "it is C++" : `its declaration cannot be read: ${fault.message}`;
  if (tokens.some((token) => token.text === "typedef")) {
    declareUnknownType(symbols, name, reason);
  } else if (!called && (fault === "C++" || keywordOf(first.text)?.role === "tag")) {
    symbols.skip("type", name, reason);
  } else if (!symbols.entities.has(name.text)) {
    symbols.giveUp(called ? "function" : "global", name, reason);
  }
}
