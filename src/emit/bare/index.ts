/** Prints bare bindings: what a careful person would write by hand with `•FFI`, and no runtime. */
import { aligned, type ByTarget, firstOf, merge, type MergedExport } from "../../bind/merge.js";
import { asFunction } from "../../bind/names.js";
import type { BareFunction, Definition, Plan, Reference, Report } from "../../bind/plan.js";
import { block, Printer } from "../exports.js";
import { valueLiteral } from "../literals.js";
import { openingLines } from "../opening.js";
import { Platforms } from "../platforms.js";
import { commentAbove, skippedLines } from "../reference.js";
import { bareDialect } from "../shaped/bare.js";
import { shapedLines } from "../shaped/index.js";
import { description, wrapping } from "./calls.js";
import { Helpers } from "./helpers.js";
import { type Libraries, surroundings } from "./libraries.js";

export interface BarePart extends Omit<Libraries, "target"> {
  readonly plan: Plan;
}

function functionLines(
  row: ByTarget<BareFunction>,
  helpers: Helpers,
  platforms: Platforms,
): string {
  const { name, reference } = firstOf(row);
  const { use } = helpers;
  const bound = (described: string, wrap: string): string =>
    wrap ? `(${use("Bind")} ${described})${wrap}` : `${use("Bind")} ${described}`;
  const texts = row.map((one) => one && [description(one.call, use), wrapping(one.call, helpers)]);
  const [, wrap] = firstOf(texts);
  const comment = reference ? `\n${commentAbove(reference)}` : "";
  if (texts.every((one) => one?.[1] === wrap)) {
    const described = platforms.pick(texts.map((one) => one?.[0] ?? ""));
    return `${comment}${wrap ? asFunction(name) : name} ⇐ ${bound(described, wrap)}`;
  }
  const each = texts.map((one) => (one ? bound(one[0], one[1]) : platforms.lacking(name)));
  return `${comment}${name} ⇐ ${platforms.pick(each)}`;
}

/** A long comment is for `ffi.Help`, and would bury the lines here. */
function briefly<T extends Pick<MergedExport, "references">>(entry: T): T {
  const brief = (one: Reference | undefined): Reference | undefined =>
    one && { declaration: one.declaration, comment: one.comment, members: one.members };
  return { ...entry, references: entry.references.map(brief) };
}

/** The file, in pieces that each stand for whole lines and lack their last line end. */
export function emitBare(
  parts: readonly BarePart[],
  { headers, report }: { readonly headers: readonly string[]; readonly report: Report },
): string[] {
  const plans = parts.map(({ plan }) => plan);
  const targets = plans.map(({ target }) => target);
  const merged = merge(plans);
  const reserved = new Set([...merged.taken, ...plans.flatMap(({ taken }) => [...taken])]);
  const helpers = new Helpers(reserved);
  const { use } = helpers;
  const platforms = new Platforms(targets, (name) => use(name));
  const valueText = (one: Definition): string =>
    one.is === "value" ? valueLiteral(one.value, () => use("Pointer")) : "";
  const printer = new Printer([], valueText, platforms);
  const typeLine = (entry: MergedExport): string => {
    const isHidden = plans.some(({ bare }) => bare?.hidden.has(entry.name));
    return printer.exportLine(briefly(entry), "", isHidden ? "←" : "⇐");
  };
  const functions = aligned(
    plans.map(({ bare }) => bare?.functions ?? []),
    ({ name }) => name,
  );
  const losses = report.skipped.filter(({ harmless }) => !harmless);
  const body = [
    ...block("Types", merged.sections.types, typeLine),
    ...functions.map((row) => functionLines(row, helpers, platforms)),
    ...shapedLines(plans, bareDialect(helpers, reserved), platforms),
    ...block("Constants", merged.sections.constants, (one) => printer.exportLine(briefly(one))),
    ...block("Enums", merged.enums, (one) => printer.enumLines(briefly(one)).join("\n")),
    ...block("Skipped", skippedLines({ bound: report.bound, skipped: losses }), String),
  ];
  const libraries = parts.map((part) => ({ ...part, target: part.plan.target }));
  const definitions = helpers.definitions(
    surroundings(libraries, use, (texts) => platforms.pick(texts)),
  );
  return [
    ...openingLines(headers, targets),
    ...(definitions.length > 0 ? ["", ...definitions] : []),
    ...body,
  ];
}
