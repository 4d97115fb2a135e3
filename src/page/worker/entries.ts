/** Joins the report's names to their declarations and comments. */
import type { Report } from "../../bind/plan.js";
import type { Api, Declared, ReportKind, TargetName } from "../../model/api.js";
import {
  constantDeclaration,
  declarationOf,
  macroDeclaration,
  memberLines,
  typedefDeclaration,
} from "../../model/declarations.js";
import { TypeTable } from "../../model/type-table.js";
import type { CType } from "../../model/types.js";
import type { Entry } from "../messages.js";

type About = Pick<Entry, "declaration" | "comment">;

const UNKNOWN: About = { declaration: "", comment: "" };

/** By kind and C name. */
function declarationsIn(api: Api): Map<string, About> {
  const known = new Map<string, About>();
  const add = (
    kind: ReportKind,
    { name, description, details }: Pick<Declared, "name" | "description" | "details">,
    declaration: string,
  ): void => {
    const comment = details ? `${description}\n${details}` : description;
    known.set(`${kind} ${name}`, { declaration, comment });
  };
  const types = TypeTable.of(api);
  const withBody = (head: string, type: CType): string =>
    [
      head,
      ...memberLines(types, type).map(
        ({ text, comment }) => `  ${text}${comment && ` // ${comment}`}`,
      ),
    ].join("\n");

  for (const { kind, cName: name, macro } of api.skipped)
    if (macro) add(kind, { name, ...macro }, macroDeclaration({ name, ...macro }));
  for (const decl of api.functions) add("function", decl, declarationOf(decl.type, decl.name));
  for (const decl of api.globals) add("global", decl, declarationOf(decl.type, decl.name));
  for (const decl of api.macros) add("macro", decl, macroDeclaration(decl));
  for (const decl of api.constants) add("constant", decl, constantDeclaration(decl));
  for (const decl of api.records)
    add("type", decl, withBody(decl.id, { kind: "record", id: decl.id }));
  // Enumerators are entries of their own, so an enum shows no body.
  for (const decl of api.enums) {
    add("enum", decl, decl.id);
    for (const one of decl.values) add("constant", one, `${one.name} = ${one.value}`);
  }
  for (const decl of api.typedefs) {
    const { type } = decl;
    const tag = "id" in type ? (types.records.get(type.id) ?? types.enums.get(type.id)) : undefined;
    const described = { ...decl, description: decl.description || (tag?.description ?? "") };
    const head = typedefDeclaration(decl);
    add("type", described, type.kind === "record" ? withBody(head, type) : head);
    add("enum", described, head);
  }
  return known;
}

export function entriesOf(apis: readonly Api[], report: Report): Entry[] {
  const lookups = new Map<TargetName, Map<string, About>>();
  const entry = (
    { kind, cName, targets = [] }: Pick<Report["bound"][number], "kind" | "cName" | "targets">,
    fate: Entry["fate"],
  ): Entry => {
    const api = apis.find(({ target }) => target === targets[0]) ?? apis[0];
    const known = lookups.get(api.target) ?? declarationsIn(api);
    lookups.set(api.target, known);
    return { kind, cName, targets, ...(known.get(`${kind} ${cName}`) ?? UNKNOWN), fate };
  };
  return [
    ...report.skipped.map((one) => {
      const { harmless, reason, file, line } = one;
      return entry(one, { is: harmless ? "needless" : "skipped", reason, place: { file, line } });
    }),
    ...report.bound.map((one) => entry(one, { is: "bound", bqnName: one.bqnName })),
  ];
}
