/** Numbers that a declaration gives in terms of a function's parameters, such as the `n-k+1` of `y[n-k+1]`. */
import type { Parameter } from "./types.js";

/** From the loosest to the tightest. */
const LEVELS = [
  ["==", "!="],
  ["<", ">", "<=", ">="],
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "%"],
] as const;
export type AmountOperator = (typeof LEVELS)[number][number];

export type Amount =
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "parameter"; readonly index: number }
  | {
      readonly kind: "binary";
      readonly operator: AmountOperator;
      readonly left: Amount;
      readonly right: Amount;
    }
  | {
      readonly kind: "conditional";
      readonly test: Amount;
      readonly then: Amount;
      readonly otherwise: Amount;
    };

function levelOf(operator: string): number {
  return LEVELS.findIndex((level) => level.some((one) => one === operator));
}

export function isAmountOperator(operator: string): operator is AmountOperator {
  return levelOf(operator) >= 0;
}

export function isComparison(operator: AmountOperator): boolean {
  return levelOf(operator) < 2;
}

/** `amount` and all its parts. */
export function partsOfAmount(amount: Amount): Amount[] {
  const parts = [amount];
  for (const part of parts) {
    if (part.kind === "binary") parts.push(part.left, part.right);
    else if (part.kind === "conditional") parts.push(part.test, part.then, part.otherwise);
  }
  return parts;
}

/** The indices of the parameters that `amount` names. */
export function parametersIn(amount: Amount): number[] {
  return partsOfAmount(amount).flatMap((part) => (part.kind === "parameter" ? part.index : []));
}

const MOST_PARTS = 200;

/** `amount` with each supplied parameter replaced by its value. Undefined if those go round in a circle. */
export function withSupplied(amount: Amount, params: readonly Parameter[]): Amount | undefined {
  let parts = 0;
  const replaced = (one: Amount): Amount => {
    if (++parts > MOST_PARTS || one.kind === "number") return one;
    if (one.kind === "binary")
      return { ...one, left: replaced(one.left), right: replaced(one.right) };
    if (one.kind === "conditional") {
      const [test, then, otherwise] = [one.test, one.then, one.otherwise].map(replaced);
      return { ...one, test, then, otherwise };
    }
    const { supplied } = params[one.index];
    return supplied && supplied.kind !== "text" ? replaced(supplied) : one;
  };
  const result = replaced(amount);
  return parts > MOST_PARTS ? undefined : result;
}

/** As C writes it. `level` is how tightly its surroundings bind. */
export function spellAmount(amount: Amount, names: readonly string[], level = -1): string {
  if (amount.kind === "number") return String(amount.value);
  if (amount.kind === "parameter") return names[amount.index];
  if (amount.kind === "conditional") {
    const parts = [amount.test, amount.then, amount.otherwise];
    const [test, then, otherwise] = parts.map((part) => spellAmount(part, names, 0));
    const text = `${test} ? ${then} : ${otherwise}`;
    return level < 0 ? text : `(${text})`;
  }
  const own = levelOf(amount.operator);
  const [left, right] = [
    spellAmount(amount.left, names, own),
    spellAmount(amount.right, names, own + 1),
  ];
  const text = left + amount.operator + right;
  return own < level ? `(${text})` : text;
}
