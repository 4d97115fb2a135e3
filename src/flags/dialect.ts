/** What flags make of a target: its types, its C standard, and what the reading cannot follow. */
import type { Api } from "../model/api.js";
import type { Diagnostic } from "../model/diagnostics.js";
import { standardNamed } from "../target/standard.js";
import { type Target, targetNamed } from "../target/target.js";
import { type Flag, readFlags } from "./read.js";

function changeBy({ name, value }: Flag, usual: Target): Partial<Target> {
  const isOn = !name.startsWith("-fno-");
  if (name.endsWith("short-enums")) return { shortEnums: isOn };
  if (name.endsWith("short-wchar")) return { wchar: isOn ? "unsigned short" : usual.wchar };
  if (name.endsWith("signed-char")) return { charSigned: isOn !== name.includes("unsigned") };
  return { standard: standardNamed(value ?? "c89") };
}

/** Of flags that disagree, the last one counts. */
export function withDialect(usual: Target, flags: readonly Flag[]): Target {
  return flags
    .filter(({ role }) => role === "dialect")
    .reduce((target, flag) => ({ ...target, ...changeBy(flag, usual) }), usual);
}

/** The target as which a model's headers were read. */
export function targetOf({ target, unit }: Api): Target {
  return withDialect(targetNamed(target), readFlags(unit.flags ?? []));
}

/** Whether it only asks for what the target has anyway. */
function isUsual(
  { name, value = "" }: Flag,
  { arch, os, compiler, longDoubleDigits }: Target,
): boolean {
  const isOfArch = (arch === "x86_64" ? /^(?:x86_64|amd64)/ : /^(?:aarch64|arm64)/).test(value);
  const system = { linux: /linux(?!.*x32)/, macos: /apple|darwin/, windows: /windows|mingw/ }[os];
  if (name === "-arch") return isOfArch;
  if (name === "-target") return isOfArch && system.test(value);
  if (name.endsWith("ms-bitfields")) return (os === "windows") === (name === "-mms-bitfields");
  if (name === "-fms-extensions") return os === "windows";
  if (name === "-fms-compatibility") return compiler === "microsoft";
  const abi = arch === "aarch64" ? "lp64" : os === "windows" ? "ms" : "sysv";
  const longDouble = { 53: 64, 64: 80, 113: 128 }[longDoubleDigits];
  return name === `-mabi=${abi}` || name === `-mlong-double-${longDouble}`;
}

export function unfollowedWarnings(target: Target, flags: readonly Flag[]): Diagnostic[] {
  const texts = flags
    .filter((flag) => flag.role === "unfollowed" && !isUsual(flag, target))
    .map(({ words }) => words.join(" "));
  return [...new Set(texts)].map((text) => ({
    severity: "warning",
    message: `the flag ${text} may change a layout or a call, and is not followed`,
    hint: /^-(?:arch|target) /.test(text)
      ? `the bindings are for ${target.name}; --target chooses another platform`
      : "h2bqn check, with the same flags, shows which layouts and values differ",
  }));
}
