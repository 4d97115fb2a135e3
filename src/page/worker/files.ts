/** Gives the core the user's files. Each is read when it is included, so a folder may be of any size. */
import { memoryHost } from "../../host/browser/memory.js";
import { resolve } from "../../host/path.js";
import type { FileHost } from "../../host/types.js";

/** Only workers have it, and TypeScript cannot load their library beside the page's. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

export function blobHost(files: ReadonlyMap<string, Blob>): FileHost {
  const blobs = new Map([...files].map(([path, blob]) => [resolve(path), blob]));
  return {
    ...memoryHost(Object.fromEntries([...blobs.keys()].map((path) => [path, ""]))),
    read(path: string, limit: number): Uint8Array {
      const blob = blobs.get(resolve(path));
      if (!blob) throw new Error("no such file");
      try {
        return new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob.slice(0, limit + 1)));
      } catch (cause) {
        throw new Error("it has changed or gone since it was chosen; choose it again", { cause });
      }
    },
  };
}
