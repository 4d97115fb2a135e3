/**
 * What is linked on Linux and macOS. The loader supplies most of a shim's symbols, but it cannot
 * read an archive, and only a linker records which version of a symbol an inline function calls.
 */
import { basename, dirname, isAbsolute } from "../host/path.js";
import type { SharedFile } from "../host/types.js";
import {
  archivedSymbols,
  archives,
  isPath,
  type Linking,
  linkSettings,
  sharedFiles,
} from "../target/linking.js";

/** They put into the shim what the bindings need from archives and object files. */
export function archiveFlags(linking: Linking): string[] {
  const hasObject = archives(linking).some(({ index }) => index === undefined);
  return hasObject || archivedSymbols(linking).length > 0 ? allArchiveFlags(linking) : [];
}

function allArchiveFlags(linking: Linking): string[] {
  const paths = archives(linking).map(({ path }) => path);
  const symbols = archivedSymbols(linking);
  if (paths.length === 0) return [];
  if (linking.os === "macos") return [...symbols.map((symbol) => `-Wl,-u,_${symbol}`), ...paths];
  const wanted = symbols.map((symbol) => `-Wl,-u,${symbol}`);
  return [...wanted, "-Wl,--start-group", ...paths, "-Wl,--end-group"];
}

/** Given its path, the linker would record that for a library that has no soname. */
function fileFlags({ path, ownName }: SharedFile): string[] {
  return ownName ? [path] : [`-L${dirname(path)}`, `-l:${basename(path)}`];
}

export function versionFlags({ libraries }: Linking): string[] {
  const files = sharedFiles(libraries).filter(({ versions }) => versions.length > 0);
  // The shim's references are weak, which would not count as a need.
  return files.length > 0 ? ["-Wl,--no-as-needed", ...files.flatMap(fileFlags)] : [];
}

/** The user's code is linked as a program is, so that it loads alone and brings its libraries. */
export function programFlags(linking: Linking): string[] {
  const { os, libraries } = linking;
  const holders = libraries.flatMap(({ name }) => (isPath(name) ? dirname(name) : []));
  const origin = os === "macos" ? "@loader_path" : "$ORIGIN";
  const runPaths = [
    ...linkSettings(linking, true).folders,
    ...holders,
    ...(libraries.length > 0 ? ["."] : []),
  ]
    .map((folder) => (isAbsolute(folder) ? folder : `${origin}/${folder}`))
    .flatMap((folder) => ["-Xlinker", "-rpath", "-Xlinker", folder]);
  // Only the linker finds those of macOS's own libraries that lie in its cache.
  const cached = libraries.flatMap(({ name, files }) => {
    if (os !== "macos" || files.length > 0 || isPath(name)) return [];
    return name.endsWith(".framework")
      ? ["-framework", name.slice(0, -".framework".length)]
      : `-l${name}`;
  });
  return [
    ...allArchiveFlags(linking),
    ...(os === "linux" ? ["-Wl,--no-as-needed"] : []),
    ...sharedFiles(libraries).flatMap(fileFlags),
    ...cached,
    "-lm",
    ...runPaths,
  ];
}
