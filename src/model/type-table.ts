/** Looks up the declarations that named types refer to. */
import type { Api, EnumDecl, Field, RecordDecl, RecordLayout, TypedefDecl } from "./api.js";
import { Uncertain } from "./diagnostics.js";
import { type CType, intType, pointerTo, qualify } from "./types.js";

export class TypeTable {
  readonly records = new Map<string, RecordDecl>();
  readonly enums = new Map<string, EnumDecl>();
  readonly typedefs = new Map<string, TypedefDecl>();

  static of(api: Pick<Api, "records" | "enums" | "typedefs">): TypeTable {
    const table = new TypeTable();
    for (const record of api.records) table.records.set(record.id, record);
    for (const decl of api.enums) table.enums.set(decl.id, decl);
    for (const typedef of api.typedefs) table.typedefs.set(typedef.name, typedef);
    return table;
  }

  /** Follows typedefs, keeping their qualifiers. A qualified array has qualified elements. */
  resolve(type: CType): CType {
    let current = type;
    for (let steps = this.typedefs.size; current.kind === "typedef"; steps--) {
      const target = steps > 0 ? this.typedefs.get(current.name)?.type : undefined;
      current = qualify(target ?? { kind: "unknown", name: current.name }, current);
    }
    if (current.kind === "array" && (current.const || current.volatile)) {
      return { kind: "array", of: qualify(current.of, current), length: current.length };
    }
    return current;
  }

  /** Like `resolve`, and a complete enum becomes its integer type. */
  canonical(type: CType): CType {
    const resolved = this.resolve(type);
    const underlying = resolved.kind === "enum" && this.enums.get(resolved.id)?.underlying;
    return underlying ? qualify(intType(underlying), resolved) : resolved;
  }

  /** The canonical type that a value has once arrays and functions have become pointers. */
  decayed(type: CType): CType {
    const canonical = this.canonical(type);
    if (canonical.kind === "array") return pointerTo(canonical.of);
    return canonical.kind === "function" ? pointerTo(canonical) : canonical;
  }

  layoutOf(id: string): RecordLayout {
    const record = this.records.get(id);
    if (record?.layout) return record.layout;
    const name = id.includes("#") ? `an unnamed ${id.split(" ")[0]}` : id;
    throw new Uncertain(
      record?.problem ? `the layout of ${name} is not certain` : `${name} is incomplete`,
    );
  }

  /** A record's members by name, those of anonymous members included, at offsets from its start. */
  namedFields(id: string): Field[] {
    return this.layoutOf(id).fields.flatMap((field) => {
      if (field.name) return [field];
      const type = this.resolve(field.type);
      if (type.kind !== "record") return [];
      return this.namedFields(type.id).map((inner) => ({
        ...inner,
        offset: field.offset + inner.offset,
      }));
    });
  }
}
