/** Runs the user's C compiler, which must take GCC's flags. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";

import { dirname, join } from "node:path";
import { readingFlags, shimFlags } from "../emit/build-command.js";
import { lackingMacro } from "../emit/dll-flags.js";
import { valued } from "../flags/read.js";
import { nixFlags, packageFlags, valuesOf } from "../flags/sources.js";
import type { Api, TargetName } from "../model/api.js";
import { type Diagnostic, H2bqnError } from "../model/diagnostics.js";
import { compiler, compilerVariable, isCompilerNamed } from "../host/node/compiler.js";
import { loadLate, run } from "../host/node/run.js";
import { withoutInlining } from "./refused-inlining.js";
import { withoutRefusedMacros } from "./refused-macros.js";
import { condaFolders } from "../target/include-path.js";
import { runsHere, targetNamed } from "../target/target.js";

/** Among several targets, `CC` is taken to build for this machine. */
export function hasOwnCompiler(target: TargetName): boolean {
  return runsHere(targetNamed(target)) || Boolean(process.env[compilerVariable(target)]);
}

export function hasCompilerFor({ target }: Api): boolean {
  return runsHere(targetNamed(target)) || isCompilerNamed(target);
}

/** The flags that make a compiler find what h2bqn found on this machine, and read it alike. */
export function searchFlags(api: Api): string[] {
  // Nix's wrapper adds its folders itself, but the compiler may be another.
  const nix = runsHere(targetNamed(api.target)) ? nixFlags("NIX_CFLAGS_COMPILE") : [];
  return readingFlags(api, [
    ...packageFlags(api.unit.packages).filter(({ role }) => role === "folder"),
    ...valuesOf(nix, "-I", "-isystem").map((folder) => valued("-isystem", folder)),
    ...condaFolders("include").map((folder) => valued("-idirafter", folder)),
  ]);
}

export function inScratchFolder<T>(work: (folder: string) => T): T {
  const { tmpdir } = loadLate("node:os") as typeof import("node:os");
  const folder = mkdtempSync(join(tmpdir(), "h2bqn-"));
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

/** In the words of GNU ld, and of LLVM's lld. */
function undefinedSymbols(stderr: string): string[] {
  const pattern =
    /undefined (?:reference to .|symbol: (?:__declspec\(dllimport\) )?)(?:__imp_)?(\w+)/g;
  return [...stderr.matchAll(pattern)].map(([, symbol]) => symbol);
}

/** The shim could not be built, but may be once the model asks less of it. */
export interface Retry {
  readonly api: Api;
}

/** The built library, or `undefined` when there is no compiler. `path` is where the source will lie. */
export function buildShim(
  api: Api,
  source: string,
  path: string,
  warnings: Diagnostic[],
): Buffer | Retry | undefined {
  if (!hasCompilerFor(api)) return undefined;
  return inScratchFolder((folder) => {
    const [input, output] = [join(folder, "shim.c"), join(folder, "shim.out")];
    writeFileSync(input, source);
    const { before, after, archived } = shimFlags(api, path);
    // The user's -Werror is about their own style, and not the shim's.
    const flags = [...before, "-iquote", dirname(path), ...searchFlags(api), "-w"];
    const lacking = new Set<string>();
    for (;;) {
      const macros = [...lacking].map((symbol) => `-D${lackingMacro(symbol)}`);
      const command = [...compiler(api.target), ...flags, ...macros, "-o", output, input];
      let outcome = run([...command, ...archived, ...after]);
      if (outcome?.ok === false && archived.length > 0) {
        const message =
          "the shim is built without the archives, which a shared library cannot hold";
        const hint = outcome.stderr.split("\n")[0];
        outcome = run([...command, ...after]);
        if (outcome?.ok) warnings.push({ severity: "warning", message, hint });
      }
      if (!outcome || outcome.ok) return outcome && readFileSync(output);
      const smaller = withoutRefusedMacros(api, source, outcome.stderr);
      if (smaller) return { api: smaller };
      const more = undefinedSymbols(outcome.stderr).filter((symbol) => !lacking.has(symbol));
      const failure = "the C compiler could not build the shim";
      const isHopeless = more.length === 0 || !api.target.includes("windows");
      const plainer = isHopeless && withoutInlining(api, outcome.stderr);
      if (plainer) return { api: plainer };
      if (isHopeless) throw compilerFailure(failure, outcome.stderr);
      if (api.libraries.length === 0) {
        const cause = "on Windows it is linked to the library, so name that with --lib";
        throw compilerFailure(`${failure}: ${cause}`, outcome.stderr);
      }
      // As on other systems, a symbol that the library lacks fails only the calls that need it.
      for (const symbol of more) lacking.add(symbol);
    }
  });
}
