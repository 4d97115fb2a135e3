/** Reads parts of a file, since a library may be large and little of it is wanted. */
import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";

/** Up to `length` bytes from `offset`. */
export type Read = (offset: number, length: number) => Buffer;

/** What `parse` makes of the file, or `undefined` if it is absent, no plain file, or cut short. */
export function parseFile<T>(path: string, parse: (read: Read) => T | undefined): T | undefined {
  let descriptor: number | undefined;
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
    const opened = (descriptor = openSync(path, "r"));
    const { size } = fstatSync(opened);
    return parse((offset, length) => {
      const buffer = Buffer.alloc(Math.max(0, Math.min(length, size - offset)));
      return buffer.subarray(0, readSync(opened, buffer, 0, buffer.length, offset));
    });
  } catch (error) {
    if (error instanceof RangeError || (error as NodeJS.ErrnoException).code) return undefined;
    throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function stringAt(bytes: Buffer, offset: number): string {
  return bytes.toString("utf8", offset, Math.max(offset, bytes.indexOf(0, offset)));
}
