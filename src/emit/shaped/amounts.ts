/** Prints C's arithmetic on extents as BQN. `src/bind/shaped.ts` says within which bounds they agree. */
import { type Amount, type AmountOperator, isComparison } from "../../model/amounts.js";
import { numberLiteral } from "../literals.js";

const GLYPHS: Partial<Record<AmountOperator, string>> = {
  "*": "×",
  "==": "=",
  "!=": "≠",
  "<=": "≤",
  ">=": "≥",
};

const same = (a: Amount, b: Amount): boolean => JSON.stringify(a) === JSON.stringify(b);
const isSimple = ({ kind }: Amount): boolean => kind === "number" || kind === "parameter";

/** The glyph for a choice that is `MIN` or `MAX` written out. */
function extremeIn({
  test,
  then,
  otherwise,
}: Amount & { kind: "conditional" }): string | undefined {
  if (test.kind !== "binary" || !/^[<>]=?$/.test(test.operator)) return undefined;
  const isLess = test.operator[0] === "<";
  if (same(then, test.left) && same(otherwise, test.right)) return isLess ? "⌊" : "⌈";
  if (same(then, test.right) && same(otherwise, test.left)) return isLess ? "⌈" : "⌊";
  return undefined;
}

export function amountText(amount: Amount, names: readonly string[]): string {
  const text = (part: Amount): string => amountText(part, names);
  const left = (part: Amount): string => (isSimple(part) ? text(part) : `(${text(part)})`);
  const commuting = (glyph: string, a: Amount, b: Amount): string =>
    isSimple(b) && !isSimple(a) ? text(b) + glyph + text(a) : left(a) + glyph + text(b);
  if (amount.kind === "number") return numberLiteral(amount.value);
  if (amount.kind === "parameter") return names[amount.index];
  if (amount.kind === "conditional") {
    const { test, then, otherwise } = amount;
    const extreme = extremeIn(amount);
    if (extreme) return commuting(extreme, then, otherwise);
    const isBoolean = test.kind === "binary" && isComparison(test.operator);
    return `(${isBoolean ? "" : "0≠"}${text(test)})⊑⟨${text(otherwise)}, ${text(then)}⟩`;
  }
  const { operator, left: a, right: b } = amount;
  const glyph = GLYPHS[operator] ?? operator;
  switch (operator) {
    case "+":
    case "*":
      return commuting(glyph, a, b);
    case "/":
      return `⌊${left(a)}÷${text(b)}`;
    case "%":
      return `${left(b)}|${text(a)}`;
    case "<<":
      return `${left(a)}×2⋆${text(b)}`;
    case ">>":
      return `⌊${left(a)}÷2⋆${text(b)}`;
    default:
      return left(a) + glyph + text(b);
  }
}
