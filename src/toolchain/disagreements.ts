/** Has the compiler confirm the types of the user's own code, which it may have read in another way than h2bqn. */
import { disputedIn } from "../check/check.js";
import { codeInputs, type Companion } from "../emit/build-command.js";
import type { Api, Declared } from "../model/api.js";
import type { Diagnostic } from "../model/diagnostics.js";
import { reachableFrom } from "../model/reachable.js";
import { TypeTable } from "../model/type-table.js";
import type { OwnCode } from "../own-code.js";

const MOST_SHOWN = 3;

/** The functions and variables that `isIn` picks, with no more than the types that they need. */
function interfaceOf(api: Api, isIn: (decl: Declared) => boolean): Api {
  const functions = api.functions.filter((decl) => !decl.static && isIn(decl));
  const globals = api.globals.filter(isIn);
  const roots = [...functions, ...globals].map(({ type }) => type);
  const reached = reachableFrom(TypeTable.of(api), roots);
  return {
    ...api,
    functions,
    globals,
    constants: [],
    records: api.records.filter(({ id }) => reached.has(id)),
    enums: api.enums.filter(({ id }) => reached.has(id)),
    typedefs: api.typedefs.filter(({ name }) => reached.has(name)),
  };
}

/** A model for each unit that the compiler has built. */
function unitsOf(api: Api, code: OwnCode, areApart: boolean): Api[] {
  const { unit } = api;
  if (!areApart) {
    const macroFlags = [...unit.macroFlags, ...code.implement.map((macro) => `-D${macro}`)];
    return [{ ...interfaceOf(api, () => true), unit: { ...unit, macroFlags } }];
  }
  return code.inputs.map((input) => {
    const headers = unit.headers.filter(({ name, forced }) => forced || name === input);
    return { ...interfaceOf(api, ({ file }) => file === input), unit: { ...unit, headers } };
  });
}

export function disagreements(companion: Companion, code: OwnCode): Diagnostic[] {
  const { api, shim } = companion;
  const areApart = code.inputs.length > 1 && !codeInputs(api, code, shim !== undefined).unit;
  const hint = areApart
    ? "several C files are read as one and compiled apart, so a type or macro must mean the same in all"
    : "an #if may test a macro of the compiler's, which -D can give h2bqn too; flags go in $CFLAGS, not in $CC";
  return unitsOf(api, code, areApart)
    .flatMap(disputedIn)
    .slice(0, MOST_SHOWN)
    .map(({ file, line, message }) => ({
      severity: "warning",
      file,
      line,
      message: `${message}, so calls may be wrong`,
      hint,
    }));
}
