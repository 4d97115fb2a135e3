/** The file system. */
import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import type { FileHost } from "../types.js";

/** Most headers are small, and a buffer of this size for each would be mostly waste. */
const scratch = Buffer.allocUnsafeSlow(1 << 17);

/** Reads in pieces, because a pipe or a device has no size to ask for. */
export function readUpTo(descriptor: number, limit: number): Uint8Array {
  const pieces: Buffer[] = [];
  for (let total = 0; total <= limit;) {
    let count: number;
    try {
      count = readSync(descriptor, scratch);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") break;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      continue;
    }
    if (count === 0) break;
    pieces.push(Buffer.from(scratch.subarray(0, count)));
    total += count;
  }
  return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
}

export const diskFiles: FileHost = {
  kind(path: string): "file" | "folder" | undefined {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats && (stats.isDirectory() ? "folder" : "file");
    } catch {
      return undefined;
    }
  },
  read(path: string, limit: number): Uint8Array {
    const descriptor = openSync(path, "r");
    try {
      return readUpTo(descriptor, limit);
    } finally {
      closeSync(descriptor);
    }
  },
  list(folder: string): readonly string[] {
    try {
      return readdirSync(folder).sort();
    } catch {
      return [];
    }
  },
  identity(path: string): string {
    try {
      return realpathSync.native(path);
    } catch {
      return path;
    }
  },
};

/**
 * The disk for one conversion. Each header is looked for in every include folder, and most of those
 * lack even the folder that its name starts with. So that is asked once.
 */
export function diskForOneRun(): FileHost {
  const folders = new Map<string, boolean>();
  return {
    ...diskFiles,
    kind(path: string): "file" | "folder" | undefined {
      const folder = dirname(path);
      if (folders.get(folder) === false) return undefined;
      const kind = diskFiles.kind(path);
      if (!folders.has(folder)) folders.set(folder, !!kind || !!diskFiles.kind(folder));
      return kind;
    },
  };
}
