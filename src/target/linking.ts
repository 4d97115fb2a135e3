/**
 * What linking against a model's libraries would settle: which files, of which major version, and
 * which version of each symbol. Bindings keep it as a program would, and `check` and the shim follow it.
 */
import { linkerFlags } from "../flags/linker.js";
import { nixFlags } from "../flags/sources.js";
import { host } from "../host/index.js";
import { basename, dirname, isAbsolute, join, relative, resolve } from "../host/path.js";
import type { ArchiveFile, LibraryFile, LibrarySearch, SharedFile } from "../host/types.js";
import type { Api } from "../model/api.js";
import { condaFolders, fromEnvironment } from "./include-path.js";
import { runsHere, type Target, targetNamed } from "./target.js";

export interface LinkedLibrary {
  readonly name: string;
  /** Empty when nothing was found. */
  readonly files: readonly LibraryFile[];
}

export interface Linking {
  readonly os: Target["os"];
  readonly libraries: readonly LinkedLibrary[];
  /** Where they were looked for first, as paths from the working folder. */
  readonly folders: readonly string[];
  /** The folder of the bindings. */
  readonly beside: string;
  /** Every symbol that the bindings may ask for. */
  readonly symbols: readonly string[];
}

/** The runtime's settings of the same names. */
export interface LinkSettings {
  readonly folders: readonly string[];
  /** A name, and then its shared files. An archive has none. */
  readonly linked: readonly (readonly string[])[];
  readonly versions: readonly string[];
  readonly pins: readonly (readonly [symbol: string, version: string])[];
}

const ORIGIN = /^(?:\$ORIGIN|\$\{ORIGIN\}|@loader_path|@executable_path)(?=\/|$)/;

function isFolder(path: string): boolean {
  return host.files().kind(path) === "folder";
}

function foldersOf(api: Api, beside: string): string[] {
  const frameworks = api.target.endsWith("macos") ? (api.unit.frameworkFolders ?? []) : [];
  return [...api.libraryFolders, ...frameworks].flatMap((folder) => {
    if (ORIGIN.test(folder)) return relative(".", join(beside, folder.replace(ORIGIN, "."))) || ".";
    // One that is not there yet may be meant to travel with the bindings.
    return isAbsolute(folder) || isFolder(folder) ? folder : [join(beside, folder), folder];
  });
}

/** Where the libraries of bindings at `output` are looked for. */
export function librarySearch(api: Api, output = "bindings.bqn"): LibrarySearch {
  const target = targetNamed(api.target);
  const { os, arch } = target;
  const [beside, native] = [dirname(output), runsHere(target)];
  // No loader knows these, so bindings are told of the one that their library lies in.
  const early = [
    ...linkerFlags(nixFlags("NIX_LDFLAGS")).libraryFolders,
    ...fromEnvironment("LIBRARY_PATH"),
  ];
  const late = [...(os === "windows" ? condaFolders("bin") : []), ...condaFolders("lib")];
  const [earlyFolders, lateFolders] = native
    ? [early, late.map((path) => resolve(path))]
    : [[], []];
  return { os, arch, native, folders: foldersOf(api, beside), earlyFolders, lateFolders, beside };
}

/** `output` is where the bindings go. Without `look`, nothing is asked of this machine's libraries. */
export function linkingOf(api: Api, output?: string, look = true): Linking {
  const search = librarySearch(api, output);
  const { os, folders, beside } = search;
  const found = look && api.libraries.length > 0 ? host.findLibraries(api.libraries, search) : [];
  const { functions, globals, referenced } = api;
  return {
    os,
    libraries: api.libraries.map((name, i) => ({ name, files: found.at(i) ?? [] })),
    folders,
    beside,
    symbols: [functions, globals, referenced.functions, referenced.globals]
      .flat()
      .map((decl) => decl.symbol ?? decl.name),
  };
}

export function sharedFiles(libraries: readonly LinkedLibrary[]): SharedFile[] {
  return libraries.flatMap(({ files }) => files.filter((file) => file.is === "shared"));
}

export function isArchiveOnly(library: LinkedLibrary): boolean {
  return library.files.length > 0 && sharedFiles([library]).length === 0;
}

/** The archives of the libraries that have nothing else. */
export function archives({ libraries }: Linking): ArchiveFile[] {
  return libraries
    .filter(isArchiveOnly)
    .flatMap(({ files }) => files.filter((file) => file.is === "archive"));
}

/** The bindings' symbols that those archives define. */
export function archivedSymbols(linking: Linking): string[] {
  const defined = new Set(archives(linking).flatMap(({ index }) => index?.split("\0") ?? []));
  const prefix = linking.os === "macos" ? "_" : "";
  return [...new Set(linking.symbols.filter((symbol) => defined.has(prefix + symbol)))];
}

export function isPath(name: string): boolean {
  return /[/\\]/.test(name);
}

/** A path to one of these stands for a DLL, or for nothing that can be loaded. */
function isForLinker(name: string): boolean {
  return /\.(?:a|lib)$/i.test(name);
}

/** The name and the files to load for it, unless the name alone says as much. */
function entryFor(library: LinkedLibrary): string[][] {
  const { name } = library;
  if (isArchiveOnly(library)) return [[name]];
  const files = sharedFiles([library]);
  if (files.length === 0 || files.some((file) => !file.isCertain)) return [];
  if (files.some((file) => file.path.includes(".framework"))) return [];
  const names = files.map((file) => basename(file.ownName ?? file.path));
  if (!isPath(name) || isForLinker(name)) return [[name, ...new Set(names)]];
  // A path is kept as it is, unless it is the development link to a file of one major version.
  const [{ path }] = files;
  const disk = host.files();
  const isLink =
    files.length === 1 &&
    names[0] !== basename(name) &&
    disk.identity(join(dirname(path), names[0])) === disk.identity(path) &&
    basename(path) === basename(name);
  return isLink ? [[name, name.slice(0, -basename(name).length) + names[0]]] : [];
}

/** A folder as bindings in `beside` reach it. */
export function fromBindings(folder: string, beside: string): string {
  if (isAbsolute(folder)) return folder;
  const real = (path: string): string => host.files().identity(resolve(path));
  const path =
    isFolder(beside) && isFolder(folder)
      ? relative(real(beside), real(folder))
      : relative(beside, folder);
  return path || ".";
}

/** Bindings that are printed may be saved anywhere, which `isPlaced` is false for. */
export function linkSettings(linking: Linking, isPlaced: boolean): LinkSettings {
  const { libraries, folders, beside, symbols } = linking;
  const files = sharedFiles(libraries);
  const searched = new Set(folders.map((folder) => resolve(folder)));
  const unknown = sharedFiles(libraries.filter(({ name }) => !isPath(name) || isForLinker(name)))
    .filter((file) => !file.isOnLoadPath && !file.path.includes(".framework"))
    .map((file) => dirname(file.path))
    .filter((folder) => !searched.has(folder));
  const anchored = isPlaced ? [] : folders.filter(isFolder).map((folder) => resolve(folder));
  const given = folders.map((folder) => fromBindings(folder, beside));
  const unusual = files.flatMap(({ defaults }) => [...defaults].filter(([, one]) => !one.isNewest));
  const wanted = new Set(unusual.length > 0 ? symbols : []);
  return {
    folders: [...new Set([...given, ...anchored, ...unknown])],
    linked: libraries.flatMap(entryFor),
    versions: [...new Set(files.flatMap(({ versions }) => versions))],
    pins: unusual
      .filter(([symbol]) => wanted.has(symbol))
      .map(([symbol, { version }]) => [symbol, version]),
  };
}
