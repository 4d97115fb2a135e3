/**
 * Function types, for callbacks and for calls through a pointer. Types that differ only in what
 * their pointers point to have one "shape", and share their C code in the shim.
 */
import { attempt, Uncertain } from "../model/diagnostics.js";
import { spell } from "../model/spell.js";
import { type CType, type FunctionType, pointerTo, unqualified, VOID } from "../model/types.js";
import type { Codes } from "./codes.js";
import { type Passing, wrappedPassingOf } from "./passing.js";
import { pointerFlags } from "./pointer-flags.js";
import { parameterType, valueCode } from "./signature.js";

export interface Shape {
  readonly returns: CType;
  readonly params: readonly CType[];
  readonly passing: Passing;
}

/** Text that comes with its length need not end in a zero, so it is not safe to read as a string. */
const LENGTH_NAME = /len|size|count|bytes|^n$|^$/i;

export class FunctionTypes {
  readonly shapes: Shape[] = [];
  /** Rows of the type table. */
  readonly rows: string[] = [];
  private readonly shapeIndices = new Map<string, number>();
  private readonly keys = new Map<FunctionType, string | undefined>();
  private readonly keysByRow = new Map<string, string>();

  constructor(
    private readonly codes: Codes,
    private readonly compat: boolean,
  ) {}

  /** The key of the type's row, or `undefined` when the shim cannot handle it. */
  keyOf(type: FunctionType): string | undefined {
    if (this.keys.has(type)) return this.keys.get(type);
    const row = type.variadic || type.convention ? undefined : attempt(() => this.rowOf(type));
    let key = typeof row === "string" ? this.keysByRow.get(row) : undefined;
    if (typeof row === "string" && !key) {
      key = `fn#${this.rows.length}`;
      this.keysByRow.set(row, key);
      this.rows.push(`${key} 0 0 function ${row}`);
    }
    this.keys.set(type, key);
    return key;
  }

  private simplified(type: CType): CType {
    if (type.kind === "pointer" || type.kind === "va_list") return pointerTo(VOID);
    if (type.kind !== "record") return unqualified(type);
    const key = this.codes.keyOf(type.id);
    if (!type.id.includes("#")) return unqualified(type);
    if (key.includes("#")) throw new Uncertain("a struct has no name");
    return { kind: "typedef", name: key };
  }

  private rowOf(type: FunctionType): string {
    const { codes } = this;
    const params = type.params.map((param) => parameterType(codes, param.type));
    const returns = codes.world.types.decayed(type.returns);
    if (params.some((param) => param.kind === "void")) throw new Uncertain("a parameter is void");
    const passing = wrappedPassingOf(codes, returns, params);
    const shape = {
      returns: this.simplified(returns),
      params: params.map((p) => this.simplified(p)),
      passing,
    };
    const shapeKey = [shape.returns, ...shape.params].map((part) => spell(part)).join();
    if (!this.shapeIndices.has(shapeKey))
      this.shapeIndices.set(shapeKey, this.shapes.push(shape) - 1);
    const flags = pointerFlags(codes, type, params);
    const words = params.map((param, i) => {
      const counted = params[i + 1]?.kind === "int" && LENGTH_NAME.test(type.params[i + 1].name);
      const code = valueCode(codes, param, passing.params[i], !counted && !this.compat);
      return `${type.params[i].name}:${code}${flags[i]}`;
    });
    const result = valueCode(codes, returns, passing.result, !this.compat);
    return [this.shapeIndices.get(shapeKey), result, ...words].join(" ");
  }
}
