/**
 * Prints what differs between targets, as a choice that is made at import:
 *
 *   Pick ⟨"windows", this, "aarch64-linux macos", that, "others", the rest⟩
 *
 * A label names targets, systems or processors. `src/runtime/platform.bqn` has `Pick` and `Lacks`.
 */
import type { ByTarget } from "../bind/merge.js";
import type { TargetName } from "../model/api.js";
import { partsOfTarget } from "../target/selection.js";

export interface Group {
  readonly label: string;
  readonly text: string | undefined;
  readonly count: number;
}

export class Platforms {
  private readonly labels = new Map<string, string>();

  /** `pickName` is what the bindings call `Pick`. */
  constructor(
    readonly targets: readonly TargetName[],
    private readonly pickName: string,
  ) {}

  /** The shortest words that name `chosen`, and no other target. */
  private labelOf(chosen: readonly TargetName[]): string {
    const key = chosen.join(" ");
    const known = this.labels.get(key);
    if (known) return known;
    const fits = (word: string): boolean =>
      this.targets.every((one) => chosen.includes(one) || !partsOfTarget(one).includes(word));
    const label = [...new Set(chosen.map((one) => partsOfTarget(one).find(fits)))].join(" ");
    this.labels.set(key, label);
    return label;
  }

  /** The different texts, each with the targets that have it. */
  groups(texts: ByTarget<string>): Group[] {
    return [...new Set(texts)].map((text) => {
      const chosen = this.targets.filter((_, i) => texts[i] === text);
      return { label: this.labelOf(chosen), text, count: chosen.length };
    });
  }

  /** One BQN expression from one for each target. */
  pick(expressions: readonly string[]): string {
    if (expressions.every((text) => text === expressions[0])) return expressions[0];
    const groups = this.groups(expressions).sort((a, b) => a.count - b.count);
    const items = groups.map(({ label, text, count }, i) => {
      const isRest = i === groups.length - 1 && count > 1;
      return `"${isRest ? "others" : label}", ${text}`;
    });
    return `${this.pickName} ⟨${items.join(", ")}⟩`;
  }
}
