import { H2bqnError, UsageError } from "../../model/diagnostics.js";
import type { PackageFacts } from "../types.js";
import { linkerFlags } from "./linker/flags.js";
import { run, splitWords, toolFrom } from "./run.js";

export function queryPackages(packages: readonly string[]): PackageFacts {
  const facts: PackageFacts = {
    includeFolders: [],
    frameworkFolders: [],
    macroFlags: [],
    libraries: [],
    libraryFolders: [],
  };
  if (packages.length === 0) return facts;
  const option = packages.find((name) => name.startsWith("-"));
  if (option) throw new UsageError(`--pkg needs a package's name, not "${option}"`);
  // It puts a backslash before each byte of an accented letter, so its output is split as bytes.
  const outcome = run(
    [...toolFrom("PKG_CONFIG", "pkg-config"), "--cflags", "--libs", ...packages],
    "latin1",
  );
  if (!outcome)
    throw new H2bqnError(
      "--pkg needs pkg-config, which is not installed; -I and --lib do the same by hand",
    );
  if (!outcome.ok) {
    throw new H2bqnError(
      `pkg-config does not know ${packages.join(" or ")}; install its development package, find its name with pkg-config --list-all, or use --lib`,
    );
  }
  const words = splitWords(
    outcome.stdout.replaceAll("\xa0", "\\\xa0").replaceAll("\\\\\xa0", "\\\xa0"),
  ).map((word) => Buffer.from(word, "latin1").toString());
  for (let i = 0; i < words.length; i++) {
    const [, flag, joined] =
      /^(-isystem|-idirafter|-iframework|-[IDUF])(.*)$/s.exec(words[i]) ?? [];
    const value = (flag && (joined || words[++i])) || "";
    if (flag === "-D" || flag === "-U") facts.macroFlags.push(flag + value);
    else if (flag === "-F" || flag === "-iframework") facts.frameworkFolders.push(value);
    else if (flag) facts.includeFolders.push(value.replace(/(?<=.)\/+$/, ""));
    else if (words[i] === "-pthread" && !facts.macroFlags.includes("-D_REENTRANT"))
      facts.macroFlags.push("-D_REENTRANT");
  }
  return { ...facts, ...linkerFlags(words) };
}
