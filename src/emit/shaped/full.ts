/** How an array function of full bindings calls C: through the runtime, with `ffi.In`, `Out` and `InOut`. */
import { takeFresh } from "../../bind/names.js";
import { comesBack, isArray } from "../../bind/shaped.js";
import { listOf, stringLiteral } from "../literals.js";
import type { Helpers } from "../runtime.js";
import type { Dialect } from "./index.js";

const PARCELS = { in: "In", out: "Out", inOut: "InOut" } as const;

/** `reserved` holds the keys of the names that the bindings define, and `taken` those of the helpers. */
export function fullDialect(
  helpers: Helpers,
  taken: ReadonlySet<string>,
  reserved: ReadonlySet<string>,
): Dialect {
  const locals = new Set(taken);
  const parcels = Object.values(PARCELS).map((name) => [name, takeFresh(locals, name, reserved)]);
  const nameOf = new Map(parcels.map(([name, local]) => [name, local]));
  const imported = parcels.map(([name, local]) => (name === local ? name : `${local}⇐${name}`));
  return {
    reserved,
    helpers: locals,
    opening: [`  ⟨${imported.join(", ")}⟩ ← ffi`],
    binding: ({ signature }) => `${helpers.Fn} ${stringLiteral(signature)}`,
    measure: helpers.ShapeOf,
    call: ({ shape: { roles, result } }, { callee, names, extentsOf, valueOf }) => {
      const args = roles.map((role, i) => {
        if (!isArray(role)) return valueOf(i);
        return `${nameOf.get(PARCELS[role.is])} ${role.is === "out" ? extentsOf(i) : names[i]}`;
      });
      const call = `${callee} ${args.length === 1 ? args[0] : listOf(args)}`;
      if (result || roles.filter(comesBack).length !== 1) return [call];
      const isLoose = roles.some((role) => role.is === "passed" && role.loose);
      return [isLoose ? `⊑⍟(1=≠) ${call}` : `⊑${call}`];
    },
  };
}
