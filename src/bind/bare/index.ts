/** Cuts the plan of full bindings down to what needs no runtime. Every name stays as it is there. */
import type { Api, Skipped } from "../../model/api.js";
import { attempt, Uncertain } from "../../model/diagnostics.js";
import type { Callables } from "../callables.js";
import type { ExportedTypes } from "../exported-types.js";
import { markRelated } from "../names.js";
import type { BareFunction, Definition, Draft, Export, Plan } from "../plan.js";
import type { BqnValue } from "../values.js";
import { type BareCall, BareCalls, LEAVE_BARE_OUT } from "./calls.js";
import { BareTypes } from "./types.js";

export interface Bindable {
  readonly api: Api;
  readonly callables: Callables;
  readonly exported: ExportedTypes;
  readonly drafts: { readonly drafts: readonly Draft[] };
}

const OBSTACLES: Readonly<Record<string, string>> = {
  variadic: "it is variadic",
  global: "it is a variable",
  macro: "it is a macro that must be run",
};

/** With each address as a signed number, which is all that `•FFI` needs to make a pointer. */
function withSignedAddresses(value: BqnValue): BqnValue {
  if (typeof value !== "object" || "name" in value) return value;
  if (!("pointer" in value)) return value.map(withSignedAddresses);
  if (typeof value.pointer === "number") return value;
  const [high, low] = value.pointer as readonly number[];
  const address = (high | 0) * 2 ** 32 + low;
  if (Number.isSafeInteger(address)) return { pointer: address };
  throw new Uncertain(`its address is too large for a number; ${LEAVE_BARE_OUT}`);
}

export function barePlan(plan: Plan, { api, callables, exported, drafts }: Bindable): Plan {
  const taken = new Set(plan.taken);
  const types = new BareTypes(callables.codes, exported, taken);
  const calls = new BareCalls(api, callables.codes, types);
  const reasons = new Map<string, string>();
  const lost: Skipped[] = [];
  const functions: BareFunction[] = [];

  const callOf = (definition: Definition, isRef: boolean): BareCall | undefined => {
    if (definition.is !== "function")
      throw new Uncertain(`${OBSTACLES[definition.is]}; ${LEAVE_BARE_OUT}`);
    const callable = callables.called(definition.callee);
    return isRef ? calls.ref(callable) : calls.plain(callable);
  };
  for (const draft of drafts.drafts) {
    const { definition, claim, section } = draft;
    const { name, suffix, variantOf } = claim;
    if (!name || typeof definition === "function" || section === "constants") continue;
    if (suffix === "Raw" || reasons.has(variantOf?.name ?? "")) continue;
    const call = attempt(() => callOf(definition, suffix === "Ref"));
    if (call instanceof Uncertain) reasons.set(name, call.message);
    else if (call) functions.push({ name, call, reference: variantOf ? undefined : draft });
  }

  const shaped = plan.shaped.functions.flatMap((entry) => {
    const bare = attempt(() => calls.onArrays(entry));
    if (!(bare instanceof Uncertain)) return { ...entry, bare };
    const { name, file, line } = entry.callable.decl;
    const cName = `${plan.shaped.name}.${name}`;
    if (!reasons.has(entry.name))
      lost.push({ kind: "function", cName, reason: bare.message, file, line });
    return [];
  });

  const constants = plan.sections.constants.flatMap((entry): Export[] => {
    const { definition, name } = entry;
    const value = definition.is === "value" ? definition.value : [];
    const signed = attempt(() => withSignedAddresses(value));
    if (!(signed instanceof Uncertain))
      return [{ ...entry, definition: { is: "value", value: signed } }];
    reasons.set(name, signed.message);
    return [];
  });

  const declared = [api.functions, api.globals, api.macros, api.constants].flat();
  const places = new Map(declared.map((decl) => [decl.name, decl]));
  for (const { kind, cName, bqnName } of plan.report.bound) {
    const [reason, place] = [reasons.get(bqnName), places.get(cName)];
    if (reason && place) lost.push({ kind, cName, reason, file: place.file, line: place.line });
  }
  const skipped = plan.report.skipped.map((entry) => ({
    ...entry,
    reason: entry.reason.replace("--shim binds it", "leave --bare out, and --shim binds it"),
  }));
  return {
    ...plan,
    shaped: { ...plan.shaped, functions: shaped },
    bare: { functions, hidden: new Set(types.hidden.map(({ name }) => name)) },
    sections: {
      functions: [],
      variants: [],
      macros: [],
      globals: [],
      constants,
      types: [...plan.sections.types, ...types.hidden],
    },
    taken,
    report: {
      bound: plan.report.bound.filter(({ bqnName }) => !reasons.has(bqnName)),
      skipped: [...skipped, ...markRelated(lost, api.related)],
    },
  };
}
