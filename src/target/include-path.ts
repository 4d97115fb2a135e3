/** Where `#include <…>` looks, after the user's own folders. */
import { host } from "../host/index.js";
import { delimiter, join } from "../host/path.js";
import type { Target } from "./target.js";

export interface IncludeFolder {
  readonly path: string;
  /**
   * `user`: from `-I`. `package`: from pkg-config. `builtin`: what a compiler would bring. `system`: installed headers.
   * `borrowed`: the host's, for another target, which its C library does not describe.
   * `fallback`: a few C library types, for when no C library is found.
   */
  readonly kind: "user" | "package" | "builtin" | "system" | "borrowed" | "fallback";
}

export function isAdded(folder: IncludeFolder): boolean {
  return folder.kind === "user" || folder.kind === "package";
}

const C_LIBRARY_NAMES =
  "aio alloca assert byteswap complex ctype dirent dlfcn endian errno fcntl features fenv float " +
  "fnmatch getopt glob grp iconv ifaddrs inttypes iso646 langinfo libgen limits locale malloc math " +
  "memory netdb poll pthread pwd regex sched search semaphore setjmp signal spawn stdalign stdarg " +
  "stdatomic stdbool stddef stdint stdio stdlib stdnoreturn string strings syslog termios tgmath " +
  "threads time uchar ucontext unistd utime wchar wctype windows winsock2";
const C_LIBRARY = new RegExp(
  `^(?:(?:${C_LIBRARY_NAMES.replaceAll(" ", "|")})\\.h$|` +
    "(?:sys|bits|gnu|linux|asm|asm-generic|net|netinet|arpa|machine|mach)/)",
);

/** Whether a name, as written in an `#include`, belongs to the C library or the operating system. */
export function isSystemHeaderName(name: string): boolean {
  return C_LIBRARY.test(name);
}

/** Compilers ship megabytes of intrinsics. One small header with their types stands in for all. */
export function builtinHeaderName(name: string): string {
  const intrinsics = /^(?:\w*intrin|mm3dnow|mm_malloc|cpuid|arm_neon|arm_acle)\.h$/;
  return intrinsics.test(name) ? "intrinsics.h" : name;
}

function fromEnvironment(variable: string): string[] {
  return (host.environment(variable) ?? "").split(delimiter).filter(Boolean);
}

function installedFolders(target: Target): string[] {
  if (target.os === "windows") return fromEnvironment("INCLUDE");
  if (target.os === "linux") {
    return ["/usr/local/include", `/usr/include/${target.arch}-linux-gnu`, "/usr/include"];
  }
  const sdks = [
    ...fromEnvironment("SDKROOT"),
    "/Library/Developer/CommandLineTools/SDKs/MacOSX.sdk",
    "/Applications/Xcode.app/Contents/Developer/Platforms/MacOSX.platform/Developer/SDKs/MacOSX.sdk",
  ];
  return [
    "/usr/local/include",
    "/opt/homebrew/include",
    ...sdks.map((sdk) => join(sdk, "usr/include")),
  ];
}

export function standardFolders(target: Target, useSystem: boolean): IncludeFolder[] {
  const as = (kind: IncludeFolder["kind"], paths: readonly string[]): IncludeFolder[] =>
    paths.map((path) => ({ path, kind }));
  const given = [...fromEnvironment("CPATH"), ...fromEnvironment("C_INCLUDE_PATH")];
  const crossPackage = target.os === "linux" ? [`/usr/${target.arch}-linux-gnu/include`] : [];
  const system =
    target.name === host.targetName
      ? as("system", [...given, ...installedFolders(target)])
      : [
          ...as("system", crossPackage),
          ...as("borrowed", [...given, "/usr/local/include", "/usr/include"]),
        ];
  return [
    { path: host.assetPath("src/target/include"), kind: "builtin" },
    ...(useSystem ? system : []),
    { path: host.assetPath("src/target/libc"), kind: "fallback" },
  ];
}
