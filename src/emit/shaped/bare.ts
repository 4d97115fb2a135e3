/** How an array function of bare bindings calls C: with `•FFI` alone. */
import type { BareCall } from "../../bind/bare/calls.js";
import type { Zero } from "../../bind/bare/types.js";
import type { ArrayFunction } from "../../bind/plan.js";
import { type ArrayRole, comesBack, isArray } from "../../bind/shaped.js";
import { converted, description } from "../bare/calls.js";
import type { Helpers, Use } from "../bare/helpers.js";
import { listOf } from "../literals.js";
import type { Dialect, Scope } from "./index.js";

function zeroText(zero: Zero, use: Use): string {
  if (zero === "pointer") return `${use("Pointer")} 0`;
  if (typeof zero === "string") return zero === "byte" ? "@" : "0";
  if ("count" in zero) return filled(String(zero.count), zero.of, use);
  return listOf(zero.map((part) => zeroText(part, use)));
}

/** An array of the shape `shape`, which is an expression that needs no parentheses. */
function filled(shape: string, zero: Zero, use: Use): string {
  return `${shape}⥊${typeof zero === "object" ? "<" : ""}${zeroText(zero, use)}`;
}

function callLines(call: BareCall, scope: Scope, use: Use): string[] {
  const { shape, names, callee, fresh, extentsOf, valueOf } = scope;
  const { roles } = shape;
  const lines: string[] = [];
  const shapes = roles.map((role, i) => {
    if (!isArray(role) || !comesBack(role)) return "";
    if (role.is === "inOut") return `(≢${names[i]})`;
    const extents = extentsOf(i);
    if (role.extents.length === 0) return "1";
    if (!extents.startsWith('"'))
      return /^.\w+.$/.test(extents) && role.extents.length === 1 ? extents.slice(1, -1) : extents;
    const name = fresh(`${names[i]}Shape`);
    lines.push(`${name} ← ${extents}`);
    return name;
  });
  const args = call.args.map((arg, i) => {
    if (arg.zero) return filled(shapes[i], arg.zero, use);
    return converted(arg, isArray(roles[i]) ? names[i] : valueOf(i), use);
  });
  /** What `•FFI` gives back for an array is a flat list. */
  const restored = (i: number, flat: string): string => {
    const rank = (roles[i] as ArrayRole).extents.length;
    const shaping = rank === 0 ? "⊑" : rank === 1 ? "" : `${shapes[i]}⥊`;
    return shaping + (call.args[i].back === "unboxed" ? "⊑¨" : "") + flat;
  };
  const returned = roles.flatMap((role, i) => (comesBack(role) ? i : []));
  const reading = (): string =>
    returned.length > 0 ? `(${use("Str")}⌾⊑∘${callee} ⊣ ⊢)` : `${callee} ${use("_text")}`;
  const made = `${call.givesText ? reading() : callee} ${args.length === 1 ? args[0] : listOf(args)}`;
  if (call.result[0] === "&") return [...lines, restored(returned[0], made)];
  if (returned.every((i) => restored(i, "") === "")) return [...lines, made];
  const results = shape.result ? [fresh("result")] : [];
  const flats = returned.map((i) => (roles[i].is === "out" ? names[i] : fresh(`${names[i]}Out`)));
  const answers = returned.map((i, k) => restored(i, flats[k]));
  return [
    ...lines,
    `${listOf([...results, ...flats])} ← ${made}`,
    listOf([...results, ...answers]),
  ];
}

export function bareDialect(helpers: Helpers, reserved: ReadonlySet<string>): Dialect {
  const { use } = helpers;
  const callOf = ({ bare }: ArrayFunction): BareCall => bare as BareCall;
  return {
    reserved,
    helpers: helpers.taken,
    binding: (entry) => `${use("Bind")} ${description(callOf(entry), use)}`,
    call: (entry, scope) => callLines(callOf(entry), scope, use),
  };
}
