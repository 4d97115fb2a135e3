/** The folders in which a loader looks, apart from those that it is given. */
import { readFileSync, existsSync } from "node:fs";
import { delimiter } from "node:path";
import type { LibrarySearch } from "../../types.js";

function listed(variable: string): string[] {
  return (process.env[variable] ?? "").split(delimiter).filter(Boolean);
}

export function loaderFolders({ os, arch, native }: LibrarySearch): string[] {
  const triple = `${arch}-linux-gnu`;
  switch (os) {
    case "windows":
      return native ? listed("PATH") : [];
    case "macos":
      return native
        ? [...listed("DYLD_LIBRARY_PATH"), "/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib"]
        : [];
    case "linux":
      if (!native) return [`/usr/${triple}/lib`, `/usr/lib/${triple}`];
      return [
        ...listed("LD_LIBRARY_PATH"),
        ...["/usr/local", "/usr", ""].flatMap((root) =>
          [`lib/${triple}`, "lib64", "lib"].map((folder) => `${root}/${folder}`),
        ),
      ];
  }
}

/** The paths that `ldconfig` has noted. */
export function cachedLibraries({ os, native }: LibrarySearch): string[] {
  const cache = "/etc/ld.so.cache";
  if (os !== "linux" || !native || !existsSync(cache)) return [];
  return readFileSync(cache, "utf8").match(/(?<=\0)\/[^\0]+\.so[^\0/]*/g) ?? [];
}
