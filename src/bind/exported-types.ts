/** The values that types are exported as: `•FFI` type strings, in nested lists for a struct. */
import type { CType } from "../model/types.js";
import { extentOf } from "../target/sizes.js";
import { isSigned } from "../target/target.js";
import { chunkCode, type Codes } from "./codes.js";
import type { BqnValue } from "./values.js";

/** A pointer stays typed only while its type is this short, so linked types cannot blow up. */
const LONGEST_POINTEE = 200;
const LONGEST_TYPE = 20_000;
const BITS = "u64:i32";
const MOST_LISTED = 1024;

/** CBQN's versions give `[n]u64:i32` different values, so its elements are listed as a struct's. */
function arrayOf(count: number, element: string): string {
  if (element !== BITS) return `[${count}]${element}`;
  return count > MOST_LISTED ? `[${count}]{${BITS}}` : `{${Array(count).fill(BITS).join(",")}}`;
}

export class ExportedTypes {
  /** The BQN names of the records that are exported so far. */
  readonly names = new Map<string, string>();
  private readonly texts = new Map<string, string>();
  private readonly scalars = new Map<CType, string>();
  private readonly lengths = new Map<string, number>();

  constructor(private readonly codes: Codes) {}

  /** An incomplete type is the empty string, so that `"*"∾type` is an untyped pointer. */
  valueOf(type: CType): BqnValue {
    const known = this.scalars.get(type);
    if (known) return known;
    const resolved = this.codes.world.types.resolve(type);
    if (resolved.kind === "function") return "*";
    if (!this.codes.isComplete(resolved)) return "";
    if (resolved.kind !== "record") {
      const text = this.textOf(resolved, 2);
      this.scalars.set(type, text);
      return text;
    }
    const name = this.names.get(resolved.id);
    return name ? { name } : this.partsOf(resolved.id, (part) => this.valueOf(part));
  }

  private chunksOf(id: string): string[] {
    const { size } = this.codes.world.types.layoutOf(id);
    const { align } = this.codes.forms.formOf(id);
    return size === 0 ? [] : [arrayOf(size / align, chunkCode(align).replace("bits", BITS))];
  }

  private partsOf<T>(id: string, convert: (type: CType) => T): (T | string)[] {
    const form = this.codes.forms.formOf(id);
    if (form.kind === "chunks" || this.isTooLong(id)) return this.chunksOf(id);
    return form.parts
      .filter((part) => "padding" in part || !this.codes.forms.isEmpty(part))
      .map((part) => ("padding" in part ? `[${part.padding}]u8` : convert(part.type)));
  }

  /** Such a record is exported as chunks. */
  isTooLong(id: string): boolean {
    return this.lengthOf({ kind: "record", id }) > LONGEST_TYPE;
  }

  /** Roughly how many characters a type takes with untyped pointers. */
  private lengthOf(type: CType): number {
    const resolved = this.codes.world.types.resolve(type);
    if (resolved.kind === "array") return 4 + this.lengthOf(resolved.of);
    if (resolved.kind !== "record") return 4;
    let length = this.lengths.get(resolved.id);
    if (length === undefined) {
      const { fields } = this.codes.world.types.layoutOf(resolved.id);
      length = fields.reduce((sum, field) => sum + this.lengthOf(field.type), 2);
      this.lengths.set(resolved.id, length);
    }
    return length;
  }

  /** The `•FFI` type, with pointers typed `depth` deep. */
  textOf(type: CType, depth: number): string {
    const { codes } = this;
    const canonical = codes.world.types.canonical(type);
    if (canonical.kind === "pointer") {
      const typed =
        depth > 0 &&
        codes.isComplete(canonical.to) &&
        codes.hasElements(canonical.to) &&
        this.lengthOf(canonical.to) <= LONGEST_POINTEE;
      const pointee = typed ? this.textOf(canonical.to, depth - 1) : "";
      return pointee.length <= LONGEST_POINTEE ? `*${pointee}` : "*";
    }
    if (canonical.kind === "record") {
      const key = `${depth} ${canonical.id}`;
      let text = this.texts.get(key);
      text ??= `{${this.partsOf(canonical.id, (part) => this.textOf(part, depth)).join(",")}}`;
      this.texts.set(key, text);
      return text;
    }
    const { size } = extentOf(codes.world, canonical);
    if (canonical.kind === "array" || canonical.kind === "vector" || canonical.kind === "complex") {
      const element = this.textOf(canonical.of, depth);
      if (canonical.kind === "complex") return `{${element},${element}}`;
      return `[${size / (extentOf(codes.world, canonical.of).size || 1)}]${element}`;
    }
    if (size > 8) return arrayOf(size / 8, BITS);
    const code = codes.stored(canonical);
    if (code === "char") return isSigned(codes.world.target, "char") ? "i8" : "u8";
    if (code === "bool") return "i8";
    return code.endsWith("f16") ? "u16" : code;
  }
}
