/**
 * What the shim is linked to on Linux and macOS. The loader supplies most symbols, but it cannot
 * read an archive, and only a linker records which version of a symbol an inline function calls.
 */
import { basename, dirname } from "../host/path.js";
import { archivedSymbols, archives, type Linking, sharedFiles } from "../target/linking.js";

/** They put into the shim what the bindings need from archives and object files. */
export function archiveFlags(linking: Linking): string[] {
  const files = archives(linking);
  const symbols = archivedSymbols(linking);
  if (symbols.length === 0 && files.every(({ index }) => index !== undefined)) return [];
  const paths = files.map(({ path }) => path);
  if (linking.os === "macos") return [...symbols.map((symbol) => `-Wl,-u,_${symbol}`), ...paths];
  const wanted = symbols.map((symbol) => `-Wl,-u,${symbol}`);
  return [...wanted, "-Wl,--start-group", ...paths, "-Wl,--end-group"];
}

export function versionFlags({ libraries }: Linking): string[] {
  const files = sharedFiles(libraries).filter(({ versions }) => versions.length > 0);
  if (files.length === 0) return [];
  // Given its path, the linker would record that for a library that has no soname.
  const named = files.flatMap(({ path, ownName }) =>
    ownName ? [path] : [`-L${dirname(path)}`, `-l:${basename(path)}`],
  );
  // The shim's references are weak, which would not count as a need.
  return ["-Wl,--no-as-needed", ...named];
}
