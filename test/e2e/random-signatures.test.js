// Random signatures cross both ways, as callbacks and as calls through a pointer, with no shim.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import fc from "fast-check";
import { ARM, buildForApple, canRunApple } from "../support/apple.js";
import { folderWith, generate, has, scaled, SEED, spawn, testIf } from "../support/index.js";
import { onPlatforms, PLATFORMS } from "../support/platforms.js";
import { SETUP, signatureArbitrary, signatureLibrary } from "../support/random-signatures.js";

/** `build` makes r.bqn and its library in a folder. */
function crossBothWays(
  on,
  { conventions = [], usable = () => true, change = (one) => one },
  build,
) {
  const arbitrary = signatureArbitrary({ conventions, usable }).map(change);
  const { files, programs } = signatureLibrary(
    fc.sample(arbitrary, { seed: SEED, numRuns: scaled(100) }),
  );
  const folder = folderWith(files);
  build(folder);
  const expressions = programs.map(({ expression }) => expression);
  const results = on.evaluateBqn(folder, SETUP, expressions);
  const judged = programs
    .map(({ text }, i) => ({ text, result: results[i] }))
    .filter(({ result }) => !/compilers differ on how to pass/.test(result.error));
  expect(judged.filter(({ result }) => String(result) !== "1,1,1,1")).toEqual([]);
  expect(judged.length / programs.length).toBeGreaterThan(0.9);
}

onPlatforms("random signatures", (on) => {
  test("cross both ways, with gcc's code on the other side", () => {
    const foreign = { "x86_64-linux": ["ms_abi"], "x86_64-windows-gnu": ["sysv_abi"] };
    // MinGW stands in for Microsoft's compiler only where their layouts agree.
    const usable = (text) =>
      on.target !== "x86_64-windows" || !/__attribute__|lowered|enum|vector|union.*:/.test(text);
    // Where MinGW's gcc 12 realigns a stack, it misreads the arguments there, even when C calls.
    const flags = ["-w", "-Wno-psabi", "-O1", ...(on.windows ? ["-mno-stackrealign"] : [])];
    crossBothWays(on, { conventions: foreign[on.target], usable }, (folder) => {
      const library = on.buildLibrary(folder, "r", ...flags, "r.c");
      on.generate(folder, "r.h", "-l", library, "-o", "r.bqn");
    });
  });
});

const [native] = PLATFORMS;

testIf(native.available && has.clang)("bindings for x86-64 macOS suit clang's code", () => {
  // Before version 18, clang splits an __int128 between a register and the stack.
  const usable = (text) => text !== "__int128";
  crossBothWays(native, { usable }, (folder) => {
    const flags = ["-w", "-O1", "-shared", "-fPIC", "r.c", "-o", "libr.so"];
    expect(spawn(folder, "clang", flags).stderr).toBe("");
    generate(folder, "r.h", "-l", "./libr.so", "--target", "x86_64-macos", "-o", "r.bqn");
  });
});

testIf(canRunApple)("bindings for arm64 macOS suit code that clang compiled for it", () => {
  crossBothWays(ARM, { change: (one) => ({ ...one, spelt: false }) }, (folder) => {
    const library = buildForApple(folder, "r");
    generate(folder, "r.h", "-l", library, "--target", "aarch64-macos", "-o", "r.bqn");
    // The interpreter is Linux's, so each function type is marked as having Apple's convention.
    const path = join(folder, "r.bqn");
    writeFileSync(
      path,
      readFileSync(path, "utf8").replace(/^fn#\w+ 0 0 function .*/gm, "$& @apple"),
    );
  });
});
