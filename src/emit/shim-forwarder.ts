/** Prints a function of the shim that `•FFI` can call, in place of one that it cannot. */
import type { Passing } from "../bind/passing.js";
import { spell } from "../model/spell.js";
import type { TypeTable } from "../model/type-table.js";
import { type CType, type FunctionType, pointerTo, unqualified, VOID } from "../model/types.js";

export interface Parts {
  readonly returns: CType;
  readonly params: readonly CType[];
  readonly passing: Passing;
}

export function forwardedParts(types: TypeTable, type: FunctionType, passing: Passing): Parts {
  // A pointer goes as `void *`, which C converts to any other, and which needs no name for its target.
  const plain = (declared: CType): CType => {
    const decayed = types.decayed(declared);
    if (decayed.kind === "pointer") return pointerTo(VOID);
    return unqualified(decayed.kind === "record" ? declared : decayed);
  };
  return {
    returns: plain(type.returns),
    params: type.params.map((param) => plain(param.type)),
    passing,
  };
}

/** An exported function that passes its arguments on to `callee`, and gives back the result. */
export function forwarder(
  name: string,
  first: string[],
  callee: string,
  { returns, params, passing }: Parts,
): string {
  const indirect = (i: number): boolean => passing.params[i] === "shim";
  const declared = params.map((type, i) => spell(indirect(i) ? pointerTo(type) : type, `a${i}_`));
  const call = `${callee}(${params.map((_, i) => `${indirect(i) ? "*" : ""}a${i}_`).join(", ")})`;
  const head = (result: CType, extra: string[]): string =>
    `H2BQN_EXPORT ${spell(result, `${name}(${[...first, ...declared, ...extra].join(", ") || "void"})`)}`;
  if (passing.result !== "shim") {
    return `${head(returns, [])} { ${returns.kind === "void" ? "" : "return "}${call}; }`;
  }
  const copy = "__builtin_memcpy(out_, &r_, sizeof r_);";
  return `${head(VOID, ["void *out_"])} { ${spell(returns, "r_")} = ${call}; ${copy} }`;
}
