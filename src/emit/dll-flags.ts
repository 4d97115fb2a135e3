/** A DLL can leave no symbol for the loader to find, so on Windows the shim is linked to its libraries. */
import { host } from "../host/index.js";
import { isAbsolute, join } from "../host/path.js";
import type { Api } from "../model/api.js";

const SUFFIX = /\.dll$/i;

/** The linker's flags for the libraries of bindings that lie in `folder`. */
export function dllFlags({ libraries, libraryFolders }: Api, folder: string): string[] {
  const placed = (path: string): string => {
    const whole = isAbsolute(path) || /^[a-z]:/i.test(path) ? path : join(folder, path);
    return whole.startsWith("-") ? `./${whole}` : whole;
  };
  const folders = [...libraryFolders, "."].map(placed);
  // A DLL is named by its path where it can be, since `-l` would prefer a static library beside it.
  const flagsFor = (name: string): string[] => {
    const isPath = /[/\\]/.test(name);
    const files = SUFFIX.test(name) ? [name] : [`lib${name}.dll`, `${name}.dll`];
    const paths = isPath ? [placed(name)] : folders.flatMap((at) => files.map((f) => join(at, f)));
    const found = paths.find((path) => host.files().kind(path) === "file");
    if (found || isPath) return [found ?? paths[0]];
    // MinGW has the import libraries of Windows's own DLLs in small letters.
    return [`-l${SUFFIX.test(name) ? name.replace(SUFFIX, "").toLowerCase() : name}`];
  };
  return [...folders.map((path) => `-L${path}`), ...libraries.flatMap(flagsFor)];
}

/** The macro that leaves out the wrappers which need `symbol`. */
export function lackingMacro(symbol: string): string {
  return `H2BQN_LACKS_${symbol}`;
}

/** The `lines` of a wrapper, which can be left out if the library lacks a symbol that it `uses`. */
export function unlessLacking(api: Api, uses: readonly string[], lines: string[]): string[] {
  if (!api.target.includes("windows") || uses.length === 0) return lines;
  const present = uses.map((symbol) => `!defined ${lackingMacro(symbol)}`);
  return [`#if ${present.join(" && ")}`, ...lines, "#endif"];
}
