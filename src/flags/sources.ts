/** Gathers the flags for one target from Nix, pkg-config and the user, and gives them to a compiler. */
import { fromUtf8 } from "../bytes.js";
import { host } from "../host/index.js";
import { join } from "../host/path.js";
import { LIMITS } from "../limits.js";
import type { Settings } from "../options.js";
import { runsHere, type Target } from "../target/target.js";
import { type Flag, readFlags, valued } from "./read.js";
import { ResponseFiles } from "./response-files.js";
import { splitWords } from "./words.js";

export const OWN_CODE_LEVEL = "-O3";

/** In the order in which they apply, so that the user has the last word. */
export interface FlagSources {
  readonly nix: readonly Flag[];
  readonly packages: readonly Flag[];
  readonly user: readonly Flag[];
}

/** Nix has no /usr/include. A wrapper round its compiler adds flags, split at white space with no quotes. */
export function nixFlags(variable: "NIX_CFLAGS_COMPILE" | "NIX_LDFLAGS"): Flag[] {
  return readFlags(host.environment(variable)?.match(/\S+/g) ?? []);
}

/** The flags by which that wrapper finds the C library, which are in no variable. */
export function nixLibcFlags(): Flag[] {
  const wrapper = host.environment("NIX_CC");
  const path = wrapper && join(wrapper, "nix-support/libc-cflags");
  const files = host.files();
  if (!path || files.kind(path) !== "file") return [];
  return readFlags(fromUtf8(files.read(path, LIMITS.fileBytes)).match(/\S+/g) ?? []);
}

export function packageFlags(packages: readonly string[]): Flag[] {
  if (packages.length === 0) return [];
  return readFlags(host.queryPackages(packages), new ResponseFiles(host.files()));
}

/** Those in `cflags`, and the options that are flags by another name. */
function userFlags(settings: Settings): Flag[] {
  const each = (name: string, values: readonly string[] = []): Flag[] =>
    values.map((value) => valued(name, value));
  const given = readFlags(settings.cflags ?? []);
  return [
    ...each("-I", settings.includeDir),
    ...each("-F", settings.frameworkDir),
    ...given.filter((flag) => !flag.isPassedOn),
    ...each("-D", settings.define),
    ...each("-U", settings.undefine),
    ...each("-include", settings.include),
    ...given.filter((flag) => flag.isPassedOn),
  ];
}

/** What the user's own code is built with, and what `make` would add to that. */
function buildingFlags(): Flag[] {
  const variables = ["CPPFLAGS", "CFLAGS", "LDFLAGS"];
  const words = variables.flatMap((name) => splitWords(host.environment(name) ?? ""));
  return readFlags([OWN_CODE_LEVEL, ...words], new ResponseFiles(host.files()));
}

export function flagSources(target: Target, settings: Settings, compiles: boolean): FlagSources {
  const hasNix = (settings.systemIncludes ?? true) && runsHere(target);
  return {
    nix: hasNix ? nixFlags("NIX_CFLAGS_COMPILE") : [],
    packages: packageFlags(settings.pkg ?? []),
    user: [...(compiles ? buildingFlags() : []), ...userFlags(settings)],
  };
}

export function valuesOf(flags: readonly Flag[], ...names: string[]): string[] {
  return flags.flatMap(({ name, value }) => (value && names.includes(name) ? value : []));
}

/**
 * The flags that a model keeps as they are. It has other places for macros, headers, libraries and
 * the user's `-I` and `-F`; and the folders of Nix and of packages are asked for again where needed.
 */
export function keptFlags({ nix, packages, user }: FlagSources): Flag[] {
  const isKept = ({ role, name }: Flag): boolean =>
    !["macro", "include", "library", "idle", "unknown"].includes(role) && !/^-[IF]$/.test(name);
  return [
    ...nix.filter(({ role }) => role !== "folder" && role !== "linker" && role !== "harmless"),
    // What a package says to the linker is for a program, and may not suit a shared library.
    ...packages.filter(({ role }) => role !== "linker"),
    ...user,
  ].filter(isKept);
}
