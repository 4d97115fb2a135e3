/** Where `#include <…>` looks, after the user's own folders. */
import { host } from "../host/index.js";
import { delimiter, join } from "../host/path.js";
import { nixFlags } from "./nix.js";
import { runsHere, type Target } from "./target.js";

export interface IncludeFolder {
  readonly path: string;
  /**
   * `user`: from `-I`. `package`: from pkg-config. `builtin`: what a compiler would bring. `system`: installed headers.
   * `borrowed`: the host's, for another target, which its C library does not describe.
   * `fallback`: a few C library types, for when no C library is found.
   */
  readonly kind: "user" | "package" | "builtin" | "system" | "borrowed" | "fallback";
  /** It holds Apple's frameworks, where `<A/b.h>` is `A.framework/Headers/b.h`. */
  readonly frameworks?: boolean;
}

export function isAdded(folder: IncludeFolder): boolean {
  return folder.kind === "user" || folder.kind === "package";
}

export function foldersOf(
  kind: IncludeFolder["kind"],
  paths: readonly string[],
  frameworkPaths: readonly string[] = [],
): IncludeFolder[] {
  return [
    ...paths.map((path) => ({ path, kind })),
    ...frameworkPaths.map((path) => ({ path, kind, frameworks: true })),
  ];
}

function fromEnvironment(variable: string): string[] {
  return (host.environment(variable) ?? "").split(delimiter).filter(Boolean);
}

const USUAL_SDKS = [
  "/Library/Developer/CommandLineTools/SDKs/MacOSX.sdk",
  "/Applications/Xcode.app/Contents/Developer/Platforms/MacOSX.platform/Developer/SDKs/MacOSX.sdk",
];

/** One SDK serves both of Apple's processors, on whatever machine it lies. */
function appleFolders(): IncludeFolder[] {
  const sdk =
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

/** The target's own C library, as far as it can be found apart from the host's. */
function targetFolders(target: Target): IncludeFolder[] {
  const native = runsHere(target);
  const triple = `${target.arch}-linux-gnu`;
  switch (target.os) {
    case "macos":
      return appleFolders();
    case "windows":
      if (target.compiler === "gcc") return foldersOf("system", mingwFolders(target));
      return foldersOf("system", native ? fromEnvironment("INCLUDE") : []);
    case "linux":
      return foldersOf(
        "system",
        native ? [`/usr/include/${triple}`, "/usr/include"] : [`/usr/${triple}/include`],
      );
  }
}

function systemFolders(target: Target): IncludeFolder[] {
  const nix = nixFlags();
  const given = [...fromEnvironment("CPATH"), ...fromEnvironment("C_INCLUDE_PATH"), ...nix.folders];
  if (!runsHere(target)) {
    const borrowed = [...given, "/usr/local/include", "/usr/include"];
    return [...targetFolders(target), ...foldersOf("borrowed", borrowed)];
  }
  const local = [
    ...(target.os === "windows" ? [] : ["/usr/local/include"]),
    ...(target.os === "macos" ? ["/opt/homebrew/include"] : []),
  ];
  return [
    ...foldersOf("system", [...given, ...nix.lateFolders, ...local], nix.frameworkFolders),
    ...targetFolders(target),
  ];
}

export function standardFolders(target: Target, useSystem: boolean): IncludeFolder[] {
  return [
    { path: host.assetPath("src/target/include"), kind: "builtin" },
    ...(useSystem ? systemFolders(target) : []),
    { path: host.assetPath("src/target/libc"), kind: "fallback" },
  ];
}
