/**
 * Finds what a macro means: a constant, a type, another name for a function or global, an expression
 * that the bindings can compute, or else a function that the C compiler can make of it.
 */
import { evaluate } from "../../constant/evaluate.js";
import { type Expr, nodesOf } from "../../constant/expr.js";
import { numberLiteral } from "../../constant/literals.js";
import { typeOf } from "../../constant/typing.js";
import { toConstant, type Value } from "../../constant/value.js";
import type {
  ConstantDecl,
  MacroDecl,
  MacroExpr,
  MacroMeaning,
  MacroSignature,
  Overload,
} from "../../model/api.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import { childrenOf } from "../../model/reachable.js";
import type { CType } from "../../model/types.js";
import type { Macro } from "../../preprocess/macro.js";
import { findName, type Token } from "../../source/token.js";
import { areTypeWords, keywordOf } from "../lift/keywords.js";
import type { Symbols } from "../symbols.js";
import {
  argumentNamed,
  ASSERTIONS,
  checkIsValue,
  COMPILED,
  FUNCTION_NAME,
  type Expansion,
  expandUse,
  NoValue,
  PLACEHOLDER,
  PLACES,
  REST,
  spreadOver,
  takesMoreThanValues,
  whyNoValue,
} from "./expansion.js";
import { MacroTranslator, type RecordOf } from "./macro-body.js";
import {
  type BodyReader,
  NeedsType,
  overloadsByCount,
  overloadsByType,
  passesExtrasOn,
} from "./overloads.js";
import { Owners } from "./owners.js";
import { Signatures } from "./signature.js";
import { StandardFunctions } from "./standard.js";
import { parseBody } from "./statements.js";

export type Meaning =
  MacroMeaning | Pick<ConstantDecl, "type" | "value"> | { readonly typeName: CType } | "same name";

export interface Found extends Pick<MacroDecl, "spread" | "yields"> {
  readonly meaning: Meaning;
}

const FLOAT_BUILTIN = /^__builtin_(?:is|fpclassify|signbit|finite|complex|tgmath)/;

const isFloatBuiltin = (name: string): boolean => name[0] === "_" && FLOAT_BUILTIN.test(name);
const isFunctionName = (name: string): boolean => name[0] === "_" && FUNCTION_NAME.test(name);

/** Whether a block in it starts by declaring something. */
function declaresInBlock(symbols: Symbols, tokens: readonly Token[]): boolean {
  for (let i = 1; i < tokens.length; i++)
    if (tokens[i - 1].text === "{" && symbols.isTypedef(tokens[i].text)) return true;
  return false;
}

/** The type that a macro such as `#define SIZE size_t` stands for. */
function typeNamedBy(symbols: Symbols, macro: Macro, tokens: readonly Token[]): CType | undefined {
  const { text } = macro.name;
  if (macro.params || tokens.length === 0 || !symbols.startsType(tokens[0])) return undefined;
  const words = tokens.map((token) => token.text);
  if (keywordOf(text) || symbols.isTypedef(text) || !areTypeWords(symbols, words)) return undefined;
  const type = attempt(() => symbols.typeName(tokens));
  return type instanceof Uncertain || type.kind === "unknown" || type.kind === "void"
    ? undefined
    : type;
}

/** As in `#define st_mtime st_mtim.tv_sec`. */
function checkIsNoMember(symbols: Symbols, tokens: readonly Token[]): void {
  if (tokens.length < 2 || tokens[1].text[0] !== ".") return;
  const path = tokens.map((token) => token.text).join("");
  const { text } = tokens[0];
  if (!/^\w+(?:\.\w+)+$/.test(path) || symbols.entities.has(text)) return;
  for (const { layout } of symbols.types.records.values()) {
    if (!layout?.fields.some((field) => field.name === text)) continue;
    throw new Uncertain(`it stands for a member; give ffi.View the path ${path}`);
  }
}

/** Whether its value is of a type that BQN has no numbers or lists for. */
function isForeign(type: CType, expr: MacroExpr): boolean {
  switch (type.kind) {
    case "complex":
    case "vector":
    case "bitint":
      return true;
    case "record":
      return expr.kind === "list";
    case "pointer":
      return expr.kind === "cast" && expr.operand.kind === "binary";
    default:
      return "name" in type && /128|16|long double/.test(type.name);
  }
}

/** Whether it makes or computes with such a value. */
function mayNeedC(symbols: Symbols, expr: MacroExpr): boolean {
  const { types } = symbols;
  if ("type" in expr && isForeign(types.canonical(expr.type), expr)) return true;
  const children = childrenOf(expr);
  for (let i = 0; i < children.length; i++) {
    if (expr.kind === "call" && children[i].kind === "binary") {
      const callee = symbols.entities.get(expr.name);
      const param = callee?.kind === "function" ? callee.decl.type.params.at(i) : undefined;
      if (param && types.decayed(param.type).kind === "pointer") return true;
    }
    if (mayNeedC(symbols, children[i])) return true;
  }
  return false;
}

export class MeaningFinder {
  /** The functions and globals that macros name. */
  readonly names = new Set<string>();
  readonly standard: StandardFunctions;
  private readonly owners: Owners;
  private readonly signatures: Signatures;

  constructor(readonly symbols: Symbols) {
    this.standard = new StandardFunctions(symbols);
    this.owners = new Owners(symbols);
    this.signatures = new Signatures(symbols, this.owners, this.standard);
  }

  private constant(value: Value): Meaning {
    return { type: value.type, value: toConstant(this.symbols, value) };
  }

  private namesSymbol(tokens: readonly Token[]): boolean {
    const { entities } = this.symbols;
    return !!findName(tokens, (name) => {
      const kind = entities.get(name)?.kind;
      return kind === "function" || kind === "global";
    });
  }

  /** Throws the reason that it has no meaning, or gives the common ones, since throwing is slow. */
  read(macro: Macro): Found | Uncertain {
    const { symbols } = this;
    if (!macro.params && macro.body.length === 1 && macro.body[0].kind === "number") {
      return { meaning: this.constant(numberLiteral(symbols.target, macro.body[0].text)) };
    }
    const expansion = attempt(() => expandUse(symbols, macro));
    const overloads = macro.variadic ? this.byCount(macro, expansion) : undefined;
    if (Array.isArray(overloads)) {
      const plain = !(
        expansion instanceof Uncertain || this.plainly(macro, expansion) instanceof Uncertain
      );
      return { meaning: { kind: "overloaded", overloads }, ...(!plain && { yields: true }) };
    }
    if (expansion instanceof Uncertain) return this.withPlace(macro, expansion);
    const { tokens } = expansion;
    const place = macro.params && findName(tokens, isFunctionName);
    if (place) return this.withPlace(macro, new Uncertain(`it depends on ${place.text}`));
    const typeName = typeNamedBy(symbols, macro, tokens);
    if (typeName) return { meaning: { typeName }, ...(expansion.tidied && { yields: true }) };
    const fault = whyNoValue(symbols, tokens);
    if (fault) return fault;
    if (!macro.params && tokens[0].kind === "name") checkIsNoMember(symbols, tokens);
    const found = overloads ?? this.plainly(macro, expansion);
    return found instanceof Uncertain ? this.retry(macro, expansion, found) : found;
  }

  private plainly(
    macro: Macro,
    expansion: Expansion,
    spread?: readonly string[],
  ): Found | Uncertain {
    return attempt(() =>
      this.computed(macro, expansion, (_, member) => this.owners.of(member), spread),
    );
  }

  /** Gives nothing for a macro that means the same however many extra arguments it has. */
  private byCount(
    macro: Macro,
    expansion: Expansion | Uncertain,
  ): Overload[] | Uncertain | undefined {
    const { symbols } = this;
    const uniform =
      !(expansion instanceof Uncertain) &&
      !expansion.tokens.some(({ text }) => text === "_Generic") &&
      passesExtrasOn(symbols, macro, expansion.tokens);
    return uniform ? undefined : attempt(() => overloadsByCount(symbols, macro, this.readBody));
  }

  private readonly typeAskedBy = (keyword: string, operand: Expr): CType => {
    const { symbols } = this;
    for (const node of nodesOf(operand)) {
      const index = node.op === "name" ? argumentNamed(node.name) : undefined;
      if (index === undefined) continue;
      const type = symbols.lookup(PLACEHOLDER + index)?.type;
      if (!type && keyword === "_Generic") throw new NeedsType(index);
      // A string is an array to `sizeof`.
      if (type?.kind === "pointer" && keyword === "sizeof")
        throw new Uncertain("it depends on the size of an argument");
    }
    return typeOf(symbols, operand);
  };

  private signatureOf(
    macro: Macro,
    spread?: readonly string[],
    expanded?: readonly Token[],
  ): MacroSignature {
    const signature = this.signatures.of(macro, spread, expanded);
    for (const name of signature.uses) this.names.add(name);
    return signature;
  }

  private translated(expr: Expr, translator: MacroTranslator): MacroExpr {
    const body = translator.translate(expr);
    for (const name of translator.names) this.names.add(name);
    return body;
  }

  private readonly readBody: BodyReader = (tokens, conversions) => {
    const { symbols, typeAskedBy } = this;
    if (tokens.length !== 1) checkIsValue(symbols, tokens);
    const recordOf: RecordOf = (index, member) => {
      const type = symbols.lookup(PLACEHOLDER + index)?.type;
      return type?.kind === "pointer" ? type.to : this.owners.of(member);
    };
    return symbols.withLocals(() => {
      this.standard.supply(tokens, false);
      const { expr } = parseBody(symbols, tokens, { typeAskedBy, copies: true });
      return this.translated(expr, new MacroTranslator(symbols, recordOf, conversions));
    });
  };

  /** The meaning of a macro that asks where it is used. That is good for a message, and nothing else. */
  private withPlace(macro: Macro, fault: Uncertain): Found {
    const { symbols } = this;
    if (!macro.params || !fault.message.startsWith("it depends on")) throw fault;
    const { tokens } = expandUse(symbols, macro, { standIns: COMPILED });
    checkIsValue(symbols, tokens);
    if (!this.namesSymbol(tokens)) expandUse(symbols, macro, { standIns: ASSERTIONS });
    const spread = macro.variadic ? spreadOver(symbols, tokens) : undefined;
    const marks = { ...(spread && { spread }), yields: true } as const;
    const found = attempt(() => {
      const expansion = expandUse(symbols, macro, { extras: spread?.length, standIns: PLACES });
      checkIsValue(symbols, expansion.tokens);
      if (macro.variadic && !spread && !passesExtrasOn(symbols, macro, expansion.tokens, PLACES))
        return fault;
      return this.plainly(macro, expansion, spread);
    });
    if (!(found instanceof Uncertain)) return { ...found, ...marks };
    return { meaning: { kind: "compiled", signature: this.signatureOf(macro, spread) }, ...marks };
  }

  /** The meaning of a macro whose arguments must be counted, or given types. */
  private retry(macro: Macro, first: Expansion, fault: Uncertain): Found {
    const { symbols } = this;
    const acts = macro.params !== null || this.namesSymbol(first.tokens);
    if (!acts || fault instanceof NoValue || /exceeds the limit/.test(fault.message)) throw fault;
    const spread = macro.variadic ? spreadOver(symbols, first.tokens) : undefined;
    const marks = { ...(spread && { spread }), yields: true } as const;
    const expansion = spread ? expandUse(symbols, macro, { extras: spread.length }) : first;
    const counted = spread && this.plainly(macro, expansion, spread);
    if (counted && !(counted instanceof Uncertain)) return { ...counted, ...marks };
    if (fault instanceof NeedsType && !macro.variadic) {
      const count = macro.params?.length ?? 0;
      const overloads = attempt(() => overloadsByType(symbols, first.tokens, count, this.readBody));
      if (!(overloads instanceof Uncertain))
        return { meaning: { kind: "overloaded", overloads }, ...marks };
    }
    const signature = attempt(() => this.signatureOf(macro, spread, expansion.tokens));
    if (signature instanceof Uncertain) {
      if (!macro.params || symbols.entities.get(macro.name.text)?.kind === "function") throw fault;
      const callee = /^it calls (\w+), which is not declared/.exec(fault.message)?.[1];
      if (callee && /not declared/.test(signature.message))
        throw new Uncertain(
          /^__(?:builtin|atomic|sync)_/.test(callee)
            ? `it calls ${callee}, a function of the compiler's whose types h2bqn cannot tell`
            : `${fault.message}; --include the header that declares it`,
        );
      if (takesMoreThanValues(expansion.tokens))
        throw new Uncertain("it uses an argument as a type, a name or an operator");
      throw expansion.tokens.some(({ text }) => text === REST) ? fault : signature;
    }
    const recordOf: RecordOf = (index) => {
      const pointer = symbols.types.resolve(signature.type.params[index].type);
      if (pointer.kind === "pointer" && !signature.variables.includes(index)) return pointer.to;
      throw fault;
    };
    const ambiguous = /of an argument whose type is not known/.test(fault.message);
    const typed = ambiguous && attempt(() => this.computed(macro, expansion, recordOf, spread));
    if (typed && !(typed instanceof Uncertain)) return { ...typed, ...marks };
    return { meaning: { kind: "compiled", signature }, ...marks };
  }

  /** The meaning of a macro that needs no compiler. */
  private computed(
    macro: Macro,
    { tokens, tidied }: Expansion,
    recordOf: RecordOf,
    spread?: readonly string[],
  ): Found | Uncertain {
    const { symbols } = this;
    if (tokens.length === 0) throw new NoValue("it has no value");
    // Parsing would find the same, but large headers have hundreds of these.
    if (declaresInBlock(symbols, tokens))
      return new Uncertain("it holds statements or declarations");
    return symbols.withLocals(() => {
      const supplied = this.standard.supply(tokens, false);
      const { expr, plain } = parseBody(symbols, tokens, {
        typeAskedBy: this.typeAskedBy,
        copies: true,
      });
      const classifies = findName(tokens, isFloatBuiltin);
      const marks =
        tidied || supplied || classifies || !plain ? ({ yields: true } as const) : undefined;
      if (!macro.params) {
        const found = expr.op === "name" ? this.renamed(macro, expr.name) : undefined;
        if (found) return { ...found, ...marks };
        const callsLibrary =
          expr.op === "call" &&
          expr.callee.op === "name" &&
          symbols.entities.get(expr.callee.name)?.kind === "function";
        const value = callsLibrary ? undefined : attempt(() => evaluate(symbols, expr));
        if (value && !(value instanceof Uncertain))
          return { meaning: this.constant(value), ...marks };
        if (value && !this.namesSymbol(tokens)) throw value;
      }
      const body = this.translated(expr, new MacroTranslator(symbols, recordOf));
      const signature =
        mayNeedC(symbols, body) && attempt(() => this.signatureOf(macro, spread, tokens));
      const fallback = signature && !(signature instanceof Uncertain) && { signature };
      return { meaning: { kind: "expression", body, ...fallback }, ...marks };
    });
  }

  /** The meaning of a macro that is only a name, if that names a function, a global or a macro. */
  private renamed(macro: Macro, name: string): Found | undefined {
    const entity = this.symbols.entities.get(name);
    if (name === macro.name.text && entity?.own) return { meaning: "same name" };
    if (entity?.kind === "function" || entity?.kind === "global") {
      this.names.add(name);
      return { meaning: { kind: "alias", of: name } };
    }
    const other = this.symbols.unit.macros.get(name);
    const found = other?.params ? this.read({ ...other, name: macro.name }) : undefined;
    if (found instanceof Uncertain) throw found;
    return found;
  }
}
