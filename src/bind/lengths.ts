/**
 * The words of a signature that say how many bytes an array must have, for `src/runtime/shaped/lengths.bqn`:
 *
 *   <1=8,s0,*   argument 1 needs 8 times argument 0, which C demands
 *   >1=…        the same where it is only declared, which checked mode holds it to
 *
 * The words after `=` are in postfix order. `s0` is argument 0, or `u0` if unsigned, and `?` chooses.
 */
import type { Amount } from "../model/amounts.js";
import type { CType, Parameter } from "../model/types.js";
import { extentOf } from "../target/sizes.js";
import type { Codes } from "./codes.js";

/** What the extents of `param` count, if an array can hold that. */
export function countedType(codes: Codes, param: Parameter): CType | undefined {
  const type = codes.world.types.decayed(param.type);
  if (!param.extents || type.kind !== "pointer" || !codes.hasElements(type.to)) return undefined;
  let element = type.to;
  while (element.kind === "array") element = element.of;
  return element;
}

/** Each has a space before it. */
export function lengthMarks(codes: Codes, params: readonly Parameter[]): string {
  const postfix = (amount: Amount): string[] => {
    switch (amount.kind) {
      case "number":
        return [String(amount.value)];
      case "parameter":
        return [(codes.stored(params[amount.index].type)[0] === "u" ? "u" : "s") + amount.index];
      case "binary":
        return [...postfix(amount.left), ...postfix(amount.right), amount.operator];
      case "conditional":
        return [...[amount.test, amount.then, amount.otherwise].flatMap(postfix), "?"];
    }
  };
  let marks = "";
  for (let i = 0; i < params.length; i++) {
    const { extents, demanded } = params[i];
    const element = extents && countedType(codes, params[i]);
    if (!element) continue;
    const size = codes.isComplete(element) ? extentOf(codes.world, element).size : 1;
    const words = [String(size), ...extents.flatMap((extent) => [...postfix(extent), "*"])];
    marks += ` ${demanded ? "<" : ">"}${i}=${words.join(",")}`;
  }
  return marks;
}
