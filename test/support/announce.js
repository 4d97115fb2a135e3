// Says before the run which tests will be skipped, and why.
import { readFileSync } from "node:fs";
import { CROSS, has, hasPackage } from "./tools.js";

export default function announce() {
  const corpus = JSON.parse(readFileSync(new URL("../fixtures/corpus.json", import.meta.url)));
  const packages = corpus.filter(({ pkg }) => !hasPackage(pkg)).map(({ debian }) => debian);
  const missing = [
    !has.bqn && "CBQN (as $BQN or bqn, on x86-64 Linux)",
    !has.gcc && "gcc (on x86-64 Linux)",
    !has.clang && "clang",
    !has.mingw && "MinGW's gcc",
    !has.armGcc && "gcc for arm64",
    !has.qemu && "qemu-aarch64",
    !has.wine && "Wine",
    !hasPackage("gtk+-3.0") && "GTK 3",
    !has.xvfb && "Xvfb",
    !has.mesa && "Mesa's EGL",
    ...["epoxy", "lapacke", "libjpeg", "libxml-2.0", "python3-embed"].filter(
      (pkg) => !hasPackage(pkg),
    ),
    !has.chromium && "Chromium (as $CHROMIUM or chromium)",
    packages.length > 0 && `the packages ${packages.join(" ")}`,
  ].filter(Boolean);
  for (const what of missing) console.warn(`\nSKIPPING the tests that need ${what}: not found.`);
  for (const [name, { variable, compiler, available }] of Object.entries(CROSS)) {
    if (available) continue;
    console.warn(`\nSKIPPING the call tests for ${name}: they need $${variable} and ${compiler}.`);
  }
  // CI installs all but CBQN, so there a missing one is a fault.
  if (process.env.H2BQN_REQUIRE_TOOLS && missing.some((what) => !what.startsWith("CBQN"))) {
    throw new Error("H2BQN_REQUIRE_TOOLS is set, and a tool or package is missing");
  }
}
