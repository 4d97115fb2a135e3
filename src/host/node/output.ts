/** Writes output so that no failure, at any point, leaves an existing file damaged. */
import {
  chmodSync,
  closeSync,
  existsSync,
  lstatSync,
  openSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { H2bqnError, UsageError } from "../../model/diagnostics.js";
import { diskFiles } from "./files.js";

/** Text may come in pieces. */
type Content = string | Uint8Array | readonly string[];

export interface OutputFile {
  readonly path: string;
  readonly content: Content;
}

/** Whether a library is named by a path that bindings take as relative to themselves. */
export function isRelativeLibrary(name: string): boolean {
  return name.includes("/") && !isAbsolute(name);
}

/** The readable part of a system error: "no such file or directory". */
export function reasonOf(error: unknown): string {
  const { message } = error as Error;
  return /^\w+: ([^,]+)/.exec(message)?.[1] ?? message;
}

function cannotWrite(file: string, reason: string): H2bqnError {
  return new H2bqnError({ severity: "error", file, message: `cannot write the file: ${reason}` });
}

function inPieces(content: Content): content is readonly string[] {
  return Array.isArray(content);
}

function writeFile(path: string, content: Content): void {
  const descriptor = openSync(path, "w");
  try {
    for (const piece of inPieces(content) ? content : [content]) writeFileSync(descriptor, piece);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes to standard output (1) or error (2). False when the reader has gone away, which is no fault. */
export function writeStream(descriptor: 1 | 2, content: Content): boolean {
  if (inPieces(content)) return content.every((piece) => writeStream(descriptor, piece));
  const bytes = Buffer.from(content);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EAGAIN") Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      else if (code === "EPIPE" || code === "EOF" || code === "ECONNRESET" || descriptor === 2)
        return false;
      else throw cannotWrite("<stdout>", reasonOf(error));
    }
  }
  return true;
}

export function identityOf(path: string): string {
  return diskFiles.identity(resolve(path));
}

/** Refuses to write over an input, or to write two things to one file. `inputs` are identities. */
export function checkDestinations(outputs: readonly string[], inputs: readonly string[]): void {
  const existing = outputs.filter((path) => diskFiles.kind(path));
  const read = new Set(inputs);
  outputs.forEach((path, i) => {
    if (read.has(identityOf(path)))
      throw new UsageError(`${path} is an input, so it will not be overwritten`);
    if (/\.h$/.test(path) && existing.includes(path))
      throw new UsageError(`${path} is a header, so it will not be overwritten`);
    if (
      outputs.slice(0, i).some((other) => identityOf(other) === identityOf(path)) &&
      !path.startsWith("/dev/")
    ) {
      throw new UsageError(`${path} is named for two different outputs`);
    }
  });
}

/** The file that a write to `path` reaches, even through a link that leads nowhere yet. */
function destinationOf(path: string): string {
  if (existsSync(path)) return diskFiles.identity(path);
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? resolve(dirname(path), readlinkSync(path)) : path;
}

export function checkFolderOf(path: string): void {
  const hasFolder = (file: string): boolean => diskFiles.kind(dirname(file)) === "folder";
  if (!hasFolder(path) || !hasFolder(destinationOf(path)))
    throw cannotWrite(path, "its folder does not exist");
}

/** Writes every file beside its destination first, and only then moves them all into place. */
export function writeFiles(files: readonly OutputFile[]): void {
  const staged: { temporary: string; destination: string }[] = [];
  const streams: OutputFile[] = [];
  let current = "";
  try {
    for (const file of files) {
      current = file.path;
      const stats = statSync(file.path, { throwIfNoEntry: false });
      if (stats?.isDirectory()) throw cannotWrite(file.path, "it is a folder");
      if (file.path === "/dev/stdout" || (stats && !stats.isFile())) {
        streams.push(file);
        continue;
      }
      checkFolderOf(file.path);
      const destination = destinationOf(file.path);
      const temporary = join(dirname(destination), `.h2bqn-${process.pid}-${staged.length}.tmp`);
      staged.push({ temporary, destination });
      writeFile(temporary, file.content);
      if (stats) chmodSync(temporary, stats.mode);
    }
    for (const { path, content } of streams) {
      current = path;
      if (path === "/dev/stdout") writeStream(1, content);
      else writeFile(path, content);
    }
    for (const { temporary, destination } of staged) renameSync(temporary, (current = destination));
  } catch (error) {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
    if (error instanceof H2bqnError) throw error;
    const mayBeLoaded = process.platform === "win32" && current.endsWith(".dll");
    const advice = mayBeLoaded ? "; if BQN has it loaded, close BQN and generate again" : "";
    throw cannotWrite(current, reasonOf(error) + advice);
  }
}
