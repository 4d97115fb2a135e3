/** Matches the items of a `{…}` initializer to the members and elements that they initialize. */
import { LIMITS, pastLimit } from "../limits.js";
import type { RecordLayout } from "../model/api.js";
import { attempt, Uncertain } from "../model/diagnostics.js";
import { spell } from "../model/spell.js";
import { type CType, INT } from "../model/types.js";
import { extentOf } from "../target/sizes.js";
import { isSigned } from "../target/target.js";
import { evaluateInteger } from "./evaluate.js";
import type { Expr, Scope } from "./expr.js";
import { typeOf } from "./typing.js";

export interface InitializerItem {
  /** Member names and array indices, as in `.a[2] =`. */
  readonly designators: readonly (string | number)[];
  readonly value: Expr | InitializerItem[];
}

/** A struct, union or array that is being filled in. */
interface Aggregate {
  readonly type: CType;
  readonly slots: (Aggregate | Expr | undefined)[];
}

function literal(value: bigint): Expr {
  return { op: "value", value: { kind: "int", type: INT, value } };
}

function isAggregate(scope: Scope, type: CType): boolean {
  const { kind } = scope.types.resolve(type);
  return kind === "record" || kind === "array";
}

function isUnion(scope: Scope, type: CType): boolean {
  const resolved = scope.types.resolve(type);
  return resolved.kind === "record" && scope.types.records.get(resolved.id)?.union === true;
}

/** `undefined` past the last slot. */
function slotType(scope: Scope, type: CType, index: number): CType | undefined {
  const resolved = scope.types.resolve(type);
  if (resolved.kind === "record") return scope.types.layoutOf(resolved.id).fields[index]?.type;
  if (resolved.kind !== "array" || index < 0) return undefined;
  if (index >= LIMITS.valueScalars) throw new Uncertain(pastLimit("its size", LIMITS.valueScalars));
  return index < (resolved.length ?? Infinity) ? resolved.of : undefined;
}

/** The slots that lead to a designated member, through any anonymous ones. */
function designatedPath(scope: Scope, type: CType, designator: string | number): number[] {
  if (typeof designator === "number") return [designator];
  const resolved = scope.types.resolve(type);
  const fields = resolved.kind === "record" ? scope.types.layoutOf(resolved.id).fields : [];
  for (const [index, field] of fields.entries()) {
    if (field.name === designator) return [index];
    const inner = field.name ? [] : designatedPath(scope, field.type, designator);
    if (inner.length > 0) return [index, ...inner];
  }
  return [];
}

/** Whether `expr` gives a whole value of the aggregate `type`, and not just its first scalar. */
function fillsWhole(scope: Scope, type: CType, expr: Expr): boolean {
  const resolved = scope.types.resolve(type);
  if (resolved.kind === "array") {
    const ofIntegers = scope.types.canonical(resolved.of).kind === "int";
    return ofIntegers && expr.op === "value" && expr.value.kind === "string";
  }
  const found = attempt(() => scope.types.resolve(typeOf(scope, expr)));
  if (found instanceof Uncertain || found.kind !== "record") return false;
  return resolved.kind === "record" && resolved.id === found.id;
}

function fill(scope: Scope, type: CType, items: readonly InitializerItem[]): Aggregate {
  const root: Aggregate = { type, slots: [] };
  // The innermost aggregate is last. Braces may be left out, so items can run across them.
  const path = [{ node: root, index: 0 }];
  const top = (): (typeof path)[number] => path[path.length - 1];
  const currentType = (): CType => {
    const slot = slotType(scope, top().node.type, top().index);
    if (slot) return slot;
    throw new Uncertain(`an initializer does not match ${spell(type)}`);
  };
  const put = (value: Aggregate | Expr): void => {
    if (isUnion(scope, top().node.type)) top().node.slots.length = 0;
    top().node.slots[top().index] = value;
  };
  const descend = (): void => {
    const existing = top().node.slots[top().index];
    const node = existing && "slots" in existing ? existing : { type: currentType(), slots: [] };
    put(node);
    path.push({ node, index: 0 });
  };
  const skipPadding = (): void => {
    const record = scope.types.resolve(top().node.type);
    const fields = record.kind === "record" ? scope.types.layoutOf(record.id).fields : [];
    while (fields[top().index]?.bits && !fields[top().index].name) top().index++;
  };
  for (const { designators, value } of items) {
    if (designators.length > 0) path.length = 1;
    designators.forEach((designator, position) => {
      if (position > 0) descend();
      const steps = designatedPath(scope, top().node.type, designator);
      if (steps.length === 0) throw new Uncertain(`${spell(type)} has no member ${designator}`);
      steps.forEach((index, step) => {
        if (step > 0) descend();
        top().index = index;
      });
    });
    skipPadding();
    if (!Array.isArray(value)) {
      while (isAggregate(scope, currentType()) && !fillsWhole(scope, currentType(), value)) {
        descend();
        skipPadding();
      }
    }
    put(initialize(scope, currentType(), value));
    for (; ; path.pop()) {
      top().index = isUnion(scope, top().node.type) ? -1 : top().index + 1;
      skipPadding();
      if (path.length === 1 || slotType(scope, top().node.type, top().index)) break;
    }
  }
  return root;
}

function truncated(scope: Scope, type: CType, width: number, expr: Expr): Expr {
  const integer = scope.types.canonical(type);
  if (integer.kind !== "int") throw new Uncertain("a bit-field has no integer type");
  const full = attempt(() => evaluateInteger(scope, expr));
  // What is no constant, such as a macro's argument, is left for the compiler to cut down.
  if (full instanceof Uncertain) return expr;
  const signed = isSigned(scope.target, integer.name);
  const value = signed ? BigInt.asIntN(width, full) : BigInt.asUintN(width, full);
  return { op: "value", value: { kind: "int", type: integer, value } };
}

const slotCounts = new WeakMap<RecordLayout, number>();

/** Size alone does not bound this: members may be empty, or overlap in a union. */
function slotCount(scope: Scope, type: CType): number {
  const resolved = scope.types.resolve(type);
  if (resolved.kind === "array") return (resolved.length || 1) * slotCount(scope, resolved.of);
  if (resolved.kind !== "record") return 1;
  const layout = scope.types.layoutOf(resolved.id);
  const count =
    slotCounts.get(layout) ??
    layout.fields.reduce((sum, field) => sum + slotCount(scope, field.type), 0);
  slotCounts.set(layout, count);
  return count || 1;
}

/** Gives every slot a value: zero where the initializer has none. */
function finish(scope: Scope, { type, slots }: Aggregate): Expr {
  const resolved = scope.types.resolve(type);
  const complete: CType =
    resolved.kind === "array" && resolved.length === null
      ? { ...resolved, length: slots.length }
      : type;
  if (Math.max(extentOf(scope, complete).size, slotCount(scope, complete)) > LIMITS.valueScalars) {
    throw new Uncertain(pastLimit("its size", LIMITS.valueScalars));
  }
  const fields = resolved.kind === "record" ? scope.types.layoutOf(resolved.id).fields : [];
  const items: Expr[] = [];
  for (let slot; (slot = slotType(scope, complete, items.length));) {
    const given = slots[items.length] ?? initialize(scope, slot, []);
    const expr = "slots" in given ? finish(scope, given) : given;
    const bits = fields[items.length]?.bits;
    items.push(bits ? truncated(scope, slot, bits.width, expr) : expr);
  }
  return { op: "list", type: complete, items };
}

/** The value that an object of `type` gets. A union lists all members, zero but for the one given. */
export function initialize(scope: Scope, type: CType, value: Expr | InitializerItem[]): Expr {
  if (!isAggregate(scope, type)) {
    if (!Array.isArray(value)) return { op: "cast", type, operand: value };
    return initialize(scope, type, value[0]?.value ?? literal(0n));
  }
  if (Array.isArray(value)) {
    const only = value.length === 1 && value[0].designators.length === 0 ? value[0].value : [];
    if (!Array.isArray(only) && fillsWhole(scope, type, only)) return initialize(scope, type, only);
    return finish(scope, fill(scope, type, value));
  }
  const array = scope.types.resolve(type);
  if (array.kind !== "array" || value.op !== "value" || value.value.kind !== "string") return value;
  if (array.length === null) return value;
  const units = value.value.units.slice(0, array.length);
  const slots = units.map((unit) => initialize(scope, array.of, literal(BigInt(unit))));
  return finish(scope, { type, slots });
}
