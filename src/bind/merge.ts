/**
 * Joins the plans of one or more targets into one list of names, each with what it is on every
 * target. The plans come from one call of `bind`, so they agree on the names.
 */
import type { TargetName } from "../model/api.js";
import { nameKey, takeFresh } from "./names.js";
import {
  type Definition,
  type EnumExport,
  type Export,
  type Plan,
  type Reference,
  type Report,
  type Section,
  SECTIONS,
} from "./plan.js";
import type { BqnValue } from "./values.js";

/** An item for each target in order, or a gap where that target has none. */
export type ByTarget<T> = readonly (T | undefined)[];

export interface MergedExport {
  readonly name: string;
  readonly definitions: ByTarget<Definition>;
  readonly references: ByTarget<Reference>;
}

export interface MergedMember extends MergedExport {
  readonly topName: string | undefined;
}

export interface MergedEnum {
  readonly names: readonly string[];
  readonly members: readonly MergedMember[];
  readonly references: ByTarget<Reference>;
}

export interface Merged {
  readonly sections: Readonly<Record<Section, Iterable<MergedExport>>>;
  readonly enums: Iterable<MergedEnum>;
  readonly otherTypes: readonly ByTarget<Reference>[];
  /** The keys of all top-level names. */
  readonly taken: ReadonlySet<string>;
}

export function firstOf<T>(items: ByTarget<T>): T {
  return items[0] ?? (items.find((item) => item !== undefined) as T);
}

/** Lines up the items that have the same key, in the order in which the keys first occur. */
export function aligned<T>(
  lists: readonly (readonly T[])[],
  keyOf: (item: T) => string,
): ByTarget<T>[] {
  if (lists.length === 1) return lists[0].map((item) => [item]);
  const rows = new Map<string, (T | undefined)[]>();
  lists.forEach((list, target) => {
    for (const item of list) {
      let key = keyOf(item);
      while (rows.get(key)?.[target] !== undefined) key += "\0";
      const row = rows.get(key) ?? lists.map(() => undefined);
      row[target] = item;
      rows.set(key, row);
    }
  });
  return [...rows.values()];
}

/** The entries of all targets, each once, and with its `targets` unless it holds for them all. */
export function united<T extends object>(
  targets: readonly TargetName[],
  lists: readonly (readonly T[])[],
  keyOf: (item: T) => string,
): (T & { targets?: readonly TargetName[] })[] {
  return aligned(lists, keyOf).map((row) =>
    row.includes(undefined)
      ? { ...firstOf(row), targets: targets.filter((_, i) => row[i]) }
      : firstOf(row),
  );
}

export function mergeReports(plans: readonly Plan[]): Report {
  if (plans.length === 1) return plans[0].report;
  const targets = plans.map(({ target }) => target);
  const bound = plans.map(({ report }) => report.bound);
  const skipped = plans.map(({ report }) => report.skipped);
  return {
    bound: united(targets, bound, ({ kind, cName, bqnName }) => `${kind} ${cName} ${bqnName}`),
    skipped: united(
      targets,
      skipped,
      (one) => `${one.kind} ${one.cName} ${one.harmless} ${one.reason}`,
    ),
  };
}

function mergedExport(row: ByTarget<Export>): MergedExport {
  return {
    name: firstOf(row).name,
    definitions: row.map((one) => one?.definition),
    references: row.map((one) => one?.reference),
  };
}

/** One at a time, since a large library has tens of thousands. */
function* alone(exports: readonly Export[]): Iterable<MergedExport> {
  for (const { name, definition, reference } of exports)
    yield { name, definitions: [definition], references: [reference] };
}

/** As `alone`, for enums. */
function* enumsAlone(enums: readonly EnumExport[]): Iterable<MergedEnum> {
  for (const one of enums) {
    const members = one.members.map(({ name, topName, value, reference }): MergedMember => ({
      name,
      topName,
      definitions: [{ is: "value", value }],
      references: [reference],
    }));
    yield { names: one.names, members, references: [one.reference] };
  }
}

function mergedEnum(row: ByTarget<EnumExport>): MergedEnum {
  const inner = new Set<string>();
  const members = aligned(
    row.map((one) => one?.members ?? []),
    ({ cName }) => cName,
  ).map((member): MergedMember => ({
    name: takeFresh(inner, firstOf(member).name),
    topName: member.find((one) => one?.topName)?.topName,
    definitions: member.map((one) => one && { is: "value", value: one.value }),
    references: member.map((one) => one?.reference),
  }));
  const names = [...new Set(row.flatMap((one) => one?.names ?? []))];
  return { names, members, references: row.map((one) => one?.reference) };
}

/** The names that an enum would define, and that another target defines in some other place. */
function contestedNames(plans: readonly Plan[], enums: readonly MergedEnum[]): Set<string> {
  const exports = plans.flatMap((plan) => SECTIONS.flatMap((section) => plan.sections[section]));
  const defined = new Set(exports.map(({ name }) => name));
  const contested = new Set<string>();
  for (const { names, members } of enums) {
    for (const name of [...names, ...members.flatMap(({ topName }) => topName ?? [])]) {
      if (defined.has(name)) contested.add(name);
      defined.add(name);
    }
  }
  return contested;
}

/** Takes the contested names from an enum, and adds them to each target's ordinary exports. */
function settled(
  row: ByTarget<EnumExport>,
  contested: ReadonlySet<string>,
  taken: Set<string>,
  exports: readonly Record<Section, Export[]>[],
): MergedEnum {
  const entry = mergedEnum(row);
  const names = entry.names.filter((name) => !contested.has(name));
  if (names.length === 0) names.push(takeFresh(taken, `${entry.names[0]}_enum`));
  row.forEach((own, target) => {
    if (!own) return;
    const { types, constants } = exports[target];
    const namespace: Definition = { is: "value", value: { name: names[0] } };
    for (const name of own.names)
      if (contested.has(name))
        types.push({ name, definition: namespace, reference: own.reference });
    for (const { topName: name, value, reference } of own.members) {
      if (name && contested.has(name))
        constants.push({ name, definition: { is: "value", value }, reference });
    }
  });
  const members = entry.members.map((member) =>
    contested.has(member.topName ?? "") ? { ...member, topName: undefined } : member,
  );
  return { ...entry, names, members };
}

/** Targets may define types in different orders, so one that is not yet defined is written out. */
function inOrder(types: readonly MergedExport[]): MergedExport[] {
  const later = new Map(types.map((entry) => [nameKey(entry.name), entry]));
  const spelled = (value: BqnValue, target: number): BqnValue => {
    if (typeof value !== "object" || "pointer" in value) return value;
    if (!("name" in value)) return value.map((item) => spelled(item, target));
    const definition = later.get(nameKey(value.name))?.definitions[target];
    return definition?.is === "value" ? spelled(definition.value, target) : value;
  };
  return types.map((entry) => {
    const definitions = entry.definitions.map((one, target): Definition | undefined =>
      one?.is === "value" ? { is: "value", value: spelled(one.value, target) } : one,
    );
    later.delete(nameKey(entry.name));
    return { ...entry, definitions };
  });
}

function eachSection<T>(make: (section: Section) => T): Record<Section, T> {
  return Object.fromEntries(SECTIONS.map((name) => [name, make(name)])) as Record<Section, T>;
}

export function merge(plans: readonly Plan[]): Merged {
  const otherTypes = aligned(
    plans.map((plan) => [...plan.otherTypes]),
    ([name]) => name,
  ).map((row) => row.map((entry) => entry?.[1]));
  if (plans.length === 1) {
    const [{ sections, enums, taken }] = plans;
    const merged = eachSection((name) => alone(sections[name]));
    return { sections: merged, enums: enumsAlone(enums), otherTypes, taken };
  }
  const enumRows = aligned(
    plans.map(({ enums }) => enums),
    ({ names }) => names[0],
  );
  const whole = enumRows.map(mergedEnum);
  const taken = new Set(plans[0].taken);
  const contested = contestedNames(plans, whole);
  const exports = plans.map((plan) => eachSection((name) => [...plan.sections[name]]));
  const enums = enumRows.map((row) => settled(row, contested, taken, exports));
  // A function on one target may be a macro on another. It is listed where the first has it.
  const placed = exports.map((all) =>
    SECTIONS.flatMap((section) => all[section].map((one) => ({ ...one, section }))),
  );
  const sections = eachSection((): MergedExport[] => []);
  for (const row of aligned(placed, ({ name }) => name))
    sections[firstOf(row).section].push(mergedExport(row));
  return { sections: { ...sections, types: inOrder(sections.types) }, enums, otherTypes, taken };
}
