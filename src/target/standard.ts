/** The versions of C that `-std=` names. */

export interface Standard {
  /** What a compiler is told. Older ones know C23 only by its draft's name. */
  readonly name: string;
  readonly year: number;
  /** `__STDC_VERSION__`, which C89 lacks. */
  readonly version: string | undefined;
  /** Without GNU's extensions. */
  readonly strict: boolean;
}

/** Each with the ways in which its name may end. */
const VERSIONS: readonly (readonly [endings: string, year: number, version?: string])[] = [
  ["89 90 1990", 1989],
  ["199409", 1989, "199409L"],
  ["99 9x 1999 199x", 1999, "199901L"],
  ["11 1x 2011", 2011, "201112L"],
  ["17 18 2017 2018", 2017, "201710L"],
  ["2x", 2023, "202000L"],
  ["23 2024", 2023, "202311L"],
  ["2y", 2023, "202500L"],
];

export function standardNamed(name: string): Standard | undefined {
  const [, family, ending] = /^(c|gnu|iso9899:)(\w+)$/.exec(name) ?? [];
  const found = VERSIONS.find(([endings]) => endings.split(" ").includes(ending));
  if (!found) return undefined;
  const [, year, version] = found;
  const strict = family !== "gnu";
  const told = year < 2023 ? name : strict ? "c2x" : "gnu2x";
  return { name: told, year, version, strict };
}

export const DEFAULT_STANDARD = standardNamed("gnu17") as Standard;
