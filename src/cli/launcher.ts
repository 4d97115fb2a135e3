/**
 * The installed command. It runs the bundle of `main.ts` from a cache of compiled code that the
 * build leaves beside it. A package that was built with another Node runs without one.
 */
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import type { main } from "./main.js";

declare const WebAssembly: { compile(bytes: Uint8Array): Promise<object> };

const bundle: string = join(__dirname, "main.cjs");
// V8 takes a cache from any build of its own version, such as another system's, and may then crash.
const build: string = [
  process.version,
  process.platform,
  process.arch,
  statSync(process.execPath, { throwIfNoEntry: false })?.size,
].join("-");
const cache: string = join(__dirname, `main-${build}.cache`);

// A run is over before V8's costliest optimizations could repay their work.
// From Node 24 on, the first flag no longer implies the next two.
setFlagsFromString(
  "--liftoff-only --no-wasm-dynamic-tiering --no-wasm-tier-up --no-turbo-inlining",
);

// Other threads compile these while this one loads the bundle.
const grammar = Promise.all(
  ["web-tree-sitter", "tree-sitter-c"].map(async (name) =>
    WebAssembly.compile(readFileSync(join(__dirname, `../grammars/${name}.wasm`))),
  ),
);
// From Node 24 on, the process may not wait for those threads, and would end with nothing done.
const waiting = setInterval(() => undefined, 1000);
const compiled = Promise.allSettled([grammar]).then(() => clearInterval(waiting));
// The file is one function expression, whose parameters are those of a CommonJS module.
const source = readFileSync(bundle, "latin1");
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;

async function launch(): Promise<void> {
  const script = new Script(source, { filename: bundle, cachedData });
  const loaded = { exports: {} as { main: typeof main } };
  const evaluate = script.runInThisContext() as (...parts: unknown[]) => void;
  evaluate(loaded, require, bundle, __dirname);
  const status = await loaded.exports.main(process.argv.slice(2), () => import("yargs"), grammar);
  // The build runs the command in this way, so that the cache holds all that a run compiles.
  if (process.env.H2BQN_WRITE_CODE_CACHE) writeFileSync(cache, script.createCachedData());
  await compiled;
  process.exit(status);
}

// Those threads are given their work in a turn of the event loop.
setImmediate(() => void launch());
