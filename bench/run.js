// Measures h2bqn beside whichever peers it is given. docs/performance.md has the method.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import yargs from "yargs";
import { functionPointers } from "./pointers.js";
import { kindsOfCall, raylibCalls, realLibraries } from "./calls.js";
import { kernels } from "./kernels.js";
import { pageTimes } from "./page.js";
import { alternate, median, printRow, run, wallTime } from "./timing.js";

const path = (describe) => ({ type: "string", describe, coerce: (given) => resolve(given) });
const options = yargs(process.argv.slice(2))
  .scriptName("npm run bench --")
  .options({
    raylib: path("raylib's src folder"),
    "raylib-lib": path("a built libraylib.so"),
    predecessor: path("a checkout of c-header-to-bqn-ffi"),
    "raylib-bqn": path("a checkout of raylib-bqn"),
    bindgen: { type: "string", describe: "the bindgen command" },
    chromium: path("the browser, to time the page"),
    generating: { type: "boolean", describe: "time only generating, beside its peers" },
    rounds: { type: "number", default: 21 },
  })
  .version(false)
  .strict()
  .parseSync();

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const bqn = process.env.BQN || "bqn";
const folder = mkdtempSync(join(tmpdir(), "h2bqn-bench-"));
const h2bqn = (...args) => [
  process.execPath,
  here("../dist/cli.cjs"),
  "-q",
  "-o",
  "ours.bqn",
  ...args,
];
const timed = (command) => () => wallTime(command, folder);
const raylibHeader = options.raylib && join(options.raylib, "raylib.h");

function besidePredecessor() {
  const script = `⟨HeaderToFFI⟩ ← •Import 0⊑•args\n"theirs.bqn" •FChars "RLAPI" HeaderToFFI •FChars 1⊑•args`;
  writeFileSync(join(folder, "predecessor.bqn"), script);
  const theirs = [bqn, "predecessor.bqn", join(options.predecessor, "parse.bqn"), raylibHeader];
  printRow(
    "Generate raylib.h",
    "the predecessor",
    ...alternate(options.rounds, timed(h2bqn(raylibHeader)), timed(theirs)),
    "ms",
  );
}

function besideBindgen() {
  const headers = [
    [raylibHeader ?? ""],
    ["/usr/include/sqlite3.h"],
    ["/usr/include/vulkan/vulkan.h"],
    ["/usr/include/SDL2/SDL.h", "-I/usr/include/SDL2", "-D_REENTRANT"],
    ["/usr/include/gtk-4.0/gtk/gtk.h", "--pkg", "gtk4"],
  ];
  for (const [header, ...flags] of headers.filter(([header]) => existsSync(header))) {
    const cflags =
      flags[0] === "--pkg"
        ? run(["pkg-config", "--cflags", flags[1]]).stdout.trim().split(" ")
        : flags;
    const theirs = [
      options.bindgen,
      header,
      "--no-rustfmt-bindings",
      "-o",
      "theirs.rs",
      "--",
      ...cflags,
    ];
    const times = alternate(options.rounds, timed(h2bqn(header, ...flags)), timed(theirs));
    printRow(`Generate ${header.replace(/.*\//, "")}`, "bindgen", ...times, "ms");
  }
}

async function pageBesideCommand(browser) {
  const times = [];
  for await (const time of pageTimes(browser, raylibHeader, options.rounds))
    times.push([time, wallTime(h2bqn(raylibHeader, "--no-system-includes"), folder)]);
  const [page, command] = [0, 1].map((side) => median(times.map((pair) => pair[side])));
  printRow("Convert raylib.h in the page", "the command", page, command, "ms");
}

function besideRaylibBqn() {
  run(
    h2bqn(...["raylib.h", "rlgl.h", "raymath.h"].map((name) => join(options.raylib, name))),
    folder,
  );
  const files = [join(folder, "ours.bqn"), join(options.raylibBqn, "raylib.bqn")];
  const imports = files.map(
    (file) => () => Number(run([bqn, here("import.bqn"), options.raylibLib, file]).stdout),
  );
  printRow(
    "Import raylib + rlgl + raymath",
    "raylib-bqn",
    ...alternate(2 * options.rounds + 1, ...imports),
    "ms",
  );
  raylibCalls(options.raylibLib, files, options.rounds);
}

/** Copies of Vulkan's core header, each with names of its own. */
function scaling(core) {
  const text = readFileSync(core, "utf8")
    .replace(/#include "(.*)"/g, "#include <vulkan/$1>")
    .replaceAll("vulkan/vk_video", "vk_video");
  const copy = (i) =>
    text.replace(/\b(?:PFN_)?(?:Vk|vk(?!_)|VK_|VULKAN_)(?=\w)/g, (prefix) => `${prefix}${i}x`);

  const write = (name, count) => {
    const copies = Array.from({ length: count }, (_, i) => copy(i));
    writeFileSync(join(folder, name), copies.join("\n"));
  };
  write("one.h", 1);
  write("ten.h", 10);
  // Ten copies have more names than CBQN allows, so both runs leave the enumerators out of the bindings.
  const [one, ten] = ["one.h", "ten.h"].map((name) => h2bqn(name, "--skip", "VK_*"));
  printRow("Ten times vulkan.h", "one copy", ...alternate(5, timed(ten), timed(one)), "ms");
  writeFileSync(
    join(folder, "peak.cjs"),
    'process.on("exit", () => console.log(process.resourceUsage().maxRSS))',
  );
  const peak = run([ten[0], "-r", "./peak.cjs", ...ten.slice(1)], folder).stdout / 1024;
  console.log(`  its peak memory is ${peak.toFixed(0)} MB`);
}

function repeatedUse() {
  const header = raylibHeader ?? here("../examples/messy/messy.h");
  const [early, late] = JSON.parse(
    run([process.execPath, "--expose-gc", here("memory.js"), header]).stdout,
  );
  printRow("Heap after 1,000 conversions", "after 100", late.heap, early.heap, "MB");
  printRow("Resident after 1,000 conversions", "after 100", late.resident, early.resident, "MB");
}

function generating() {
  if (options.raylib && options.predecessor) besidePredecessor();
  if (options.bindgen) besideBindgen();
}

async function everything() {
  kindsOfCall(folder);
  functionPointers(folder);
  realLibraries(folder);
  kernels(folder);
  generating();
  if (options.raylib && options.chromium) await pageBesideCommand(options.chromium);
  if (options.raylib && options.raylibLib && options.raylibBqn) besideRaylibBqn();
  const core = "/usr/include/vulkan/vulkan_core.h";
  if (existsSync(core)) scaling(core);
  repeatedUse();
  if (!options.bindgen || !options.predecessor || !options.raylibBqn)
    console.log("Give more peers for more rows: see --help.");
}

try {
  await (options.generating ? generating() : everything());
} finally {
  rmSync(folder, { recursive: true });
}
