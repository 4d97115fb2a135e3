/** Finds the record that a macro means when it takes members of an argument. */
import { sameType } from "../../constant/typing.js";
import type { Field, RecordDecl } from "../../model/api.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import type { CType } from "../../model/types.js";
import type { Macro } from "../../preprocess/macro.js";
import type { Symbols } from "../symbols.js";

/** `__mpz_struct`, `mpz_t` and `Mpz` all give `mpz`. */
function stemOf(name: string): string {
  return name
    .replace(/_(?:t|s|st|struct)$/, "")
    .replaceAll("_", "")
    .toLowerCase();
}

/** The stems of a name's first word, of its first two, and so on. */
function leadingStems(name: string): string[] {
  const words = name.split(/_|(?<=[a-z])(?=[A-Z])/);
  return words.map((_, i) =>
    words
      .slice(0, i + 1)
      .join("")
      .toLowerCase(),
  );
}

export class Owners {
  private byMember: Map<string, Map<RecordDecl, Field>> | undefined;
  private typedefNames: Map<string, string[]> | undefined;

  constructor(private readonly symbols: Symbols) {}

  /** The records that have a member of this name, each with that member. */
  private having(member: string): ReadonlyMap<RecordDecl, Field> {
    if (!this.byMember) {
      this.byMember = new Map();
      for (const record of this.symbols.types.records.values()) {
        for (const field of record.layout?.fields ?? []) this.note(record, field);
      }
    }
    return this.byMember.get(member) ?? new Map();
  }

  private note(record: RecordDecl, field: Field): void {
    const owners = this.byMember?.get(field.name) ?? new Map<RecordDecl, Field>();
    this.byMember?.set(field.name, owners.set(record, field));
  }

  /** The typedefs that name a record or an enum itself. */
  namesOf(id: string): readonly string[] {
    if (!this.typedefNames) {
      this.typedefNames = new Map();
      for (const { name, type, macro } of this.symbols.types.typedefs.values()) {
        if (!("id" in type) || type.const || macro) continue;
        this.typedefNames.set(type.id, [...(this.typedefNames.get(type.id) ?? []), name]);
      }
    }
    return this.typedefNames.get(id) ?? [];
  }

  private agree(fields: readonly Field[]): boolean {
    const [first] = fields;
    return fields.every(
      (field) =>
        field.offset === first.offset &&
        field.bits?.shift === first.bits?.shift &&
        field.bits?.width === first.bits?.width &&
        sameType(this.symbols, field.type, first.type),
    );
  }

  /** The record that `argument->member` must mean: one is as good as another if all agree on it. */
  of(member: string): CType {
    const owners = this.having(member);
    const [first] = owners.keys();
    if (first && this.agree([...owners.values()])) return { kind: "record", id: first.id };
    throw new Uncertain(`it reads the member ${member} of an argument whose type is not known`);
  }

  /** `macro`, and those that it uses, directly or not. */
  private usedBy(macro: Macro): Macro[] {
    const used = new Set([macro]);
    for (const { body } of used) {
      for (const { text } of body) {
        const inner = this.symbols.unit.macros.get(text);
        if (inner && used.size < 1000) used.add(inner);
      }
    }
    return [...used];
  }

  /** The records that C can name and that have all of `members`, anonymous members included. */
  private candidates(members: readonly string[]): Map<RecordDecl, Field[]> {
    const { types } = this.symbols;
    const direct = new Set(members.flatMap((member) => [...this.having(member).keys()]));
    const found = new Map<RecordDecl, Field[]>();
    for (const record of new Set([...direct, ...this.having("").keys()])) {
      if (!record.name && this.namesOf(record.id).length === 0) continue;
      const all = attempt(() => types.namedFields(record.id));
      if (all instanceof Uncertain) continue;
      const fields = members.flatMap((member) => all.find(({ name }) => name === member) ?? []);
      if (fields.length === members.length) found.set(record, fields);
    }
    return found;
  }

  /**
   * The record that `macro` means by its parameter `param`, of which it takes all of `members`.
   * Among several it is the one that the macro or the parameter is named after, or else the one in
   * the file of the macro that spells the member. With `exactly`, records that agree are no help.
   */
  meantBy(macro: Macro, param: string, members: readonly string[], exactly: boolean): CType {
    const found = this.candidates(members);
    const spelling = (): Macro[] =>
      this.usedBy(macro).filter(({ body }) => body.some(({ text }) => members.includes(text)));
    const namedAfter = (records: readonly RecordDecl[]): RecordDecl[] => {
      const stems = [macro, ...spelling()].flatMap(({ name }) => leadingStems(name.text));
      const wanted = new Set([stemOf(param), ...stems]);
      const scores = records.map(({ id, name }) => {
        const matches = [name, ...this.namesOf(id)].map(stemOf).filter((stem) => wanted.has(stem));
        return Math.max(0, ...matches.map((stem) => stem.length));
      });
      const best = Math.max(1, ...scores);
      return records.filter((_, i) => scores[i] === best);
    };
    const beside = (records: readonly RecordDecl[]): RecordDecl[] => {
      const files = new Set(spelling().map(({ name }) => name.file.name));
      return records.filter((record) => files.has(record.file));
    };
    let records = [...found.keys()];
    for (const narrow of [namedAfter, beside]) {
      const fewer = records.length > 1 ? narrow(records) : [];
      if (fewer.length > 0) records = fewer;
    }
    const alike = (_: string, i: number): boolean =>
      this.agree(records.flatMap((record) => found.get(record)?.[i] ?? []));
    if (records.length === 1 || (records.length > 1 && !exactly && members.every(alike))) {
      return { kind: "record", id: records[0].id };
    }
    throw new Uncertain(`it uses the member ${members[0]} of an argument whose type is not known`);
  }
}
