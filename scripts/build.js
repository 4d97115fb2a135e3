// Builds dist/ and copies the WebAssembly files into grammars/.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildPage } from "./build-page.js";
import { embeddedAssets } from "./embedded-assets.js";
import { preparedParts } from "./prepared-parts.js";

process.chdir(join(dirname(fileURLToPath(import.meta.url)), ".."));
const { resolve } = createRequire(import.meta.url);

copyFileSync(resolve("tree-sitter-c/tree-sitter-c.wasm"), "grammars/tree-sitter-c.wasm");
copyFileSync(resolve("web-tree-sitter/web-tree-sitter.wasm"), "grammars/web-tree-sitter.wasm");
const licences = ["tree-sitter-c/LICENSE", "web-tree-sitter/LICENSE", "yargs-parser/LICENSE.txt"];
writeFileSync(
  "grammars/LICENSES.txt",
  licences
    .map((path) => `${dirname(path)}\n\n${readFileSync(`node_modules/${path}`, "utf8")}`)
    .join("\n\n"),
);
rmSync("dist", { recursive: true, force: true });

const common = { bundle: true, platform: "node", target: "node20", logLevel: "warning" };
const forBrowsers = {
  ...common,
  platform: "browser",
  target: "es2023",
  minifyWhitespace: true,
  minifySyntax: true,
  define: {
    EMBEDDED_ASSETS: JSON.stringify(embeddedAssets()),
    // These keep web-tree-sitter from looking for Node or for files beside the script.
    process: "undefined",
    "globalThis.process": "undefined",
    "import.meta.url": '""',
  },
};
const parts = await preparedParts(common);
await Promise.all([
  build({
    ...common,
    entryPoints: ["src/index.ts"],
    outfile: "dist/index.js",
    format: "esm",
    packages: "external",
  }),
  // The command is CommonJS and holds its dependencies, because both shorten its start.
  build({
    ...common,
    entryPoints: ["src/cli/main.ts"],
    outfile: "dist/main.cjs",
    format: "cjs",
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: "none",
    define: { "import.meta.url": "bundleUrl", PREPARED_PARTS: JSON.stringify(parts) },
    banner: {
      js: `(function (module, require, __filename, __dirname) {
const bundleUrl = require("node:url").pathToFileURL(__filename).href;`,
    },
    footer: { js: "})" },
    alias: { "web-tree-sitter": resolve("web-tree-sitter") },
    supported: { "dynamic-import": false },
  }),
  build({
    ...common,
    entryPoints: ["src/cli/launcher.ts"],
    outfile: "dist/cli.cjs",
    format: "cjs",
    packages: "external",
    banner: { js: "#!/usr/bin/env node" },
  }),
  build({
    ...forBrowsers,
    entryPoints: ["src/browser.ts"],
    outfile: "dist/browser.js",
    format: "esm",
  }),
]);
// The launcher reads it as Latin-1, and esbuild escapes everything but regular expressions.
const foreign = /.{0,40}[^\0-\x7f]/.exec(readFileSync("dist/main.cjs", "utf8"));
if (foreign) throw new Error(`a regular expression must be ASCII: ${foreign[0]}`);
await buildPage(forBrowsers);
chmodSync("dist/cli.cjs", 0o755);

// Each run starts from the cache of the last, and adds the functions that it compiled.
for (const header of [
  "examples/messy/messy.h",
  "test/fixtures/sample/sample.h",
  "scripts/warm-up.h",
]) {
  const flags = ["--quiet", "--no-system-includes", "-o", "dist/warm-up.bqn"];
  execFileSync(process.execPath, ["dist/cli.cjs", header, ...flags], {
    env: { ...process.env, H2BQN_WRITE_CODE_CACHE: "1" },
    stdio: "inherit",
  });
}
rmSync("dist/warm-up.bqn");
if (!process.argv.includes("--no-types")) {
  execFileSync(process.execPath, [resolve("typescript/bin/tsc"), "--emitDeclarationOnly"], {
    stdio: "inherit",
  });
}
