/**
 * Parses a macro's expansion, statements and all, into one expression. A block becomes a comma
 * expression and an `if` a conditional. Of a loop or a switch only the parts are kept, for their types.
 */
import { evaluateInteger } from "../../constant/evaluate.js";
import type { Expr, MacroReading } from "../../constant/expr.js";
import { integerConstant, parseExpression, parseInitializer } from "../../constant/parse-expr.js";
import { operandType } from "../../constant/typing.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import { type CType, VOID } from "../../model/types.js";
import { closerOf, hasToken, joinTokens, splitAtCommas, type Token } from "../../source/token.js";
import { extentOf } from "../../target/sizes.js";
import { isStaticAssert, keywordOf } from "../lift/keywords.js";
import type { Symbols } from "../symbols.js";
import { argumentNamed, PLACEHOLDER, startsAssembly } from "./expansion.js";
import { discarded, intrinsicCall, NOTHING, OPAQUE } from "./intrinsics.js";

/** A longer block is left flat, so that the tree stays shallow. */
const LONGEST_CHAIN = 100;

export interface ParseOptions extends Pick<MacroReading, "typeAskedBy"> {
  /** Whether `typeof(a) copy = (a);` may be read as another name for `a`. So it is if nothing is assigned. */
  readonly copies?: boolean;
  /** Told of each statement that cannot be read, which is then left out. */
  readonly onFault?: (fault: Uncertain) => void;
}

function unfinished(): Uncertain {
  return new Uncertain("it holds statements that its user must complete");
}

function jumping(): Uncertain {
  return new Uncertain("its statements jump into or out of it");
}

interface Labels {
  readonly defined: Set<string>;
  readonly wanted: Set<string>;
}

function sequence(parts: readonly Expr[]): Expr {
  if (parts.length === 0) return NOTHING;
  const last = parts[parts.length - 1];
  const chain: readonly Expr[] =
    parts.length > LONGEST_CHAIN ? [{ op: "statement", parts: parts.slice(0, -1) }, last] : parts;
  return chain.reduce((left, right) => ({ op: "binary", operator: ",", left, right }));
}

/** Where a declaration's specifiers end. */
function specifiersEnd(symbols: Symbols, tokens: readonly Token[]): number {
  let typed = false;
  for (let i = 0; i < tokens.length; i++) {
    const role = keywordOf(tokens[i].text)?.role;
    if (!role && (typed || !(symbols.startsType(tokens[i]) || tokens[i].text === "__auto_type")))
      return i;
    typed ||= !role || role === "word" || role === "tag" || role === "operator";
    if (role === "tag" && tokens[i + 1]?.kind === "name") i++;
    const opener = role === "tag" ? "{" : role === "operator" || role === "attribute" ? "(" : "";
    if (tokens[i + 1]?.text === opener) i = Math.max(i, closerOf(tokens, i + 1));
  }
  return tokens.length;
}

/** The argument that a declaration copies, with its type, so that it is evaluated only once. */
function copiedArgument(
  specifiers: readonly Token[],
  declarator: readonly Token[],
  given: readonly Token[],
): string | undefined {
  const wordsOf = (tokens: readonly Token[]): string =>
    tokens
      .flatMap(({ text }) => (/^(?:[()]|const)$/.test(text) ? [] : (keywordOf(text)?.word ?? text)))
      .join(" ");
  const value = wordsOf(given);
  const isCopy =
    declarator.length === 1 && ["__auto_type", `typeof ${value}`].includes(wordsOf(specifiers));
  return isCopy && /^\w+$/.test(value) && argumentNamed(value) !== undefined ? value : undefined;
}

class StatementParser {
  private position = 0;

  constructor(
    private readonly symbols: Symbols,
    private readonly tokens: readonly Token[],
    private readonly options: ParseOptions,
    private readonly labels: Labels,
    /** The jumps that stay inside the macro, and the labels that may stand here. */
    private allowed = "",
    /** What is declared at the top would outlive the macro, and its last `;` is the user's. */
    private readonly top = false,
  ) {}

  all(): Expr[] {
    return this.symbols.withLocals(() => {
      const parts: Expr[] = [];
      while (this.position < this.tokens.length) {
        if (!this.accept(";")) parts.push(this.statement());
      }
      return parts;
    });
  }

  private peek(): string | undefined {
    return this.tokens[this.position]?.text;
  }

  private accept(text: string): boolean {
    if (this.peek() !== text) return false;
    this.position++;
    return true;
  }

  private group(opener: string): readonly Token[] {
    const close = this.peek() === opener ? closerOf(this.tokens, this.position) : -1;
    if (close < 0) throw unfinished();
    const inner = this.tokens.slice(this.position + 1, close);
    this.position = close + 1;
    return inner;
  }

  /** The tokens before the next `end` that is outside all brackets. */
  private until(end: string): readonly Token[] {
    const from = this.position;
    while (this.position < this.tokens.length && this.peek() !== end) {
      const text = this.peek() ?? "";
      if (text === "(" || text === "[" || text === "{") this.group(text);
      else if (text === "}") throw unfinished();
      else this.position++;
    }
    const tokens = this.tokens.slice(from, this.position);
    if (!this.accept(end) && !(this.top && end === ";")) throw unfinished();
    return tokens;
  }

  private tolerated(parse: () => Expr): Expr {
    const expr = attempt(parse);
    if (!(expr instanceof Uncertain)) return expr;
    if (!this.options.onFault) throw expr;
    this.options.onFault(expr);
    return NOTHING;
  }

  private expression(tokens: readonly Token[]): Expr {
    return this.tolerated(() => parseExpression(this.symbols, tokens));
  }

  private condition(tokens: readonly Token[]): Expr {
    return { op: "unary", operator: "!", operand: this.expression(tokens) };
  }

  private inner(allowed = ""): Expr {
    if (this.position >= this.tokens.length) throw unfinished();
    const outer = this.allowed;
    this.allowed += allowed;
    const expr = this.symbols.nested(() => this.statement());
    this.allowed = outer;
    return expr;
  }

  private within(tokens: readonly Token[]): StatementParser {
    return new StatementParser(this.symbols, tokens, this.options, this.labels, this.allowed);
  }

  private statement(): Expr {
    const word = this.peek() ?? "";
    if (word === "{") {
      const block = this.within(this.group("{"));
      return discarded(sequence(this.symbols.nested(() => block.all())));
    }
    if (word === "(") return this.simple(this.until(";"));
    if (this.accept(";")) return NOTHING;
    if (this.accept("if")) {
      const test = this.expression(this.group("("));
      const then = discarded(this.inner());
      const otherwise = this.accept("else") ? discarded(this.inner()) : NOTHING;
      return { op: "conditional", test, then, otherwise };
    }
    if (this.accept("do")) return this.doLoop();
    if (this.accept("for")) return this.symbols.withLocals(() => this.forLoop());
    if (this.accept("while")) {
      const test = this.condition(this.group("("));
      return { op: "statement", parts: [test, this.inner(" break continue")] };
    }
    if (this.accept("switch")) {
      const test: Expr = { op: "unary", operator: "~", operand: this.expression(this.group("(")) };
      return { op: "statement", parts: [test, this.inner(" break case default")] };
    }
    if (/^(?:break|continue|case|default|return|goto|else)$/.test(word)) return this.jump(word);
    if (this.tokens[this.position + 1]?.text === ":" && !word.startsWith(PLACEHOLDER)) {
      if (this.labels.defined.has(word)) throw new Uncertain(`it defines the label ${word} twice`);
      this.labels.defined.add(word);
      this.position += 2;
      return this.inner();
    }
    return this.simple(this.until(";"));
  }

  private doLoop(): Expr {
    const from = this.position;
    const body = this.inner(" break continue");
    const jumps = this.tokens
      .slice(from, this.position)
      .some(({ text }) => text === "break" || text === "continue");
    if (!this.accept("while")) throw unfinished();
    const test = this.expression(this.group("("));
    if (this.until(";").length > 0) throw unfinished();
    // `while (0, 0)` keeps some compilers from warning.
    const last = test.op === "binary" && test.operator === "," && test.left.op === "value";
    const once = attempt(() => evaluateInteger(this.symbols, last ? test.right : test)) === 0n;
    if (once && !jumps) return body.op === "cast" && body.type === VOID ? body : discarded(body);
    return { op: "statement", parts: [body, { op: "unary", operator: "!", operand: test }] };
  }

  private forLoop(): Expr {
    const head = this.within(this.group("("));
    const [start, test] = [head.until(";"), head.until(";")];
    const step = head.tokens.slice(head.position);
    const parts = [
      start.length > 0 ? head.simple(start) : NOTHING,
      test.length > 0 ? this.condition(test) : NOTHING,
      step.length > 0 ? this.expression(step) : NOTHING,
      this.inner(" break continue"),
    ];
    return { op: "statement", parts };
  }

  private jump(word: string): Expr {
    if (word === "else") throw unfinished();
    if (word !== "goto" && !this.allowed.includes(word)) throw jumping();
    this.position++;
    const isLabel = word === "case" || word === "default";
    const rest = this.until(isLabel ? ":" : ";");
    if (word === "goto") {
      this.labels.wanted.add(joinTokens(rest));
      return { op: "statement", parts: [NOTHING] };
    }
    if (word === "case") integerConstant(this.symbols, rest);
    else if (rest.length > 0) throw unfinished();
    return isLabel ? this.inner() : NOTHING;
  }

  /** A declaration, an assertion, inline assembly or an expression. */
  private simple(all: readonly Token[]): Expr {
    const { symbols } = this;
    const tokens = all.length > 1 && all[0].text === "__extension__" ? all.slice(1) : all;
    const [first] = tokens;
    if (startsAssembly(tokens, 0) || keywordOf(first.text)?.word === "asm") {
      const operands = tokens.filter(({ kind, text }) => kind === "name" && !keywordOf(text));
      if (operands.length > 0) throw new Uncertain("it holds assembly that has operands");
      return OPAQUE;
    }
    if (isStaticAssert(first.text)) {
      return this.tolerated(() => {
        if (integerConstant(symbols, splitAtCommas(tokens.slice(2, -1))[0] ?? [])) return NOTHING;
        throw new Uncertain("a static assertion in it fails");
      });
    }
    const end = symbols.entities.has(first.text) ? 0 : specifiersEnd(symbols, tokens);
    if (end === 0) return this.expression(tokens);
    if (this.top) throw new Uncertain("it holds statements that declare names for its user");
    const declarators = splitAtCommas(tokens.slice(end));
    const parts = declarators.map((declarator) =>
      this.tolerated(() => this.declare(tokens.slice(0, end), declarator)),
    );
    return discarded(sequence(parts));
  }

  private declare(specifiers: readonly Token[], tokens: readonly Token[]): Expr {
    const { symbols } = this;
    const equals = tokens.findIndex((token) => token.text === "=");
    const declarator = equals < 0 ? tokens : tokens.slice(0, equals);
    const given = equals < 0 ? undefined : tokens.slice(equals + 1);
    const name = declarator.find((token) => token.kind === "name" && !keywordOf(token.text));
    const declaresMore = specifiers.some(({ text }) => text === "typedef" || text === "extern");
    if (!name || declaresMore || name.text.startsWith(PLACEHOLDER)) {
      throw new Uncertain("it holds statements that declare a type, a symbol or an argument");
    }
    const original = this.options.copies && given && copiedArgument(specifiers, declarator, given);
    if (original) {
      symbols.declareLocal(name.text, { kind: "copy", own: false, of: original });
      return NOTHING;
    }
    const words = specifiers.filter(
      ({ text }) => !/^(?:storage|noise)$/.test(keywordOf(text)?.role ?? ""),
    );
    let type: CType;
    if (given && words.some((token) => token.text === "__auto_type")) {
      const operand = parseExpression(symbols, given);
      type = operandType(symbols, {
        op: "variable",
        type: this.options.typeAskedBy("typeof", operand),
      });
    } else {
      type = symbols.typeName([...words, ...declarator.filter((token) => token !== name)]);
    }
    symbols.declareLocal(name.text, { kind: "local", own: false, type });
    // An initializer casts its value, which would hide what an argument is given to.
    const isScalar = !/^(?:record|array)$/.test(symbols.types.resolve(type).kind);
    const value =
      given &&
      (isScalar && given[0]?.text !== "{"
        ? parseExpression(symbols, given)
        : parseInitializer(symbols, type, given));
    const unsized = symbols.types.resolve(type).kind === "array";
    const target = {
      op: "variable",
      type: unsized && value && "type" in value ? value.type : type,
    } as const;
    if (!(unsized && value?.op === "value")) extentOf(symbols, target.type);
    symbols.declareLocal(name.text, { kind: "local", own: false, type: target.type });
    return value ? { op: "assign", target, value, initial: true } : target;
  }
}

export interface Body {
  readonly expr: Expr;
  /** It is only expressions, one after another, which may be wrapped in `do {…} while (0)`. */
  readonly plain: boolean;
}

export function parseBody(symbols: Symbols, tokens: readonly Token[], options: ParseOptions): Body {
  let plain = tokens[0].text !== "{" && !hasToken(tokens, "if");
  const outer = symbols.macro;
  const labels: Labels = { defined: new Set(), wanted: new Set() };
  symbols.macro = {
    typeAskedBy: options.typeAskedBy,
    intrinsic(name, args) {
      const call = symbols.entities.has(name) ? undefined : intrinsicCall(name, args);
      if (call) plain = false;
      return call;
    },
    original(name) {
      const entity = symbols.entities.get(name);
      return entity?.kind === "copy" ? entity.of : name;
    },
    block(group) {
      plain = false;
      if (closerOf(group, 0) !== group.length - 1) throw unfinished();
      return sequence(new StatementParser(symbols, group.slice(1, -1), options, labels).all());
    },
  };
  try {
    const parts = new StatementParser(symbols, tokens, options, labels, "", true).all();
    for (const label of labels.wanted) if (!labels.defined.has(label)) throw jumping();
    return { expr: parts.length === 1 ? parts[0] : discarded(sequence(parts)), plain };
  } finally {
    symbols.macro = outer;
  }
}
