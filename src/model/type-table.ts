/** Looks up the declarations that named types refer to. */
import type { Api, EnumDecl, Field, RecordDecl, RecordLayout, TypedefDecl } from "./api.js";
import { Uncertain } from "./diagnostics.js";
import { type CType, intType, pointerTo, qualify } from "./types.js";

interface Target {
  readonly type: CType;
  /** The alignment that an attribute on one of the typedefs gives it. */
  readonly aligned: TypedefDecl | undefined;
}

export class TypeTable {
  readonly records = new Map<string, RecordDecl>();
  readonly enums = new Map<string, EnumDecl>();
  private readonly named = new Map<string, TypedefDecl>();
  readonly typedefs: ReadonlyMap<string, TypedefDecl> = this.named;
  private readonly targets = new Map<string, Target>();

  static of(api: Pick<Api, "records" | "enums" | "typedefs">): TypeTable {
    const table = new TypeTable();
    for (const record of api.records) table.records.set(record.id, record);
    for (const decl of api.enums) table.enums.set(decl.id, decl);
    for (const typedef of api.typedefs) table.define(typedef);
    return table;
  }

  define(typedef: TypedefDecl): void {
    if (this.named.has(typedef.name)) this.targets.clear();
    this.named.set(typedef.name, typedef);
  }

  /** What lies at the end of a chain of typedefs. */
  targetOf(name: string): Target {
    const known = this.targets.get(name);
    if (known) return known;
    const first = this.named.get(name);
    if (!first) return { type: { kind: "unknown", name }, aligned: undefined };
    let { type } = first;
    let aligned = first.align ? first : undefined;
    // An edited model may have a cycle, or lack a typedef.
    for (let steps = this.named.size - 1; type.kind === "typedef"; steps--) {
      const typedef: TypedefDecl | undefined = steps > 0 ? this.named.get(type.name) : undefined;
      if (!typedef) return { type: { kind: "unknown", name: type.name }, aligned };
      if (typedef.align) aligned ??= typedef;
      type = qualify(typedef.type, type);
    }
    const target = { type, aligned };
    this.targets.set(name, target);
    return target;
  }

  /** Follows typedefs, keeping their qualifiers. A qualified array has qualified elements. */
  resolve(type: CType): CType {
    const { kind } = type;
    if (kind !== "typedef" && kind !== "array") return type;
    const current = kind === "typedef" ? qualify(this.targetOf(type.name).type, type) : type;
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
