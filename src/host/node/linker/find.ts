/**
 * Finds the files that a linker would take for a library's name.
 * src/runtime/libraries/search.bqn has the same order.
 */
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import type { LibraryFile, LibrarySearch, SharedFacts } from "../../types.js";
import { diskFiles } from "../files.js";
import { parseFile, type Read } from "./binary.js";
import { elfFacts } from "./elf.js";
import { archiveIndex, dllFacts, dylibFacts, importedDll, scriptMembers } from "./formats.js";
import { cachedLibraries, loaderFolders } from "./places.js";

const SCRIPT_DEPTH = 8;

function sharedFacts(read: Read, { os, arch }: LibrarySearch): SharedFacts | undefined {
  if (os === "linux") return elfFacts(read, arch);
  return os === "macos" ? dylibFacts(read) : (dllFacts(read) ?? importedDll(read));
}

/** The files that `-lname` may mean, the best first. */
function fileNames(name: string, { os }: LibrarySearch): string[] {
  if (name.startsWith(":")) return [name.slice(1)];
  if (/\.(?:a|o)$/.test(name)) return [name];
  switch (os) {
    case "linux":
      return name.includes(".so") ? [name] : [`lib${name}.so`, `${name}.so`, `lib${name}.a`];
    case "macos": {
      const stem = name.replace(/\.framework$/, "");
      if (stem !== name) return [join(name, stem)];
      if (name.includes(".dylib")) return [name];
      return [`lib${name}.dylib`, `${name}.dylib`, join(`${name}.framework`, name), `lib${name}.a`];
    }
    case "windows":
      if (/\.(?:dll|drv|exe)$/i.test(name)) return [name];
      return [`lib${name}.dll`, `${name}.dll`, `lib${name}.dll.a`, `${name}.lib`, `lib${name}.a`];
  }
}

class Finder {
  private readonly linkers: readonly string[];
  private readonly loaders: readonly string[];

  constructor(private readonly search: LibrarySearch) {
    this.linkers = [...search.folders, ...search.earlyFolders].map((folder) => resolve(folder));
    this.loaders = [...loaderFolders(search), search.beside].map((folder) => resolve(folder));
  }

  /** All that are searched, in order. */
  folders(): string[] {
    return [...new Set([...this.linkers, ...this.loaders, ...this.search.lateFolders])];
  }

  /** What the file at `path` stands for, if it is a library for the target. */
  private at(path: string, depth: number): LibraryFile[] | undefined {
    return parseFile(path, (read): LibraryFile[] | undefined => {
      const facts = sharedFacts(read, this.search);
      if (facts) {
        const folder = diskFiles.identity(dirname(path));
        const isOnLoadPath =
          !this.linkers.includes(dirname(path)) &&
          this.loaders.some((one) => diskFiles.identity(one) === folder);
        return [{ is: "shared", path, isOnLoadPath, isCertain: true, ...facts }];
      }
      if (path.endsWith(".o")) return [{ is: "archive", path, index: undefined }];
      const index = archiveIndex(read);
      if (index !== undefined) return [{ is: "archive", path, index }];
      if (depth === SCRIPT_DEPTH) return undefined;
      const members = scriptMembers(read)?.flatMap((member) => {
        if (member.startsWith("-l")) return this.named(member.slice(2), depth + 1);
        const near = this.at(resolve(dirname(path), member), depth + 1);
        return near ?? (isAbsolute(member) ? [] : this.named(`:${member}`, depth + 1));
      });
      return members?.length ? members : undefined;
    });
  }

  private *under(
    folders: readonly string[],
    name: string,
    depth: number,
  ): Generator<LibraryFile[]> {
    for (const folder of folders)
      for (const file of fileNames(name, this.search)) {
        const found = this.at(join(folder, this.spelling(folder, file)), depth);
        if (found) yield found;
      }
  }

  /** Windows ignores letter case, also where its files lie on a system that does not. */
  private spelling(folder: string, file: string): string {
    if (this.search.os !== "windows" || this.search.native) return file;
    return diskFiles.list(folder).find((one) => one.toLowerCase() === file.toLowerCase()) ?? file;
  }

  /** Without the development link, the newest of the versioned files. */
  private versioned(name: string): LibraryFile[] | undefined {
    const [plain] = fileNames(name, this.search);
    const stem = plain.slice(0, plain.lastIndexOf("."));
    const isVersion = (path: string): boolean =>
      basename(path).startsWith(stem) &&
      /^(?:[-.]\d[\d.-]*)?\.(?:so(?:\.\d+)*|dylib|dll)$/.test(basename(path).slice(stem.length));
    const listed = (folder: string): string[] =>
      diskFiles.list(folder).map((file) => join(folder, file));
    const near = [...this.search.folders, this.search.beside].map((folder) => resolve(folder));
    const groups = [...new Set([...near, ...this.folders()])].map(listed);
    const files = [...groups, cachedLibraries(this.search)]
      .flatMap((paths) => paths.filter(isVersion).sort(newestFirst))
      .flatMap((path) => this.at(path, SCRIPT_DEPTH) ?? [])
      .filter((file) => file.is === "shared");
    if (files.length === 0) return undefined;
    // Of several major versions, nothing tells which the headers belong to.
    return [{ ...files[0], isCertain: files.every((one) => one.ownName === files[0].ownName) }];
  }

  named(name: string, depth = 0): LibraryFile[] {
    if (/[/\\]/.test(name)) {
      const path = resolve(this.search.beside, name);
      return (
        this.at(join(dirname(path), this.spelling(dirname(path), basename(path))), depth) ?? []
      );
    }
    const [given] = this.under(this.linkers, name, depth);
    if (given) return given;
    // The system's archive does not hide a shared library that the loader would find.
    let archive: LibraryFile[] | undefined;
    for (const found of this.under(this.loaders, name, depth)) {
      if (found.some((file) => file.is === "shared")) return found;
      archive ??= found;
    }
    const [late] = archive ? [] : this.under(this.search.lateFolders, name, depth);
    if (late) return late;
    // The C library leaves empty archives for libdl and libpthread, which it has taken in.
    const isEmpty = archive?.every((file) => file.is === "archive" && file.index === "\0\0");
    return (isEmpty ? archive : (this.versioned(name) ?? archive)) ?? [];
  }
}

function newestFirst(a: string, b: string): number {
  const [first, second] = [a, b].map((path) => (basename(path).match(/\d+/g) ?? []).map(Number));
  const at = first.findIndex((number, i) => number !== second[i]);
  return at < 0 ? second.length - first.length : (second.at(at) ?? -1) - first[at];
}

export function findLibraries(names: readonly string[], search: LibrarySearch): LibraryFile[][] {
  const finder = new Finder(search);
  return names.map((name) => finder.named(name));
}

export function searchedFolders(search: LibrarySearch): string[] {
  return new Finder(search).folders();
}
