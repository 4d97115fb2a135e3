/**
 * Decides how each record is held in BQN. A struct that `•FFI` can lay out, with padding added
 * where needed, is the list of its fields. Anything else is a list of chunks that keep its bytes.
 */
import type { Field } from "../model/api.js";
import type { CType } from "../model/types.js";
import { extentOf, roundUp, type TypeWorld } from "../target/sizes.js";

export interface Padding {
  readonly offset: number;
  readonly padding: number;
}

export type RecordForm = {
  /** The alignment that `•FFI` gives it. */
  readonly align: number;
  /** `•FFI` sees just what C does, so it passes the record rightly by itself. */
  readonly natural: boolean;
  /** How many numbers and pointers its value has. */
  readonly scalars: number;
} & (
  | { readonly kind: "fields"; readonly parts: readonly (Field | Padding)[] }
  | { readonly kind: "chunks"; readonly count: number }
);

type Traits = Pick<RecordForm, "align" | "natural" | "scalars"> & { readonly size: number };

export class RecordForms {
  private readonly forms = new Map<string, RecordForm>();
  private readonly traits = new Map<CType, Traits>();

  constructor(private readonly world: TypeWorld) {}

  /** Whether a field takes no room, and so is left out of its struct's value. */
  isEmpty(field: Field): boolean {
    return this.traitsOf(field.type).size === 0;
  }

  traitsOf(type: CType): Traits {
    let traits = this.traits.get(type);
    if (!traits) this.traits.set(type, (traits = this.measure(type)));
    return traits;
  }

  private measure(type: CType): Traits {
    const canonical = this.world.types.canonical(type);
    const size =
      canonical.kind === "array" && !canonical.length ? 0 : extentOf(this.world, canonical).size;
    if (canonical.kind === "record") {
      const { align, natural, scalars } = this.formOf(canonical.id);
      return { size, align, natural, scalars };
    }
    if (canonical.kind === "array" || canonical.kind === "complex" || canonical.kind === "vector") {
      const inner = this.traitsOf(canonical.of);
      const count = size / (extentOf(this.world, canonical.of).size || 1);
      const natural = inner.natural && canonical.kind !== "vector";
      return { size, align: inner.align, natural, scalars: count * inner.scalars };
    }
    const ordinary = canonical.kind !== "bitint" && !(canonical.kind === "float" && size === 2);
    return { size, align: Math.min(size, 8), natural: ordinary && size <= 8, scalars: 1 };
  }

  formOf(id: string): RecordForm {
    let form = this.forms.get(id);
    if (!form) this.forms.set(id, (form = this.asFields(id) ?? this.asChunks(id)));
    return form;
  }

  private asChunks(id: string): RecordForm {
    const layout = this.world.types.layoutOf(id);
    const align = Math.min(layout.align, 8);
    const count = layout.size / align;
    return { kind: "chunks", count, align, natural: false, scalars: count };
  }

  private asFields(id: string): RecordForm | undefined {
    const layout = this.world.types.layoutOf(id);
    if (this.world.types.records.get(id)?.union) return undefined;
    const parts: (Field | Padding)[] = [];
    let end = 0;
    let align = 1;
    let scalars = 0;
    let natural = true;
    const padTo = (offset: number, step: number): void => {
      if (offset === roundUp(end, step)) return;
      parts.push({ offset: end, padding: offset - end });
      natural = false;
    };
    for (const field of layout.fields) {
      if (field.bits) return undefined;
      if (this.isEmpty(field)) {
        parts.push(field);
        natural = false;
        continue;
      }
      const traits = this.traitsOf(field.type);
      if (field.offset % traits.align !== 0) return undefined;
      padTo(field.offset, traits.align);
      parts.push(field);
      end = field.offset + traits.size;
      align = Math.max(align, traits.align);
      scalars += traits.scalars;
      natural &&= traits.natural;
    }
    if (layout.size % align !== 0) return undefined;
    padTo(layout.size, align);
    return { kind: "fields", parts, align, scalars, natural: natural && align === layout.align };
  }
}
