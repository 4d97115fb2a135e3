/**
 * How a few values are passed depends on the compiler and its flags, as for a vector of 32 bytes. For a
 * function type with such a value, the shim has an "adapter", so that its compiler decides. The type
 * table finds it by a row of the codes that the type has, with `*` for any pointer:
 *
 *   adapter:result,code,…[,convention] number
 */
import type { CType, FunctionType } from "../model/types.js";
import { classify } from "../target/classify.js";
import type { Codes } from "./codes.js";
import { crossingOf, type Passing } from "./passing.js";
import { parameterType, passesUnnamed, resultType, valueCode } from "./signature.js";

export interface Adapter {
  readonly key: string;
  readonly type: FunctionType;
  /** In a call through it, all but numbers and pointers go by pointer. */
  readonly passing: Passing;
}

const isPointer = ({ kind }: CType): boolean => kind === "pointer" || kind === "va_list";

/** The adapter that `type` needs, if any. */
export function adapterFor(codes: Codes, type: FunctionType): Adapter | undefined {
  const { world } = codes;
  const { convention, variadic } = type;
  const isMicrosoft = convention ? convention === "ms_abi" : world.target.os === "windows";
  if (isMicrosoft || variadic || passesUnnamed(type)) return undefined;
  const parts = [
    resultType(codes, type.returns),
    ...type.params.map((param) => parameterType(codes, param.type)),
  ];
  const values = parts.filter((part) => part.kind !== "void" && !isPointer(part));
  if (!values.some((value) => classify(world, value).registers === "?")) return undefined;
  const words = parts.map((part) => (isPointer(part) ? "*" : valueCode(codes, part, "", false)));
  const [result, ...params] = parts.map((part) =>
    part.kind === "record" || part.kind === "complex" ? "shim" : crossingOf(codes, part).how,
  );
  return {
    key: `adapter:${[...words, ...(convention ? [convention] : [])].join(",")}`,
    type,
    passing: { result, params, integerRegisters: 0 },
  };
}

export function adapterRows(adapters: readonly Adapter[]): string[] {
  return adapters.map(({ key }, number) => `${key} ${number}`);
}
