/** Builds the replacement for one use of a macro: arguments, `#`, `##` and `__VA_OPT__`. */
import { LIMITS, pastLimit } from "../limits.js";
import { H2bqnError } from "../model/diagnostics.js";
import { tokenize } from "../source/lexer.js";
import { closerOf, makeToken, type Token, tokenAt, withSpace } from "../source/token.js";
import type { Vocabulary } from "../source/vocabulary.js";
import type { Macro } from "./macro.js";

export interface Invocation {
  readonly macro: Macro;
  readonly use: Token;
  /** One short when a variadic macro is given no extra arguments at all. */
  readonly args: readonly (readonly Token[])[];
  readonly vocabulary: Vocabulary;
  /** An argument with its macros expanded. */
  expanded(index: number): readonly Token[];
  /** Accounts for tokens that are about to be made. */
  charge(count: number): void;
}

function checkLength(use: Token, length: number): void {
  if (length <= LIMITS.tokenLength) return;
  const message = pastLimit(`the length of a token made by ${use.text}`, LIMITS.tokenLength);
  throw new H2bqnError(use.file.diagnose(use.start, "error", message));
}

function stringize(call: Invocation, hash: Token, tokens: readonly Token[]): Token {
  let text = "";
  for (const token of tokens) {
    const quoted = token.kind === "string" || token.kind === "char";
    if (token.space && text) text += " ";
    text += quoted ? token.text.replace(/["\\]/g, "\\$&") : token.text;
    checkLength(call.use, text.length);
  }
  call.charge(text.length >> 4);
  return tokenAt(hash, "string", `"${text}"`);
}

/** Two tokens that do not make one stay apart, as Microsoft's compiler leaves them. */
function paste(call: Invocation, left: Token, right: Token, into: Token[]): void {
  const text = left.text + right.text;
  checkLength(call.use, text.length);
  call.charge(text.length >> 4);
  if (left.kind === "name" && (right.kind === "name" || /^\w+$/.test(right.text))) {
    const word = call.vocabulary.wordOf(text);
    const { file, start, end, space } = left;
    into.push(makeToken("name", call.vocabulary.texts[word], file, start, end, space, word));
    return;
  }
  const tokens = tokenize(text);
  const whole = tokens.length === 1 && tokens[0].start === 0 && tokens[0].end === text.length;
  if (whole) into.push(tokenAt(left, tokens[0].kind, tokens[0].text));
  else into.push(left, right);
}

/** An empty operand at either end stands between the tokens and any `##` outside them. */
interface Replacement {
  readonly tokens: readonly Token[];
  readonly startsEmpty: boolean;
  readonly endsEmpty: boolean;
}

const NOTHING: Replacement = { tokens: [], startsEmpty: true, endsEmpty: true };

/** A slot is the index of a parameter, or one of these. */
const ITSELF = -1;
const OPERATOR = -2;
const UNCHANGED: readonly number[] = [];

function slotsOf(macro: Macro): readonly number[] {
  return (macro.slots ??= findSlots(macro));
}

function findSlots(macro: Macro): readonly number[] {
  const slots = macro.body.map(({ kind, text }) => {
    const index = kind === "name" && macro.params ? macro.params.indexOf(text) : -1;
    if (index >= 0) return index;
    const operates = text === "##" || (macro.params && (text === "#" || text === "__VA_OPT__"));
    return operates ? OPERATOR : ITSELF;
  });
  return slots.every((slot) => slot === ITSELF) ? UNCHANGED : slots;
}

/** The closing parenthesis of a `__VA_OPT__` at `i`, or -1. */
function optionEnd({ body, variadic }: Macro, i: number, from: number, to: number): number {
  const isOption = variadic && from === 0 && i + 1 < to && body[i].text === "__VA_OPT__";
  return isOption && body[i + 1].text === "(" ? closerOf(body, i + 1, to) : -1;
}

/** What the `__VA_OPT__` from `start` to `end` gives. */
function option(call: Invocation, start: number, end: number): Replacement {
  const extras = call.expanded((call.macro.params?.length ?? 0) - 1);
  return extras.length > 0 ? substituteRange(call, start + 2, end) : NOTHING;
}

function substituteRange(call: Invocation, from: number, to: number): Replacement {
  const { body, variadic } = call.macro;
  const params = call.macro.params ?? [];
  const slots = slotsOf(call.macro);

  const result: Token[] = [];
  let pasting = false;
  // An empty operand of ## leaves the other operand as it is.
  let leftIsEmpty = true;
  let owedSpace = false;
  let startsEmpty = false;
  for (let i = from; i < to; i++) {
    const token = body[i];
    if (slots[i] === ITSELF && !pasting && !owedSpace && result.length > 0) {
      // What follows comes to this for most tokens.
      const first = i;
      result.push(token);
      while (i + 1 < to && slots[i + 1] === ITSELF) result.push(body[++i]);
      call.charge(i + 1 - first);
      leftIsEmpty = false;
      continue;
    }
    if (token.text === "##" && token.kind === "punct" && i > from && i + 1 < to) {
      pasting = true;
      continue;
    }
    const index = Math.max(slots[i], ITSELF);
    const stringized = token.text === "#" && call.macro.params !== null;
    let piece: readonly Token[];
    let optional: Replacement | undefined;
    if (index >= 0) {
      const raw = pasting || (i + 1 < to && body[i + 1].text === "##");
      piece = raw ? (call.args[index] ?? []) : call.expanded(index);
    } else if (stringized && i + 1 < to && slots[i + 1] >= 0) {
      piece = [stringize(call, token, call.args[slots[++i]] ?? [])];
    } else if (optionEnd(call.macro, stringized ? i + 1 : i, from, to) >= 0) {
      const start = stringized ? i + 1 : i;
      i = optionEnd(call.macro, start, from, to);
      optional = stringized ? undefined : option(call, start, i);
      piece = optional?.tokens ?? [stringize(call, token, option(call, start, i).tokens)];
    } else {
      piece = [token];
    }
    // GNU C: in `, ## __VA_ARGS__` nothing is pasted, and the comma goes if the arguments do.
    if (pasting && variadic && index === params.length - 1 && body[i - 2].text === ",") {
      if (index >= call.args.length || (params.length === 1 && piece.length === 0)) result.pop();
      pasting = false;
    }
    call.charge(piece.length);
    if (piece.length > 0) {
      if (result.length === 0) startsEmpty = i > from && !pasting;
      const left = pasting && !leftIsEmpty && !optional?.startsEmpty ? result.pop() : undefined;
      if (left) paste(call, left, piece[0], result);
      else result.push(withSpace(piece[0], owedSpace || (token.space && !pasting)));
      for (let k = 1; k < piece.length; k++) result.push(piece[k]);
    }
    owedSpace = piece.length === 0 && (owedSpace || (token.space && !pasting));
    leftIsEmpty = piece.length === 0 ? leftIsEmpty || !pasting : optional?.endsEmpty === true;
    pasting = false;
  }
  return { tokens: result, startsEmpty, endsEmpty: leftIsEmpty };
}

/** Whether its replacement is its body, whatever the arguments are. */
export function isVerbatim(macro: Macro): boolean {
  return !macro.compute && slotsOf(macro) === UNCHANGED;
}

export function substitute(call: Invocation): readonly Token[] {
  const { macro } = call;
  if (macro.compute) return macro.compute(call.use, call.args);
  return substituteRange(call, 0, macro.body.length).tokens;
}
