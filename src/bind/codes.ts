/**
 * Type codes: the short texts by which bindings tell their runtime about a C type.
 *
 *   i8 … u128, char, bool, f16 bf16 f32 … f128    numbers
 *   *T, *void, *fn, *                             pointers; the last is opaque
 *   str                                           a pointer to text
 *   [4]T, <T                                      an array, a complex number
 *   {name}                                        a row of the type table
 *   a                                             a BQN value, as a parameter or result
 *   bits                                          eight bytes that are never looked into
 */
import { attempt, Uncertain } from "../model/diagnostics.js";
import type { CType, FloatType, FunctionType } from "../model/types.js";
import { extentOf, type TypeWorld } from "../target/sizes.js";
import { floatDigits, intSize, isSigned } from "../target/target.js";
import { RecordForms } from "./record-forms.js";

const FLOAT_CODES: Readonly<Record<number, string>> = {
  8: "bf16",
  11: "f16",
  24: "f32",
  53: "f64",
  64: "f80",
  113: "f128",
};

/** The C library declares its members, but programs only ever hold a pointer to one. */
const STREAM = /^struct (?:_IO_FILE|__sFILE|_iobuf)$/;

export function chunkCode(align: number): string {
  return align === 8 ? "bits" : `u${8 * align}`;
}

let questions = 0;

/** Remembers an answer for each type, for as long as its `Codes` lives. The parser shares type objects. */
export function perType<T>(
  compute: (codes: Codes, type: CType) => T,
): (codes: Codes, type: CType) => T {
  const question = questions++;
  return (codes, type) => {
    const cache = codes.answers[question] as Map<CType, T>;
    let answer = cache.get(type);
    if (answer === undefined) cache.set(type, (answer = compute(codes, type)));
    return answer;
  };
}

export class Codes {
  readonly forms: RecordForms;
  /** The records that codes have named, each of which needs a row. */
  readonly records = new Set<string>();
  /** Gives the code of a function type (see `function-types.ts`). */
  functionCode: (type: FunctionType) => string = () => "fn";
  /** See `perType`. */
  readonly answers = Array.from({ length: questions }, () => new Map<CType, unknown>());
  private readonly typedefNames = new Map<string, string>();

  constructor(readonly world: TypeWorld) {
    this.forms = new RecordForms(world);
    for (const { name, type, align } of world.types.typedefs.values()) {
      const fresh = type.kind === "record" && !this.typedefNames.has(type.id);
      if (fresh && align === undefined) this.typedefNames.set(type.id, name);
    }
  }

  /** A record's name in the table: its typedef where it has one. */
  keyOf(id: string): string {
    return this.typedefNames.get(id) ?? id.replace(" ", ".");
  }

  isComplete(type: CType): boolean {
    const resolved = this.world.types.resolve(type);
    if (resolved.kind === "record") return !!this.world.types.records.get(resolved.id)?.layout;
    if (resolved.kind === "void" || resolved.kind === "function") return false;
    if (resolved.kind === "pointer" || resolved.kind === "int") return true;
    return !(attempt(() => extentOf(this.world, resolved)) instanceof Uncertain);
  }

  /** What a pointer is taken to point to: for rows whose length is not constant, their elements. */
  elementOf(pointee: CType): CType {
    const resolved = this.world.types.resolve(pointee);
    const sizeless = resolved.kind === "array" && (!resolved.length || !this.isComplete(resolved));
    return sizeless ? this.elementOf(resolved.of) : resolved;
  }

  /** Whether what a pointer points to can be given as a list. */
  hasElements(pointee: CType): boolean {
    const resolved = this.elementOf(pointee);
    if (resolved.kind === "void") return true;
    if (resolved.kind === "va_list" || (resolved.kind === "record" && STREAM.test(resolved.id))) {
      return false;
    }
    return this.isComplete(resolved) && extentOf(this.world, resolved).size > 0;
  }

  isPlainChar(type: CType): boolean {
    const resolved = this.world.types.resolve(type);
    return resolved.kind === "int" && resolved.name === "char";
  }

  /** The code of what a pointer points to: empty when that is opaque. */
  pointee(type: CType): string {
    const resolved = this.elementOf(type);
    if (resolved.kind === "void") return "void";
    if (resolved.kind === "function") return this.functionCode(resolved);
    return this.hasElements(resolved) ? this.stored(resolved) : "";
  }

  /**
   * The key of the opaque record that `type` points to, directly or through a second pointer; or else
   * nothing. One whose layout is only uncertain may start with any other, so it has none.
   */
  handleOf(type: CType): string {
    const { types } = this.world;
    if (type.kind !== "pointer") return "";
    const near = types.resolve(type.to);
    const target = near.kind === "pointer" ? types.resolve(near.to) : near;
    if (target.kind !== "record" || this.hasElements(target)) return "";
    return types.records.get(target.id)?.problem ? "" : this.keyOf(target.id);
  }

  /** The code of a value in memory. Throws `Uncertain` for a type without a size. */
  stored(type: CType): string {
    const { world } = this;
    const canonical = world.types.canonical(type);
    switch (canonical.kind) {
      case "int": {
        const { name } = canonical;
        if (name === "char" || name === "bool") return name;
        return this.integer(isSigned(world.target, name), intSize(world.target, name));
      }
      case "float":
        return this.float(canonical);
      case "pointer":
        return this.isPlainChar(canonical.to) ? "str" : `*${this.pointee(canonical.to)}`;
      case "array":
        return `[${canonical.length ?? 0}]${this.stored(canonical.of)}`;
      case "vector":
        return `[${canonical.size / extentOf(world, canonical.of).size}]${this.stored(canonical.of)}`;
      case "complex":
        return `<${this.stored(canonical.of)}`;
      case "record":
        world.types.layoutOf(canonical.id);
        this.records.add(canonical.id);
        return `{${this.keyOf(canonical.id)}}`;
      default: {
        const { size } = extentOf(world, canonical);
        if (canonical.kind === "bitint" && size <= 16) return this.integer(canonical.signed, size);
        return size === 8 ? "*" : `[${size / 8}]bits`;
      }
    }
  }

  private integer(signed: boolean, size: number): string {
    return `${signed ? "i" : "u"}${8 * size}`;
  }

  private float(type: FloatType): string {
    return FLOAT_CODES[floatDigits(this.world.target, type.name)];
  }
}
