/** Finds the records, enums and typedefs that some types depend on. */
import type { Api, MacroExpr, MacroMeaning } from "./api.js";
import type { TypeTable } from "./type-table.js";
import type { CType } from "./types.js";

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
      return expr.tail ? [...expr.args, ...expr.tail] : expr.args;
    default:
      return [];
  }
}

function typesInExpr(expr: MacroExpr): CType[] {
  return [...("type" in expr ? [expr.type] : []), ...childrenOf(expr).flatMap(typesInExpr)];
}

function typesInMeaning(meaning: MacroMeaning): CType[] {
  if (meaning.kind === "alias") return [];
  if (meaning.kind === "overloaded")
    return meaning.overloads.flatMap(({ body }) => typesInExpr(body));
  const types = meaning.kind === "expression" ? typesInExpr(meaning.body) : [];
  return meaning.signature ? [...types, meaning.signature.type] : types;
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
    ...macros.flatMap(({ meaning }) => typesInMeaning(meaning)),
  ];
}

/** The ids of records and enums, and the names of typedefs. */
export function reachableFrom(types: TypeTable, roots: readonly CType[]): Set<string> {
  const reached = new Set<string>();
  const visitPart = (part: { readonly type: CType }): void => visit(part.type);
  const visit = (type: CType): void => {
    if (type.kind === "typedef") reached.add(type.name);
    else if ("id" in type) reached.add(type.id);
    else if (type.kind === "pointer") visit(type.to);
    else if ("of" in type) visit(type.of);
    else if (type.kind === "function") {
      visit(type.returns);
      type.params.forEach(visitPart);
    }
  };
  roots.forEach(visit);
  // The set grows while it is read, so a long chain of names takes no stack.
  for (const key of reached) {
    const typedef = types.typedefs.get(key);
    if (typedef) visit(typedef.type);
    else types.records.get(key)?.layout?.fields.forEach(visitPart);
  }
  return reached;
}
