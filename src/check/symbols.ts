/** Finds out which symbols some libraries lack: by loading them, or on Windows by linking against them. */
import { writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { toUtf8 } from "../bytes.js";
import { cString } from "../emit/c-unit.js";
import { run } from "../host/node/run.js";
import { H2bqnError } from "../model/diagnostics.js";
import {
  isArchiveOnly,
  isPath,
  type LinkedLibrary,
  type Linking,
  sharedFiles,
} from "../target/linking.js";
import { compilerFailure, inScratchFolder } from "../toolchain/compiler.js";

export interface SymbolSearch {
  readonly compiler: readonly string[];
  readonly linking: Linking;
  readonly symbols: readonly string[];
}

function cannotLoad(libraries: readonly LinkedLibrary[]): H2bqnError {
  return new H2bqnError(
    `cannot load the library ${libraries.map(({ name }) => name).join(" or ")}`,
  );
}

/** What to give `dlopen`. macOS keeps its own libraries in a cache, where only the loader finds them. */
function candidatesFor(library: LinkedLibrary): string[] {
  const { name, files } = library;
  if (files.length > 0 || isPath(name)) return sharedFiles([library]).map(({ path }) => path);
  if (process.platform !== "darwin") return [name.includes(".so") ? name : `lib${name}.so`];
  const stem = name.replace(/\.framework$/, "");
  const file = name.includes(".dylib") ? name : `lib${name}.dylib`;
  return [file, `/System/Library/Frameworks/${stem}.framework/${stem}`];
}

/** It prints `unloadable n` and `missing n`. One library may need another, so loading goes round again. */
function loaderProgram({ linking: { libraries }, symbols }: SymbolSearch): string {
  const list = (texts: readonly string[]): string =>
    `{${[...texts.map((text) => cString(toUtf8(text))), "0"].join(", ")}}`;
  const candidates = libraries.map((one) => `(const char *[])${list(candidatesFor(one))}`);
  return `#include <dlfcn.h>
#include <stdio.h>
enum { COUNT = ${libraries.length} };
static const char **names[] = {${candidates.join(", ")}};
static const char *symbols[] = ${list(symbols)};
static int loaded[COUNT];
int main(void) {
  for (int round = 0; round < COUNT; round++)
    for (int k = 0; k < COUNT; k++)
      for (const char **name = names[k]; *name; name++)
        loaded[k] |= dlopen(*name, RTLD_LAZY | RTLD_GLOBAL) != 0;
  for (int k = 0; k < COUNT; k++) if (!loaded[k]) printf("unloadable %d\\n", k);
  void *all = dlopen(0, RTLD_LAZY);
  for (int i = 0; symbols[i]; i++) if (!dlsym(all, symbols[i])) printf("missing %d\\n", i);
  return 0;
}
`;
}

/** The numbers in the lines of `output` that start with `word`. */
export function numbersAfter(word: string, output: string): number[] {
  return [...output.matchAll(new RegExp(`^${word} (\\d+)`, "gm"))].map((match) => Number(match[1]));
}

/** Has the loader look for what the libraries need where bindings have it look. */
function runPathFlags({ libraries, folders, beside }: Linking): string[] {
  const holders = sharedFiles(libraries).filter((file) => !file.isOnLoadPath);
  const all = [...folders, ...holders.map(({ path }) => dirname(path)), beside];
  return [
    ...(process.platform === "linux" ? ["-Wl,--disable-new-dtags"] : []),
    ...all.flatMap((folder) => ["-Xlinker", "-rpath", "-Xlinker", resolve(folder)]),
  ];
}

export function missingWhenLoaded(search: SymbolSearch): Set<string> {
  const { compiler, linking, symbols } = search;
  const { libraries } = linking;
  const output = inScratchFolder((folder) => {
    const [source, program] = [join(folder, "symbols.c"), join(folder, "symbols")];
    writeFileSync(source, loaderProgram(search));
    const built = run([...compiler, "-w", source, "-o", program, "-ldl", ...runPathFlags(linking)]);
    const outcome = built?.ok ? run([program]) : built;
    if (outcome?.ok) return outcome.stdout;
    throw compilerFailure("the program that looks for symbols failed", outcome?.stderr ?? "");
  });
  const unloaded = numbersAfter("unloadable", output).map((index) => libraries[index]);
  // An archive, such as Tcl's stubs, serves the linker alone. Nothing is wrong when it does not load.
  const needed = unloaded.filter((library) => !isArchiveOnly(library));
  if (needed.length > 0) throw cannotLoad(needed);
  return new Set(numbersAfter("missing", output).map((index) => symbols[index]));
}

/** The file that was found, or else one of the compiler's own import libraries, which are in small letters. */
function linkerInput(library: LinkedLibrary): string {
  const { name, files } = library;
  if (files.length > 0) return files[0].path;
  if (isPath(name)) throw cannotLoad([library]);
  return `-l${/\.dll$/i.test(name) ? name.slice(0, -".dll".length).toLowerCase() : name}`;
}

/** Needs no Windows to run on. Only what a DLL exports has a symbol that starts with `__imp_`. */
export function missingWhenLinked({ compiler, linking, symbols }: SymbolSearch): Set<string> {
  const { libraries, folders } = linking;
  const inputs = libraries.map(linkerInput);
  const stderr = inScratchFolder((folder) => {
    const source = join(folder, "symbols.c");
    const uses = symbols.map(
      (symbol, i) =>
        `extern char s${i} __asm__(${cString(toUtf8(`__imp_${symbol}`))}); char *p${i} = &s${i};\n`,
    );
    writeFileSync(source, `${uses.join("")}int entry(void) { return 1; }\n`);
    const flags = ["-shared", "-nostdlib", "-Wl,-e,entry", ...folders.map((path) => `-L${path}`)];
    const outcome = run([...compiler, ...flags, source, "-o", join(folder, "out.dll"), ...inputs]);
    return outcome?.ok ? "" : (outcome?.stderr ?? "cannot run the compiler");
  });
  const absent = libraries.filter((_, i) =>
    stderr
      .split("\n")
      .some(
        (line) =>
          /cannot find|unable to find|not recognized/.test(line) && line.includes(inputs[i]),
      ),
  );
  if (absent.length > 0) throw cannotLoad(absent);
  // The first wording is GNU ld's, and the second LLVM's.
  const pattern = /undefined (?:reference to `__imp_|symbol: __declspec\(dllimport\) )([^'\s]+)/g;
  const missing = new Set([...stderr.matchAll(pattern)].map((match) => match[1]));
  // A linker that stops early has not named them all.
  if (stderr && (missing.size === 0 || stderr.includes("too many errors")))
    throw compilerFailure("the linker could not look for symbols", stderr);
  return missing;
}
