/** Finds the files that ship with the package, whether the code runs from `src` or from `dist`. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findPackageRoot(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "package.json")) && dirname(folder) !== folder) {
    folder = dirname(folder);
  }
  return folder;
}

const packageRoot: string = findPackageRoot();

export function assetPath(relative: string): string {
  return join(packageRoot, relative);
}

export function readAsset(relative: string): string {
  return readFileSync(assetPath(relative), "utf8");
}

export function readAssetBytes(relative: string): Uint8Array {
  return readFileSync(assetPath(relative));
}
