/** States every fact in a model as a C condition, for a compiler to judge. */
import { floatBits, toUtf8 } from "../bytes.js";
import { targetOf } from "../flags/dialect.js";
import type { Api, ConstantValue, Declared, Field } from "../model/api.js";
import { attempt, Uncertain } from "../model/diagnostics.js";
import { spell } from "../model/spell.js";
import { TypeTable } from "../model/type-table.js";
import { type CType, intType, pointerTo } from "../model/types.js";
import { extentOf, type TypeWorld } from "../target/sizes.js";
import { qualifierChoices, spellForCompiler } from "./spelling.js";

export interface Assertion {
  readonly about: Declared;
  /** Completes "the compiler does not agree that …". */
  readonly claim: string;
  readonly condition: string;
  /** A second condition that confirms it too, which is long, so is tried only if the first fails. */
  readonly otherwise?: () => string;
  /** `either` is decided by running where that is possible, as not every constant is one to `_Static_assert`. */
  readonly when: "compile" | "run" | "either";
  /** It is about a macro, so must come before any `#undef`. */
  readonly ofMacro?: boolean;
}

function integerIs(expr: string, text: string): string {
  const value = BigInt(text);
  const low = `(unsigned long long)(${expr}) == ${BigInt.asUintN(64, value)}ULL`;
  const high = value >> 64n;
  if (high === 0n || high === -1n) return `(${low} && ((${expr}) < 0) == ${value < 0n ? 1 : 0})`;
  return `(${low} && (unsigned long long)((${expr}) >> 64) == ${BigInt.asUintN(64, high)}ULL)`;
}

function floatIs(expr: string, text: string): string {
  if (text === "NaN") return `(${expr}) != (${expr})`;
  return `h2bqn_bits((double)(${expr})) == ${floatBits(Number(text), 8)}ULL`;
}

function unitsOf(text: string, unitSize: number): number[] {
  if (unitSize === 1) return [...toUtf8(text)];
  return (unitSize === 2 ? text.split("") : [...text]).map((unit) => unit.codePointAt(0) ?? 0);
}

class Asserter {
  readonly assertions: Assertion[] = [];
  /** How C can name each record and enum that has no tag. */
  private readonly unnamed = new Map<string, string>();
  private readonly pending: { id: string; name: string; about: Declared; realigned?: boolean }[] =
    [];

  constructor(private readonly world: TypeWorld) {}

  private spelled(type: CType, qualifiers?: ReadonlyMap<CType, string>): string {
    return spellForCompiler(
      type,
      (part) => {
        if (part.kind === "unknown") throw new Uncertain("unknown");
        if (!("id" in part) || !part.id.includes("#")) return undefined;
        const name = this.unnamed.get(part.id);
        if (name) return name;
        throw new Uncertain("unnamed");
      },
      qualifiers,
    );
  }

  private add(
    about: Declared,
    claim: string,
    condition: string,
    when: Assertion["when"] = "compile",
  ): void {
    this.assertions.push({ about, claim, condition, when });
  }

  /**
   * States that the object `expr` has `type`, and learns names for the untagged types in it. Such a
   * name is no guide to the type's own alignment if it goes through a typedef that is `aligned`.
   */
  typed(about: Declared, label: string, expr: string, type: CType, aligned = false): void {
    let [inner, place] = [type, expr];
    while (inner.kind === "pointer" || inner.kind === "array") {
      [inner, place] = [inner.kind === "pointer" ? inner.to : inner.of, `(*${place})`];
    }
    if ("id" in inner && inner.id.includes("#") && !this.unnamed.has(inner.id)) {
      // A comma takes off the qualifiers, which the members would otherwise have too.
      const qualified = inner.const || inner.volatile || inner.atomic;
      const name = `__typeof__(${qualified ? "(void)0, " : ""}${place})`;
      this.unnamed.set(inner.id, name);
      this.pending.push({
        id: inner.id,
        name,
        about: { ...about, name: label },
        realigned: aligned || inner.atomic,
      });
    }
    const isFunction = (part: CType): boolean => this.world.types.resolve(part).kind === "function";
    const expected = isFunction(type) ? type : pointerTo(type);
    const actual = `__typeof__(${expr})${isFunction(type) ? "" : " *"}`;
    const matches = (qualifiers?: ReadonlyMap<CType, string>): string =>
      `__builtin_types_compatible_p(${actual}, ${this.spelled(expected, qualifiers)})`;
    const condition = attempt(matches);
    if (condition instanceof Uncertain) return;
    this.assertions.push({
      about,
      claim: `${label} has the type ${spell(type)}`,
      condition,
      otherwise: () => qualifierChoices(expected, isFunction).map(matches).join(" || "),
      when: "compile",
    });
  }

  sized(about: Declared, name: string, type: CType): void {
    const extent = attempt(() => extentOf(this.world, type));
    if (extent instanceof Uncertain) return;
    this.add(
      about,
      `the size of ${about.name} is ${extent.size}`,
      `sizeof(${name}) == ${extent.size}`,
    );
    this.add(
      about,
      `the alignment of ${about.name} is ${extent.align}`,
      `__alignof__(${name}) == ${extent.align}`,
    );
  }

  private field(about: Declared, record: string, { name, type, offset, bits }: Field): void {
    const label = `${about.name}.${name}`;
    if (!bits) {
      this.add(
        about,
        `${label} is at offset ${offset}`,
        `__builtin_offsetof(${record}, ${name}) == ${offset}`,
      );
      this.typed(about, label, `((${record} *)0)->${name}`, type);
      return;
    }
    const first = 8 * offset + bits.shift;
    const condition = `H2BQN_HAS_BITS(${record}, ${name}, ${first}, ${bits.width})`;
    this.add(about, `${label} is the ${bits.width} bits from bit ${first}`, condition, "run");
  }

  tagged(id: string, about: Declared): void {
    if (!id.includes("#")) this.pending.push({ id, name: id, about: { ...about, name: id } });
  }

  /** States the layout of each record and enum that has been named, which may name further ones. */
  layOutPending(): void {
    const { types } = this.world;
    for (const { id, name, about, realigned } of this.pending) {
      const underlying = types.enums.get(id)?.underlying;
      if (underlying) {
        const condition = `sizeof(${name}) == sizeof(${underlying}) && ((${name})-1 < 0) == ((${underlying})-1 < 0)`;
        this.add(about, `${about.name} is held as ${spell(intType(underlying))}`, condition);
      } else if (types.records.get(id)?.layout) {
        if (!realigned) this.sized(about, name, { kind: "record", id });
        for (const field of types.namedFields(id)) this.field(about, name, field);
      }
    }
  }

  valueIs(expr: string, type: CType, value: ConstantValue): string {
    const { types } = this.world;
    const resolved = types.resolve(type);
    switch (value.kind) {
      case "int":
        return integerIs(expr, value.value);
      case "float":
        return floatIs(expr, value.value);
      case "pointer":
        return `(unsigned long long)(${expr}) == ${value.address}ULL`;
      case "string":
      case "units": {
        const size = resolved.kind === "array" ? extentOf(this.world, resolved.of).size : 1;
        const units = [...(value.kind === "units" ? value.units : unitsOf(value.value, size)), 0];
        const element = `unsigned ${size === 1 ? "char" : size === 2 ? "short" : "int"}`;
        return `!__builtin_memcmp(${expr}, (${element}[]){${units.join(",")}}, ${units.length * size})`;
      }
      case "list":
        return this.itemsAre(expr, resolved, value.items).join(" && ") || "1";
    }
  }

  private itemsAre(expr: string, type: CType, items: readonly ConstantValue[]): string[] {
    if (type.kind === "array")
      return items.map((item, i) => this.valueIs(`(${expr})[${i}]`, type.of, item));
    if (type.kind === "complex")
      return items.map((item, i) =>
        this.valueIs(`__${i ? "imag" : "real"}__ (${expr})`, type.of, item),
      );
    if (type.kind !== "record") return ["0"];
    const { types } = this.world;
    const isZero = (item: ConstantValue): boolean =>
      item.kind === "list" ? item.items.every(isZero) : Object.values(item)[1] === "0";
    return types.layoutOf(type.id).fields.flatMap((field, i) => {
      // A union lists as zero the members that its initializer leaves alone.
      if (types.records.get(type.id)?.union && isZero(items[i])) return [];
      if (!field.name) return field.bits ? [] : this.valueIs(expr, field.type, items[i]);
      return this.valueIs(`(${expr}).${field.name}`, field.type, items[i]);
    });
  }
}

function shown(value: ConstantValue): string {
  if (value.kind === "list") return `{${value.items.map(shown).join(", ")}}`;
  if (value.kind === "units") return `{${value.units.join(", ")}}`;
  if (value.kind === "pointer") return value.address;
  return value.kind === "string" ? JSON.stringify(value.value) : value.value;
}

export function assertionsAbout(api: Api): Assertion[] {
  const asserter = new Asserter({ target: targetOf(api), types: TypeTable.of(api) });
  const { assertions } = asserter;
  for (const about of api.constants) {
    const { name, type, value, origin } = about;
    assertions.push({
      about,
      claim: `${name} is ${shown(value).slice(0, 200)}`,
      condition: asserter.valueIs(name, type, value),
      when: value.kind === "int" && origin === "macro" ? "either" : "run",
      ofMacro: origin === "macro",
    });
  }
  for (const about of api.enums.flatMap((decl) => (decl.foreign ? [] : decl.values))) {
    const condition = integerIs(about.name, about.value);
    assertions.push({
      about,
      claim: `${about.name} is ${about.value}`,
      condition,
      when: "compile",
    });
  }
  for (const decl of api.typedefs) {
    // The built-in headers stand in for the compiler's, whose inner names differ.
    if (decl.type.kind !== "unknown" && !decl.file.startsWith("<built-in>")) {
      asserter.typed(decl, decl.name, `(*(${decl.name} *)0)`, decl.type, decl.align !== undefined);
    }
    asserter.sized(decl, decl.name, { kind: "typedef", name: decl.name });
  }
  for (const decl of [...api.records, ...api.enums]) asserter.tagged(decl.id, decl);
  for (const decl of [...api.globals, ...api.functions])
    asserter.typed(decl, decl.name, decl.name, decl.type);
  asserter.layOutPending();
  return assertions;
}
