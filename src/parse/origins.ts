/** Tells the names that the library's own headers declare from those that only related headers do. */
import type { Api, RelatedNames } from "../model/api.js";
import type { TypeTable } from "../model/type-table.js";
import type { Preprocessed } from "../preprocess/index.js";
import type { Token } from "../source/token.js";

export class Origins {
  /** For each name in scope, whether it has been seen only in related headers. */
  private readonly onlyRelated = {
    types: new Map<string, boolean>(),
    values: new Map<string, boolean>(),
  };

  constructor(private readonly unit: Preprocessed) {}

  /** In one of the library's own headers. */
  isCentral({ file }: Token): boolean {
    return this.unit.own.has(file) && !this.unit.related.has(file);
  }

  note(space: keyof RelatedNames, { text, file }: Token): void {
    const { own, related } = this.unit;
    if (related.size === 0 || !own.has(file)) return;
    const seen = this.onlyRelated[space];
    seen.set(text, related.has(file) && seen.get(text) !== false);
  }

  /** Call once every declaration and macro has been read. */
  relatedNames({ typedefs }: TypeTable): Pick<Api, "related"> {
    const { related, definitions, passedOver, macros } = this.unit;
    if (related.size === 0) return {};
    for (const { name } of definitions) {
      if (macros.has(name.text))
        this.note(typedefs.get(name.text)?.macro ? "types" : "values", name);
    }
    for (const [name] of passedOver) if (!macros.has(name.text)) this.note("values", name);
    const names = (seen: ReadonlyMap<string, boolean>): string[] =>
      [...seen.keys()].filter((name) => seen.get(name));
    return {
      related: { types: names(this.onlyRelated.types), values: names(this.onlyRelated.values) },
    };
  }
}
