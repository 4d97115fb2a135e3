/** What building the user's own code needs beyond a shim: a digest, some flags, and a search for symbols. */
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { toUtf8 } from "../bytes.js";
import { buildWords, codeInputs, type Companion } from "../emit/build-command.js";
import { cString, standardLines } from "../emit/c-unit.js";
import { targetOf } from "../flags/dialect.js";
import { compiler } from "../host/node/compiler.js";
import { diskFiles } from "../host/node/files.js";
import { loadLate, run } from "../host/node/run.js";
import type { Api } from "../model/api.js";
import { type Diagnostic, H2bqnError, listed } from "../model/diagnostics.js";
import type { OwnCode } from "../own-code.js";
import { archives, linkingOf } from "../target/linking.js";
import { foundFolders, undefinedSymbols } from "./compiler.js";

const NAMES_SHOWN = 8;

export function checkSourcesExist({ sources }: OwnCode): void {
  const file = sources.find((path) => diskFiles.kind(path) !== "file");
  if (file === undefined) return;
  const message = diskFiles.kind(file) ? "this is a folder; --source takes a file" : "no such file";
  throw new H2bqnError({ severity: "error", file, message });
}

/** The form of the names of the C library's functions that compilers know. */
const LIKE_BUILTIN = /^[a-z][a-z\d]*(?:_(?:r|unlocked|alloc|memalign))?$/;
/** A name, its parameters and a brace. That finds `if` too, which does no harm. */
const DEFINITION = /\b\w+(?=\s*\((?:[^(){};]|\([^(){};]*\))*\)\s*\{)/g;

/** A compiler would compute a call to the code's own `gamma` or `round` as the C library's. */
function builtinFlags({ functions, referenced }: Api, code: OwnCode, text: string): string[] {
  const bound = [...functions, ...referenced.functions].flatMap(({ name, defined }) =>
    defined || code.sources.length > 0 ? name : [],
  );
  const names = new Set([...bound, ...(text.match(DEFINITION) ?? [])]);
  return [...names].flatMap((name) => (LIKE_BUILTIN.test(name) ? `-fno-builtin-${name}` : []));
}

/** What the code shows once the compiler has preprocessed it. */
export interface Survey {
  /** Changes whenever what is built would: with any file that is included, and with any flag. */
  readonly digest: string;
  /** The flags that make it call its own functions. A printed command does without them. */
  readonly builtins: readonly string[];
}

export function surveyOf(companion: Companion, code: OwnCode): Survey {
  const { api, library, shim } = companion;
  const { flags, libraries } = buildWords(companion, foundFolders(api));
  const { inputs, unit } = codeInputs(api, code, shim !== undefined);
  const command = [...compiler(api.target), ...flags, "-E", ...inputs];
  const text = run(command, { input: unit })?.stdout ?? "";
  const { createHash } = loadLate("node:crypto") as typeof import("node:crypto");
  const hash = createHash("sha256")
    .update([...command, ...libraries].join("\0"))
    .update(text);
  for (const path of [...code.sources, ...archives(linkingOf(api, library)).map((one) => one.path)])
    hash.update(readFileSync(path));
  return { digest: hash.digest("hex").slice(0, 8), builtins: builtinFlags(api, code, text) };
}

/** The flags that give each file `standardLines`. `folder` is for scratch files. */
export function standardFlags(api: Api, folder: string): string[] {
  const lines = standardLines(targetOf(api).standard);
  if (lines.length === 0) return [];
  const header = join(folder, "standard.h");
  writeFileSync(header, ["#pragma GCC system_header", ...lines, ""].join("\n"));
  return ["-include", header];
}

/** Links a file that uses every function against the library `built`, and reads the linker's complaints. */
function absentSymbols(
  companion: Companion,
  built: string,
): { needed: string[]; declared: string[]; isAll: boolean } {
  const { api, shim } = companion;
  const symbols = api.functions.flatMap((decl) =>
    decl.static || (shim && decl.inlined) ? [] : (decl.symbol ?? decl.name),
  );
  const prefix = api.target.endsWith("macos") ? "_" : "";
  const input = symbols.map(
    (symbol, i) =>
      `extern char s${i} __asm__(${cString(toUtf8(prefix + symbol))}); char *p${i} = &s${i};\n`,
  );
  const strict = api.target.endsWith("linux")
    ? ["-Wl,-z,defs,--no-allow-shlib-undefined,--no-as-needed"]
    : [];
  const files = ["-o", `${built}.probe`, "-xc", "-", "-xnone", built];
  const command = [...compiler(api.target), "-shared", "-fPIC", "-w", ...strict, ...files];
  const complaints = (source: string): string =>
    run([...command, ...buildWords(companion).libraries], { input: source })?.stderr ?? "";
  const stderr = complaints(input.join(""));
  const all = new Set(undefinedSymbols(stderr));
  // A linker blames only the first user of a symbol, so it is asked again with none but the library.
  const alone = symbols.some((symbol) => all.has(symbol)) ? complaints("") : stderr;
  const ofBuilt = alone.split("\n").filter((line) => line.includes(`${basename(built)}:`));
  // CBQN itself has the functions of its bqnffi.h.
  const needed = undefinedSymbols(ofBuilt.join("\n")).filter((name) => !name.startsWith("bqn_"));
  const declared = symbols.filter((symbol) => all.has(symbol) && !needed.includes(symbol));
  return { needed: [...new Set(needed)], declared, isAll: declared.length === symbols.length };
}

export interface Remarks {
  readonly warnings: Diagnostic[];
  /** These do not fail `--strict`. */
  readonly notes: string[];
}

export function missingSymbolRemarks(companion: Companion, code: OwnCode, built: string): Remarks {
  const { needed, declared, isAll } = absentSymbols(companion, built);
  const remarks: Remarks = { warnings: [], notes: [] };
  // A library alone would keep a C file from being compiled.
  const linking = code.isImplied ? `--source ${code.inputs[0]} and ` : "";
  if (needed.length > 0) {
    remarks.warnings.push({
      severity: "warning",
      message: `the code will not load, since nothing defines what it uses: ${listed(needed, NAMES_SHOWN)}`,
      hint: needed.some((name) => name.startsWith("omp_"))
        ? "OpenMP needs -fopenmp"
        : `add the C file that does with --source, or its library with ${linking}-l or --pkg`,
    });
  }
  if (declared.length === 0) return remarks;
  const message = `nothing defines these functions, so their calls will fail: ${listed(declared, NAMES_SHOWN)}`;
  const macros = code.implement.join(" and ");
  const hint = `${macros && `see that the header tests ${macros}; or `}add their C file with --source, or their library with -l`;
  // Many a library declares a few that it leaves out.
  if (isAll) remarks.warnings.push({ severity: "warning", message, hint });
  else remarks.notes.push(message);
  return remarks;
}
