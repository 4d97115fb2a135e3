/** The compiler's flags for a model, and the command that builds its shim. */
import { targetOf } from "../flags/dialect.js";
import { type Flag, readFlags, valued } from "../flags/read.js";
import { shellWords } from "../flags/words.js";
import { dirname } from "../host/path.js";
import type { Api } from "../model/api.js";
import { hostLibcFor } from "../target/include-path.js";
import { linkingOf } from "../target/linking.js";
import { unitFlags } from "./c-unit.js";
import { dllFlags } from "./dll-flags.js";
import { archiveFlags, versionFlags } from "./link-flags.js";

/** The flags that make a compiler read what h2bqn read. `found` are the folders that the model does not hold. */
export function readingFlags(api: Api, found: readonly Flag[] = []): string[] {
  const { unit } = api;
  const target = targetOf(api);
  const hostLibc = hostLibcFor(target);
  const flags = [
    ...unit.includeFolders.map((folder) => valued("-I", folder)),
    ...(unit.frameworkFolders ?? []).map((folder) => valued("-F", folder)),
    ...readFlags(unit.flags ?? []),
    ...found,
  ];
  const wordsFor = ({ role, name, value = "", words }: Flag): readonly string[] => {
    if (name === "--std" || name === "-ansi") return [];
    return role === "folder" && hostLibc.has(value) ? ["-idirafter", value] : words;
  };
  return [`-std=${target.standard.name}`, ...flags.flatMap(wordsFor), ...unitFlags(unit)];
}

/** The compiler flags that go before and after the file `source`. `archived` go just after it. */
export function shimFlags(
  api: Api,
  source: string,
): Record<"before" | "after" | "archived", string[]> {
  if (api.target.includes("windows")) {
    const after = dllFlags(api, dirname(source));
    return { before: ["-shared", "-static-libgcc", "-O1"], after, archived: [] };
  }
  const lookup = api.target.endsWith("macos") ? ["-undefined", "dynamic_lookup"] : [];
  const linking = linkingOf(api, source);
  return {
    before: ["-shared", "-fPIC", "-O1", ...lookup],
    after: ["-lm", ...versionFlags(linking)],
    archived: archiveFlags(linking),
  };
}

/** The shell command that builds the shim, from the folder where h2bqn was run. */
export function shimCommand(api: Api, files: { source: string; library: string }): string {
  const { before, after, archived } = shimFlags(api, files.source);
  const { packages } = api.unit;
  const dashless = (path: string): string => (path.startsWith("-") ? `./${path}` : path);
  return [
    shellWords(["cc", ...before, ...readingFlags(api)]),
    ...(packages.length > 0 ? [`$(pkg-config --cflags-only-I ${shellWords(packages)})`] : []),
    shellWords(["-o", dashless(files.library), dashless(files.source), ...archived, ...after]),
  ].join(" ");
}
