import { H2bqnError, UsageError } from "../../model/diagnostics.js";
import { splitWords } from "../../flags/words.js";
import { run, toolFrom } from "./run.js";

export function queryPackages(packages: readonly string[]): string[] {
  const option = packages.find((name) => name.startsWith("-"));
  if (option) throw new UsageError(`--pkg needs a package's name, not "${option}"`);
  // It puts a backslash before each byte of an accented letter, so its output is split as bytes.
  const outcome = run(
    [...toolFrom("PKG_CONFIG", "pkg-config"), "--cflags", "--libs", ...packages],
    { encoding: "latin1" },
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
  return splitWords(outcome.stdout).map((word) => Buffer.from(word, "latin1").toString());
}
