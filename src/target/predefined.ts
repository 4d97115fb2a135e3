/**
 * The macros that a compiler defines before it reads anything. Headers choose their declarations by
 * these, so each target poses as the compiler that usually builds its libraries: GCC on Linux and for
 * MinGW, Clang on macOS, and Microsoft's.
 */
import type { IntName } from "../model/types.js";
import { intSize, isSigned, type Target } from "./target.js";

type Definitions = Record<string, string | number>;
export type Definition = readonly [name: string, body: string | number];

function ones(names: string): Definitions {
  return Object.fromEntries(names.split(" ").map((name) => [name, 1]));
}

function wintOf({ os }: Target): IntName {
  return os === "linux" ? "unsigned int" : os === "macos" ? "int" : "unsigned short";
}

function integerMacros(target: Target): Definition[] {
  const result: Definition[] = [];
  const suffixOf = (type: IntName): string =>
    (intSize(target, type) >= 4 && !isSigned(target, type) ? "U" : "") +
    (type.endsWith("long long") ? "LL" : type.endsWith("long") ? "L" : "");
  const define = (name: string, type: IntName): void => {
    const bits = 8 * intSize(target, type);
    const top = isSigned(target, type) ? "7" : "f";
    result.push([`__${name}_TYPE__`, type]);
    result.push([`__${name}_MAX__`, `0x${top}${"f".repeat(bits / 4 - 1)}${suffixOf(type)}`]);
    result.push([`__${name}_WIDTH__`, bits]);
  };
  const pair = (name: string, type: IntName, literal = false): void => {
    const unsigned = `unsigned ${type.replace("signed ", "")}` as IntName;
    define(name, type);
    define(`U${name}`, unsigned);
    if (!literal) return;
    result.push([`__${name}_C(c)`, suffixOf(type) ? `c ## ${suffixOf(type)}` : "c"]);
    result.push([`__U${name}_C(c)`, suffixOf(unsigned) ? `c ## ${suffixOf(unsigned)}` : "c"]);
  };
  const linux = target.os === "linux";
  const exact: readonly IntName[] = ["signed char", "short", "int", linux ? "long" : "long long"];
  for (const type of exact) {
    const bits = 8 * intSize(target, type);
    const widened =
      bits > 8 && linux ? "long" : bits === 16 && target.compiler === "microsoft" ? "int" : type;
    pair(`INT${bits}`, type, true);
    pair(`INT_LEAST${bits}`, type);
    pair(`INT_FAST${bits}`, widened);
  }
  pair("INTMAX", target.ptrdiff, true);
  pair("INTPTR", target.ptrdiff);
  const named: Record<string, IntName> = {
    SCHAR: "signed char",
    SHRT: "short",
    INT: "int",
    LONG: "long",
    LONG_LONG: "long long",
    SIZE: target.size,
    PTRDIFF: target.ptrdiff,
    WCHAR: target.wchar,
    WINT: wintOf(target),
    SIG_ATOMIC: "int",
    CHAR16: "unsigned short",
    CHAR32: "unsigned int",
  };
  for (const [name, type] of Object.entries(named)) {
    define(name, type);
    result.push([`__${name}_MIN__`, isSigned(target, type) ? `(-__${name}_MAX__ - 1)` : "0U"]);
  }
  return result;
}

/** Per significand width: digits, decimal digits, largest binary and decimal exponents, least decimal one. */
const FLOAT_FORMATS: Readonly<Record<number, readonly number[]>> = {
  24: [6, 9, 128, 38, -37],
  53: [15, 17, 1024, 308, -307],
  64: [18, 21, 16384, 4932, -4931],
  113: [33, 36, 16384, 4932, -4931],
};

function floatMacros(name: string, bits: number, suffix: string): Definitions {
  const [digits, decimalDigits, maxExp, max10Exp, min10Exp] = FLOAT_FORMATS[bits];
  return {
    [`__${name}_MANT_DIG__`]: bits,
    [`__${name}_DIG__`]: digits,
    [`__${name}_DECIMAL_DIG__`]: decimalDigits,
    [`__${name}_MAX_EXP__`]: maxExp,
    [`__${name}_MIN_EXP__`]: `(${3 - maxExp})`,
    [`__${name}_MAX_10_EXP__`]: max10Exp,
    [`__${name}_MIN_10_EXP__`]: `(${min10Exp})`,
    [`__${name}_MAX__`]: `0x${(2n ** BigInt(bits) - 1n).toString(16)}p${maxExp - bits}${suffix}`,
    [`__${name}_MIN__`]: `0x1p${2 - maxExp}${suffix}`,
    [`__${name}_EPSILON__`]: `0x1p${1 - bits}${suffix}`,
    [`__${name}_DENORM_MIN__`]: `0x1p${3 - maxExp - bits}${suffix}`,
  };
}

/** MinGW's GCC has Microsoft's keywords as macros, which headers test for. */
function mingwMacros(strict: boolean): Definitions {
  const conventions = ["cdecl", "stdcall", "fastcall", "thiscall"].flatMap((name) =>
    ["_", "__"].map((prefix) => [prefix + name, `__attribute__((__${name}__))`] as const),
  );
  return {
    ...ones("_WIN32 __WIN32 __WIN32__ _WIN64 __WIN64 __WIN64__"),
    ...(!strict && ones("WIN32 WIN64 WINNT")),
    ...ones("__WINNT __WINNT__ __MINGW32__ __MINGW64__ __MSVCRT__ __SEH__"),
    ...Object.fromEntries(conventions),
    "__declspec(x)": "__attribute__((x))",
  };
}

function platformMacros(target: Target): Definitions {
  if (target.compiler === "microsoft") {
    return {
      ...ones("_WIN32 _WIN64 _MSC_EXTENSIONS _MT"),
      ...(!target.charSigned && ones("_CHAR_UNSIGNED")),
      _MSC_VER: 1930,
      _MSC_FULL_VER: 193000000,
      _M_X64: 100,
      _M_AMD64: 100,
      _INTEGRAL_MAX_BITS: 64,
    };
  }
  const { year, strict } = target.standard;
  const gnu: Definitions = {
    ...ones(`__NO_INLINE__ __GNUC_${year < 1999 ? "GNU" : "STDC"}_INLINE__`),
    ...(strict && ones("__STRICT_ANSI__")),
    ...(!target.charSigned && ones("__CHAR_UNSIGNED__")),
    ...(target.longSize === 8 && ones("__LP64__ _LP64")),
    ...(target.arch === "x86_64"
      ? ones(
          "__x86_64__ __x86_64 __amd64__ __amd64 __MMX__ __SSE__ __SSE2__ __SSE_MATH__ __SSE2_MATH__",
        )
      : { ...ones("__aarch64__ __AARCH64EL__ __ARM_64BIT_STATE __ARM_NEON"), __ARM_ARCH: 8 }),
    __SIZEOF_INT128__: 16,
    __ATOMIC_RELAXED: 0,
    __ATOMIC_CONSUME: 1,
    __ATOMIC_ACQUIRE: 2,
    __ATOMIC_RELEASE: 3,
    __ATOMIC_ACQ_REL: 4,
    __ATOMIC_SEQ_CST: 5,
    __GNUC_MINOR__: 2,
  };
  if (target.compiler === "gcc") {
    const linux = {
      ...ones("__linux__ __linux __gnu_linux__ __unix__ __unix __ELF__"),
      ...(!strict && ones("linux unix")),
      ...ones("__STDC_IEC_559__ __STDC_IEC_559_COMPLEX__"),
      __STDC_ISO_10646__: "201706L",
    };
    return {
      ...gnu,
      ...(target.os === "linux" ? linux : mingwMacros(strict)),
      ...(target.arch === "x86_64" && { __SIZEOF_FLOAT128__: 16 }),
      __GNUC__: 12,
      __GNUC_PATCHLEVEL__: 0,
      __VERSION__: '"12.2.0"',
      __USER_LABEL_PREFIX__: "",
      __GCC_IEC_559: 2,
      __GCC_IEC_559_COMPLEX: 2,
    };
  }
  return {
    ...gnu,
    ...ones("__APPLE__ __MACH__ __clang__ __llvm__ __LITTLE_ENDIAN__ __DYNAMIC__"),
    ...(target.arch === "aarch64" && ones("__arm64__ __arm64")),
    __GNUC__: 4,
    __GNUC_PATCHLEVEL__: 1,
    __clang_major__: 14,
    __clang_minor__: 0,
    __clang_patchlevel__: 0,
    __APPLE_CC__: 6000,
    __VERSION__: '"Clang 14.0.0"',
    __USER_LABEL_PREFIX__: "_",
    __ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__: 110000,
    __ENVIRONMENT_OS_VERSION_MIN_REQUIRED__: 110000,
  };
}

/** Each macro's name, with any parameters, and its replacement text. */
export function predefinedMacros(target: Target): Definition[] {
  const groups = [
    standardMacros(target),
    floatMacros("FLT", 24, "F"),
    floatMacros("DBL", 53, ""),
    floatMacros("LDBL", target.longDoubleDigits, "L"),
    platformMacros(target),
  ];
  return integerMacros(target).concat(...groups.map((group) => Object.entries(group)));
}

function standardMacros(target: Target): Definitions {
  const { year, version, strict } = target.standard;
  return {
    __STDC__: 1,
    __STDC_HOSTED__: 1,
    ...(year >= (strict ? 2011 : 1999) && ones("__STDC_UTF_16__ __STDC_UTF_32__")),
    ...(version && { __STDC_VERSION__: version }),
    __CHAR_BIT__: 8,
    __ORDER_LITTLE_ENDIAN__: 1234,
    __ORDER_BIG_ENDIAN__: 4321,
    __ORDER_PDP_ENDIAN__: 3412,
    __BYTE_ORDER__: "__ORDER_LITTLE_ENDIAN__",
    __FLOAT_WORD_ORDER__: "__ORDER_LITTLE_ENDIAN__",
    __BIGGEST_ALIGNMENT__: 16,
    __FINITE_MATH_ONLY__: 0,
    __FLT_EVAL_METHOD__: 0,
    __FLT_RADIX__: 2,
    __DECIMAL_DIG__: FLOAT_FORMATS[target.longDoubleDigits][1],
    __SIZEOF_SHORT__: 2,
    __SIZEOF_INT__: 4,
    __SIZEOF_LONG__: target.longSize,
    __SIZEOF_LONG_LONG__: 8,
    __SIZEOF_POINTER__: 8,
    __SIZEOF_SIZE_T__: 8,
    __SIZEOF_PTRDIFF_T__: 8,
    __SIZEOF_FLOAT__: 4,
    __SIZEOF_DOUBLE__: 8,
    __SIZEOF_LONG_DOUBLE__: target.longDoubleDigits > 53 ? 16 : 8,
    __SIZEOF_WCHAR_T__: intSize(target, target.wchar),
    __SIZEOF_WINT_T__: intSize(target, wintOf(target)),
  };
}
