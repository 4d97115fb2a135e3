/**
 * Prints a macro as the source of a BQN function, which `runtime/macros/macro.bqn` compiles.
 *
 * What C computes depends on the types of the arguments. So the function has a body for each likely
 * choice of them, which is plain arithmetic. A last body takes any others, and carries each value's
 * type along with it (`runtime/macros/operands.bqn`).
 */
import {
  type BinaryOperator,
  NUMBER_CODES,
  type Overloads,
  type Step,
} from "../bind/macro-steps.js";
import type { Definition } from "../bind/plan.js";
import { numberLiteral, stringLiteral, valueLiteral } from "./literals.js";
import {
  cast,
  complemented,
  exact,
  MINUS_ONE,
  negated,
  operation,
  rankOf,
  truthOf,
  truthValue,
  typed,
  type Typed,
} from "./macro-arithmetic.js";

/** Each `text` can stand as an operand. */
type Value =
  | Typed
  /** A BQN value that has not been used as a number. */
  | { readonly type: "raw"; readonly text: string; readonly argument?: number }
  | { readonly type: "operand"; readonly text: string };

const raw = (text: string): Value => ({ type: "raw", text });
const isTyped = (value: Value): value is Typed => value.type !== "raw" && value.type !== "operand";
const known = (code: string, text: string): Value => (code ? typed(code, text) : raw(text));

function plain(value: Value): string {
  if (isTyped(value)) return exact(value).text;
  return value.type === "raw" ? value.text : `(1⊑${value.text})`;
}

const TESTS = { i32: "IsInt", i64: "IsLong", f64: "IsDouble" } as const;
type Assumption = ReadonlyMap<number, keyof typeof TESTS>;
/** Bodies are added only while a macro's source is shorter than this. */
const ROOMY = 1500;

/** Types for the arguments at `indices`, the likeliest first. */
function assumptions(indices: readonly number[]): Assumption[] {
  const typedAs = (typeAt: (place: number) => keyof typeof TESTS): Assumption =>
    new Map(indices.map((index, place) => [index, typeAt(place)]));
  const uniform = [typedAs(() => "i32"), typedAs(() => "f64")];
  if (indices.length === 1) return [...uniform, typedAs(() => "i64")];
  const mixes = Array.from(
    { length: indices.length > 3 ? 0 : Math.max(0, 2 ** indices.length - 2) },
    (_, i) => i + 1,
  );
  return [
    ...uniform,
    ...mixes.map((mix) => typedAs((place) => ((mix >> place) & 1 ? "f64" : "i32"))),
  ];
}

/** What the bodies of one macro share. */
class Shared {
  /** The functions that are made once, by their source. */
  readonly functions = new Map<string, string>();
  /** The arguments that are used as numbers. */
  readonly numbers = new Set<number>();
  computes = false;

  hoisted(source: string): string {
    if (!this.functions.has(source)) this.functions.set(source, `F${this.functions.size}`);
    return this.functions.get(source) as string;
  }
}

class Body {
  /** Whether it has an operator whose types are not known. */
  dispatches = false;
  private locals = 0;
  private calls = 0;

  /** `assumed` has the type of each argument that is used as a number. */
  constructor(
    private readonly shared: Shared,
    private readonly assumed?: Assumption,
  ) {}

  private operand(value: Value): string {
    this.shared.computes = true;
    if (isTyped(value)) return `⟨${rankOf(value.type)},${plain(value)}⟩`;
    if (value.type === "operand") return value.text;
    if (value.argument !== undefined) this.shared.numbers.add(value.argument);
    return `⟨6,${value.text}⟩`;
  }

  private truth(step: Step): string {
    const value = this.value(step);
    this.shared.computes = true;
    return isTyped(value) ? truthOf(value) : `(Truth${this.operand(value)})`;
  }

  private cast(value: Value, code: string): Typed {
    const same = isTyped(value) && value.type === code;
    this.shared.computes ||= !same;
    if (isTyped(value)) return cast(value, code);
    if (code === "bool") return truthValue(`(Truth${this.operand(value)})`);
    const wide = NUMBER_CODES.slice(2).find((one) => one === code);
    const operand = this.operand(value);
    if (wide) return typed(wide, `(${rankOf(wide)} As Scalar${operand})`);
    return cast(typed("u32", `(LowBits${operand})`), code);
  }

  private operation(operator: BinaryOperator, left: Value, right: Value): Value {
    this.shared.computes = true;
    if (isTyped(left) && isTyped(right)) return operation(operator, left, right);
    this.dispatches = true;
    const reader = operator === "==" || operator === "!=" ? "Scalar" : "Number";
    const [a, b] = [left, right].map((one) =>
      isTyped(one) ? this.operand(one) : `(${reader}${this.operand(one)})`,
    );
    const text = `(${a} ${this.shared.hoisted(`Operator"${operator}"`)} ${b})`;
    return /^(?:[<>]=?|[=!]=)$/.test(operator)
      ? truthValue(`(1⊑${text})`)
      : { type: "operand", text };
  }

  private unary({ operator, operand }: Step & { is: "unary" }): Value {
    if (operator === "!") return truthValue(`(¬${this.truth(operand)})`);
    const value = this.value(operand);
    this.shared.computes = true;
    if (operator === "+")
      return isTyped(value) ? value : { type: "operand", text: `(Number${this.operand(value)})` };
    if (isTyped(value)) return operator === "-" ? negated(value) : complemented(value);
    return this.operation(operator === "-" ? "*" : "^", MINUS_ONE, value);
  }

  private binary({ operator, left, right }: Step & { is: "binary" }): Value {
    if (operator === "&&") return truthValue(`{${this.truth(left)}?${this.truth(right)};0}`);
    if (operator === "||") return truthValue(`{${this.truth(left)}?1;${this.truth(right)}}`);
    const before = this.calls;
    const a = this.value(left);
    const between = this.calls;
    const b = this.value(right);
    if (operator === ",") return { ...b, text: `{${a.text}⋄${b.text}}` };
    if (between === before || this.calls === between) return this.operation(operator, a, b);
    // BQN would make the call on the right first.
    const local = `v${this.locals++}`;
    const result = this.operation(operator, { ...a, text: local }, b);
    return { ...result, text: `{${local}←${a.text}⋄${result.text}}` };
  }

  private choice({ test, then, otherwise, widened }: Step & { is: "choice" }): Value {
    const condition = this.truth(test);
    const branches = [this.value(then), this.value(otherwise)];
    const chosen = (texts: readonly string[]): string => `{${condition}?${texts.join(";")}}`;
    if (!widened) return raw(chosen(branches.map(plain)));
    if (branches.every(isTyped)) {
      const code = NUMBER_CODES[Math.max(...branches.map(({ type }) => rankOf(type)))];
      return typed(code, chosen(branches.map((one) => plain(cast(one, code)))));
    }
    this.dispatches = true;
    const types = [widened.rank, ...widened.sources.map((index) => `a${index}`)];
    const text = `(⟨${types.join(",")}⟩Widened${chosen(branches.map((one) => this.operand(one)))})`;
    return { type: "operand", text };
  }

  private call({
    code,
    signature,
    fixed,
    variadic,
    args,
    rest,
    tail,
  }: Step & { is: "call" }): Value {
    this.calls++;
    const f = this.shared.hoisted(`${variadic ? "Variadic" : "Fn"}${stringLiteral(signature)}`);
    const values = args.map((arg) => this.value(arg));
    const extras = values.slice(fixed);
    const isFixed = (value: Value): boolean =>
      isTyped(value) || (value.type === "raw" && value.argument === undefined);
    if (rest || !extras.every(isFixed)) {
      const operands = values.map((one, i) =>
        i < fixed ? `⟨6,${plain(one)}⟩` : this.operand(one),
      );
      if (tail.length > 0) {
        const last = tail.map((arg) => this.operand(this.value(arg))).join(",");
        const all = `⟨${operands.join(",")}⟩∾(6⊸⋈¨rest)∾last`;
        return known(code, `{last←⟨${last}⟩⋄⟨${f},${fixed},named∾ExtraType¨last⟩Spread${all}}`);
      }
      const [named, more] = rest ? ["named", "∾6⊸⋈¨rest"] : ["⟨⟩", ""];
      return known(code, `(⟨${f},${fixed},${named}⟩Spread⟨${operands.join(",")}⟩${more})`);
    }
    const list = values.length === 1 ? ` ${plain(values[0])}` : `⟨${values.map(plain).join(",")}⟩`;
    const types = extras.map((one) => (isTyped(one) ? `"${one.type}"` : '"str"'));
    return known(code, `(${types.length > 0 ? `⟨${types.join(",")}⟩` : ""}${f}${list})`);
  }

  /** `use` applied to the pointer that `step` starts from, and the bytes by which it moves. */
  private place(step: Step, use: string): string {
    const terms: string[] = [];
    let from = step;
    for (; from.is === "offset"; from = from.from) {
      const count = this.value(from.count);
      const number = isTyped(count) ? plain(count) : `(1⊑Number${this.operand(count)})`;
      terms.push(`(${numberLiteral(from.stride)}×${number})`);
    }
    // A constant may be NULL, where an argument that is NULL is a mistake.
    const mover = use === "Moved" && from.is === "value" ? "Offset˜" : use;
    return `(${terms.join("+") || "0"})${mover} ${plain(this.value(from))}`;
  }

  value(step: Step): Value {
    switch (step.is) {
      case "argument": {
        const { index } = step;
        const type = this.assumed?.get(index);
        return type
          ? typed(type, `a${index}`)
          : { type: "raw", text: `a${index}`, argument: index };
      }
      case "value": {
        const { code, value } = step;
        if (typeof value === "number" && code) return typed(code, numberLiteral(value), value);
        return known(code, `(${valueLiteral(value, () => "Pointer")})`);
      }
      case "global":
        return raw(`(Global${stringLiteral(step.signature)})`);
      case "symbol":
        return raw(`(Symbol${stringLiteral(step.symbol)})`);
      case "read": {
        const reader = this.shared.hoisted(`Reading${stringLiteral(step.stored)}`);
        return known(step.code, `(${this.place(step.from, reader)})`);
      }
      case "offset":
        return raw(`(${stringLiteral(step.code)}CastPointer ${this.place(step, "Moved")})`);
      case "pointer": {
        const operand = this.value(step.operand);
        const code = step.code === undefined ? "" : stringLiteral(step.code);
        const halves = isTyped(operand) && operand.type.endsWith("64");
        return raw(`(${code}CastPointer ${halves ? "Pointer " : ""}${plain(operand)})`);
      }
      case "cast":
        return this.cast(this.value(step.operand), step.code);
      case "text":
        return raw(`(${numberLiteral(step.least)} Text ${plain(this.value(step.operand))})`);
      case "void":
        return raw(`{${this.value(step.operand).text}⋄@}`);
      case "list":
        return raw(`⟨${step.items.map((item) => plain(this.value(item))).join(",")}⟩`);
      case "unary":
        return this.unary(step);
      case "binary":
        return this.binary(step);
      case "choice":
        return this.choice(step);
      case "call":
        return this.call(step);
    }
  }
}

export interface MacroSource {
  readonly source: string;
  /** Whether it needs the runtime's arithmetic. */
  readonly computes: boolean;
}

function overloadsSource({ overloads }: Overloads): MacroSource {
  const sources = overloads.map(({ count, program }) =>
    macroSource({ count, variadic: false, program }),
  );
  const rows = overloads.map(({ count, tests }, i) => {
    const wanted = valueLiteral(tests.map(({ index, kinds }) => [index, kinds]));
    return `⟨${count},${wanted},{${sources[i].source}}⟩`;
  });
  return {
    source: `Overloaded⟨${rows.join(",")}⟩`,
    computes: sources.some(({ computes }) => computes),
  };
}

/** The function takes a variadic macro's arguments as a list, and the types of its extras as `𝕨`. */
export function macroSource({
  count,
  variadic,
  program,
}: Omit<Definition & { is: "macro" }, "is" | "cName">): MacroSource {
  if (program.is === "overloads") return overloadsSource(program);
  const shared = new Shared();
  const general = new Body(shared);
  const last = plain(general.value(program));
  const bodies: string[] = [];
  // Where every argument is cast, the last body is quick too.
  const worthwhile = shared.numbers.size === 0 ? 0 : general.dispatches ? Infinity : 1;
  for (const assumed of worthwhile ? assumptions([...shared.numbers]).slice(0, worthwhile) : []) {
    if (bodies.join().length > ROOMY) break;
    const text = plain(new Body(shared, assumed).value(program));
    const guards = [...assumed].map(([index, type]) => `${TESTS[type]} a${index}?`).join("");
    if (!text.includes("NeedsIntegers")) bodies.push(guards + text);
  }
  bodies.push(last);

  const names = Array.from({ length: count }, (_, index) => `a${index}`).join(",");
  const header = count === 1 ? `𝕊 ${names}:` : `𝕊⟨${names}⟩:`;
  const main = variadic
    ? `{named←𝕨⋄⟨${names}⟩←${count}↑𝕩⋄rest←${count}↓𝕩⋄{${bodies.join(";")}}}`
    : `{${bodies.map((body) => header + body).join(";")}}`;
  const made = [...shared.functions].map(([source, name]) => `${name.toLowerCase()}←${source}⋄`);
  return { source: made.join("") + main, computes: shared.computes || /I32/.test(main) };
}
