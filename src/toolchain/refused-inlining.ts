/**
 * A compiler may refuse to wrap a function that is always inlined: it may need a constant argument,
 * or another processor. Such a one is then looked for in the library, as it is without a shim.
 */
import type { Api, FunctionDecl } from "../model/api.js";

/** The model with those that `stderr` names no longer inlined, or all if it may not name each. */
export function withoutInlining(api: Api, stderr: string): Api | undefined {
  const { functions, referenced } = api;
  const inlined = [...functions, ...referenced.functions].filter((decl) => decl.inlined);
  if (inlined.length === 0) return undefined;
  const named = new Set([...stderr.matchAll(/\bh2bqn_wrap_(\w+)/g)].map(([, name]) => name));
  const blamed = inlined.filter(({ name }) => named.has(name));
  // gcc stops at the first that needs another processor, and a header may have thousands.
  const isComplete = blamed.length > 0 && !stderr.includes("target specific option mismatch");
  // Those that are emitted are the likelier to clash with something, and the library may have them.
  const emitted = inlined.filter(({ emittedBy }) => emittedBy);
  const refused = new Set(isComplete ? blamed : emitted.length > 0 ? emitted : inlined);
  const plain = (decl: FunctionDecl): FunctionDecl =>
    refused.has(decl)
      ? { ...decl, inlined: undefined, emittedBy: undefined, uses: undefined }
      : decl;
  return {
    ...api,
    functions: functions.map(plain),
    referenced: { ...referenced, functions: referenced.functions.map(plain) },
  };
}
