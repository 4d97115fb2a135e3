/** Has the C compiler confirm a model, and looks its symbols up in the library. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { type Assertion, assertionsAbout } from "./assertions.js";
import { CHECK_FILE, checkProgram } from "./check-program.js";
import type { Api, Declared } from "../model/api.js";
import { H2bqnError, type Place } from "../model/diagnostics.js";
import { host } from "../host/index.js";
import {
  compiler,
  compilerFailure,
  hasCompilerFor,
  inScratchFolder,
  searchFlags,
} from "../toolchain/compiler.js";
import { run } from "../host/node/run.js";

export interface Finding extends Place {
  readonly cName: string;
  readonly message: string;
}

export interface CheckResult {
  /** The compiler agrees with everything that it was asked. */
  readonly ok: boolean;
  readonly confirmed: number;
  /** Facts that need a program to be run, which cannot be done for another target. */
  readonly unchecked: number;
  readonly mismatches: readonly Finding[];
  /** `undefined` when there was no library to look in. */
  readonly missingSymbols: readonly Finding[] | undefined;
}

const MOST_ROUNDS = 20;

/** The names to give `dlopen` for a library, in the order in which bindings try them. */
function candidatesFor(library: string, folders: readonly string[]): string[] {
  if (library.includes("/")) return [resolve(library)];
  const suffix = process.platform === "darwin" ? ".dylib" : ".so";
  const file = library.includes(suffix) ? library : `lib${library}${suffix}`;
  const stem = file.replace(/\.so$/, "");
  const versioned = (names: readonly string[]): string[] =>
    names
      .filter((name) => name.startsWith(stem) && /^(?:-\d.*)?\.so\./.test(name.slice(stem.length)))
      .sort((a, b) => b.localeCompare(a, "en", { numeric: true }));
  const places = [...folders, ".", ...(process.env.LD_LIBRARY_PATH ?? "").split(delimiter)].filter(
    existsSync,
  );
  const cache = existsSync("/etc/ld.so.cache") ? readFileSync("/etc/ld.so.cache", "latin1") : "";
  return [
    ...folders.map((folder) => resolve(folder, file)),
    file,
    resolve(file),
    ...places.flatMap((folder) =>
      versioned(readdirSync(folder)).map((name) => resolve(folder, name)),
    ),
    ...versioned([...new Set(cache.split(/[\0/]/))]),
  ];
}

/** The assertions that the compiler's errors are about. */
function blamedIn(stderr: string): Set<number> {
  const pattern = new RegExp(`^${CHECK_FILE}:(\\d+):`, "gm");
  return new Set([...stderr.matchAll(pattern)].map((match) => Number(match[1]) - 1));
}

function finding({ name: cName, file, line }: Declared, message: string): Finding {
  return { cName, file, line, message };
}

export function checkModel(api: Api, libraries: readonly string[]): CheckResult {
  const version = hasCompilerFor(api) ? run([...compiler(api.target), "--version"]) : undefined;
  if (!version)
    throw new H2bqnError(
      `checking needs a C compiler for ${api.target}; name one in the variable CC`,
    );
  const native = api.target === host.targetName;
  const all = assertionsAbout(api);
  const assertions = all.filter((one) => native || one.when !== "run");
  const loadable = native && process.platform !== "win32";
  const symbols =
    loadable && libraries.length > 0
      ? [...api.functions.filter((one) => !one.static), ...api.globals]
      : [];
  const flags = [
    "-w",
    ...(/clang/.test(version.stdout) ? ["-ferror-limit=0"] : []),
    "-iquote",
    ".",
    ...searchFlags(api),
  ];
  const failed = new Set<Assertion>();

  const lines = inScratchFolder((folder) => {
    const [source, program] = [join(folder, "check.c"), join(folder, "check.exe")];
    const linking =
      process.platform === "linux"
        ? ["-ldl", "-lm", "-no-pie", "-Wl,--unresolved-symbols=ignore-all"]
        : [];
    for (let round = 0; ; round++) {
      writeFileSync(
        source,
        checkProgram(api, {
          assertions,
          failed,
          native,
          symbols: symbols.map((decl) => decl.symbol ?? decl.name),
          libraries:
            symbols.length > 0
              ? libraries.map((name) => candidatesFor(name, api.libraryFolders))
              : [],
        }),
      );
      const outcome = run([
        ...compiler(api.target),
        ...flags,
        source,
        ...(native ? ["-o", program, ...linking] : ["-fsyntax-only"]),
      ]);
      if (outcome?.ok) break;
      const before = failed.size;
      for (const index of blamedIn(outcome?.stderr ?? ""))
        if (assertions[index]) failed.add(assertions[index]);
      if (failed.size === before || round === MOST_ROUNDS) {
        throw compilerFailure("the C compiler cannot compile these headers", outcome?.stderr ?? "");
      }
    }
    const outcome = native ? run([program]) : { ok: true, stdout: "" };
    if (!outcome?.ok) throw new H2bqnError("the program that checks values could not be run");
    return outcome.stdout.split(/\r?\n/).map((line) => line.split(" "));
  });

  const indices = (word: string): number[] =>
    lines.flatMap(([first, index]) => (first === word ? Number(index) : []));
  const unloadable = indices("unloadable").map((index) => libraries[index]);
  if (unloadable.length > 0)
    throw new H2bqnError(`cannot load the library ${unloadable.join(" or ")}`);
  for (const index of indices("wrong")) failed.add(assertions[index]);
  const lacks = (decl: (typeof symbols)[number]): Finding =>
    finding(decl, `${libraries.join(", ")} has no symbol ${decl.symbol ?? decl.name}`);
  return {
    ok: failed.size === 0,
    confirmed: assertions.length - failed.size,
    unchecked: all.length - assertions.length,
    mismatches: assertions
      .filter((one) => failed.has(one))
      .map(({ about, claim }) => finding(about, `the compiler does not agree that ${claim}`)),
    missingSymbols:
      loadable && libraries.length > 0
        ? indices("missing").map((index) => lacks(symbols[index]))
        : undefined,
  };
}
