/** Works out which parameters are declared never to be NULL, by GCC's attribute or Clang's keyword. */
import type { Scope } from "../../constant/expr.js";
import { integerConstant } from "../../constant/parse-expr.js";
import { attempt } from "../../model/diagnostics.js";
import type { CType, FunctionType } from "../../model/types.js";
import { splitAtCommas, type Token } from "../../source/token.js";

function marked(type: FunctionType, isMarked: (index: number) => boolean): FunctionType {
  return {
    ...type,
    params: type.params.map((param, i) => (isMarked(i) ? { ...param, nonNull: true } : param)),
  };
}

/** `type` under the attribute `nonnull`. `args` count from 1, and none stands for every pointer. */
export function withNonNull(scope: Scope, type: CType, args: readonly Token[]): CType {
  if (type.kind === "pointer" && type.to.kind === "function") {
    return { ...type, to: withNonNull(scope, type.to, args) };
  }
  const resolved = scope.types.resolve(type);
  if (resolved.kind !== "function") return type;
  const positions = splitAtCommas(args).map((arg) =>
    attempt(() => Number(integerConstant(scope, arg))),
  );
  return marked(
    resolved,
    (i) =>
      (args.length === 0 || positions.includes(i + 1)) &&
      scope.types.decayed(resolved.params[i].type).kind === "pointer",
  );
}

/** `type` with the marks that another declaration of the same function has. */
export function withNonNullOf(type: FunctionType, other: FunctionType): FunctionType {
  if (!other.params.some((param) => param.nonNull)) return type;
  return marked(type, (i) => other.params[i]?.nonNull === true);
}
