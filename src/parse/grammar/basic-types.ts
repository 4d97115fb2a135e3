/** Turns a run of type keywords, in any order, into the type that they name. */
import {
  type CType,
  DOUBLE,
  type FloatName,
  floatType,
  type IntName,
  intType,
  VOID,
} from "../../model/types.js";

function key(words: readonly string[]): string {
  return words.length === 1 ? words[0] : words.toSorted().join(" ");
}

function buildTable(): Map<string, CType> {
  const table = new Map<string, CType>();
  const add = (spelling: string, type: CType): void => {
    table.set(key(spelling.split(" ").filter(Boolean)), type);
  };
  const integers: Record<string, IntName> = {
    "": "int",
    int: "int",
    short: "short",
    "short int": "short",
    long: "long",
    "long int": "long",
    "long long": "long long",
    "long long int": "long long",
    __int64: "long long",
    __int128: "__int128",
  };
  for (const [spelling, name] of Object.entries(integers)) {
    add(spelling, intType(name));
    add(`signed ${spelling}`, intType(name));
    add(`unsigned ${spelling}`, intType(`unsigned ${name}` as IntName));
  }
  for (const name of ["char", "signed char", "unsigned char", "bool"] as const) {
    add(name, intType(name));
  }
  for (const name of [
    "float",
    "double",
    "long double",
    "_Float16",
    "__bf16",
    "_Float128",
  ] as const) {
    add(name, floatType(name));
  }
  const alike: Record<string, FloatName> = {
    _Float32: "float",
    _Float64: "double",
    _Float32x: "double",
    _Float64x: "long double",
    __float80: "long double",
  };
  for (const [spelling, name] of Object.entries(alike))
    add(spelling, { ...floatType(name), spelling });
  add("__int128_t", intType("__int128"));
  add("__uint128_t", intType("unsigned __int128"));
  add("__builtin_va_list", { kind: "va_list" });
  add("void", VOID);
  return table;
}

const BASIC_TYPES: ReadonlyMap<string, CType> = buildTable();

/** `undefined` when the words do not go together. */
export function basicType(words: readonly string[]): CType | undefined {
  if (!words.includes("_Complex")) return BASIC_TYPES.get(key(words));
  const rest = words.filter((word) => word !== "_Complex");
  const part = rest.length === 0 ? DOUBLE : BASIC_TYPES.get(key(rest));
  return part?.kind === "int" || part?.kind === "float" ? { kind: "complex", of: part } : undefined;
}
