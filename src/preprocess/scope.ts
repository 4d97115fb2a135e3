/** Works out which of the included headers belong to the library that is being bound. */
import { basename, resolve, sep } from "../host/path.js";
import { globToRegExp } from "../model/patterns.js";
import { type IncludeFolder, isAdded, isSystemHeaderName } from "../target/include-path.js";
import type { Header } from "./includes.js";

function portable(path: string): string {
  return resolve(path).replaceAll(sep, "/");
}

export function ownHeaders(
  named: readonly Header[],
  all: readonly Header[],
  folders: readonly IncludeFolder[],
  from: readonly string[],
): Set<Header> {
  const roots = folders.map((folder) => `${portable(folder.path)}/`);
  const systemRoots = roots.filter((_, i) => !isAdded(folders[i]));
  /** The first folder on the way from each include root to the header, such as `SDL2/`. */
  const topFolders = (header: Header): string[] => {
    const path = portable(header.path);
    return roots.flatMap((root) => {
      const top = path.startsWith(root) ? /^[^/]+\//.exec(path.slice(root.length))?.[0] : undefined;
      const shared =
        !top ||
        isSystemHeaderName(top) ||
        systemRoots.some((system) => system.startsWith(root + top) && path.startsWith(system));
      return shared ? [] : [top];
    });
  };
  // A header such as uv.h keeps its parts in uv/.
  const libraryFolders = new Set(
    named.flatMap((header) => [
      ...topFolders(header),
      `${basename(header.path).replace(/\.\w+$/, "")}/`,
    ]),
  );
  const globs = from.map(globToRegExp);
  const chosen = (header: Header): boolean =>
    globs.some((glob) => glob.test(portable(header.path))) ||
    topFolders(header).some((top) => libraryFolders.has(top));

  const own = new Set([...named, ...all.filter((header) => !header.builtin && chosen(header))]);
  const installed = (header: Header): boolean =>
    header.builtin || systemRoots.some((root) => portable(header.path).startsWith(root));
  for (const header of own) {
    for (const { header: included, name, quoted } of header.includes) {
      const ofSystem = isSystemHeaderName(name) && installed(included);
      // The C library keeps much of what math.h or errno.h declares under bits/.
      const isPart =
        /^(?:bits\/(?!types|libc-|wordsize|floatn)|(?:linux|asm|asm-generic)\/errno)/.test(name) ||
        (header.builtin && name === basename(header.path));
      if (ofSystem ? isPart : quoted && !included.builtin) own.add(included);
    }
  }
  return own;
}
