/** Finds out which symbols some libraries lack: by loading them, or on Windows by linking against them. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { toUtf8 } from "../bytes.js";
import { cString } from "../emit/c-unit.js";
import { run } from "../host/node/run.js";
import { H2bqnError } from "../model/diagnostics.js";
import { compilerFailure, inScratchFolder } from "../toolchain/compiler.js";

export interface SymbolSearch {
  readonly compiler: readonly string[];
  readonly libraries: readonly string[];
  readonly folders: readonly string[];
  readonly symbols: readonly string[];
}

function cannotLoad(libraries: readonly string[]): H2bqnError {
  return new H2bqnError(`cannot load the library ${libraries.join(" or ")}`);
}

function foldersIn(variable: string): string[] {
  return (process.env[variable] ?? "").split(delimiter).filter(Boolean);
}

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
  const places = [...folders, ".", ...foldersIn("LD_LIBRARY_PATH")].filter(existsSync);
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

/** An archive, such as Tcl's stubs, serves the linker alone. Nothing is wrong when it does not load. */
function isArchive(library: string, { compiler, folders }: SymbolSearch): boolean {
  if (library.endsWith(".a")) return true;
  const file = `lib${library}.a`;
  const linkers = run([...compiler, `-print-file-name=${file}`])?.stdout.trim() ?? "";
  return [linkers, ...folders.map((folder) => join(folder, file))].some(existsSync);
}

/** It prints `unloadable n` and `missing n`. One library may need another, so loading goes round again. */
function loaderProgram({ libraries, folders, symbols }: SymbolSearch): string {
  const list = (texts: readonly string[]): string =>
    `{${[...texts.map((text) => cString(toUtf8(text))), "0"].join(", ")}}`;
  const candidates = libraries.map(
    (name) => `(const char *[])${list(candidatesFor(name, folders))}`,
  );
  return `#include <dlfcn.h>
#include <stdio.h>
enum { COUNT = ${libraries.length} };
static const char **names[] = {${candidates.join(", ")}};
static const char *symbols[] = ${list(symbols)};
static void *handles[COUNT];
int main(void) {
  for (int round = 0; round < COUNT; round++)
    for (int k = 0; k < COUNT; k++)
      for (const char **name = names[k]; *name && !handles[k]; name++)
        handles[k] = dlopen(*name, RTLD_LAZY | RTLD_GLOBAL);
  for (int k = 0; k < COUNT; k++) if (!handles[k]) printf("unloadable %d\\n", k);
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

export function missingWhenLoaded(search: SymbolSearch): Set<string> {
  const { compiler, libraries, symbols } = search;
  const output = inScratchFolder((folder) => {
    const [source, program] = [join(folder, "symbols.c"), join(folder, "symbols")];
    writeFileSync(source, loaderProgram(search));
    const built = run([...compiler, "-w", source, "-o", program, "-ldl"]);
    const outcome = built?.ok ? run([program]) : built;
    if (outcome?.ok) return outcome.stdout;
    throw compilerFailure("the program that looks for symbols failed", outcome?.stderr ?? "");
  });
  const unloaded = numbersAfter("unloadable", output).map((index) => libraries[index]);
  const needed = unloaded.filter((library) => !isArchive(library, search));
  if (needed.length > 0) throw cannotLoad(needed);
  if (unloaded.length === libraries.length) throw cannotLoad(unloaded);
  return new Set(numbersAfter("missing", output).map((index) => symbols[index]));
}

/** The DLL itself where it can be found, in any letter case, and else its import library. */
function linkerInput(library: string, folders: readonly string[]): string {
  const isPath = /[/\\]/.test(library);
  const stem = basename(library).replace(/\.dll$/i, "");
  const files = [`${stem}.dll`, `lib${stem}.dll`].map((name) => name.toLowerCase());
  const places = isPath
    ? [dirname(library)]
    : [...folders, ".", ...(process.platform === "win32" ? foldersIn("PATH") : [])];
  for (const folder of places.filter(existsSync)) {
    const file = readdirSync(folder).find((name) => files.includes(name.toLowerCase()));
    if (file) return resolve(folder, file);
  }
  if (isPath) throw cannotLoad([library]);
  return `-l${/\.dll$/i.test(library) ? stem.toLowerCase() : stem}`;
}

/** Needs no Windows to run on. Only what a DLL exports has a symbol that starts with `__imp_`. */
export function missingWhenLinked({
  compiler,
  libraries,
  folders,
  symbols,
}: SymbolSearch): Set<string> {
  const inputs = libraries.map((library) => linkerInput(library, folders));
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
