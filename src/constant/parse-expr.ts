/**
 * Parses an expression from tokens by precedence climbing. Whether `(T)-1` is a cast depends on
 * what `T` names, which a context-free grammar cannot know, so the scope is asked.
 */
import { LIMITS, pastLimit } from "../limits.js";
import type { BinaryOperator, UnaryOperator } from "../model/api.js";
import { Uncertain } from "../model/diagnostics.js";
import { type CType, intType, pointerTo, unqualified, VOID } from "../model/types.js";
import { closerOf, splitAtCommas, type Token } from "../source/token.js";
import { extentOf } from "../target/sizes.js";
import { isSigned } from "../target/target.js";
import { foldBuiltin } from "./builtins.js";
import { evaluate, evaluateInteger } from "./evaluate.js";
import type { Expr, Scope } from "./expr.js";
import { initialize, type InitializerItem } from "./initializer.js";
import { charLiteral, numberLiteral, stringLiteral } from "./literals.js";
import { truth } from "./operators.js";
import { memberOf, realType, sameType, typeOf } from "./typing.js";
import { convert, intValue, isComplex, type Value } from "./value.js";

const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"].flatMap(
    (operators, level) => operators.split(" ").map((operator) => [operator, level + 1] as const),
  ),
);
const ALIGNOF = new Set(["_Alignof", "alignof", "__alignof__", "__alignof"]);
const ASSIGNMENT = /^(?:[-+*/%&|^]|<<|>>)?=$/;
const PART = /^__(?:real|imag)(?:__)?$/;

/** Shared by the parsers of expressions that lie inside types inside expressions. */
let nesting = 0;

function constant(value: Value): Expr {
  return { op: "value", value };
}

class Parser {
  private position = 0;
  private operators = 0;

  constructor(
    private readonly scope: Scope,
    private readonly tokens: readonly Token[],
  ) {}

  whole<T>(parse: () => T): T {
    const outer = nesting;
    try {
      const result = parse();
      if (this.position < this.tokens.length) throw this.unexpected();
      return result;
    } finally {
      nesting = outer;
    }
  }

  expression(): Expr {
    let left = this.assignment();
    while (this.accept(",")) left = this.binaryNode(",", left, this.assignment());
    return left;
  }

  initializer(): Expr | InitializerItem[] {
    if (!this.accept("{")) return this.assignment();
    const items: InitializerItem[] = [];
    while (!this.accept("}")) {
      this.operators = 0;
      const designators = this.designators();
      if (designators.length > 0) this.expect("=");
      items.push({ designators, value: this.nested(this.initializer) });
      if (this.peek() !== "}") this.expect(",");
    }
    return items;
  }

  private peek(): string | undefined {
    const { tokens, position } = this;
    return position < tokens.length ? tokens[position].text : undefined;
  }

  private accept(text: string): boolean {
    if (this.peek() !== text) return false;
    this.position++;
    return true;
  }

  private expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected();
  }

  private unexpected(): Uncertain {
    const text = this.peek();
    if (text === undefined) return new Uncertain("the expression is incomplete");
    if (ASSIGNMENT.test(text)) return new Uncertain("it assigns to a variable");
    return new Uncertain(`"${text.slice(0, 40)}" is not expected in an expression`);
  }

  /** `parse` is one of the methods. After an error, `whole` puts the depth back. */
  private nested<T>(parse: (this: Parser) => T): T {
    if (nesting >= LIMITS.nesting) throw new Uncertain(pastLimit("nesting", LIMITS.nesting));
    nesting++;
    const result = parse.call(this);
    nesting--;
    return result;
  }

  private counted(expr: Expr): Expr {
    if (++this.operators <= LIMITS.operators) return expr;
    throw new Uncertain(pastLimit("the number of operators", LIMITS.operators));
  }

  private binaryNode(operator: BinaryOperator, left: Expr, right: Expr): Expr {
    return this.counted({ op: "binary", operator, left, right });
  }

  private name(): string {
    if (this.tokens[this.position]?.kind !== "name") throw this.unexpected();
    return this.tokens[this.position++].text;
  }

  /** The tokens inside the parentheses that come next. */
  private group(): readonly Token[] {
    const close = this.peek() === "(" ? closerOf(this.tokens, this.position) : -1;
    if (close < 0) throw this.unexpected();
    const inner = this.tokens.slice(this.position + 1, close);
    this.position = close + 1;
    return inner;
  }

  private typeName(): CType {
    return this.scope.typeName(this.group());
  }

  private atTypeInParentheses(): boolean {
    const { tokens, position } = this;
    const opens = position + 1 < tokens.length && tokens[position].text === "(";
    return opens && this.scope.startsType(tokens[position + 1]);
  }

  private designators(): (string | number)[] {
    const designators: (string | number)[] = [];
    for (;;) {
      if (this.accept(".")) designators.push(this.name());
      else if (!this.accept("[")) return designators;
      else {
        designators.push(Number(evaluateInteger(this.scope, this.conditional())));
        this.expect("]");
      }
    }
  }

  private assignment(): Expr {
    const target = this.conditional();
    const text = this.peek();
    if (text === undefined || text === ")" || text === "," || !ASSIGNMENT.test(text)) return target;
    this.position++;
    const operator = text === "=" ? undefined : (text.slice(0, -1) as BinaryOperator);
    return { op: "assign", operator, target, value: this.nested(this.assignment) };
  }

  /** Reads any `++` or `--`, and gives what it does to its operand. */
  private step(): ((target: Expr) => Expr) | undefined {
    const operator = this.accept("++") ? "+" : this.accept("--") ? "-" : undefined;
    return (
      operator &&
      ((target) => ({ op: "assign", operator, target, value: constant(truth(this.scope, true)) }))
    );
  }

  private conditional(): Expr {
    const test = this.binary(1);
    if (!this.accept("?")) return test;
    return this.nested(() => {
      const then = this.peek() === ":" ? test : this.expression();
      this.expect(":");
      return { op: "conditional", test, then, otherwise: this.conditional() };
    });
  }

  private binary(lowest: number): Expr {
    let left = this.unary();
    for (;;) {
      const operator = this.peek();
      if (operator === undefined || operator === ")" || operator === ",") return left;
      const level = PRECEDENCE.get(operator);
      if (level === undefined || level < lowest) return left;
      this.position++;
      left = this.binaryNode(operator as BinaryOperator, left, this.binary(level + 1));
    }
  }

  private operand(): Expr {
    return this.nested(this.unary);
  }

  private unary(): Expr {
    const text = this.peek() ?? "";
    if (this.atTypeInParentheses()) {
      const type = this.nested(this.typeName);
      if (this.peek() !== "{") return { op: "cast", type, operand: this.operand() };
      const value = initialize(this.scope, type, this.initializer());
      return this.postfix(value.op === "cast" ? { ...value, literal: true } : value);
    }
    if (text.length === 1 && "+-~!".includes(text)) {
      this.position++;
      return { op: "unary", operator: text as UnaryOperator, operand: this.operand() };
    }
    if (text === "(") return this.postfix(this.primary());
    if (this.accept("&")) return { op: "address", operand: this.operand() };
    if (this.accept("*")) return { op: "dereference", operand: this.operand() };
    if (this.accept("__extension__")) return this.operand();
    if (text === "sizeof" || ALIGNOF.has(text)) return this.measure(text);
    if (text[0] === "_" && PART.test(text)) return this.part(text);
    return this.step()?.(this.operand()) ?? this.postfix(this.primary());
  }

  /** GNU C's `__real__` and `__imag__`. */
  private part(keyword: string): Expr {
    this.position++;
    const value = evaluate(this.scope, this.operand());
    const whole = convert(this.scope, value, {
      kind: "complex",
      of: realType(this.scope, value.type),
    });
    return constant(isComplex(whole) ? whole.items[keyword.includes("real") ? 0 : 1] : whole);
  }

  private typeAskedBy(keyword: string, operand: Expr): CType {
    return this.scope.macro?.typeAskedBy(keyword, operand) ?? typeOf(this.scope, operand);
  }

  private sizeValue(size: number): Expr {
    const { target } = this.scope;
    return constant(intValue(target, intType(target.size), BigInt(size)));
  }

  private measure(keyword: string): Expr {
    this.position++;
    const ofType =
      this.atTypeInParentheses() &&
      this.tokens[closerOf(this.tokens, this.position) + 1]?.text !== "{";
    const operand = ofType ? undefined : this.operand();
    if (operand && keyword !== "sizeof") {
      // Attributes and packing change an object's alignment without changing its type.
      if (operand.op === "member") throw new Uncertain("the alignment of a member is not known");
      const declared = operand.op === "name" && this.scope.lookup(operand.name)?.align;
      if (declared) return this.sizeValue(declared);
    }
    const type = operand ? this.typeAskedBy(keyword, operand) : this.nested(this.typeName);
    const { kind } = this.scope.types.resolve(type);
    if (kind === "void" || kind === "function") return this.sizeValue(1);
    const { size, align } = extentOf(this.scope, type);
    return this.sizeValue(keyword === "sizeof" ? size : align);
  }

  private postfix(start: Expr): Expr {
    for (let expr = start; ; expr = this.counted(expr)) {
      const text = this.peek();
      if (text === undefined || text === ")" || text === ",") return expr;
      if (this.accept(".")) {
        expr = { op: "member", object: expr, name: this.name() };
      } else if (this.accept("->")) {
        expr = { op: "member", object: { op: "dereference", operand: expr }, name: this.name() };
      } else if (this.accept("[")) {
        const index = this.nested(this.expression);
        this.expect("]");
        expr = { op: "dereference", operand: this.binaryNode("+", expr, index) };
      } else if (this.accept("(")) {
        expr = this.call(expr);
      } else {
        const step = this.step();
        if (!step) return expr;
        expr = step(expr);
      }
    }
  }

  private call(callee: Expr): Expr {
    const args: Expr[] = [];
    while (!this.accept(")")) {
      if (args.length > 0) this.expect(",");
      args.push(this.nested(this.assignment));
    }
    const { scope } = this;
    const call: Expr = { op: "call", callee, args };
    if (callee.op !== "name" || !callee.name.startsWith("__")) return call;
    const builtin = callee.name.startsWith("__builtin_");
    const folded = builtin ? foldBuiltin(scope, callee.name.slice(10), args) : undefined;
    return folded ?? scope.macro?.intrinsic(callee.name, args) ?? call;
  }

  private primary(): Expr {
    const { scope } = this;
    const token = this.tokens[this.position] as Token | undefined;
    if (token?.kind === "string") {
      const literals: string[] = [];
      while (this.tokens[this.position]?.kind === "string") {
        literals.push(this.tokens[this.position++].text);
      }
      return constant(stringLiteral(scope.target, literals));
    }
    if (token?.kind === "number") {
      this.position++;
      return constant(numberLiteral(scope.target, token.text, scope.preprocessing));
    }
    if (token?.kind === "char") {
      this.position++;
      const value = charLiteral(scope.target, token.text);
      const wide = isSigned(scope.target, value.type.name) ? "long long" : "unsigned long long";
      return constant(scope.preprocessing ? convert(scope, value, intType(wide)) : value);
    }
    if (this.peek() !== "(") return this.named();
    if (this.tokens[this.position + 1]?.text === "{") {
      const { macro } = scope;
      if (!macro) throw new Uncertain("it holds statements");
      return this.nested(() => macro.block(this.group()));
    }
    this.position++;
    const inner = this.nested(this.expression);
    this.expect(")");
    return inner;
  }

  private named(): Expr {
    const { scope } = this;
    const written = this.name();
    const name = scope.macro?.original(written) ?? written;
    if (name === "__builtin_offsetof") return this.nested(this.offsetof);
    if (name === "_Generic") return this.nested(this.generic);
    if (name === "__builtin_types_compatible_p") {
      const [a, b] = splitAtCommas(this.group()).map((part) =>
        unqualified(scope.types.resolve(this.nested(() => scope.typeName(part)))),
      );
      if (!b) throw new Uncertain(`${name} needs two types`);
      return constant(truth(scope, sameType(scope, a, b)));
    }
    const binding = scope.lookup(name);
    if (binding)
      return binding.local ? { op: "variable", type: binding.type } : { op: "name", name };
    if (name === "nullptr")
      return constant({ kind: "pointer", type: pointerTo(VOID), address: 0n });
    if (name !== "true" && name !== "false") return { op: "name", name };
    return constant(intValue(scope.target, intType("bool"), name === "true" ? 1n : 0n));
  }

  private offsetof(): Expr {
    const [typeTokens = [], path = []] = splitAtCommas(this.group());
    let type = this.scope.typeName(typeTokens);
    const parser = new Parser(this.scope, path);
    let offset = 0;
    for (const step of parser.whole(() => [parser.name(), ...parser.designators()])) {
      const array = this.scope.types.resolve(type);
      if (typeof step === "string") {
        const field = memberOf(this.scope, type, step);
        offset += field.offset;
        type = field.type;
      } else if (array.kind === "array") {
        type = array.of;
        offset += step * extentOf(this.scope, type).size;
      } else {
        throw new Uncertain("offsetof indexes something that is no array");
      }
    }
    return this.sizeValue(offset);
  }

  private generic(): Expr {
    const { scope } = this;
    const [control = [], ...choices] = splitAtCommas(this.group());
    const asked = this.typeAskedBy("_Generic", parseExpression(scope, control));
    const type = unqualified(scope.types.decayed(asked));
    const colon = (choice: Token[]): number => choice.findIndex((token) => token.text === ":");
    const isDefault = (choice: Token[]): boolean => choice[0]?.text === "default";
    const matches = (choice: Token[]): boolean =>
      !isDefault(choice) && sameType(scope, type, scope.typeName(choice.slice(0, colon(choice))));
    const chosen = choices.find(matches) ?? choices.find(isDefault);
    if (!chosen) throw new Uncertain("no choice of _Generic matches");
    return parseExpression(scope, chosen.slice(colon(chosen) + 1));
  }
}

export function parseExpression(scope: Scope, tokens: readonly Token[]): Expr {
  if (tokens.length === 1 && tokens[0].kind === "number") {
    return constant(numberLiteral(scope.target, tokens[0].text, scope.preprocessing));
  }
  const parser = new Parser(scope, tokens);
  return parser.whole(() => parser.expression());
}

/** Parses what follows the `=` of an object of type `type`. */
export function parseInitializer(scope: Scope, type: CType, tokens: readonly Token[]): Expr {
  const parser = new Parser(scope, tokens);
  return initialize(
    scope,
    type,
    parser.whole(() => parser.initializer()),
  );
}

export function integerConstant(scope: Scope, tokens: readonly Token[]): bigint {
  return evaluateInteger(scope, parseExpression(scope, tokens));
}
