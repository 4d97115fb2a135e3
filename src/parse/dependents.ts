/**
 * Finds the declarations that hang on some macros' being undefined: those that an `#if` on one encloses
 * or cuts through, and in turn all that mention those, or the macros that it may define.
 */
import type { Declared } from "../model/api.js";
import type { Preprocessed } from "../preprocess/index.js";
import type { Batch } from "../preprocess/output.js";
import type { Token } from "../source/token.js";
import { wholeSpan } from "./lift/cursor.js";
import { Splitter } from "./lift/split.js";

/** The tokens that a conditional gave, and the macros that decided it. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly causes: readonly string[];
}

export class Dependents {
  /** For each C name, the macros that it hangs on. */
  private readonly causes = new Map<string, Set<string>>();
  private readonly stretches: Stretch[] = [];
  private readonly places = new Set<string>();
  /** How many of the unit's definitions have passed on what their bodies mention. */
  private followed = 0;

  constructor(
    private readonly unit: Preprocessed,
    private readonly declared: readonly Declared[],
    guessed: readonly string[],
  ) {
    for (const { name, file, line } of declared) this.places.add(`${name} ${line} ${file}`);
    this.followConditionals(new Set(guessed));
    this.followDefinitions(unit.definitions.length);
    for (const batch of unit.output.batches()) this.followDeclarations(batch);
    // A macro may also mention a declaration.
    this.followed = 0;
    this.followDefinitions(unit.definitions.length);
  }

  of(macro: string): string[] {
    const names = this.declared.filter(({ name }) => this.causes.get(name)?.has(macro));
    return [...new Set(names.map(({ name }) => name))];
  }

  private causesOf(names: readonly { readonly text: string }[]): string[] {
    return names.flatMap(({ text }) => [...(this.causes.get(text) ?? [])]);
  }

  private hang(name: string, causes: readonly string[]): void {
    if (causes.length > 0)
      this.causes.set(name, new Set([...(this.causes.get(name) ?? []), ...causes]));
  }

  private followDefinitions(end: number): void {
    for (; this.followed < end; this.followed++) {
      const { name, body } = this.unit.definitions[this.followed];
      this.hang(name.text, this.causesOf(body));
    }
  }

  private followConditionals(guessed: ReadonlySet<string>): void {
    const { conditionals, definitions } = this.unit;
    for (const { undefinedNames, definedNames, passedOver, packs, from, to } of conditionals.all) {
      this.followDefinitions(from.definitions);
      const causes = [
        ...[...undefinedNames.keys()].filter((name) => guessed.has(name)),
        ...this.causesOf([...definedNames.keys()].map((text) => ({ text }))),
      ];
      if (causes.length === 0) continue;
      this.stretches.push({ from: from.tokens, to: packs ? Infinity : to.tokens, causes });
      for (const name of passedOver) this.hang(name, causes);
      for (const { name } of definitions.slice(from.definitions, to.definitions))
        this.hang(name.text, causes);
    }
  }

  private followDeclarations({ tokens, offset, uses, useIndices }: Batch): void {
    const splitter = new Splitter(wholeSpan(tokens));
    const overlapping = (stretches: readonly Stretch[], from: number, to: number): Stretch[] =>
      stretches.filter((one) => one.from < offset + to && one.to > offset + from);
    const near = overlapping(this.stretches, 0, tokens.length);
    for (let from = 0, used = 0; from < tokens.length;) {
      const { to, next } = splitter.pieceAt(from);
      const mentioned: Token[] = tokens.slice(from, to);
      const firstUse = used;
      while (used < uses.length && useIndices[used] < next) used++;
      const causes = [
        ...overlapping(near, from, to).flatMap((one) => one.causes),
        ...this.causesOf([...mentioned, ...uses.slice(firstUse, used)]),
      ];
      for (const { text, file, start } of causes.length > 0 ? mentioned : [])
        if (this.places.has(`${text} ${file.lineAt(start)} ${file.name}`)) this.hang(text, causes);
      from = next;
    }
  }
}
