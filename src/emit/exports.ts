/** Prints exports, with the choice between targets where they differ. */
import type { MergedEnum, MergedExport } from "../bind/merge.js";
import { nameKey } from "../bind/names.js";
import type { Definition, Plan } from "../bind/plan.js";
import type { Platforms } from "./platforms.js";
import { annotated } from "./reference.js";

export class Printer {
  private readonly reasons: readonly Map<string, string>[];

  /** `plans` say why a target lacks a name. */
  constructor(
    plans: readonly Plan[],
    private readonly textOf: (definition: Definition) => string,
    private readonly platforms: Platforms,
  ) {
    this.reasons = (plans.length > 1 ? plans : []).map(
      ({ report }) => new Map(report.skipped.map(({ cName, reason }) => [nameKey(cName), reason])),
    );
  }

  private lacking(name: string, target: number): string {
    const [reasons, key] = [this.reasons.at(target), nameKey(name)];
    const reason = reasons?.get(key) ?? reasons?.get(key.replace(/(?:ref|raw)$/, ""));
    return this.platforms.lacking(name, reason);
  }

  exportLine({ name, definitions, references }: MergedExport, indent = "", arrow = "⇐"): string {
    const texts = definitions.map((one, target) =>
      one ? this.textOf(one) : this.lacking(name, target),
    );
    const expression = texts.length === 1 ? texts[0] : this.platforms.pick(texts);
    return annotated(
      `${indent}${name} ${arrow} ${expression}`,
      references,
      this.platforms,
      indent !== "",
    );
  }

  enumLines({ names, members, references }: MergedEnum): string[] {
    const lifted = members
      .filter(({ topName }) => topName !== undefined)
      .map(({ name, topName }) => (topName === name ? name : `${topName}⇐${name}`));
    const targets = (lifted.length > 0 ? [`⟨${lifted.join(", ")}⟩`, ...names] : names).join(" ⇐ ");
    if (members.length === 0) return [annotated(`${targets} ⇐ {⇐}`, references, this.platforms)];
    return [
      annotated(`${targets} ⇐ {`, references, this.platforms),
      ...members.map((member) => this.exportLine(member, "  ")),
      "}",
    ];
  }
}

/** Lines are joined a few hundred at a time, so that their many small parts are soon garbage. */
export function block<T>(title: string, items: Iterable<T>, print: (item: T) => string): string[] {
  const joined: string[] = [];
  let lines: string[] = [];
  for (const item of items) {
    if (lines.push(print(item)) < 400) continue;
    joined.push(lines.join("\n"));
    lines = [];
  }
  if (lines.length > 0) joined.push(lines.join("\n"));
  return joined.length > 0 ? [`\n# ${title}`, ...joined] : [];
}
