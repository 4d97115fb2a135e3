/** How an array function of full bindings calls C: through the runtime, by a signature of its own. */
import { comesBack, isArray } from "../../bind/shaped.js";
import { listOf, stringLiteral } from "../literals.js";
import type { Helpers } from "../runtime.js";
import type { Dialect } from "./index.js";

/** `reserved` holds the keys of the names that the bindings define, and `taken` those of the helpers. */
export function fullDialect(
  helpers: Helpers,
  taken: ReadonlySet<string>,
  reserved: ReadonlySet<string>,
): Dialect {
  return {
    reserved,
    helpers: taken,
    binding: ({ signature }) => `${helpers.Fn} ${stringLiteral(signature)}`,
    measure: helpers.ShapeOf,
    call: ({ shape: { roles, result } }, { callee, names, extentsOf, valueOf }) => {
      const args = roles.map((role, i) => {
        if (!isArray(role)) return valueOf(i);
        return role.is === "out" ? extentsOf(i) : names[i];
      });
      const call = `${callee} ${args.length === 1 ? args[0] : listOf(args)}`;
      if (result || roles.filter(comesBack).length !== 1) return [call];
      const isLoose = roles.some((role) => role.is === "passed" && role.loose);
      return [isLoose ? `⊑⍟(1=≠) ${call}` : `⊑${call}`];
    },
  };
}
