/** What the core needs from the place where it runs. */

/** The preprocessor's only way to reach files, so that a program can supply its own. */
export interface FileHost {
  /** `undefined` when nothing is there. */
  kind(path: string): "file" | "folder" | undefined;
  /** The file's bytes. It may stop once it has more than `limit`. */
  read(path: string, limit: number): Uint8Array;
  list(folder: string): readonly string[];
  /** One name for a file, however it is reached. */
  identity(path: string): string;
}

export interface LibrarySearch {
  readonly os: "linux" | "macos" | "windows";
  readonly arch: "x86_64" | "aarch64";
  /** Whether the target is this machine, whose own folders and variables then count. */
  readonly native: boolean;
  readonly folders: readonly string[];
  /** Those that the environment adds, before the loader's own and after them. */
  readonly earlyFolders: readonly string[];
  readonly lateFolders: readonly string[];
  /** The folder of the bindings. */
  readonly beside: string;
}

export interface SharedFacts {
  /** The name by which a linked program asks for it: a soname, say. */
  readonly ownName?: string;
  /** The symbol versions that it defines, the newest first. */
  readonly versions: readonly string[];
  /** For each symbol that has an outdated definition, the version that a linker takes. It may be `""`. */
  readonly defaults: ReadonlyMap<string, { readonly version: string; readonly isNewest: boolean }>;
}

export interface SharedFile extends SharedFacts {
  readonly is: "shared";
  readonly path: string;
  /** Whether bindings look in its folder without being told. */
  readonly isOnLoadPath: boolean;
  /** False if it was a guess among several major versions. */
  readonly isCertain: boolean;
}

export interface ArchiveFile {
  readonly is: "archive";
  readonly path: string;
  /** Its symbols, with a zero byte round each. An object file has no such list. */
  readonly index: string | undefined;
}

export type LibraryFile = SharedFile | ArchiveFile;

/** The part of Node's `path` module that the core uses. */
export interface Paths {
  readonly sep: string;
  readonly delimiter: string;
  readonly isAbsolute: (path: string) => boolean;
  readonly basename: (path: string) => string;
  readonly dirname: (path: string) => string;
  readonly extname: (path: string) => string;
  readonly join: (...paths: string[]) => string;
  readonly resolve: (path: string) => string;
  readonly relative: (from: string, to: string) => string;
}

/** An asset is a file that ships with the package, named by its path from the package's root. */
export interface Host {
  /** The target to bind for when none is named. It may be one that h2bqn does not know. */
  readonly targetName: string;
  readonly paths: Paths;
  /** Where headers are read from. `given` is the caller's `host` option. */
  files(given?: FileHost): FileHost;
  /** Where `files()` has an asset. */
  assetPath(relative: string): string;
  readAsset(relative: string): string;
  readAssetBytes(relative: string): Uint8Array;
  environment(variable: string): string | undefined;
  /** The folder of Apple's SDK, as `xcrun` gives it. */
  appleSdk(): string | undefined;
  /** The flags that pkg-config gives for these packages, to compile and to link. */
  queryPackages(packages: readonly string[]): string[];
  /** What a target's C compiler prints for these arguments, if there is one and it takes them. */
  askCompiler(target: string, native: boolean, args: readonly string[]): string | undefined;
  /** For each name, the files that a linker would take. A linker script gives several. */
  findLibraries(names: readonly string[], search: LibrarySearch): LibraryFile[][];
}
