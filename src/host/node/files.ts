/** The file system. */
import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import type { FileHost } from "../types.js";

/** Reads in pieces, because a pipe or a device has no size to ask for. */
export function readUpTo(descriptor: number, limit: number): Uint8Array {
  const pieces: Buffer[] = [];
  for (let total = 0; total <= limit;) {
    const piece = Buffer.allocUnsafe(Math.max(65_536, total));
    let count: number;
    try {
      count = readSync(descriptor, piece);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") break;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      continue;
    }
    if (count === 0) break;
    pieces.push(count < 4096 ? Buffer.from(piece.subarray(0, count)) : piece.subarray(0, count));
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
