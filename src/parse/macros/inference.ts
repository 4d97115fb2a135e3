/**
 * Finds the types of a macro's arguments from what it does with them. Each use of an argument, or
 * of what it points to, leaves evidence, and a type is given only where the evidence settles one.
 */
import { type Expr, operandsOf } from "../../constant/expr.js";
import { balancedType, COMPARISONS, isNumber } from "../../constant/typing.js";
import type { BinaryOperator } from "../../model/api.js";
import { type CType, DOUBLE, INT, pointerTo, unqualified, VOID } from "../../model/types.js";
import { intSize } from "../../target/target.js";
import { argumentNamed } from "./expansion.js";
import { INTEGER_OPERATORS, type Types } from "./type-check.js";

interface Evidence {
  /** What it is stored in, passed as or set from. */
  readonly exact: CType[];
  /** What it is cast to, compared with or combined with. */
  readonly near: CType[];
  readonly members: Set<string>;
  /** An operator needs it to be an integer. */
  integer: boolean;
  /** Its own type matters, as when a pointer is moved, so a type that merely fits will not do. */
  strict: boolean;
}

export interface Usage {
  /** The evidence about the argument, then about what it points to, and so on. */
  readonly levels: (Evidence | undefined)[];
  /** It is assigned to or has its address taken, so it must be a variable. */
  variable: boolean;
}

/** What is wanted of an expression by the one around it. */
interface Want {
  readonly exact?: CType;
  readonly near?: CType;
  readonly integer?: boolean;
}

/** The argument that `expr` is, after `depth` dereferences. */
function subjectOf(expr: Expr): { index: number; depth: number } | undefined {
  let depth = 0;
  for (let inner = expr; ;) {
    if (inner.op === "name") {
      const index = argumentNamed(inner.name);
      return index === undefined ? undefined : { index, depth };
    }
    if (inner.op === "dereference") [inner, depth] = [inner.operand, depth + 1];
    else if (depth > 0 && inner.op === "assign") inner = inner.target;
    else if (depth > 0 && inner.op === "binary" && "+-".includes(inner.operator))
      inner = inner.left;
    else return undefined;
  }
}

class Gatherer {
  readonly usages = new Map<number, Usage>();

  constructor(private readonly types: Types) {}

  private kindOf(type: CType | undefined): CType["kind"] | undefined {
    return type && this.types.plain(type).kind;
  }

  private usageOf(index: number): Usage {
    const usage = this.usages.get(index) ?? { levels: [], variable: false };
    this.usages.set(index, usage);
    return usage;
  }

  /** Where to note what is learnt about `expr`, if it is an argument of a type not yet known. */
  private evidenceOf(expr: Expr): Evidence | undefined {
    const subject = subjectOf(expr);
    if (!subject || this.types.known(expr)) return undefined;
    const { levels } = this.usageOf(subject.index);
    levels[subject.depth] ??= {
      exact: [],
      near: [],
      members: new Set(),
      integer: false,
      strict: false,
    };
    return levels[subject.depth];
  }

  private needsVariable(expr: Expr): void {
    if (expr.op === "member") return this.needsVariable(expr.object);
    const subject = subjectOf(expr);
    if (subject?.depth === 0) this.usageOf(subject.index).variable = true;
  }

  visit(expr: Expr, want: Want = {}): void {
    const { types } = this;
    const evidence = this.evidenceOf(expr);
    if (evidence) {
      if (want.exact) evidence.exact.push(want.exact);
      if (want.near) evidence.near.push(want.near);
      evidence.integer ||= want.integer === true;
    }
    switch (expr.op) {
      case "unary":
        if (expr.operator === "!") return this.visit(expr.operand);
        return this.visit(expr.operand, this.inArithmetic(want, INT, expr.operator === "~"));
      case "address": {
        this.needsVariable(expr.operand);
        const pointer = want.exact && types.plain(want.exact);
        const to = pointer?.kind === "pointer" ? unqualified(pointer.to) : VOID;
        return this.visit(expr.operand, this.kindOf(to) === "void" ? {} : { exact: to });
      }
      case "cast":
        return this.visit(
          expr.operand,
          this.kindOf(expr.type) === "void" ? {} : { near: expr.type },
        );
      case "member":
        this.evidenceOf(expr.object)?.members.add(expr.name);
        // An array stands for its address.
        if (types.scope.types.resolve(types.known(expr) ?? VOID).kind === "array")
          this.needsVariable(expr);
        return this.visit(expr.object);
      case "dereference":
        return this.pointer(expr.operand);
      case "binary":
        return this.binary(expr.operator, expr.left, expr.right, want);
      case "conditional":
        this.visit(expr.test);
        this.visit(expr.then, { near: types.known(expr.otherwise), ...want });
        return this.visit(expr.otherwise, { near: types.known(expr.then), ...want });
      case "assign":
        return this.assign(expr);
      case "call":
        return this.call(expr);
      case "list":
        // An item is cast to its member's type, and is stored there.
        for (const item of expr.items) {
          if (item.op === "cast") this.visit(item.operand, { exact: item.type });
          else this.visit(item);
        }
        return;
      default:
        for (const operand of operandsOf(expr)) this.visit(operand);
    }
  }

  /** An expression that is dereferenced. In `a[i]` the pointer comes first. */
  private pointer(expr: Expr): void {
    if (expr.op !== "binary" || !"+-".includes(expr.operator)) return this.visit(expr);
    this.pointer(expr.left);
    this.visit(expr.right, { near: INT, integer: true });
  }

  /** What is wanted of one operand of arithmetic, given the other's type. */
  private inArithmetic(want: Want, other: CType | undefined, integer: boolean): Want {
    const numbers = [want.exact, want.near, other].flatMap((type) => {
      const plain = type && this.types.plain(type);
      return plain && isNumber(plain) && !(integer && plain.kind !== "int") ? plain : [];
    });
    const near = numbers.reduce((a, b) => balancedType(this.types.scope, a, b), INT);
    return numbers.length > 0 || integer ? { near, integer: integer || want.integer } : {};
  }

  private binary(operator: BinaryOperator, left: Expr, right: Expr, want: Want): void {
    const [a, b] = [this.types.known(left), this.types.known(right)];
    const both = (first: Want, second: Want): void => {
      this.visit(left, first);
      this.visit(right, second);
    };
    const count: Want = { near: INT, integer: true };
    if (operator === ",") return both({}, want);
    if (operator === "&&" || operator === "||") return both({}, {});
    if (COMPARISONS.has(operator)) return both({ near: b }, { near: a });
    if (operator === "<<" || operator === ">>")
      return both(this.inArithmetic(want, undefined, true), count);
    if (operator === "+" || operator === "-") {
      if (this.kindOf(b) === "pointer") return both(operator === "+" ? count : { exact: b }, {});
      const toPointer = this.kindOf(want.exact ?? want.near) === "pointer";
      if (this.kindOf(a) === "pointer") return both({}, toPointer || operator === "+" ? count : {});
      if (toPointer && !a) {
        const evidence = this.evidenceOf(left);
        if (evidence) evidence.strict = true;
        return both(want, count);
      }
    }
    const integer = INTEGER_OPERATORS.has(operator);
    both(this.inArithmetic(want, b, integer), this.inArithmetic(want, a, integer));
  }

  /** Whether an expression's type is its own, and not what arithmetic or a literal made it. */
  private hasOwnType(expr: Expr): boolean {
    if (expr.op === "conditional")
      return [expr.then, expr.otherwise].some((one) => this.hasOwnType(one));
    return !/^(?:value|unary|binary)$/.test(expr.op);
  }

  private assign({ operator, target, value }: Expr & { op: "assign" }): void {
    const { types } = this;
    this.needsVariable(target);
    const [to, from] = [types.known(target), types.known(value)];
    if (operator) {
      const integer = INTEGER_OPERATORS.has(operator) || this.kindOf(to) === "pointer";
      const isShift = operator === "<<" || operator === ">>";
      this.visit(target);
      return this.visit(value, this.inArithmetic({}, isShift ? undefined : to, integer));
    }
    // An array's elements must have just the type that is given, but a variable may be made to suit.
    const isVariable = subjectOf(target)?.depth === 0;
    const plain = to && types.plain(to);
    // An int is what C reads any narrower integer into.
    const widens =
      plain?.kind === "int" &&
      intSize(types.scope.target, plain.name) === 4 &&
      (subjectOf(value)?.depth ?? 0) > 0;
    this.visit(target, { exact: isVariable || this.hasOwnType(value) ? from : undefined });
    this.visit(value, widens ? {} : { exact: to });
  }

  private call({ callee, args }: Expr & { op: "call" }): void {
    const { types } = this;
    const known = types.known(callee);
    const pointer = known && types.plain(known);
    const type = pointer?.kind === "pointer" ? types.scope.types.resolve(pointer.to) : undefined;
    const params = type?.kind === "function" ? type.params : [];
    this.visit(callee);
    args.forEach((arg, i) => {
      const evidence = i < params.length ? undefined : this.evidenceOf(arg);
      // A variadic function takes anything, so nothing may be assumed of what it is given.
      if (evidence && type) evidence.strict = true;
      const element = (subjectOf(arg)?.depth ?? 0) > 0 && this.kindOf(params[i]?.type) === "int";
      this.visit(arg, element ? {} : { exact: params[i]?.type });
    });
  }
}

export function usagesIn(types: Types, expr: Expr): ReadonlyMap<number, Usage> {
  const gatherer = new Gatherer(types);
  gatherer.visit(expr);
  return gatherer.usages;
}

export interface Finding {
  readonly type: CType;
  /**
   * "firm" is the one type that the argument can have. "exact" is a type that it is converted to,
   * and "near" is only a type that it gets on with.
   */
  readonly strength: "firm" | "exact" | "near";
}

function pointerFinding(types: Types, pointers: readonly CType[]): CType | undefined {
  const targets = pointers.map((type) => {
    const plain = types.plain(type);
    return plain.kind === "pointer" ? types.scope.types.resolve(plain.to) : VOID;
  });
  const typed = (writable: boolean): number =>
    targets.findIndex((to) => to.kind !== "void" && !(writable && to.const));
  return pointers[typed(true)] ?? pointers[typed(false)];
}

function numberFinding(types: Types, evidence: Evidence, stored: boolean): Finding | undefined {
  const numbers = (all: readonly CType[]): CType[] =>
    all.filter((type) => {
      const plain = types.plain(type);
      return isNumber(plain) && (plain.kind === "int" || !evidence.integer);
    });
  const [exact, near] = [numbers(evidence.exact), numbers(evidence.near)];
  const widest = (all: readonly CType[]): CType => {
    const plain = all.map((type) => types.plain(type));
    const type = plain.reduce((a, b) => balancedType(types.scope, a, b), INT);
    // Complex arithmetic on an argument most often builds the number from real parts.
    if (type.kind === "complex") return exact.length > 0 ? type : DOUBLE;
    return type.kind === "float" && type.name === "float" && exact.length === 0 ? DOUBLE : type;
  };
  const [first] = exact;
  if (!first)
    return near.length > 0 && !stored ? { type: widest(near), strength: "near" } : undefined;
  const one = exact.every((type) => types.plain(type) === types.plain(first));
  if (stored || (one && near.length === 0)) {
    return { type: one || stored ? unqualified(first) : widest(exact), strength: "exact" };
  }
  const wider = near.filter((type) => types.plain(type).kind === types.plain(first).kind);
  return { type: widest([...exact, ...wider]), strength: "exact" };
}

/** The type that the evidence gives. `recordWith` gives the record that has some members. */
export function findType(
  types: Types,
  { levels }: Usage,
  recordWith: (members: readonly string[]) => CType,
  depth = 0,
): Finding | undefined {
  const evidence = levels[depth];
  const ofKind = (all: readonly CType[] = [], kind: string): CType[] =>
    all.filter((type) => types.plain(type).kind === kind);
  const [record] = ofKind(evidence?.exact, "record");
  if (record) return { type: unqualified(record), strength: "firm" };
  if (evidence?.members.size) return { type: recordWith([...evidence.members]), strength: "firm" };
  const pointers = ofKind(evidence?.exact, "pointer");
  const pointer = pointerFinding(types, pointers);
  if (pointer) return { type: unqualified(pointer), strength: "firm" };
  if (levels.length > depth + 1) {
    const inner = findType(types, { levels, variable: false }, recordWith, depth + 1);
    return inner && { type: pointerTo(inner.type), strength: inner.strength };
  }
  if (!evidence) return undefined;
  const number = numberFinding(types, evidence, depth > 0);
  if (number?.strength === "exact") return number;
  if (evidence.strict) return undefined;
  const near = ofKind(evidence.near, "pointer");
  if (pointers.length + near.length === 0 || evidence.integer) return number;
  // A cast takes a pointer to any record, but only a typed pointer takes text or a list of numbers.
  const cast = near.find((type) => {
    const plain = types.plain(type);
    return plain.kind === "pointer" && isNumber(types.plain(plain.to));
  });
  const writable = pointers.find((type) => {
    const plain = types.plain(type);
    return plain.kind === "pointer" && !types.scope.types.resolve(plain.to).const;
  });
  const type = (depth === 0 ? cast : undefined) ?? writable ?? pointers[0] ?? pointerTo(VOID);
  return { type: unqualified(type), strength: "near" };
}
