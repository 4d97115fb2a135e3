/** Decides which library is built beside each target's bindings, and which libraries those then name. */
import type { Companion } from "./emit/build-command.js";
import { besidesLibc } from "./flags/linker.js";
import { basename, dirname, extname, join } from "./host/path.js";
import type { Api, TargetName } from "./model/api.js";
import { type Settings, settingsFor } from "./options.js";
import { type OwnCode, ownCodeOf } from "./own-code.js";
import { isArchiveOnly, type Linking } from "./target/linking.js";

function stemOf(path: string): string {
  const name = basename(path);
  return join(dirname(path), name.slice(0, name.length - extname(name).length));
}

function librarySuffix(target: TargetName): string {
  return target.includes("windows") ? ".dll" : target.endsWith("macos") ? ".dylib" : ".so";
}

/**
 * A loader never reads a file again under a name that it has loaded, and Windows will not replace one
 * that is in use. So each build of the user's code has its digest in its name.
 */
function withDigest(library: string, digest: string | undefined): string {
  return digest ? `${stemOf(library)}_${digest}${extname(library)}` : library;
}

/** The digest in `name`, if that is a build of `library`. */
export function digestIn(name: string, library: string): string | undefined {
  const digest = /_([\da-f]{8})\.\w+$/.exec(name)?.[1];
  return withDigest(library, digest) === name ? digest : undefined;
}

export type Digests = ReadonlyMap<TargetName, string>;

/** A library that the options name replaces the model's. For the user's code it adds to them, as for a linker. */
export function withNamedLibraries(
  api: Api,
  settings: Settings,
): { api: Api; code: OwnCode | undefined } {
  const own = settingsFor(api.target, settings);
  const code = ownCodeOf(api, own);
  const libraries = code
    ? [...new Set([...api.libraries, ...(own.lib ?? [])])]
    : (own.lib ?? api.libraries);
  return { api: { ...api, libraries }, code };
}

/** What is to be built for each target that needs anything. Among several, each has its own name. */
export function companionsOf(
  apis: readonly Api[],
  settings: Settings,
  digests?: Digests,
): Companion[] {
  return apis.flatMap((given) => {
    const { api, code } = withNamedLibraries(given, settings);
    const digest = digests?.get(api.target);
    const stem =
      stemOf(settings.output ?? "bindings.bqn") + (apis.length > 1 ? `_${api.target}` : "");
    const suffix = librarySuffix(api.target);
    if (settings.shim)
      return { api, code, digest, shim: `${stem}_shim.c`, library: `${stem}_shim${suffix}` };
    const library = withDigest(`${stem}_code${suffix}`, digest);
    return code ? { api, code, digest, shim: undefined, library } : [];
  });
}

/** The user's code brings the libraries that it is linked to, but Windows does not search those. */
export function namesBeside({ library, shim }: Companion, { os, libraries }: Linking): string[] {
  const others = libraries.filter((one) =>
    os === "windows" ? !isArchiveOnly(one) : os === "linux" && one.files.length === 0,
  );
  return [
    ...(shim ? [] : [`./${basename(library)}`]),
    ...besidesLibc(others.map(({ name }) => name)),
  ];
}
