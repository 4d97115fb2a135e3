/** Files that are held in memory. */
import { toUtf8 } from "../../bytes.js";
import type { FileHost } from "../types.js";
import { posix } from "./posix.js";

/** A host with these files, by path, and the folders that lead to them. Relative paths start at `/`. */
export function memoryHost(files: Readonly<Record<string, string | Uint8Array>>): FileHost {
  const { basename, dirname, resolve } = posix;
  const contents = new Map(
    Object.entries(files).map(([path, content]) => [resolve(path), content]),
  );
  const folders = new Map<string, Set<string>>();
  for (const file of contents.keys()) {
    for (let path = file; path !== "/"; path = dirname(path)) {
      const folder = dirname(path);
      folders.set(folder, (folders.get(folder) ?? new Set<string>()).add(basename(path)));
    }
  }
  return {
    kind(path: string): "file" | "folder" | undefined {
      if (contents.has(resolve(path))) return "file";
      return folders.has(resolve(path)) ? "folder" : undefined;
    },
    read(path: string): Uint8Array {
      const content = contents.get(resolve(path));
      if (content === undefined) throw new Error("no such file");
      return typeof content === "string" ? toUtf8(content) : content;
    },
    list: (folder) => [...(folders.get(resolve(folder)) ?? [])].sort(),
    identity: resolve,
  };
}
