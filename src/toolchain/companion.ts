/** Builds the shared library that goes with bindings. */
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { buildWords, type Companion } from "../emit/build-command.js";
import { lackingMacro } from "../emit/dll-flags.js";
import { compiler } from "../host/node/compiler.js";
import { type Outcome, runInBackground } from "../host/node/run.js";
import type { Api } from "../model/api.js";
import type { Diagnostic } from "../model/diagnostics.js";
import { foundFolders, scratchFolder, undefinedSymbols } from "./compiler.js";
import { disagreements } from "./disagreements.js";
import { missingSymbolRemarks, type Remarks, standardFlags } from "./own-code.js";
import { withoutInlining } from "./refused-inlining.js";
import { withoutRefusedMacros } from "./refused-macros.js";

export type Built =
  /** `output` has the compiler's warnings about the user's code. */
  | ({ readonly is: "built"; readonly bytes: Buffer; readonly output: string } & Remarks)
  | { readonly is: "failed"; readonly output: string }
  /** The shim could not be built, but may be from this model, which asks less of it. */
  | { readonly is: "retry"; readonly api: Api }
  | { readonly is: "no compiler" };

/** Without the lines that only name h2bqn's own scratch input. */
function tidied(stderr: string, folder: string): string {
  const isScratch = (line: string): boolean =>
    /^(?:In file included| +) from /.test(line) &&
    (line.includes("<stdin>") || line.includes(folder));
  return stderr
    .split("\n")
    .filter((line) => !isScratch(line))
    .join("\n")
    .trimEnd();
}

/** With `-ffast-math`, older compilers link a file that makes the whole process flush tiny numbers to zero. */
function withoutFlushing(flags: readonly string[], folder: string): string[] {
  if (!flags.some((flag) => /^-(?:Ofast|ffast-math|funsafe-math-optimizations)$/.test(flag)))
    return [];
  writeFileSync(join(folder, "crtfastmath.o"), "/* An empty linker script. */\n");
  return [`-B${folder}/`];
}

async function buildIn(
  folder: string,
  companion: Companion,
  source: string,
  builtins: readonly string[],
): Promise<Built> {
  const { api, library, shim, code } = companion;
  const { flags, inputs, unit, archived, libraries } = buildWords(companion, foundFolders(api));
  // A DLL holds the name that it was built under.
  const [shimFile, built] = [join(folder, "shim.c"), join(folder, basename(library))];
  if (shim) writeFileSync(shimFile, source);
  const command = [
    ...compiler(api.target),
    ...(shim ? ["-iquote", dirname(shim)] : []),
    ...flags,
    ...withoutFlushing(flags, folder),
    // The user's -Werror is about their own style, and not the shim's.
    ...(code ? [...builtins, ...standardFlags(api, folder)] : ["-w"]),
    ...["-o", built, ...(shim ? [shimFile] : []), ...inputs],
  ];
  const warnings: Diagnostic[] = [];
  const lacking = new Set<string>();
  const attempt = (archives: readonly string[]): Promise<Outcome | undefined> => {
    const macros = [...lacking].map((symbol) => `-D${lackingMacro(symbol)}`);
    return runInBackground([...command, ...macros, ...archives, ...libraries], { input: unit });
  };
  for (;;) {
    let outcome = await attempt(archived);
    if (outcome?.ok === false && archived.length > 0) {
      const message = "the shim is built without the archives, which a shared library cannot hold";
      const hint = outcome.stderr.split("\n")[0];
      outcome = await attempt([]);
      if (outcome?.ok) warnings.push({ severity: "warning", message, hint });
    }
    if (!outcome) return { is: "no compiler" };
    const output = tidied(outcome.stderr, folder);
    if (outcome.ok) {
      const bytes = readFileSync(built);
      if (!code) return { is: "built", bytes, output: "", warnings, notes: [] };
      const { notes, warnings: missing } = missingSymbolRemarks(companion, code, built);
      const all = [...missing, ...disagreements(companion, code)];
      return { is: "built", bytes, output, warnings: all, notes };
    }
    if (!shim) return { is: "failed", output };
    const smaller = withoutRefusedMacros(api, source, outcome.stderr);
    if (smaller) return { is: "retry", api: smaller };
    const more = undefinedSymbols(outcome.stderr).filter((symbol) => !lacking.has(symbol));
    if (more.length === 0 || !api.target.includes("windows")) {
      const plainer = withoutInlining(api, outcome.stderr);
      return plainer ? { is: "retry", api: plainer } : { is: "failed", output };
    }
    if (api.libraries.length === 0 && !code) return { is: "failed", output };
    // As on other systems, a symbol that the library lacks fails only the calls that need it.
    for (const symbol of more) lacking.add(symbol);
  }
}

/** `source` is the text of its shim, if it has one, and `builtins` are from the `Survey` of its code. */
export async function buildCompanion(
  companion: Companion,
  source = "",
  builtins: readonly string[] = [],
): Promise<Built> {
  const folder = scratchFolder();
  try {
    return await buildIn(folder, companion, source, builtins);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
