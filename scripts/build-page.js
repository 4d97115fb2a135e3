// Builds dist/h2bqn.html: one file that holds its style, its script and its worker.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const read = (path) => readFileSync(path, "utf8");
const asText = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const hashOf = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** `options` are esbuild's for the core in a browser. Run it in the package's root. */
export async function buildPage(options) {
  const bundled = async (entry) => {
    const { outputFiles } = await build({
      ...options,
      entryPoints: [`src/page/${entry}`],
      format: "iife",
      write: false,
    });
    return outputFiles[0].text;
  };
  const [style, script, worker] = await Promise.all(
    ["style.css", "main.ts", "worker/main.ts"].map(bundled),
  );
  const parts = {
    // The browser itself then refuses any request, and any script or style but these.
    policy: [
      "default-src 'none'",
      `script-src ${hashOf(script)} 'wasm-unsafe-eval'`,
      `style-src ${hashOf(style)}`,
      "worker-src blob:",
      "base-uri 'none'",
      "form-action 'none'",
    ].join("; "),
    style: `<style>${style}</style>`,
    scripts: [
      `<script id="worker" type="application/gzip">${gzipSync(worker).toString("base64")}</script>`,
      `<script>${script}</script>`,
    ].join("\n"),
    example: asText(read("src/page/example.h")),
    version: JSON.parse(read("package.json")).version,
    licences: asText(`${read("LICENSE")}\n\n${read("grammars/LICENSES.txt")}`),
  };
  const page = read("src/page/index.html").replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
  writeFileSync("dist/h2bqn.html", page);
}
