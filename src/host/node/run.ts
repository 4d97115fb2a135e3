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

export interface RunOptions {
  readonly encoding?: "utf8" | "latin1";
  readonly variables?: Readonly<Record<string, string>>;
  readonly input?: string;
}

const MOST_OUTPUT = 1 << 28;

function processes(): typeof import("node:child_process") {
  return loadLate("node:child_process") as typeof import("node:child_process");
}

function environment({ variables }: RunOptions): NodeJS.ProcessEnv {
  return { ...process.env, LC_ALL: "C", ...variables };
}

/** `undefined` when there is no such program. */
export function run(
  [program, ...args]: readonly string[],
  options: RunOptions = {},
): Outcome | undefined {
  const { encoding = "utf8", input } = options;
  const result = processes().spawnSync(program, args, {
    encoding,
    input,
    maxBuffer: MOST_OUTPUT,
    env: environment(options),
    stdio: [input === undefined ? "ignore" : "pipe", "pipe", "pipe"],
  });
  if (result.error && !result.pid) return undefined;
  return { ok: result.status === 0, stdout: result.stdout, stderr: result.stderr };
}

/** The same, while timers go on. */
export function runInBackground(
  [program, ...args]: readonly string[],
  options: RunOptions,
): Promise<Outcome | undefined> {
  return new Promise((resolve) => {
    const settings = { maxBuffer: MOST_OUTPUT, env: environment(options) };
    const child = processes().execFile(program, args, settings, (error, stdout, stderr) =>
      resolve(child.pid ? { ok: !error, stdout, stderr } : undefined),
    );
    // A program that fails at once has not read its input.
    child.stdin?.on("error", () => undefined).end(options.input);
  });
}
