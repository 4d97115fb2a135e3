/** Reads the libraries and folders out of a command line for the compiler or the linker. */
import { resolve } from "node:path";

export interface LinkerFlags {
  readonly libraries: string[];
  readonly libraryFolders: string[];
}

const LIBRARY_FILE = /\.(?:so(?:\.\d[\w.]*)?|dylib|dll|a|o|lib)$/i;
const OPTION =
  /^(?:--?(rpath-link|rpath|library-path|library|(?:weak_|needed_)?framework)(?:=|$)|-(?:weak-|needed-)?([lLRF]))(.*)$/s;
/** Their argument may look like a library, and is none. */
const TAKES_OTHER =
  /^--?(?:soname|h|exclude-libs|dynamic-linker|install_name|out-implib|plugin|f|include|I|isystem|D)$/;

/** With the words that `-Wl,` and `-Xlinker` pass on standing for themselves. */
function unwrapped(words: readonly string[]): string[] {
  return words.flatMap((word) =>
    word.startsWith("-Wl,") ? word.split(",").slice(1) : word === "-Xlinker" ? [] : word,
  );
}

/** `-l:libz.so.1` names a file. Most such names show that without the colon. */
function libraryNamed(name: string): string {
  return name.startsWith(":") && LIBRARY_FILE.test(name) ? name.slice(1) : name;
}

export function linkerFlags(given: readonly string[]): LinkerFlags {
  const words = unwrapped(given);
  const libraries: string[] = [];
  const [runPaths, folders, frameworkFolders]: string[][] = [[], [], []];
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    const [, long, short, joined] = OPTION.exec(word) ?? [];
    const option = long || short;
    const value = option && (joined || words.at(++i));
    if (TAKES_OTHER.test(word)) i++;
    else if (!value) {
      if (word.startsWith("-") || !LIBRARY_FILE.test(word)) continue;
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
