/** Tells the names that the library's own headers declare from those that only related headers do. */
import type { Api, RelatedNames } from "../model/api.js";
import type { TypeTable } from "../model/type-table.js";
import type { Preprocessed } from "../preprocess/index.js";
import type { Token } from "../source/token.js";

export class Origins {
  private readonly inOwn = { types: new Set<string>(), values: new Set<string>() };
  private readonly inRelated: Record<keyof RelatedNames, string[]> = { types: [], values: [] };

  constructor(private readonly unit: Preprocessed) {}

  /** In one of the library's own headers. */
  isCentral({ file }: Token): boolean {
    return this.unit.own.has(file) && !this.unit.related.has(file);
  }

  note(space: keyof RelatedNames, { text, file }: Token): void {
    const { own, related } = this.unit;
    if (related.size === 0) return;
    if (related.has(file)) this.inRelated[space].push(text);
    else if (own.has(file)) this.inOwn[space].add(text);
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
    const names = (space: keyof RelatedNames): string[] => {
      const seen = this.inOwn[space];
      return this.inRelated[space].filter((name) => !seen.has(name) && seen.add(name));
    };
    return { related: { types: names("types"), values: names("values") } };
  }
}
