/**
 * Prints what differs between targets, as a choice that is made at import:
 *
 *   Pick ⟨"windows", this, "aarch64-linux"‿"macos", that, "others", the rest⟩
 *
 * A label names targets, systems or processors. `src/runtime/base/platform.bqn` has `Pick` and `Lacks`.
 */
import { aligned, type ByTarget, firstOf } from "../bind/merge.js";
import { host } from "../host/index.js";
import type { TargetName } from "../model/api.js";
import { partsOfTarget } from "../target/selection.js";
import { stringLiteral } from "./literals.js";

export interface Group {
  readonly label: string;
  readonly text: string | undefined;
  readonly count: number;
}

export class Platforms {
  private readonly labels = new Map<string, string>();

  /** `nameOf` gives what the bindings call `Pick` and `Lacks`. */
  constructor(
    readonly targets: readonly TargetName[],
    private readonly nameOf: (helper: "Pick" | "Lacks") => string,
  ) {}

  /** The lines that define `Pick` and `Lacks`. One target needs neither. */
  definitions(): string[] {
    if (this.targets.length === 1) return [];
    const targets = this.targets.map((name) => `"${partsOfTarget(name).join('"‿"')}"`);
    const source = host
      .readAsset("src/runtime/base/platform.bqn")
      .replace(/^ *(?:#.*)?\r?\n/gm, "")
      .replace("•args", `⟨${targets.join(", ")}⟩`);
    return [
      "# Pick takes the value for this platform. A name that the platform lacks fails when it is used.",
      `⟨${this.nameOf("Pick")}⇐Pick, ${this.nameOf("Lacks")}⇐Lacks⟩ ← {\n${source}}\n`,
    ];
  }

  /** What `name` holds on a target that lacks it. */
  lacking(name: string, reason?: string): string {
    return `${reason ? `${stringLiteral(reason)} ` : ""}${this.nameOf("Lacks")} ${stringLiteral(name)}`;
  }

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
      return `"${isRest ? "others" : label.replaceAll(" ", '"‿"')}", ${text}`;
    });
    return `${this.nameOf("Pick")} ⟨${items.join(", ")}⟩`;
  }

  /** A BQN string of each target's lines, in any order, with a line break before and after each. */
  lines(lists: readonly (readonly string[])[]): string {
    if (lists.length === 1) return `"\n${lists[0].join("\n")}\n"`;
    // The lines that the same targets have go together.
    const shares = new Map<string, string[]>();
    for (const row of aligned(lists, (line) => line)) {
      const holders = row.map((line) => Number(line !== undefined)).join("");
      if (!shares.get(holders)?.push(firstOf(row))) shares.set(holders, [firstOf(row)]);
    }
    const pieces = [...shares].map(([holders, lines]) =>
      this.pick([...holders].map((holds) => (holds === "1" ? `"\n${lines.join("\n")}"` : '""'))),
    );
    return `∾⟨${pieces.join(", ")}, @+⟨10⟩⟩`;
  }
}
