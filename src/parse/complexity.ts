/** Refuses types that are too deep or too branched to walk, so that no later stage need check. */
import { LIMITS, pastLimit } from "../limits.js";
import { Uncertain } from "../model/diagnostics.js";
import type { TypeTable } from "../model/type-table.js";
import { type CType, partsOf } from "../model/types.js";

/** Of a type written out in full. A record behind a pointer counts as a name. */
interface Measure {
  readonly depth: number;
  readonly parts: number;
}

const NAME: Measure = { depth: 0, parts: 0 };

export class Complexity {
  private readonly measures = new Map<string, Measure>();

  constructor(private readonly types: TypeTable) {}

  /** Records that the typedef or record `key` is made of `parts`. Throws past a limit. */
  note(key: string, parts: readonly CType[]): void {
    this.measures.set(key, this.check(parts));
  }

  /** Throws if a type made of `parts` is past a limit. */
  check(parts: readonly CType[]): Measure {
    const measure = this.ofAll(parts, true);
    if (measure.depth > LIMITS.nesting) {
      throw new Uncertain(pastLimit("nesting of types", LIMITS.nesting));
    }
    if (measure.parts > LIMITS.typeParts) {
      throw new Uncertain(pastLimit("the number of parts in a type", LIMITS.typeParts));
    }
    return measure;
  }

  private ofAll(types: readonly CType[], byValue: boolean): Measure {
    if (types.length === 0) return NAME;
    const total = { depth: 0, parts: 0 };
    for (let i = 0; i < types.length; i++) {
      const { depth, parts } = this.of(types[i], byValue);
      total.depth = Math.max(total.depth, 1 + depth);
      total.parts += 1 + parts;
    }
    return total;
  }

  private of(type: CType, byValue: boolean): Measure {
    if (type.kind === "int") return NAME;
    if (type.kind === "pointer") {
      const { depth, parts } = this.of(type.to, false);
      return { depth: 1 + depth, parts: 1 + parts };
    }
    if (type.kind === "record") return (byValue && this.measures.get(type.id)) || NAME;
    if (type.kind !== "typedef") return this.ofAll(partsOf(type), byValue && type.kind === "array");
    // A typedef may come before the body of the record that it names.
    const resolved = this.types.resolve(type);
    if (resolved.kind === "record") return this.of(resolved, byValue);
    return this.measures.get(type.name) ?? NAME;
  }
}
