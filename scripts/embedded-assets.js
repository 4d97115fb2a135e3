// The files that the browser bundle holds, where Node's would read them from the package.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";

function filesUnder(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(`${path}/${name}`));
}

/** The grammars and all that the package ships from src/, in base64 by path. Run it in the package's root. */
export function embeddedAssets() {
  const { files: shipped } = JSON.parse(readFileSync("package.json", "utf8"));
  const paths = [
    ...filesUnder("grammars").filter((path) => path.endsWith(".wasm")),
    ...shipped.filter((path) => path.startsWith("src/") && existsSync(path)).flatMap(filesUnder),
  ];
  return Object.fromEntries(paths.map((path) => [path, readFileSync(path, "base64")]));
}
