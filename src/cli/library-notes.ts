/** What the command says of the libraries that the bindings name, so that the first call brings no surprise. */
import { existsSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { host } from "../host/index.js";
import { searchedFolders } from "../host/node/linker/find.js";
import type { Api } from "../model/api.js";
import { countOf } from "../pipeline.js";
import { archivedSymbols, isPath, librarySearch, linkingOf } from "../target/linking.js";
import { runsHere, targetNamed } from "../target/target.js";
import { isRelativeLibrary } from "../host/node/output.js";

/** macOS keeps its own libraries in a cache, so only the SDK's stubs show that they exist. */
function isApplesOwn(name: string): boolean {
  const sdk = host.environment("SDKROOT") || host.appleSdk();
  const stem = name.replace(/^lib(.*)\.dylib$|\.framework$/, "$1");
  const stubs = [`usr/lib/lib${stem}.tbd`, `System/Library/Frameworks/${stem}.framework`];
  return !sdk || stubs.some((stub) => existsSync(join(sdk, stub)));
}

function pathNote(name: string, folder: string): string {
  const path = resolve(folder, name);
  if (existsSync(path)) return `${path} is not a library that this machine can load`;
  if (!isRelativeLibrary(name) || !existsSync(name))
    return `the library ${name} was not found at ${path}; a relative path starts from the bindings`;
  return `a library's path is relative to the bindings; for ${name} you may want --lib ./${relative(folder, name)}`;
}

export function libraryNotes(
  api: Api,
  output: string | undefined,
  linksArchives: boolean,
): string[] {
  const linking = linkingOf(api, output);
  const notes: string[] = [];
  const absent = linking.libraries.flatMap(({ name, files }) => (files.length === 0 ? name : []));
  const isHere = runsHere(targetNamed(api.target));
  const folder = dirname(output ?? ".");
  for (const name of absent.filter(isPath)) {
    const isMisplaced = existsSync(name) && !existsSync(resolve(folder, name));
    if (isHere || isMisplaced) notes.push(pathNote(name, folder));
  }
  const names = absent.filter(
    (name) => isHere && !isPath(name) && !(linking.os === "macos" && isApplesOwn(name)),
  );
  if (names.length > 0) {
    const what =
      names.length > 1 ? `libraries ${names.join(", ")} were` : `library ${names[0]} was`;
    const folders = searchedFolders(librarySearch(api, output));
    const shown = folders.filter((path, i) => i < linking.folders.length || existsSync(path));
    notes.push(
      `the ${what} not found in ${shown.join(", ")}; unless the bindings are for another machine, add -L FOLDER or --pkg NAME`,
    );
  }
  const { length } = linksArchives || linking.os === "windows" ? [] : archivedSymbols(linking);
  if (length > 0)
    notes.push(
      `${countOf(length, "symbol")} can only come from a static archive, which --shim links in`,
    );
  return notes;
}
