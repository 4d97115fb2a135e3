/** Follows `#pragma pack`, and can say afterwards what was in force at any output token. */
import { countAtMost } from "../source/source-file.js";
import type { Token } from "../source/token.js";

export class PackHistory {
  private readonly positions: number[] = [0];
  private readonly values: number[] = [Infinity];
  private readonly stack: { label: string | undefined; value: number }[] = [];

  /** `Infinity` without packing. */
  at(position: number): number {
    return this.values[countAtMost(this.positions, position) - 1];
  }

  /** Applies the tokens that follow `pack`. False when they make no sense. */
  apply(tokens: readonly Token[], position: number): boolean {
    const words = tokens.filter((token) => token.kind !== "punct");
    const action = words[0]?.kind === "name" ? words.shift()?.text : undefined;
    if (action === "show") return true;
    const label = words.find((token) => token.kind === "name")?.text;
    const number = words.find((token) => token.kind === "number");
    const given = number && Number(number.text.replace(/[ul]+$/i, ""));
    const valid =
      (action === undefined || action === "push" || action === "pop") &&
      (given === undefined || [0, 1, 2, 4, 8, 16].includes(given));
    if (!valid) return false;
    let value = action ? this.values[this.values.length - 1] : Infinity;
    if (action === "push") this.stack.push({ label, value });
    if (action === "pop") {
      const labelled = this.stack.findLastIndex((entry) => label && entry.label === label);
      value = this.stack.splice(labelled)[0]?.value ?? value;
    }
    this.positions.push(position);
    this.values.push(given === undefined ? value : given || Infinity);
    return true;
  }
}
