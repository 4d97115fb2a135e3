/** Starts other programs. No shell is involved, so no argument is ever read as a command. */
import { createRequire } from "node:module";
import { splitWords } from "../../flags/words.js";

/** Loads one of Node's modules that most runs do not need, and that takes milliseconds. */
export function loadLate(name: string): unknown {
  return createRequire(import.meta.url)(name);
}

export interface Outcome {
  readonly ok: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** The program, with any arguments, that an environment variable such as `CC` names. */
export function toolFrom(variable: string, usual: string): string[] {
  const given = process.env[variable]?.trim();
  if (!given) return [usual];
  return splitWords(process.platform === "win32" ? given.replaceAll("\\", "/") : given);
}

/** `undefined` when there is no such program. */
export function run(
  command: readonly string[],
  encoding: "utf8" | "latin1" = "utf8",
  variables: Readonly<Record<string, string>> = {},
): Outcome | undefined {
  const { spawnSync } = loadLate("node:child_process") as typeof import("node:child_process");
  const result = spawnSync(command[0], command.slice(1), {
    encoding,
    maxBuffer: 1 << 28,
    env: { ...process.env, LC_ALL: "C", ...variables },
    stdio: ["ignore", "pipe", "pipe"],
  });
  if (result.error && !result.pid) return undefined;
  return { ok: result.status === 0, stdout: result.stdout, stderr: result.stderr };
}
