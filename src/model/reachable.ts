/** Finds the records, enums and typedefs that some types depend on. */
import type { Api, MacroExpr } from "./api.js";
import type { TypeTable } from "./type-table.js";
import { type CType, partsOf } from "./types.js";

export function childrenOf(expr: MacroExpr): readonly MacroExpr[] {
  switch (expr.kind) {
    case "cast":
    case "read":
    case "unary":
      return [expr.operand];
    case "offset":
    case "binary":
      return [expr.left, expr.right];
    case "conditional":
      return [expr.test, expr.then, expr.otherwise];
    case "list":
      return expr.items;
    case "call":
      return expr.args;
    default:
      return [];
  }
}

function typesInExpr(expr: MacroExpr): CType[] {
  return [...("type" in expr ? [expr.type] : []), ...childrenOf(expr).flatMap(typesInExpr)];
}

/** The types that declarations other than types have. */
export function typesUsedBy(
  api: Pick<Api, "functions" | "globals" | "constants" | "macros" | "referenced">,
): CType[] {
  const { functions, globals, constants, macros, referenced } = api;
  const decls = [
    ...functions,
    ...globals,
    ...constants,
    ...referenced.functions,
    ...referenced.globals,
  ];
  return [
    ...decls.map((decl) => decl.type),
    ...macros.flatMap(({ meaning }) => (meaning.kind === "alias" ? [] : typesInExpr(meaning.body))),
  ];
}

/** The ids of records and enums, and the names of typedefs. */
export function reachableFrom(types: TypeTable, roots: readonly CType[]): Set<string> {
  const reached = new Set<string>();
  const pending = [...roots];
  const push = (part: { readonly type: CType }): void => void pending.push(part.type);
  for (let type = pending.pop(); type; type = pending.pop()) {
    if (type.kind === "typedef") {
      const typedef = reached.has(type.name) ? undefined : types.typedefs.get(type.name);
      reached.add(type.name);
      if (typedef) push(typedef);
    } else if (type.kind === "record" || type.kind === "enum") {
      if (!reached.has(type.id)) types.records.get(type.id)?.layout?.fields.forEach(push);
      reached.add(type.id);
    } else {
      for (const part of partsOf(type)) pending.push(part);
    }
  }
  return reached;
}
