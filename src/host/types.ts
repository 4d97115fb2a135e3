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

export interface PackageFacts {
  readonly includeFolders: string[];
  readonly frameworkFolders: string[];
  readonly macroFlags: string[];
  readonly libraries: string[];
  readonly libraryFolders: string[];
}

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
  /** What pkg-config says of these packages. */
  queryPackages(packages: readonly string[]): PackageFacts;
}
