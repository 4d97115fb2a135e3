/** Enters each name that a top-level declaration declares: typedef, function or variable. */
import { evaluate } from "../../constant/evaluate.js";
import { parseInitializer } from "../../constant/parse-expr.js";
import { sameType } from "../../constant/typing.js";
import { toConstant } from "../../constant/value.js";
import type { Declared, FunctionDecl, GlobalDecl, TypedefDecl, Writable } from "../../model/api.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import type { CType, FunctionType } from "../../model/types.js";
import type { Token } from "../../source/token.js";
import {
  alignmentIn,
  checkLayoutAttributes,
  hasAttribute,
  symbolIn,
  typedefAlignment,
  undefinedMacrosIn,
} from "../lift/attributes.js";
import type { Span } from "../lift/cursor.js";
import { mayMeanNoSymbol, type Storage } from "../lift/keywords.js";
import { withNonNullOf } from "../lift/non-null.js";
import { type Comment, NO_COMMENT } from "../../source/comments.js";
import { withShapes, withShapesOf } from "../shapes/shapes.js";
import type { Mentions, Symbols } from "../symbols.js";
import type { Declarator } from "../grammar/visitor.js";

export interface Statement {
  readonly storage: readonly Storage[];
  readonly comment: Comment;
  readonly body: Span | undefined;
  readonly markers: readonly string[];
}

interface Named extends Declarator {
  readonly name: Token;
  readonly type: CType;
}

function declared({ text: name, file, start }: Token, { description, details }: Comment): Declared {
  const line = file.lineAt(start);
  return details
    ? { name, description, details, file: file.name, line }
    : { name, description, file: file.name, line };
}

const CONFLICT = "it is declared twice, in different ways";

/** Keeps the name a type, so that later declarations still parse and pointers to it work. */
export function declareUnknownType(symbols: Symbols, name: Token, reason: string): void {
  symbols.typeWithdrawn ||= symbols.isTypedef(name.text);
  symbols.types.define({
    ...declared(name, NO_COMMENT),
    type: { kind: "unknown", name: name.text },
    foreign: true,
  });
  if (!symbols.skipped.slice(-100).some((entry) => entry.cName === name.text)) {
    symbols.skip("type", name, reason);
  }
}

function declareTypedef(symbols: Symbols, named: Named, comment: Comment): void {
  const { name, type, attributes } = named;
  const { typedefs, records } = symbols.types;
  const previous = typedefs.get(name.text);
  if (previous && !previous.file.startsWith("<built-in>")) {
    if (!sameType(symbols, previous.type, type)) throw new Uncertain(CONFLICT);
    if (!previous.foreign || !symbols.isOwn(name)) return;
  }
  checkLayoutAttributes(attributes);
  // `typedef T T;` is legal once T is a type.
  const target = previous && sameType(symbols, previous.type, type) ? previous.type : type;
  symbols.complexity.note(name.text, [target]);
  const { description, details } = comment;
  const { file, start } = name;
  const decl: Writable<TypedefDecl> = {
    name: name.text,
    description,
    file: file.name,
    line: file.lineAt(start),
    type: target,
  };
  if (details) decl.details = details;
  if (attributes.length > 0) Object.assign(decl, typedefAlignment(symbols, target, attributes));
  if (!symbols.isOwn(name)) decl.foreign = true;
  symbols.types.define(decl);
  const record = type.kind === "record" ? records.get(type.id) : undefined;
  if (record && hasAttribute(attributes, "transparent_union")) {
    records.set(record.id, { ...record, transparent: true });
  }
}

/** One function from two of its declarations: each may say something that the other does not. */
function merged(symbols: Symbols, first: FunctionDecl, second: FunctionDecl): FunctionDecl {
  const comparable = !first.type.unprototyped && !second.type.unprototyped;
  if (comparable && !sameType(symbols, first.type, second.type)) throw new Uncertain(CONFLICT);
  const better = first.type.unprototyped || (comparable && !first.type.params[0]?.name);
  return {
    ...second,
    ...first,
    type: better ? withNonNullOf(second.type, first.type) : withNonNullOf(first.type, second.type),
    description: first.description || second.description,
    markers: [...new Set([...first.markers, ...second.markers])],
  };
}

function mentionsIn({ tokens, from, to }: Span): Mentions {
  const names: string[] = [];
  for (let i = from + 1; i < to; i++) {
    const before = tokens[i - 1].text;
    if (tokens[i].kind === "name" && before !== "." && before !== "->") names.push(tokens[i].text);
  }
  // A copy has no spare room, and thousands are kept.
  return names.slice();
}

/** Under C99's rules it is a plain `inline` that emits nothing, and under GNU's an `extern inline`. */
function definitionKind(
  symbols: Symbols,
  { attributes }: Named,
  { storage }: Statement,
): Pick<FunctionDecl, "defined" | "inlined" | "emittedBy"> {
  const has = (name: string): boolean => hasAttribute(attributes, name);
  if (has("gnu_inline") && has("always_inline")) return { defined: true, inlined: true };
  const isGnu = has("gnu_inline") || symbols.unit.macros.has("__GNUC_GNU_INLINE__");
  if (!has("inline") || storage.includes("extern") !== isGnu) return { defined: true };
  return { defined: true, inlined: true, emittedBy: isGnu ? "gnu_inline" : "extern" };
}

function declareFunction(
  symbols: Symbols,
  named: Named,
  type: FunctionType,
  statement: Statement,
): void {
  const { name, attributes, parameters } = named;
  if (hasAttribute(attributes, "overloadable")) {
    throw new Uncertain("it is overloadable, so its symbol has a mangled name");
  }
  const own = symbols.isOwn(name);
  const symbol = attributes.length > 0 ? symbolIn(symbols, attributes) : undefined;
  const undefinedMacros = undefinedMacrosIn(attributes);
  const isStatic =
    statement.storage.includes("static") ||
    (statement.body !== undefined && undefinedMacros.some(mayMeanNoSymbol));
  const decl: Writable<FunctionDecl> = {
    name: name.text,
    description: statement.comment.description,
    file: name.file.name,
    line: own ? name.file.lineAt(name.start) : 0,
    type: withShapes(symbols, type, { attributes, parameters, outputs: statement.comment.outputs }),
    markers:
      undefinedMacros.length > 0 ? statement.markers.concat(undefinedMacros) : statement.markers,
  };
  if (symbol !== undefined && symbol !== name.text) decl.symbol = symbol;
  if (statement.comment.details) decl.details = statement.comment.details;
  if (isStatic) decl.static = true;
  else if (statement.body) Object.assign(decl, definitionKind(symbols, named, statement));
  const body = statement.body && mentionsIn(statement.body);
  const previous = symbols.entities.get(name.text);
  // Each C file may have a static function of its own under one name.
  const isApart =
    previous?.kind === "function" &&
    previous.decl.static &&
    previous.decl.file !== decl.file &&
    [previous.decl, decl].every(({ file }) => file.endsWith(".c"));
  if (!previous || isApart) {
    symbols.entities.set(name.text, { kind: "function", own, decl, body });
  } else if (previous.kind === "function") {
    const [first, second] = own && !previous.own ? [decl, previous.decl] : [previous.decl, decl];
    const earlier = previous.decl.type;
    previous.decl = merged(symbols, first, second);
    previous.decl.type = withShapesOf(previous.decl.type, earlier, decl.type);
    previous.own ||= own;
    previous.body ??= body;
  } else {
    throw new Uncertain(CONFLICT);
  }
}

function isConstant(symbols: Symbols, type: CType): boolean {
  const resolved = symbols.types.resolve(type);
  return resolved.kind === "array" ? isConstant(symbols, resolved.of) : resolved.const === true;
}

/** True when the variable is a constant whose value the header gives. */
function declareConstant(symbols: Symbols, named: Named, statement: Statement): boolean {
  const { name, type, value: initializer } = named;
  const internal = statement.storage.includes("static") || statement.storage.includes("constexpr");
  const resolved = symbols.types.resolve(type);
  const readOnly =
    statement.storage.includes("constexpr") ||
    isConstant(symbols, type) ||
    (internal && resolved.kind === "pointer" && isConstant(symbols, resolved.to));
  if (!readOnly || !initializer) {
    if (internal) throw new Uncertain("it is a static variable, which has no symbol");
    return false;
  }
  const entered = attempt(() => {
    const value = evaluate(symbols, parseInitializer(symbols, type, initializer));
    const decl = {
      ...declared(name, statement.comment),
      origin: "variable",
      type: resolved.kind === "array" && resolved.length === null ? value.type : type,
      value: toConstant(symbols, value),
    } as const;
    symbols.entities.set(name.text, { kind: "variable", own: symbols.isOwn(name), decl, value });
  });
  if (entered instanceof Uncertain && internal) throw entered;
  return !(entered instanceof Uncertain);
}

function declareVariable(symbols: Symbols, named: Named, statement: Statement): void {
  const { name, type, attributes } = named;
  const previous = symbols.entities.get(name.text);
  const previousType =
    previous?.kind === "global" || previous?.kind === "variable" ? previous.decl.type : undefined;
  if (previous && !(previousType && sameType(symbols, previousType, type)))
    throw new Uncertain(CONFLICT);
  if (previous?.kind === "variable" || declareConstant(symbols, named, statement)) return;
  const symbol = symbolIn(symbols, attributes);
  const decl: GlobalDecl = {
    ...(previous?.kind === "global" && previous.decl),
    ...(previous?.kind === "global" && previous.own
      ? previous.decl
      : declared(name, statement.comment)),
    type,
    ...(symbol !== undefined && symbol !== name.text && { symbol }),
  };
  const own = symbols.isOwn(name) || previous?.own === true;
  symbols.entities.set(name.text, {
    kind: "global",
    own,
    decl,
    align: alignmentIn(symbols, attributes),
  });
}

export function declare(symbols: Symbols, declarator: Declarator, statement: Statement): void {
  const { name, type } = declarator;
  if (!name) return;
  const isTypedef = statement.storage.includes("typedef");
  symbols.origins.note(isTypedef ? "types" : "values", name);
  if (!isTypedef && symbols.entities.get(name.text)?.kind === "uncertain") {
    symbols.giveUp("function", name, "another declaration of it cannot be read");
    return;
  }
  const resolved = type instanceof Uncertain ? undefined : symbols.types.resolve(type);
  const result = attempt(() => {
    if (type instanceof Uncertain) throw type;
    const named = declarator as Named;
    if (isTypedef) declareTypedef(symbols, named, statement.comment);
    else if (resolved?.kind === "function") declareFunction(symbols, named, resolved, statement);
    else declareVariable(symbols, named, statement);
  });
  if (!(result instanceof Uncertain)) return;
  if (type instanceof Uncertain || result.message === CONFLICT) {
    symbols.warn(name, `cannot read ${name.text}: ${result.message}`);
  }
  if (isTypedef) {
    declareUnknownType(symbols, name, result.message);
  } else if (symbols.entities.get(name.text)?.kind !== "enumerator") {
    const constant = declarator.value && resolved && isConstant(symbols, resolved);
    const kind = resolved?.kind === "function" ? "function" : constant ? "constant" : "global";
    symbols.giveUp(kind, name, result.message);
  }
}
