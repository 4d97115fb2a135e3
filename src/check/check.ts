/** Has the C compiler confirm a model, and looks its symbols up in the library. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Assertion, assertionsAbout } from "./assertions.js";
import { CHECK_FILE, checkProgram } from "./check-program.js";
import { readingFlags } from "../emit/build-command.js";
import type { Api, Declared } from "../model/api.js";
import { H2bqnError, type Place } from "../model/diagnostics.js";
import { missingWhenLinked, missingWhenLoaded, numbersAfter } from "./symbols.js";
import { archivedSymbols, linkingOf } from "../target/linking.js";
import { runsHere, type Target, targetNamed } from "../target/target.js";
import {
  compilerFailure,
  foundFolders,
  hasCompilerFor,
  inScratchFolder,
} from "../toolchain/compiler.js";
import { compiler } from "../host/node/compiler.js";
import { run, toolFrom } from "../host/node/run.js";

export interface Finding extends Place {
  readonly cName: string;
  readonly message: string;
}

export interface CheckResult {
  /** The compiler agrees with everything that it was asked. */
  readonly ok: boolean;
  readonly confirmed: number;
  /** Facts that need another target's program to be run, or that name something this compiler may not see. */
  readonly unchecked: number;
  readonly mismatches: readonly Finding[];
  /** `undefined` when there was no library to look in. */
  readonly missingSymbols: readonly Finding[] | undefined;
}

const MOST_ROUNDS = 20;

/** The assertions that the compiler's errors are about, each with the text of its errors. */
function blamedIn(stderr: string, assertions: readonly Assertion[]): Map<Assertion, string> {
  const blamed = new Map<Assertion, string>();
  for (const [, line, message] of stderr.matchAll(new RegExp(`^${CHECK_FILE}:(\\d+):(.*)`, "gm"))) {
    const assertion = assertions.at(Number(line) - 1);
    if (assertion) blamed.set(assertion, (blamed.get(assertion) ?? "") + message);
  }
  return blamed;
}

function finding({ name: cName, file, line }: Declared, message: string): Finding {
  return { cName, file, line, message };
}

/** How the program is built and run. */
interface Means {
  readonly target: Target;
  readonly compile: readonly string[];
  /** The words before the program's name, or `undefined` where it cannot be run. */
  readonly launcher: readonly string[] | undefined;
  /** An assertion that the compiler cannot read is passed over, and does not fail. */
  readonly isLenient?: boolean;
}

function launcherFor(target: Target): string[] | undefined {
  if (runsHere(target)) return [];
  const variable = `EMULATOR_${target.name.replaceAll("-", "_")}`;
  return process.env[variable]?.trim() ? toolFrom(variable, "") : undefined;
}

interface Verdict {
  /** Refused by the compiler, or false when run. */
  readonly failed: ReadonlySet<Assertion>;
  /** About a declaration that the header forbids programs to name, or hides from this compiler. */
  readonly unavailable: ReadonlySet<Assertion>;
}

function judge(api: Api, assertions: readonly Assertion[], means: Means): Verdict {
  const { target, compile, launcher } = means;
  const failed = new Set<Assertion>();
  const unavailable = new Set<Assertion>();
  const retried = new Set<Assertion>();
  // A header may define a function that calls into the library, which is not linked.
  const linking = {
    linux: ["-lm", "-no-pie", "-Wl,--unresolved-symbols=ignore-all"],
    macos: ["-Wl,-undefined,dynamic_lookup"],
    windows: ["-Wl,--noinhibit-exec"],
  }[target.os];
  const output = inScratchFolder((folder) => {
    const [source, program] = [join(folder, "check.c"), join(folder, "check.exe")];
    for (let round = 0; ; round++) {
      const dropped = new Set([...failed, ...unavailable]);
      writeFileSync(source, checkProgram(api, { assertions, dropped, retried, runs: !!launcher }));
      const outcome = run([
        ...compile,
        source,
        ...(launcher ? ["-o", program, ...linking] : ["-fsyntax-only"]),
      ]);
      if (outcome?.ok) break;
      const blamed = blamedIn(outcome?.stderr ?? "", assertions);
      if (blamed.size === 0 || round === MOST_ROUNDS) {
        throw compilerFailure("the C compiler cannot compile these headers", outcome?.stderr ?? "");
      }
      for (const [one, errors] of blamed) {
        // These are Clang's words. A header may declare for GCC, as which it was read, what it hides from Clang.
        const hidden = target.compiler === "gcc" && errors.includes("use of undeclared identifier");
        const unread = means.isLenient && !/static.assert(?:ion)? failed/.test(errors);
        if (hidden || unread || errors.includes("' is unavailable")) unavailable.add(one);
        else (one.otherwise && !retried.has(one) ? retried : failed).add(one);
      }
    }
    const outcome = launcher ? run([...launcher, program]) : { ok: true, stdout: "" };
    if (!outcome?.ok) throw new H2bqnError("the program that checks values could not be run");
    return outcome.stdout;
  });
  for (const index of numbersAfter("wrong", output)) failed.add(assertions[index]);
  return { failed, unavailable };
}

/** Where the bindings go, and whether they have a shim, which archives are linked into. */
interface Placement {
  readonly output?: string;
  readonly shim?: boolean;
}

function missingSymbols(
  api: Api,
  { output, shim }: Placement,
  target: Target,
  compiler: readonly string[],
): Finding[] | undefined {
  const { libraries } = api;
  // The symbols of the user's own code are looked for when it is built.
  if (api.unit.isCompiled) return undefined;
  if (libraries.length === 0 || (target.os !== "windows" && !runsHere(target))) return undefined;
  const decls = [
    ...api.functions.filter((one) => !one.static && !(shim && one.inlined)),
    ...api.globals,
  ];
  if (decls.length === 0) return [];
  const symbols = decls.map((decl) => decl.symbol ?? decl.name);
  const linking = linkingOf(api, output);
  const search = { compiler, linking, symbols };
  const missing = target.os === "windows" ? missingWhenLinked(search) : missingWhenLoaded(search);
  if (shim) for (const symbol of archivedSymbols(linking)) missing.delete(symbol);
  const lacking =
    libraries.length > 3
      ? `none of the ${libraries.length} libraries has the`
      : `${libraries.join(", ")} has no`;
  return decls.flatMap((decl, i) =>
    missing.has(symbols[i]) ? finding(decl, `${lacking} symbol ${symbols[i]}`) : [],
  );
}

/** `version` is what the compiler says of itself. */
function compileCommand(api: Api, version: string): string[] {
  const unlimited = /clang/.test(version) ? ["-ferror-limit=0"] : [];
  const flags = readingFlags(api, foundFolders(api));
  return [...compiler(api.target), ...unlimited, "-iquote", ".", ...flags, "-w"];
}

function mismatchesAmong(assertions: readonly Assertion[], { failed }: Verdict): Finding[] {
  return assertions
    .filter((one) => failed.has(one))
    .map(({ about, claim }) => finding(about, `the compiler does not agree that ${claim}`));
}

/** What the compiler disputes without running anything. Nothing, if it cannot judge. */
export function disputedIn(api: Api): Finding[] {
  const assertions = assertionsAbout(api).filter(({ when }) => when === "compile");
  const [target, compile] = [targetNamed(api.target), compileCommand(api, "")];
  const means = { target, compile, launcher: undefined, isLenient: true };
  try {
    return mismatchesAmong(assertions, judge(api, assertions, means));
  } catch (error) {
    if (error instanceof H2bqnError) return [];
    throw error;
  }
}

export function checkModel(api: Api, placement: Placement): CheckResult {
  const command = compiler(api.target);
  const version = hasCompilerFor(api) ? run([...command, "--version"]) : undefined;
  if (!version)
    throw new H2bqnError(
      `checking needs a C compiler for ${api.target}; name one in the variable CC`,
    );
  const target = targetNamed(api.target);
  const launcher = launcherFor(target);
  const all = assertionsAbout(api);
  const assertions = all.filter((one) => launcher || one.when !== "run");
  const compile = compileCommand(api, version.stdout);
  const verdict = judge(api, assertions, { target, compile, launcher });
  const { failed, unavailable } = verdict;
  return {
    ok: failed.size === 0,
    confirmed: assertions.length - failed.size - unavailable.size,
    unchecked: all.length - assertions.length + unavailable.size,
    mismatches: mismatchesAmong(assertions, verdict),
    missingSymbols: missingSymbols(api, placement, target, command),
  };
}
