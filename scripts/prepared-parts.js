// The runtime's files as the command holds them, so that no run has to read and strip them.
import { readdirSync, rmSync } from "node:fs";
import { sep } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

/** Each part's name, with the part. Run it in the package's root. */
export async function preparedParts(options) {
  const outfile = "dist/runtime-parts.js";
  await build({ ...options, entryPoints: ["src/emit/runtime-parts.ts"], outfile, format: "esm" });
  const { shippedPart } = await import(pathToFileURL(outfile).href);
  rmSync(outfile);
  return readdirSync("src/runtime", { recursive: true })
    .filter((path) => path.endsWith(".bqn"))
    .map((path) => path.slice(0, -".bqn".length).replaceAll(sep, "/"))
    .sort()
    .map((name) => [name, shippedPart(name)]);
}
