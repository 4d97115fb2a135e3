/** Keeps this machine's C library from standing in for another target's, however it is reached. */
import { nixLibcFlags, valuesOf } from "../flags/sources.js";
import { host } from "../host/index.js";
import { join, sep } from "../host/path.js";
import { isOfCLibrary } from "./system-headers.js";
import { runsHere, type Target } from "./target.js";

export class HostLibc {
  private readonly files = host.files();
  /** Their real paths, the innermost first. */
  private readonly folders: readonly string[];

  /** `native` are the folders of the host's system headers, and `own` those of the target's. */
  constructor(target: Target, native: readonly string[], own: readonly string[]) {
    const real = (paths: readonly string[]): string[] =>
      paths.filter((path) => this.files.kind(path)).map((path) => this.files.identity(path));
    // On Debian, the C libraries of several processors share /usr/include.
    const shares =
      target.os === "linux" && this.files.kind(`/usr/include/${target.arch}-linux-gnu/bits`);
    const allowed = real([...own, ...(shares ? ["/usr/include"] : [])]);
    const all = runsHere(target) ? [] : [...native, ...valuesOf(nixLibcFlags(), "-idirafter")];
    this.folders = real(all)
      .filter((folder) => !allowed.includes(folder))
      .sort((a, b) => b.length - a.length);
  }

  /** Whether the file or folder at `path` is a part of it, or holds it. */
  has(path: string): boolean {
    if (this.folders.length === 0) return false;
    const real = this.files.identity(path);
    const whole = this.files.kind(real) === "folder" ? join(real, sep) : real;
    const folder = this.folders.find((one) => whole.startsWith(one + sep));
    if (!folder) return false;
    const name = whole.slice(folder.length + 1).replaceAll(sep, "/");
    return name === "" || isOfCLibrary(name);
  }
}
