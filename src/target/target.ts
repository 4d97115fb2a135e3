/** What differs between the targets. All are 64-bit and little-endian. */
import { host } from "../host/index.js";
import { TARGET_NAMES, type TargetName } from "../model/api.js";
import { UsageError } from "../model/diagnostics.js";
import type { FloatName, IntName } from "../model/types.js";
import { DEFAULT_STANDARD, type Standard } from "./standard.js";

export interface Target {
  readonly name: TargetName;
  readonly arch: "x86_64" | "aarch64";
  readonly os: "linux" | "macos" | "windows";
  /** The compiler that usually builds its libraries, and that h2bqn poses as. */
  readonly compiler: "gcc" | "clang" | "microsoft";
  readonly longSize: 4 | 8;
  readonly charSigned: boolean;
  /** Bits in the significand of `long double`: 53 where it is `double`. */
  readonly longDoubleDigits: 53 | 64 | 113;
  readonly wchar: IntName;
  /** The types of `size_t` and `ptrdiff_t`. */
  readonly size: IntName;
  readonly ptrdiff: IntName;
  readonly vaListSize: number;
  /** Each enum is as small as its values allow. Flags change this, `standard`, `charSigned` and `wchar`. */
  readonly shortEnums: boolean;
  readonly standard: Standard;
}

const LP64 = { longSize: 8, size: "unsigned long", ptrdiff: "long", wchar: "int" } as const;
const X86_64 = { arch: "x86_64", charSigned: true, longDoubleDigits: 64, vaListSize: 24 } as const;
const WINDOWS = {
  ...X86_64,
  os: "windows",
  longSize: 4,
  wchar: "unsigned short",
  size: "unsigned long long",
  ptrdiff: "long long",
  vaListSize: 8,
} as const;

const TARGETS: Readonly<Record<TargetName, Omit<Target, "name" | "shortEnums" | "standard">>> = {
  "x86_64-linux": { ...LP64, ...X86_64, os: "linux", compiler: "gcc" },
  "x86_64-macos": { ...LP64, ...X86_64, os: "macos", compiler: "clang" },
  "aarch64-linux": {
    ...LP64,
    arch: "aarch64",
    os: "linux",
    compiler: "gcc",
    charSigned: false,
    longDoubleDigits: 113,
    wchar: "unsigned int",
    vaListSize: 32,
  },
  "aarch64-macos": {
    ...LP64,
    arch: "aarch64",
    os: "macos",
    compiler: "clang",
    charSigned: true,
    longDoubleDigits: 53,
    vaListSize: 8,
  },
  "x86_64-windows": { ...WINDOWS, compiler: "microsoft", longDoubleDigits: 53 },
  "x86_64-windows-gnu": { ...WINDOWS, compiler: "gcc" },
};

export const POINTER_SIZE = 8;

export function targetNamed(name: string = host.targetName): Target {
  const known = TARGET_NAMES.find((candidate) => candidate === name);
  if (!known) {
    throw new UsageError(`unknown target "${name}"; choose one of ${TARGET_NAMES.join(", ")}`);
  }
  return { name: known, ...TARGETS[known], shortEnums: false, standard: DEFAULT_STANDARD };
}

/** As `•platform` names it, and the runtime its file of machine code. */
export function processorOf(name: TargetName): string {
  return targetNamed(name).arch.replace("_", "-");
}

/** Whether this machine runs the target's programs. Windows runs those of both its compilers. */
export function runsHere(target: Target): boolean {
  return `${target.arch}-${target.os}` === host.targetName;
}

export function intSize(target: Target, name: IntName): number {
  switch (name) {
    case "bool":
    case "char":
    case "signed char":
    case "unsigned char":
      return 1;
    case "short":
    case "unsigned short":
      return 2;
    case "int":
    case "unsigned int":
      return 4;
    case "long":
    case "unsigned long":
      return target.longSize;
    case "long long":
    case "unsigned long long":
      return 8;
    case "__int128":
    case "unsigned __int128":
      return 16;
  }
}

export function isSigned(target: Target, name: IntName): boolean {
  return name === "char" ? target.charSigned : name !== "bool" && !name.startsWith("unsigned");
}

/** The lowest-ranked integer type with `size` bytes. */
export function intOfSize(target: Target, size: number, signed: boolean): IntName | undefined {
  const names: readonly IntName[] = signed
    ? ["signed char", "short", "int", "long", "long long", "__int128"]
    : [
        "unsigned char",
        "unsigned short",
        "unsigned int",
        "unsigned long",
        "unsigned long long",
        "unsigned __int128",
      ];
  return names.find((name) => intSize(target, name) === size);
}

/** Bits in the significand. */
export function floatDigits(target: Target, name: FloatName): number {
  const digits = { __bf16: 8, _Float16: 11, float: 24, double: 53, _Float128: 113 };
  return name === "long double" ? target.longDoubleDigits : digits[name];
}

export function floatSize(target: Target, name: FloatName): number {
  const digits = floatDigits(target, name);
  return digits <= 11 ? 2 : digits <= 24 ? 4 : digits <= 53 ? 8 : 16;
}
