/** On x86-64, a vector of 32 or 64 bytes is passed in a register only by code that is built for AVX. */
import { targetOf } from "../flags/dialect.js";
import { predefinedBy } from "../flags/predefining.js";
import { readFlags } from "../flags/read.js";
import type { Api } from "../model/api.js";
import { TypeTable } from "../model/type-table.js";
import { partsOf } from "../model/types.js";
import { classify } from "../target/classify.js";
import { extentOf } from "../target/sizes.js";
import type { ShimPlan } from "./plan.js";

const EXTENSIONS = [
  { size: 64, macro: "__AVX512F__", flag: "-mavx512f" },
  { size: 32, macro: "__AVX__", flag: "-mavx" },
];

/** What to say where the shim passes one to or from a library, and is not built as that most likely was. */
export function wideVectorNotes(api: Api, { wrappers, adapters }: ShimPlan): string[] {
  const world = { target: targetOf(api), types: TypeTable.of(api) };
  if (world.target.arch !== "x86_64" || world.target.os === "windows") return [];
  const outside = wrappers.flatMap(({ decl }) => (decl.static || decl.inlined ? [] : decl));
  const sizes = [...outside, ...adapters]
    .flatMap(({ type }) => partsOf(type))
    .map((type) => world.types.decayed(type))
    .filter(({ kind }) => kind === "vector" || kind === "record")
    .filter((type) => classify(world, type).registers === "?")
    .map((type) => extentOf(world, type).size);
  const widest = EXTENSIONS.find(({ size }) => sizes.includes(size));
  if (!widest) return [];
  const { changes, unasked } = predefinedBy(world.target, readFlags(api.unit.flags ?? []));
  if (changes.has(widest.macro) || unasked.length > 0) return [];
  return [
    `the shim passes vectors of ${widest.size} bytes in memory; if the library was built with ${widest.flag}, add that flag, or such calls will crash`,
  ];
}
