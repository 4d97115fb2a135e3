/** Joins the report's names to their declarations and comments. */
import type { Report } from "../../bind/plan.js";
import type {
  Api,
  EnumDecl,
  MacroDecl,
  RecordDecl,
  ReportKind,
  TargetName,
} from "../../model/api.js";
import { spell } from "../../model/spell.js";
import type { CType } from "../../model/types.js";
import type { Entry } from "../messages.js";

type About = Pick<Entry, "declaration" | "comment">;

function withParameterNames(type: CType, name: string): string {
  if (type.kind !== "function" || type.params.length === 0) return spell(type, name);
  const params = type.params.map((param) => spell(param.type, param.name));
  return spell(type.returns, `${name}(${params.join(", ")}${type.variadic ? ", ..." : ""})`);
}

function definition(name: string, { params, text }: Pick<MacroDecl, "params" | "text">): string {
  return `#define ${name}${params ? `(${params.join(", ")})` : ""} ${text}`.trimEnd();
}

function recordText({ name, union, layout }: RecordDecl): string {
  const members = layout?.fields.map(
    (field) => `${spell(field.type, field.name)}${field.bits ? ` : ${field.bits.width}` : ""};`,
  );
  const body = members && `{ ${members.join(" ")} }`;
  return [union ? "union" : "struct", name, body].filter(Boolean).join(" ");
}

function enumText({ name, values }: EnumDecl): string {
  return ["enum", name, `{ ${values.map((value) => value.name).join(", ")} }`]
    .filter(Boolean)
    .join(" ");
}

function declarationsIn(api: Api): (kind: ReportKind, cName: string) => About {
  const known = new Map<string, About>();
  const add = (kind: ReportKind, name: string, declaration: string, comment: string): unknown =>
    known.set(`${kind} ${name}`, { declaration, comment });
  const bodies = new Map<string, About>();
  for (const { kind, cName, macro } of api.skipped)
    if (macro) add(kind, cName, definition(cName, macro), macro.description);
  for (const { name, type, description } of api.functions)
    add("function", name, withParameterNames(type, name), description);
  for (const { name, type, description } of api.globals)
    add("global", name, spell(type, name), description);
  for (const macro of api.macros)
    add("macro", macro.name, definition(macro.name, macro), macro.description);
  for (const { name, type, text, description } of api.constants) {
    const declaration = text ? definition(name, { params: null, text }) : spell(type, name);
    add("constant", name, declaration, description);
  }
  for (const decl of [...api.records, ...api.enums]) {
    const declaration = "values" in decl ? enumText(decl) : recordText(decl);
    bodies.set(decl.id, { declaration, comment: decl.description });
    add("values" in decl ? "enum" : "type", decl.name, declaration, decl.description);
  }
  for (const { name, value, description } of api.enums.flatMap(({ values }) => values))
    add("constant", name, `${name} = ${value}`, description);
  for (const { name, type, description } of api.typedefs) {
    const body = "id" in type ? bodies.get(type.id) : undefined;
    const declared = body ? `${body.declaration} ${name}` : spell(type, name);
    for (const kind of ["type", "enum"] as const)
      add(kind, name, `typedef ${declared}`, description || (body?.comment ?? ""));
  }
  return (kind, cName) => known.get(`${kind} ${cName}`) ?? { declaration: "", comment: "" };
}

export function entriesOf(apis: readonly Api[], report: Report): Entry[] {
  const lookups = new Map(apis.map((api) => [api.target, declarationsIn(api)]));
  const about = (
    kind: ReportKind,
    cName: string,
    [target]: readonly TargetName[] = [apis[0].target],
  ): About => lookups.get(target)?.(kind, cName) ?? { declaration: "", comment: "" };
  return [
    ...report.skipped.map(({ kind, cName, reason, file, line, harmless, targets }): Entry => {
      const is = harmless ? "needless" : "skipped";
      return {
        kind,
        cName,
        ...about(kind, cName, targets),
        fate: { is, reason, place: { file, line } },
      };
    }),
    ...report.bound.map(({ kind, cName, bqnName, targets }): Entry => ({
      kind,
      cName,
      ...about(kind, cName, targets),
      fate: { is: "bound", bqnName },
    })),
  ];
}
