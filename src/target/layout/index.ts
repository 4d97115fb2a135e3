/**
 * Places the members of a struct or union. Compilers agree on ordinary records, and part ways where
 * bit-fields meet packing and alignment attributes, so each target follows its own.
 */
import type { RecordLayout } from "../../model/api.js";
import { Uncertain } from "../../model/diagnostics.js";
import type { TypeWorld } from "../sizes.js";
import { layOutAsClang } from "./clang.js";
import { layOutAsGcc } from "./gcc.js";
import { layOutAsMicrosoft } from "./microsoft.js";
import type { RecordShape } from "./shape.js";

export type { Member } from "./shape.js";

const SCHEMES = { gcc: layOutAsGcc, clang: layOutAsClang, microsoft: layOutAsMicrosoft };

export function layOutRecord(world: TypeWorld, shape: RecordShape): RecordLayout {
  const layout = SCHEMES[world.target.compiler](world, shape);
  if (layout.size > 2 ** 48) throw new Uncertain("it is too large");
  return layout;
}
