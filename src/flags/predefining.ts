/** Flags such as `-mavx2` and `-fopenmp` predefine macros, which the compiler is asked for. */
import { host } from "../host/index.js";
import { runsHere, type Target } from "../target/target.js";
import type { Flag } from "./read.js";

export interface Predefined {
  /** For each macro that the flags change, the text after its name; `undefined` if they remove it. */
  readonly changes: ReadonlyMap<string, string | undefined>;
  /** The flags that no compiler would answer for. */
  readonly unasked: readonly Flag[];
}

const PROCESSOR =
  /^__(?:S?SSE|AVX|AMX|FMA|F16C|BMI|V?AES|SHA|V?PCLMUL|POPCNT|LZCNT|ADX|RDRND|RDSEED|MOVBE|CRC32|GFNI|XSAVE|XOP|ARM_(?:FEATURE|ARCH|FP))/;
/** What a flag is known to predefine, where its name does not say. */
const KNOWN: readonly (readonly [flag: RegExp, macros: RegExp])[] = [
  [/^-m(?:arch=|cpu=|avx|s?sse[34]|fma|f16c|xop|amx|vaes)/, PROCESSOR],
  [/^-m(?:macosx?-version-min)/, /^__(?:ENVIRONMENT_)?MAC_OS_X_VERSION_MIN/],
  [/^-municode$/, /^_?UNICODE$/],
  [/^-f(?:fast-math|finite-math-only)$|^-Ofast$/, /^__(?:FAST_MATH|FINITE_MATH_ONLY)__$/],
  [/^-fsanitize=/, /^__SANITIZE_/],
  [/^-fstack-protector/, /^__SSP/],
  [/^-fcf-protection/, /^__CET__$/],
  [/^-fgnu89-inline$/, /^__GNUC_(?:GNU|STDC)_INLINE__$/],
];

/** Most are named after their flag: `__AVX2__`, `_OPENMP`. */
export function mayPredefine({ name }: Flag, macro: string): boolean {
  const letters = (text: string): string => text.replace(/[^a-z\d]/gi, "").toUpperCase();
  const isNamesake =
    macro.startsWith("_") && letters(macro) === letters(name.slice(2).replace(/^no-|=.*/g, ""));
  return isNamesake || KNOWN.some(([flag, macros]) => flag.test(name) && macros.test(macro));
}

/** `undefined` if there is no compiler for the target, or it refuses a flag. */
function macrosWith(target: Target, flags: readonly Flag[]): Map<string, string> | undefined {
  const words = [...flags.flatMap((flag) => flag.words), "-dM", "-E", "-xc", "-"];
  const output = host.askCompiler(target.name, runsHere(target), words);
  if (!output?.includes(`#define __${target.arch}__ `)) return undefined;
  return new Map(
    [...output.matchAll(/^#define (\w+)(.*)/gm)].map(([, name, rest]) => [name, rest]),
  );
}

/** `__NO_INLINE__` stays, or the C library would put inline definitions in place of its declarations. */
function optimizerMacros(flags: readonly Flag[]): Map<string, string | undefined> {
  const level = flags.findLast(({ name }) => name.startsWith("-O"))?.name ?? "-O0";
  const names = [
    ...(level === "-O0" ? [] : ["__OPTIMIZE__"]),
    ...(/^-O[sz]$/.test(level) ? ["__OPTIMIZE_SIZE__"] : []),
  ];
  return new Map(names.map((name) => [name, " 1"]));
}

export function predefinedBy(target: Target, all: readonly Flag[]): Predefined {
  const flags = all.filter(({ role }) => role === "predefining");
  const changes = optimizerMacros(all);
  const before = flags.length > 0 ? macrosWith(target, []) : undefined;
  if (!before) return { changes, unasked: flags };
  // One compiler's flag that another refuses must not hide what the rest say.
  const together = macrosWith(target, flags);
  const unasked = together ? [] : flags.filter((flag) => !macrosWith(target, [flag]));
  const taken = flags.filter((flag) => !unasked.includes(flag));
  const after = together ?? macrosWith(target, taken);
  if (!after) return { changes, unasked: flags };
  for (const name of new Set([...before.keys(), ...after.keys()]))
    if (before.get(name) !== after.get(name)) changes.set(name, after.get(name));
  return { changes, unasked };
}
