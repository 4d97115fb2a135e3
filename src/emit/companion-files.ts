/** The names of the files that are built beside bindings. */
import { basename, dirname, extname, join } from "../host/path.js";
import type { TargetName } from "../model/api.js";

export function stemOf(path: string): string {
  const name = basename(path);
  return join(dirname(path), name.slice(0, name.length - extname(name).length));
}

export function librarySuffix(target: TargetName): string {
  return target.includes("windows") ? ".dll" : target.endsWith("macos") ? ".dylib" : ".so";
}

/**
 * A loader never reads a file again under a name that it has loaded, and Windows will not replace one
 * that is in use. So each build of the user's code has its digest in its name.
 */
export function withDigest(library: string, digest: string | undefined): string {
  return digest ? `${stemOf(library)}_${digest}${extname(library)}` : library;
}

/** The digest in `name`, if that is a build of `library`. */
export function digestIn(name: string, library: string): string | undefined {
  const digest = /_([\da-f]{8})\.\w+$/.exec(name)?.[1];
  return withDigest(library, digest) === name ? digest : undefined;
}
