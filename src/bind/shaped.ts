/**
 * Plans array functions: the forms, in the namespace `shaped`, of the functions whose declarations give
 * extents. Sizes come from the arrays' shapes, shapes are checked, and what C fills in is made.
 */
import {
  type Amount,
  isComparison,
  parametersIn,
  partsOfAmount,
  spellAmount,
  withSupplied,
} from "../model/amounts.js";
import { declarationOf } from "../model/declarations.js";
import {
  type CType,
  intType,
  type Parameter,
  pointerTo,
  qualify,
  type Supplied,
} from "../model/types.js";
import type { Callables } from "./callables.js";
import type { Codes } from "./codes.js";
import { countedType } from "./lengths.js";
import { asFunction } from "./names.js";
import type { ArrayFunction } from "./plan.js";
import { pointsToConst } from "./pointer-flags.js";
import { Callable, callableOf, parameterType } from "./signature.js";

export interface ArrayRole {
  readonly is: "in" | "inOut" | "out";
  readonly extents: readonly Amount[];
  readonly element: CType;
  /** Where an element is more than a plain number: its code, by which the runtime tells it from an axis. */
  readonly compound: string | undefined;
}

export type Role =
  | ArrayRole
  /** `loose` is for a pointer that may be given as an `Out`, which then comes back too. */
  | { readonly is: "passed"; readonly loose: boolean }
  | { readonly is: "measured"; readonly array: number; readonly axis: number }
  | { readonly is: "supplied"; readonly value: Supplied; readonly isPointer: boolean };

/** What must hold for BQN's arithmetic to give what C's does. */
export interface Bound {
  readonly amount: Amount;
  /** It is never negative, and is below this if there is one. */
  readonly below?: number;
}

export interface ArrayShape {
  readonly cName: string;
  /** The parameters' C names, with one made up for each that has none. */
  readonly names: readonly string[];
  readonly roles: readonly Role[];
  readonly bounds: readonly Bound[];
  /** As C spells it. Undefined for `void`. */
  readonly result: string | undefined;
}

const MODE_FLAGS = { in: "<", out: ">", inOut: "=" } as const;

export function isArray(role: Role): role is ArrayRole {
  return "extents" in role;
}

export function isGiven({ is }: Role): boolean {
  return is === "passed" || is === "in" || is === "inOut";
}

export function comesBack({ is }: Role): boolean {
  return is === "out" || is === "inOut";
}

/** Bytes stand for `void`. */
function elementOf(codes: Codes, param: Parameter): CType | undefined {
  const element = countedType(codes, param);
  if (!element) return undefined;
  const isVoid = codes.world.types.resolve(element).kind === "void";
  const isConst = pointsToConst(codes, parameterType(codes, param.type));
  return qualify(isVoid ? intType("char") : element, { const: isConst });
}

function arrayRole(
  codes: Codes,
  params: readonly Parameter[],
  index: number,
): ArrayRole | undefined {
  const param = params[index];
  const element = elementOf(codes, param);
  const extents = param.extents?.map((extent) => withSupplied(extent, params));
  if (!element || !extents?.every((extent) => extent !== undefined)) return undefined;
  const is = element.const ? "in" : param.out ? "out" : "inOut";
  if (extents.length === 0 && is !== "out") return undefined;
  const code = codes.stored(element);
  return {
    is,
    extents,
    element,
    compound: /^(?:[iuf](?:8|16|32|64)|char|bool)$/.test(code) ? undefined : code,
  };
}

function rolesOf(codes: Codes, { decl, writable }: Callable): Role[] {
  const { params } = decl.type;
  const roles = params.map(({ supplied, type }, i): Role => {
    const value = !supplied || supplied.kind === "text" ? supplied : withSupplied(supplied, params);
    const isPointer = parameterType(codes, type).kind === "pointer";
    if (value) return { is: "supplied", value, isPointer };
    return arrayRole(codes, params, i) ?? { is: "passed", loose: writable.includes(i) };
  });
  roles.forEach((role, array) => {
    if (!isArray(role) || role.is === "out") return;
    role.extents.forEach((extent, axis) => {
      if (extent.kind === "parameter" && roles[extent.index].is === "passed")
        roles[extent.index] = { is: "measured", array, axis };
    });
  });
  return roles;
}

/** Whether `amount` cannot be negative, whatever is given. */
export function isNatural(amount: Amount, roles: readonly Role[]): boolean {
  return partsOfAmount(amount).every((part) => {
    if (part.kind === "parameter") return roles[part.index].is === "measured";
    return part.kind === "number"
      ? part.value >= 0
      : part.kind !== "binary" || part.operator !== "-";
  });
}

/** C wraps round an unsigned number that is negative or too large and a large byte, and rounds a quotient towards zero. */
function boundsOf(codes: Codes, params: readonly Parameter[], roles: readonly Role[]): Bound[] {
  const codeOf = (index: number): string => codes.stored(params[index].type);
  const amounts = roles.flatMap((role) => {
    if (isArray(role)) return role.extents;
    return role.is === "supplied" && role.value.kind !== "text" ? role.value : [];
  });
  // An extent that is one parameter is compared with a shape, or made into one, as it is.
  const parts = amounts.filter(({ kind }) => kind !== "parameter").flatMap(partsOfAmount);
  const signless = parts.flatMap((part): Amount[] => {
    if (part.kind === "parameter") return codeOf(part.index)[0] === "u" ? [part] : [];
    if (part.kind !== "binary" || "+-*".includes(part.operator)) return [];
    const isSigned = parametersIn(part).every((index) => codeOf(index)[0] !== "u");
    return isComparison(part.operator) && isSigned ? [] : [part.left, part.right];
  });
  const bytes = [...new Set(amounts.flatMap(parametersIn))].filter((index) =>
    /^(?:i8|char)$/.test(codeOf(index)),
  );
  const mayWrap = (amount: Amount): boolean =>
    partsOfAmount(amount).some((part) => "operator" in part && /\*|<</.test(part.operator)) &&
    parametersIn(amount).some((index) => codeOf(index) === "u32") &&
    parametersIn(amount).every((index) => !codeOf(index).endsWith("64"));
  const bounds: Bound[] = [
    ...signless.filter(mayWrap).map((amount) => ({ amount, below: 2 ** 32 })),
    ...bytes.map((index): Bound => ({ amount: { kind: "parameter", index }, below: 128 })),
    ...signless.filter((amount) => !isNatural(amount, roles)).map((amount) => ({ amount })),
  ];
  return [...new Map(bounds.map((bound) => [JSON.stringify(bound), bound])).values()];
}

/** Undefined for a function that has no array form. */
function shapeOf(codes: Codes, callable: Callable): ArrayShape | undefined {
  const { name: cName, type } = callable.decl;
  const roles = rolesOf(codes, callable);
  if (type.variadic || !roles.some(isArray)) return undefined;
  const isVoid = codes.world.types.resolve(type.returns).kind === "void";
  return {
    cName,
    names: type.params.map(({ name }, i) => name.replace(/^_+(?=[a-z])/i, "") || `arg${i + 1}`),
    roles,
    bounds: boundsOf(codes, type.params, roles),
    result: isVoid ? undefined : declarationOf(type.returns, ""),
  };
}

/** The array function that goes with the plain one of this BQN name, which calls the C function `callee`. */
export function arrayFunction(
  callables: Callables,
  name: string,
  callee: string,
): ArrayFunction | undefined {
  if (!callables.hasExtents(callee)) return undefined;
  const { codes } = callables;
  const callable = callables.called(callee);
  const shape = shapeOf(codes, callable);
  if (!shape) return undefined;
  // Each array is passed as one run of its elements.
  const { decl } = callable;
  const params = decl.type.params.map((param, i) => {
    const role = shape.roles[i];
    return isArray(role) ? { name: param.name, type: pointerTo(role.element) } : param;
  });
  const flat = callableOf(codes, { ...decl, type: { ...decl.type, params } }, callables);
  const modes = shape.roles.map((role) => (isArray(role) ? MODE_FLAGS[role.is] : ""));
  return flat instanceof Callable
    ? { name, shape, callable, signature: flat.signature({ modes }) }
    : undefined;
}

/** A parameter's name, with any extents: `a[m][k]`. */
export function labelOf({ names, roles }: ArrayShape, index: number): string {
  const role = roles[index];
  const extents = isArray(role) ? role.extents : [];
  return names[index] + extents.map((extent) => `[${spellAmount(extent, names)}]`).join("");
}

function labelsOf(shape: ArrayShape, test: (role: Role) => boolean): string[] {
  return shape.roles.flatMap((role, i) => (test(role) ? labelOf(shape, i) : []));
}

function listed(items: readonly string[]): string {
  return items.length === 1 ? items[0] : `⟨${items.join(", ")}⟩`;
}

/** How it is called under the BQN name `name`: `a[m][k] Product b[k][n]`. */
export function callOf(shape: ArrayShape, name: string): string {
  const given = labelsOf(shape, isGiven);
  return given.length === 2 ? `${given[0]} ${name} ${given[1]}` : `${name} ${listed(given)}`;
}

/** The same, and then what it gives. */
export function usageOf(shape: ArrayShape, name: string): string {
  const answers = [...(shape.result ? [shape.result] : []), ...labelsOf(shape, comesBack)];
  return callOf(shape, name) + (answers.length > 0 ? ` → ${listed(answers)}` : "");
}

/** The same, from outside its namespace. */
export function usageIn(namespace: string, { name, shape }: ArrayFunction): string {
  return usageOf(shape, `${namespace}.${asFunction(name)}`);
}
