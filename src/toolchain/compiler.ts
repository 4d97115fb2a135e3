/** What `check` and the builds share in running the user's C compiler. */
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type Flag, valued } from "../flags/read.js";
import { nixFlags, packageFlags, valuesOf } from "../flags/sources.js";
import { compilerVariable, isCompilerNamed } from "../host/node/compiler.js";
import { loadLate } from "../host/node/run.js";
import type { Api, TargetName } from "../model/api.js";
import { H2bqnError } from "../model/diagnostics.js";
import { condaFolders } from "../target/include-path.js";
import { runsHere, targetNamed } from "../target/target.js";

/** Among several targets, `CC` is taken to build for this machine. */
export function hasOwnCompiler(target: TargetName): boolean {
  return runsHere(targetNamed(target)) || Boolean(process.env[compilerVariable(target)]);
}

export function hasCompilerFor({ target }: Api): boolean {
  return runsHere(targetNamed(target)) || isCompilerNamed(target);
}

/** The include folders that h2bqn found on this machine, which the model does not hold. */
export function foundFolders(api: Api): Flag[] {
  // Nix's wrapper adds its folders itself, but the compiler may be another.
  const nix = runsHere(targetNamed(api.target)) ? nixFlags("NIX_CFLAGS_COMPILE") : [];
  return [
    ...packageFlags(api.unit.packages).filter(({ role }) => role === "folder"),
    ...valuesOf(nix, "-I", "-isystem").map((folder) => valued("-isystem", folder)),
    ...condaFolders("include").map((folder) => valued("-idirafter", folder)),
  ];
}

export function scratchFolder(): string {
  const { tmpdir } = loadLate("node:os") as typeof import("node:os");
  return mkdtempSync(join(tmpdir(), "h2bqn-"));
}

export function inScratchFolder<T>(work: (folder: string) => T): T {
  const folder = scratchFolder();
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function compilerFailure(what: string, stderr: string): H2bqnError {
  const errors = stderr.split("\n").filter((line) => /error|undefined|cannot/.test(line));
  const shown = (errors.length > 0 ? errors : stderr.trim().split("\n")).slice(0, 5);
  return new H2bqnError({ severity: "error", message: what, hint: shown.join("\n") });
}

/** In the words of GNU ld, of LLVM's lld, and of Apple's linker. */
export function undefinedSymbols(stderr: string): string[] {
  const pattern =
    /undefined (?:reference to .|symbol: (?:__declspec\(dllimport\) )?)(?:__imp_)?(\w+)|"_(\w+)", referenced from/g;
  return [...stderr.matchAll(pattern)].map(([, symbol, apples]) => symbol ?? apples);
}
