// Runs call tests on each platform that has a CBQN here: this machine's, and those that
// $BQN_AARCH64 and $BQN_WINDOWS name. A platform's own C compiler builds its libraries.
//
//   onPlatforms("sums", (on) => {
//     on.bqnCases(() => {
//       const folder = folderWith({ "a.h": HEADER, "a.c": SOURCE });
//       on.generate(folder, "a.h", "-l", on.buildLibrary(folder, "a", "a.c"), "-o", "a.bqn");
//       return [folder, 'l ← •Import "a.bqn"'];
//     }, [["l.Add 1‿2", 3]]);
//   });
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { bqnCases, describeIf, evaluateBqn, h2bqn, runBqn, spawn } from "./index.js";
import { BQN, CROSS, has } from "./tools.js";

function succeeded(what, result) {
  if (result.status !== 0) throw new Error(`${what.join(" ")}\n${result.error ?? result.stderr}`);
  return result;
}

function platform(target, { bqn, compiler, available }, ...compilerFlags) {
  const windows = target.includes("windows");
  const command = [compiler, ...compilerFlags];
  const variable = `CC_${target.replaceAll("-", "_")}`;
  const on = {
    target,
    bqn,
    available,
    windows,
    /** Whether it is this machine, whose other libraries and programs a test may use. */
    native: target === "x86_64-linux",
    suffix: windows ? "dll" : "so",
    longSize: windows ? 4 : 8,
    charSigned: target !== "aarch64-linux",

    /** Runs the C compiler, which must succeed. */
    cc: (cwd, ...args) =>
      succeeded([...command, ...args], spawn(cwd, compiler, [...compilerFlags, ...args])),
    /** Builds a shared library from the compiler's `args`, and gives its path for `-l`. */
    buildLibrary(cwd, name, ...args) {
      const path = `./lib${name}.${on.suffix}`;
      const flags = windows ? ["-static-libgcc"] : ["-fPIC", "-Wl,--no-as-needed"];
      on.cc(cwd, "-shared", ...flags, "-o", path, ...args);
      return path;
    },
    /** The output of the C program in `file`. CBQN loads it, so no other emulator need be named. */
    runC(cwd, file, ...flags) {
      const wrapper = `#include <stdio.h>\n#define main main_\n#include "${file}"
        int run_main(void) { main_(); return fflush(stdout); }`;
      writeFileSync(join(cwd, "run_main.c"), wrapper);
      const library = on.buildLibrary(cwd, "run_main", "run_main.c", ...flags);
      return on.runBqn(cwd, `("${library}" •FFI "i32"‿"run_main") {𝕎𝕩} ⟨⟩`);
    },

    // These are the functions of index.js, for this platform.
    h2bqn: (cwd, args, { compiler = command.join(" "), env, ...options } = {}) =>
      h2bqn(cwd, [...args, "--target", target], {
        ...options,
        env: { [variable]: compiler, ...env },
      }),
    generate: (cwd, ...args) => succeeded(["h2bqn", ...args], on.h2bqn(cwd, args)),
    runBqn: (cwd, source, options) =>
      runBqn(cwd, source, { ...options, bqn }).replaceAll("\r\n", "\n"),
    evaluateBqn: (cwd, setup, expressions, options) =>
      evaluateBqn(cwd, setup, expressions, { ...options, bqn }),
    bqnCases: (prepare, cases, modes) =>
      bqnCases(
        async () => {
          const [cwd, setup, options] = await prepare();
          return [cwd, setup, { ...options, bqn }];
        },
        cases,
        modes,
      ),
  };
  return on;
}

export const PLATFORMS = [
  platform("x86_64-linux", { bqn: BQN, compiler: "gcc", available: has.bqn && has.gcc }),
  platform("aarch64-linux", CROSS.aarch64),
  platform("x86_64-windows-gnu", CROSS.windows),
  // MinGW stands in for Microsoft's compiler. Their layouts then differ only by GNU attributes.
  platform("x86_64-windows", CROSS.windows, "-mlong-double-64"),
];

/** Describes the tests that `body` makes, once for each platform that `wanted` accepts. */
export function onPlatforms(name, body, wanted = () => true) {
  for (const on of PLATFORMS.filter(wanted)) {
    describeIf(on.available)(`${name} [${on.target}]`, () => body(on));
  }
}
