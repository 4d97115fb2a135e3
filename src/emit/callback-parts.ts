/** Decides which of the runtime's files for function pointers one file of bindings needs. */
import type { Plan } from "../bind/plan.js";
import { processorOf } from "../target/target.js";

/** In a signature or a type's row: a function pointer, a `void *`, or extras that may be either. */
const MAY_BE_FUNCTION = /\*void|fn#|\*fn|\.\.\./;
const POINTER = /[*&]|str\b|text\b|\.\.\./;

const NO_CALLBACKS =
  '!"these bindings leave callbacks out, since nothing in them can hold a function pointer. ' +
  'Use the ffi of other bindings, or bind a typedef of a function too"';
const OTHER_PROCESSOR = '!"callbacks need bindings that are made for this processor"';

/** Whether anything that is bound has a code that `pattern` finds, itself or in a record. */
function uses({ shim, sections, typeRows }: Plan, pattern: RegExp): boolean {
  if (shim || sections.macros.length > 0) return true;
  if (sections.types.length > 0 && typeRows.some((row) => pattern.test(row))) return true;
  const rows = new Map(typeRows.map((row) => [row.slice(0, row.indexOf(" ")), row]));
  const texts = new Set(
    [...sections.functions, ...sections.globals].map(({ definition }) =>
      "signature" in definition ? definition.signature : "",
    ),
  );
  // The set grows while it is read.
  for (const text of texts) {
    if (pattern.test(text)) return true;
    for (const [, key] of text.matchAll(/\{(.*?)\}/g)) texts.add(rows.get(key) ?? "");
  }
  return false;
}

/** The code that stands in for each file that is not needed, by the file's name. */
export function callbackStandIns(plans: readonly Plan[]): Map<string, string> {
  const standIns = new Map<string, string>();
  const processors = plans.map(({ target }) => processorOf(target));
  for (const name of ["x86-64", "aarch64"])
    if (!processors.includes(name)) standIns.set(`callbacks/${name}`, OTHER_PROCESSOR);
  if (plans.some((plan) => uses(plan, MAY_BE_FUNCTION))) return standIns;
  for (const name of [
    "callbacks/callbacks",
    "callbacks/through",
    "callbacks/tables",
    "calls/variadic",
  ])
    standIns.set(name, NO_CALLBACKS);
  // Checked mode has a callback of its own, for faults in the copies that pointers point to.
  if (!plans.some((plan) => uses(plan, POINTER))) standIns.set("checked/traps", "Trap⇐0˙");
  return standIns;
}
