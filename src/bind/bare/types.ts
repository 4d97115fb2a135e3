/** Types as bare bindings give them to `•FFI`, with each struct by its name. */
import type { CType } from "../../model/types.js";
import { extentOf } from "../../target/sizes.js";
import type { Codes } from "../codes.js";
import type { ExportedTypes } from "../exported-types.js";
import { bqnName, takeFresh } from "../names.js";
import type { Export } from "../plan.js";
import { declarationOf, memberLines } from "../../model/declarations.js";

/** The pieces of an `•FFI` type: text, and the names of structs. */
export type FfiType = readonly (string | { readonly name: string })[];

/** The structure of a value that is all zeros. */
export type Zero =
  "number" | "byte" | "pointer" | readonly Zero[] | { readonly count: number; readonly of: Zero };

/** CBQN 0.12 misreads an array in a result that is small enough for registers. */
const LARGEST_IN_REGISTERS = 32;

export class BareTypes {
  /** The structs that calls need and that are not exported, in the order of definition. */
  readonly hidden: Export[] = [];

  /** `taken` holds the keys of all top-level names, and grows. */
  constructor(
    private readonly codes: Codes,
    private readonly exported: ExportedTypes,
    private readonly taken: Set<string>,
  ) {}

  /** The types of the members or elements of `type`. Anything else has none, nor has a union. */
  private partsOf(type: CType): CType[] {
    const resolved = this.codes.world.types.canonical(type);
    if (resolved.kind === "array" || resolved.kind === "complex") return [resolved.of];
    const form = resolved.kind === "record" ? this.codes.forms.formOf(resolved.id) : undefined;
    if (form?.kind !== "fields") return [];
    return form.parts.flatMap((part) =>
      "padding" in part || this.codes.forms.isEmpty(part) ? [] : part.type,
    );
  }

  /** Whether `•FFI` takes and gives a value of `type` just as full bindings do. */
  isDirect(type: CType): boolean {
    const { codes } = this;
    const resolved = codes.world.types.canonical(type);
    if (resolved.kind === "record") {
      const form = codes.forms.formOf(resolved.id);
      const isPadded = form.kind === "fields" && form.parts.some((part) => "padding" in part);
      if (isPadded || form.scalars === 0 || this.exported.isTooLong(resolved.id)) return false;
    } else if (resolved.kind !== "array" && !codes.forms.traitsOf(resolved).natural) {
      return false;
    }
    return this.partsOf(resolved).every((part) => this.isDirect(part));
  }

  holds(kind: "pointer" | "array", type: CType): boolean {
    if (this.codes.world.types.canonical(type).kind === kind) return true;
    return this.partsOf(type).some((part) => this.holds(kind, part));
  }

  zero(type: CType): Zero {
    const resolved = this.codes.world.types.canonical(type);
    if (resolved.kind === "pointer") return "pointer";
    if (resolved.kind === "array")
      return { count: resolved.length ?? 0, of: this.zero(resolved.of) };
    if (resolved.kind === "complex") return ["number", "number"];
    if (resolved.kind !== "record") return "number";
    const form = this.codes.forms.formOf(resolved.id);
    if (form.kind === "fields") return this.partsOf(resolved).map((part) => this.zero(part));
    return [{ count: form.count, of: form.align === 8 ? ["number", "number"] : "number" }];
  }

  private nameOf(id: string): string {
    const { codes, exported } = this;
    const known = exported.names.get(id);
    if (known) return known;
    const type: CType = { kind: "record", id };
    for (const part of this.partsOf(type)) {
      const member = codes.world.types.resolve(part);
      if (member.kind === "record" && !codes.keyOf(member.id).includes("#")) this.nameOf(member.id);
    }
    const cName = codes.keyOf(id).replace(/^\w+\.#?/, "");
    const name = takeFresh(this.taken, bqnName(cName));
    const declaration = id.includes("#") ? `typedef ${declarationOf(type, cName)}` : id;
    this.hidden.push({
      name,
      definition: { is: "value", value: exported.valueOf(type) },
      reference: { declaration, comment: "", members: memberLines(codes.world.types, type) },
    });
    exported.names.set(id, name);
    return name;
  }

  /** What a pointer to `type` is said to point to: nothing, where `•FFI` could not read that. */
  pointee(type: CType): FfiType {
    const element = this.codes.elementOf(type);
    const isReadable =
      element.kind !== "void" && this.codes.hasElements(element) && this.isDirect(element);
    return isReadable ? this.stored(element) : [];
  }

  /** A value of a direct type. */
  stored(type: CType): FfiType {
    const resolved = this.codes.world.types.canonical(type);
    if (resolved.kind === "record") return [{ name: this.nameOf(resolved.id) }];
    if (resolved.kind === "pointer") return ["*", ...this.pointee(resolved.to)];
    if (resolved.kind === "array") return [`[${resolved.length}]`, ...this.stored(resolved.of)];
    return [this.exported.textOf(resolved, 0)];
  }

  result(type: CType): FfiType {
    const isSmall = extentOf(this.codes.world, type).size <= LARGEST_IN_REGISTERS;
    return isSmall && this.holds("array", type) ? this.withoutArrays(type) : this.stored(type);
  }

  private withoutArrays(type: CType): FfiType {
    if (!this.holds("array", type)) return this.stored(type);
    const resolved = this.codes.world.types.canonical(type);
    const parts =
      resolved.kind === "array"
        ? Array<CType>(resolved.length ?? 0).fill(resolved.of)
        : this.partsOf(resolved);
    return ["{", ...parts.flatMap((part) => [",", ...this.withoutArrays(part)]).slice(1), "}"];
  }
}
