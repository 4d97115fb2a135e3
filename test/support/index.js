import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, test } from "@jest/globals";
import { BQN } from "./tools.js";

export { BQN, has, hasPackage } from "./tools.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.cjs");
export const fixture = (path) => join(ROOT, "test/fixtures", path);

export const testIf = (condition) => (condition ? test : test.skip);
export const describeIf = (condition) => (condition ? describe : describe.skip);

/** Property tests are seeded. `SEED` picks another seed, and `SCALE` multiplies their length. */
export const SEED = Number(process.env.SEED ?? 20261221);
export const scaled = (count) => Math.ceil(count * Number(process.env.SCALE ?? 1));

/** Environments for BQN. A right program must do the same in both. */
export const CHECKED = { H2BQN_CHECK: "1" };
export const UNCHECKED = { H2BQN_CHECK: "" };
export const MODES = [UNCHECKED, CHECKED];

const scratch = mkdtempSync(join(tmpdir(), "h2bqn-test-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds `files`. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratch, "t"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function spawn(cwd, command, args, options = {}) {
  const env = { ...process.env, ...options.env };
  return spawnSync(command, args, {
    cwd,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    timeout: 200_000,
    ...options,
    env,
  });
}

/** Runs the built command. */
export function h2bqn(cwd, args, options) {
  return spawn(cwd, process.execPath, [CLI, ...args], options);
}

/** Runs the command, which must succeed. */
export function generate(cwd, ...args) {
  const result = h2bqn(cwd, args);
  if (result.status !== 0) throw new Error(`h2bqn ${args.join(" ")}\n${result.stderr}`);
  return result;
}

export function gcc(cwd, ...args) {
  return execFileSync("gcc", args, { cwd, encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });
}

/** Runs a BQN program, which must succeed, and gives its output. */
export function runBqn(cwd, source, { bqn = BQN, ...options } = {}) {
  writeFileSync(join(cwd, "program.bqn"), source);
  const result = spawn(cwd, bqn, ["program.bqn"], options);
  if (result.status !== 0)
    throw new Error(`${result.signal ?? ""}${result.stdout}${result.stderr}`.slice(-3000));
  return result.stdout;
}

// Strings become JSON strings, lists arrays, `@` null, and numbers that JSON lacks their names.
const TO_JSON = String.raw`
ToJson_ ← {
  1=•Type𝕩 ? {𝕩≠𝕩 ? """NaN""" ; ∞=|𝕩 ? ∾⟨"""",(𝕩<0)/"-","Infinity"""⟩ ; ¯∞=÷𝕩 ? "-0" ; {𝕩+('-'-'¯')×𝕩='¯'}•Repr𝕩}𝕩 ;
  𝕩≡@ ? "null" ;
  0≠•Type𝕩 ? """<"∾((•Type𝕩)⊑""‿""‿"character"‿"function"‿""‿""‿"pointer")∾">""" ;
  (0<≠𝕩)∧∧´2=•Type¨𝕩 ? '"'∾'"'∾˜∾{(𝕩<' ')∨∨´𝕩="""\" ? "\u00"∾"0123456789abcdef"⊏˜16(⌊∘÷˜∾|)𝕩-@ ; ⋈𝕩}¨𝕩 ;
  "["∾(1↓∾','⊸∾¨𝕊¨𝕩)∾"]"
}
`;

/** Evaluates each expression after `setup`. An error gives `{ error: message }`. */
export function evaluateBqn(cwd, setup, expressions, options) {
  const lines = expressions.map(
    (expression) =>
      `•Out {𝕊: ToJson_ {\n${expression}\n}}⎊{𝕊: "{""error"":"∾(ToJson_ •CurrentError@)∾"}"}@`,
  );
  const output = runBqn(cwd, [TO_JSON, setup, ...lines].join("\n"), options);
  return output.trimEnd().split("\n").map(JSON.parse);
}

/**
 * One test for each `[expression, expected]`. A pattern is expected of an error's message.
 * `prepare` gives the folder, the setup and any options for `evaluateBqn`. The cases run in each of the
 * `modes`; one that is a mistake has a third item, which is what checked mode makes of it.
 */
export function bqnCases(prepare, cases, modes = MODES) {
  let results;
  cases.forEach(([expression, expected, checked = expected], i) => {
    test(expression, async () => {
      results ??= (async () => {
        const [cwd, setup, options] = await prepare();
        const expressions = cases.map(([text]) => text);
        return modes.map((mode) =>
          evaluateBqn(cwd, setup, expressions, { ...options, env: { ...options?.env, ...mode } }),
        );
      })();
      for (const [m, mode] of modes.entries()) {
        const value = mode === CHECKED ? checked : expected;
        const wanted = value instanceof RegExp ? { error: expect.stringMatching(value) } : value;
        expect({ ...mode, result: (await results)[m][i] }).toEqual({ ...mode, result: wanted });
      }
    });
  });
}

/** The contract's form for a 64-bit integer. */
export function asBqnInteger(value) {
  if (value > -(2n ** 53n) && value < 2n ** 53n) return Number(value);
  return [value >> 32n, value].map((half) => Number(BigInt.asUintN(32, half)));
}
