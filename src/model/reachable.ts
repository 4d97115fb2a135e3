/** Finds the records, enums and typedefs that some types depend on. */
import type { Api, MacroExpr } from "./api.js";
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

function addTypesIn(expr: MacroExpr, into: CType[]): void {
  if ("type" in expr) into.push(expr.type);
  const children = childrenOf(expr);
  for (let i = 0; i < children.length; i++) addTypesIn(children[i], into);
}

/** The types that declarations other than types have. */
export function typesUsedBy(
  api: Pick<Api, "functions" | "globals" | "constants" | "macros" | "referenced">,
): CType[] {
  const { functions, globals, constants, macros, referenced } = api;
  const types: CType[] = [];
  for (const decls of [functions, globals, constants, referenced.functions, referenced.globals])
    decls.forEach(({ type }) => types.push(type));
  macros.forEach(({ meaning }) => {
    if (meaning.kind === "alias") return;
    if (meaning.kind === "overloaded") {
      for (const { body } of meaning.overloads) addTypesIn(body, types);
      return;
    }
    if (meaning.kind === "expression") addTypesIn(meaning.body, types);
    if (meaning.signature) types.push(meaning.signature.type);
  });
  return types;
}

/** The ids of records and enums, and the names of typedefs. */
export function reachableFrom(types: TypeTable, roots: readonly CType[]): Set<string> {
  const reached = new Set<string>();
  const visitPart = (part: { readonly type: CType }): void => visit(part.type);
  const visit = (type: CType): void => {
    if (type.kind === "typedef") reached.add(type.name);
    else if (type.kind === "pointer") visit(type.to);
    else if (type.kind === "record" || type.kind === "enum") reached.add(type.id);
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
