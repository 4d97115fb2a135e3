/** The libraries and folders that flags name to the linker, which has a language of its own. */
import { resolve } from "../host/path.js";
import type { TargetName } from "../model/api.js";
import type { Flag } from "./read.js";

export interface LinkerFlags {
  readonly libraries: string[];
  readonly libraryFolders: string[];
}

const OPTION =
  /^(?:--?(rpath-link|rpath|library-path|library|(?:weak_|needed_)?framework)(?:=|$)|-(?:weak-|needed-)?([lLRF]))(.*)$/s;
/** Their argument may look like a library, and is none. */
const TAKES_OTHER =
  /^--?(?:soname|h|exclude-libs|dynamic-linker|install_name|out-implib|plugin|f)$/;

export function isLibraryFile(name: string): boolean {
  return /\.(?:so(?:\.\d[\w.]*)?|dylib|dll|a|o|lib)$/i.test(name);
}

/** What the linker itself is given. */
function linkerWords({ role, name, words }: Flag): readonly string[] {
  if (name.startsWith("-Wl,")) return name.split(",").slice(1);
  if (name === "-Xlinker") return words.slice(1);
  // A package may give the linker's own options bare.
  return ["library", "linker", "unknown"].includes(role) || name === "-F" ? words : [];
}

/** `-l:libz.so.1` names a file. Most such names show that without the colon. */
function libraryNamed(name: string): string {
  return name.startsWith(":") && isLibraryFile(name) ? name.slice(1) : name;
}

export function linkerFlags(flags: readonly Flag[]): LinkerFlags {
  const words = flags.flatMap(linkerWords);
  const libraries: string[] = [];
  const [runPaths, folders, frameworkFolders]: string[][] = [[], [], []];
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    const [, long, short, joined] = OPTION.exec(word) ?? [];
    const option = long || short;
    const value = option && (joined || words.at(++i));
    if (TAKES_OTHER.test(word)) i++;
    else if (!value) {
      if (word.startsWith("-") || !isLibraryFile(word)) continue;
      // Microsoft's linker takes a library that it is to search for by its file's name.
      libraries.push(/^[^/\\]+\.lib$/i.test(word) ? word.slice(0, -4) : resolve(word));
    } else if (option === "l" || option === "library") libraries.push(libraryNamed(value));
    else if (option.endsWith("framework")) libraries.push(`${value}.framework`);
    else if (option === "F") frameworkFolders.push(value);
    else if (option === "L" || option === "library-path") folders.push(value.replace(/^=/, ""));
    else (option === "rpath-link" ? folders : runPaths).push(...value.split(/(?<!^\w):/));
  }
  const hasFramework = libraries.some((name) => name.endsWith(".framework"));
  // A program loads from its run path, whatever it was linked against.
  const all = [...runPaths, ...folders, ...(hasFramework ? frameworkFolders : [])];
  return { libraries: [...new Set(libraries)], libraryFolders: [...new Set(all.filter(Boolean))] };
}

/** The libraries that are not parts of the C library. */
export function besidesLibc(libraries: readonly string[]): string[] {
  return libraries.filter((name) => !["c", "m", "dl", "rt", "pthread", "util"].includes(name));
}

/** Only macOS has frameworks. */
export function usableOn(target: TargetName, libraries: readonly string[]): string[] {
  return libraries.filter((name) => target.endsWith("macos") || !name.endsWith(".framework"));
}
