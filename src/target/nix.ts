/** Nix has no /usr/include. A wrapper round its compiler adds each package's folder as a flag. */
import { fromUtf8 } from "../bytes.js";
import { host } from "../host/index.js";
import { join } from "../host/path.js";
import { LIMITS } from "../limits.js";

export interface NixFlags {
  readonly folders: string[];
  /** Searched after all others. The C library's is one. */
  readonly lateFolders: string[];
  readonly frameworkFolders: string[];
  readonly macroFlags: string[];
}

/** The flags by which the wrapper finds the C library, which are in no variable. */
function libcFlags(): string {
  const wrapper = host.environment("NIX_CC");
  const path = wrapper && join(wrapper, "nix-support/libc-cflags");
  const files = host.files();
  return path && files.kind(path) === "file" ? fromUtf8(files.read(path, LIMITS.fileBytes)) : "";
}

export function nixFlags(): NixFlags {
  const flags: NixFlags = { folders: [], lateFolders: [], frameworkFolders: [], macroFlags: [] };
  // The wrapper splits at white space, and knows no quotes.
  const text = `${host.environment("NIX_CFLAGS_COMPILE") ?? ""} ${libcFlags()}`;
  const pattern = /(?<!\S)(-isystem|-idirafter|-iframework|-[IFDU])\s*(\S+)/g;
  for (const [, flag, value] of text.matchAll(pattern)) {
    if (flag === "-D" || flag === "-U") flags.macroFlags.push(flag + value);
    else if (flag === "-F" || flag === "-iframework") flags.frameworkFolders.push(value);
    else (flag === "-idirafter" ? flags.lateFolders : flags.folders).push(join(value, "."));
  }
  return flags;
}
