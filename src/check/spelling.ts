/** Spells types for the compiler, with the attributes that it counts as part of a function's type. */
import { type NameOverride, spell } from "../model/spell.js";
import { type CType, partsOf } from "../model/types.js";

/** To GCC, `noreturn` makes a function type volatile and the attribute `const` makes it const. */
const QUALIFIERS = ["", "volatile ", "const "];
const MOST_POINTERS = 4;

/** `name` spells records and enums, and `qualifiers` go on the functions that pointers lead to. */
export function spellForCompiler(
  type: CType,
  name: NameOverride,
  qualifiers: ReadonlyMap<CType, string> = new Map(),
): string {
  const within =
    (outer: CType | undefined): NameOverride =>
    (part) => {
      // A length that is known only at a call is compatible with any other.
      if (part.kind === "array" && part.length === null && part.bound)
        return `__typeof__(${spell({ ...part, length: 1 }, "", within(undefined))})`;
      const convention = part.kind === "function" && part.convention;
      const qualifier = qualifiers.get(part) ?? "";
      if (part === outer || (!convention && !qualifier)) return name(part);
      const pointer = spell({ kind: "pointer", to: part }, "", within(part));
      const attribute = convention ? `__attribute__((${convention})) ` : "";
      return `${qualifier}__typeof__(*(${attribute}${pointer})0)`;
    };
  return spell(type, "", within(undefined));
}

/**
 * Every way in which the functions that `type` points to could have those attributes. They change
 * nothing about a call, so the model does not keep them.
 */
export function qualifierChoices(
  type: CType,
  isFunction: (type: CType) => boolean,
): Map<CType, string>[] {
  const pointed = (part: CType): CType[] => [
    ...(part !== type && isFunction(part) ? [part] : []),
    ...partsOf(part).flatMap(pointed),
  ];
  let choices = [new Map<CType, string>()];
  for (const part of pointed(type).slice(0, MOST_POINTERS)) {
    choices = choices.flatMap((choice) =>
      QUALIFIERS.map((word) => new Map(choice).set(part, word)),
    );
  }
  return choices.slice(1);
}
