/** Shows the user how the extents and notes in their own files were understood. */
import type { Api } from "../model/api.js";
import type { Parameter } from "../model/types.js";
import { cFilesAmong } from "../own-code.js";
import { countOf } from "../pipeline.js";

const MOST_SHOWN = 5;

const hasBound = ({ type }: Parameter): boolean =>
  type.kind === "array" && /\w/.test(type.bound?.replace(/const|\w*restrict\w*|_N\w+/g, "") ?? "");

/** For a C file whose functions take pointers, and none of them an array. */
function notesOnNone({ unit, functions }: Api): string[] {
  const takesNumbers = functions.some(({ type }) =>
    type.params.some(({ type: param }) => param.kind === "pointer" && param.to.kind === "float"),
  );
  if (!takesNumbers || cFilesAmong(unit.headers).length === 0) return [];
  return ["no parameter has an extent; for array functions write x[n], or *x /* [n] */"];
}

/** For a pointer that is marked `out` beside arrays, and is still passed. */
function notesOnUnsized({ functions }: Api): string[] {
  return functions
    .filter(({ type }) => !type.variadic && type.params.some(({ extents }) => extents))
    .flatMap(({ name, type }) =>
      type.params
        .filter((param) => param.out && !param.extents && !hasBound(param))
        .map(
          (param) =>
            `${param.name} of ${name} has no extent, so it is passed; the note "out [n]" or "out one" makes it`,
        ),
    )
    .slice(0, MOST_SHOWN);
}

/** For brackets that hold more than arithmetic on parameters. */
function notesOnUnfollowed({ functions }: Api): string[] {
  return functions
    .flatMap(({ name, type }) =>
      type.params
        .filter((param) => hasBound(param) && !param.extents)
        .map(
          (param) =>
            `the extent of ${param.name} of ${name} cannot be computed, so it is passed as to the plain function`,
        ),
    )
    .slice(0, MOST_SHOWN);
}

export function arrayNotes(api: Api, usages: readonly string[]): string[] {
  if (api.unit.headers.every(({ searched }) => searched)) return [];
  if (usages.length === 0) return [...notesOnNone(api), ...notesOnUnfollowed(api)];
  const rest = usages.length - MOST_SHOWN;
  return [
    ...usages.slice(0, MOST_SHOWN).map((usage) => `on arrays: ${usage}`),
    ...(rest > 0 ? [`and ${countOf(rest, "more array function")}`] : []),
    ...notesOnUnsized(api),
    ...notesOnUnfollowed(api),
  ];
}
