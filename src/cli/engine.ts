/** Suits V8 to one short run. Only the command does this, since a library's process is its caller's. */
import { readdirSync } from "node:fs";
import { availableParallelism, getPriority, setPriority } from "node:os";
import { setFlagsFromString } from "node:v8";

/** How many threads Node gives V8 for compiling and collecting, however few cores there are. */
const HELPER_THREADS = 4;
const NICER_BY = 10;
const NICEST = 19;

const NODE_20_FLAGS: readonly string[] = [
  // Compile the grammar on other threads, and hot code and patterns soon.
  "--no-wasm-lazy-compilation --no-baseline-batch-compilation --no-regexp-tier-up",
  "--interrupt-budget=150000 --ticks-before-optimization=2 --no-reset-ticks-on-ic-update",
  // Keep the young heap small enough for the processor's cache, and seldom collect the old one.
  "--semi-space-growth-factor=1 --no-parallel-scavenge --no-allocation-site-pretenuring",
  "--no-incremental-marking --heap-growing-percent=1500",
];

export function tuneEngine(): void {
  // A run is over before V8's costliest optimizations could repay their work.
  // From Node 24 on, the first flag no longer implies the next two.
  setFlagsFromString(
    "--liftoff-only --no-wasm-dynamic-tiering --no-wasm-tier-up --no-turbo-inlining",
  );
  // V8 complains of a flag that it does not know, and these are measured on Node 20's alone.
  if (!process.versions.v8.startsWith("11.3.")) return;
  setFlagsFromString(NODE_20_FLAGS.join(" "));
}

/**
 * With few cores, the threads that optimize code keep the main one waiting for a tenth of a run.
 * Linux gives each thread its own priority, so theirs is lowered. Call it once nothing waits for them.
 */
export function favourMainThread(): void {
  if (process.platform !== "linux" || availableParallelism() > HELPER_THREADS) return;
  try {
    const priority = Math.min(NICEST, getPriority() + NICER_BY);
    const threads = readdirSync("/proc/self/task").map(Number);
    // A /proc of another PID namespace has numbers that would name other processes here.
    if (!threads.includes(process.pid)) return;
    for (const thread of threads) if (thread !== process.pid) setPriority(thread, priority);
  } catch {
    // A sandbox may hide the threads or refuse the change, and then the run is only slower.
  }
}
