/** Where `#include` looks. */
import type { Flag } from "../flags/read.js";
import { type FlagSources, nixFlags, nixLibcFlags, valuesOf } from "../flags/sources.js";
import { host } from "../host/index.js";
import { delimiter, isAbsolute, join } from "../host/path.js";
import { TARGET_NAMES } from "../model/api.js";
import { HostLibc } from "./host-libc.js";
import { runsHere, type Target, targetNamed } from "./target.js";

export interface IncludeFolder {
  readonly path: string;
  /**
   * `user`: from a flag. `package`: from pkg-config. `builtin`: what a compiler would bring. `system`: installed headers.
   * `borrowed`: the host's, for another target, which its C library does not describe.
   * `fallback`: a few C library types, for when no C library is found.
   */
  readonly kind: "user" | "package" | "builtin" | "system" | "borrowed" | "fallback";
  /** It holds Apple's frameworks, where `<A/b.h>` is `A.framework/Headers/b.h`. */
  readonly frameworks?: boolean;
  /** Only `#include "…"` looks in it. Such folders come first. */
  readonly quoted?: boolean;
}

export function isAdded(folder: IncludeFolder): boolean {
  return folder.kind === "user" || folder.kind === "package";
}

function foldersOf(
  kind: IncludeFolder["kind"],
  paths: readonly string[],
  frameworkPaths: readonly string[] = [],
): IncludeFolder[] {
  return [
    ...paths.map((path) => ({ path, kind })),
    ...frameworkPaths.map((path) => ({ path, kind, frameworks: true })),
  ];
}

export function fromEnvironment(variable: string): string[] {
  return (host.environment(variable) ?? "").split(delimiter).filter(Boolean);
}

const USUAL_SDKS = [
  "/Library/Developer/CommandLineTools/SDKs/MacOSX.sdk",
  "/Applications/Xcode.app/Contents/Developer/Platforms/MacOSX.platform/Developer/SDKs/MacOSX.sdk",
];

/** One SDK serves both of Apple's processors, on whatever machine it lies. */
function appleFolders(root: string | undefined): IncludeFolder[] {
  const sdk =
    root ||
    host.environment("SDKROOT") ||
    host.appleSdk() ||
    USUAL_SDKS.find((path) => host.files().kind(path));
  const inSdk = (path: string): string[] => (sdk ? [join(sdk, path)] : []);
  return foldersOf("system", inSdk("usr/include"), [
    ...inSdk("System/Library/Frameworks"),
    "/Library/Frameworks",
  ]);
}

/** Where distributions put MinGW's headers, and where they lie beside a `gcc.exe` on the path. */
function mingwFolders(target: Target): string[] {
  const triple = "x86_64-w64-mingw32";
  const beside = (runsHere(target) ? fromEnvironment("PATH") : [])
    .flatMap((bin) => [join(bin, "..", triple, "include"), join(bin, "..", "include")])
    .find((folder) => host.files().kind(join(folder, "_mingw.h")));
  return beside ? [beside] : [`/usr/${triple}/include`, `/usr/${triple}/sys-root/mingw/include`];
}

/** The target's own C library, as far as it can be found apart from the host's. `root` is from `--sysroot`. */
function targetFolders(target: Target, root?: string): IncludeFolder[] {
  const native = runsHere(target);
  const triple = `${target.arch}-linux-gnu`;
  if (target.os === "macos") return appleFolders(root);
  if (root !== undefined || (target.os === "linux" && native)) {
    const others = root === undefined ? [] : ["mingw/include", "include"];
    const paths = [`usr/include/${triple}`, "usr/include", ...others];
    return foldersOf(
      "system",
      paths.map((path) => join(root ?? "/", path)),
    );
  }
  if (target.os === "linux") return foldersOf("system", [`/usr/${triple}/include`]);
  if (target.compiler === "gcc") return foldersOf("system", mingwFolders(target));
  return foldersOf("system", native ? fromEnvironment("INCLUDE") : []);
}

/** The folders of this name in the active conda environment. Windows has them under `Library`. */
export function condaFolders(name: "include" | "lib" | "bin"): string[] {
  const prefix = host.environment("CONDA_PREFIX");
  const files = host.files();
  const paths = prefix ? [join(prefix, name), join(prefix, "Library", name)] : [];
  return paths.filter((path) => files.kind(path) === "folder");
}

function systemFolders(target: Target, root: string | undefined): IncludeFolder[] {
  const nix = [...nixFlags("NIX_CFLAGS_COMPILE"), ...nixLibcFlags()];
  const fromNix = (...names: string[]): string[] =>
    valuesOf(nix, ...names).map((path) => join(path, "."));
  const given = [
    ...fromEnvironment("CPATH"),
    ...fromEnvironment("C_INCLUDE_PATH"),
    ...fromNix("-I", "-isystem"),
  ];
  if (!runsHere(target)) {
    const borrowed = [...given, "/usr/local/include", "/usr/include"];
    return [...targetFolders(target, root), ...foldersOf("borrowed", borrowed)];
  }
  const local = [
    ...(target.os === "windows" ? [] : [join(root ?? "/", "usr/local/include")]),
    ...(target.os === "macos" ? ["/opt/homebrew/include"] : []),
  ];
  const paths = [...given, ...fromNix("-idirafter"), ...local];
  return [
    ...foldersOf("system", paths, fromNix("-F", "-iframework")),
    ...targetFolders(target, root),
  ];
}

function rootIn(flags: readonly Flag[]): string | undefined {
  return valuesOf(flags, "-isysroot").at(-1) ?? valuesOf(flags, "--sysroot").at(-1);
}

export function hostLibcFor(target: Target): HostLibc {
  const here = TARGET_NAMES.find((name) => name === host.targetName);
  const pathsOf = (one: Target): string[] =>
    targetFolders(one).flatMap(({ path, frameworks }) => (frameworks ? [] : path));
  if (!here || runsHere(target)) return new HostLibc(target, [], []);
  // MinGW's headers serve Windows under either compiler, and an SDK serves both of Apple's processors.
  const own = here.endsWith(target.os) ? pathsOf(target) : [];
  return new HostLibc(target, pathsOf(targetNamed(here)), own);
}

/** The folders in a compiler's order. Without `useSystem`, only those that flags name, and h2bqn's own. */
export function includePath(
  target: Target,
  { nix, packages, user }: FlagSources,
  useSystem: boolean,
): IncludeFolder[] {
  const root = rootIn([...packages, ...user]);
  const placed = (path: string): string =>
    path.replace(/^(?:=|\$SYSROOT)/, () => root ?? "").replace(/(?<=.)\/+$/, "");
  const added = (name: string, frameworkName = ""): IncludeFolder[] =>
    Object.entries({ user, package: packages }).flatMap(([kind, flags]) =>
      foldersOf(
        kind as IncludeFolder["kind"],
        valuesOf(flags, name).map(placed),
        valuesOf(flags, frameworkName),
      ),
    );
  const quoted = [...added("-iquote"), ...foldersOf("system", valuesOf(nix, "-iquote"))];
  const system = added("-isystem", "-iframework");
  const isStandard =
    useSystem &&
    ![...packages, ...user].some(({ name }) => name.startsWith("-nostd") && name.endsWith("inc"));
  return [
    ...quoted.map((folder) => ({ ...folder, quoted: true })),
    // A folder that is named both ways keeps its place among the system's.
    ...added("-I", "-F").filter(({ path }) => !system.some((other) => other.path === path)),
    ...system,
    { path: host.assetPath("src/target/include"), kind: "builtin" },
    ...(isStandard ? systemFolders(target, root) : []),
    ...added("-idirafter"),
    ...foldersOf(
      runsHere(target) ? "system" : "borrowed",
      useSystem ? condaFolders("include") : [],
    ),
    { path: host.assetPath("src/target/libc"), kind: "fallback" },
  ];
}

/** The compiler's own headers, such as omp.h. It is asked only once a header is found nowhere else. */
export function compilerFolder(target: Target): IncludeFolder | undefined {
  const native = runsHere(target);
  const path = host.askCompiler(target.name, native, ["-print-file-name=include"])?.trim();
  return path && isAbsolute(path) ? { path, kind: native ? "system" : "borrowed" } : undefined;
}
