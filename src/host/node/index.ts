/** The host under Node: this machine, with its files and programs. */
import paths from "node:path";
import type { Host } from "../types.js";
import { assetPath, readAsset, readAssetBytes } from "./assets.js";
import { askCompiler } from "./compiler.js";
import { diskForOneRun } from "./files.js";
import { findLibraries } from "./linker/find.js";
import { queryPackages } from "./pkg-config.js";
import { run } from "./run.js";

function ownTargetName(): string {
  const arch = process.arch === "x64" ? "x86_64" : process.arch.replace("arm64", "aarch64");
  const os = process.platform.replace("darwin", "macos").replace("win32", "windows");
  return `${arch}-${os}`;
}

function appleSdk(): string | undefined {
  const outcome = run(["xcrun", "--show-sdk-path"]);
  return outcome?.ok ? outcome.stdout.trim() : undefined;
}

export const host: Host = {
  targetName: ownTargetName(),
  paths,
  files: (given = diskForOneRun()) => given,
  assetPath,
  readAsset,
  readAssetBytes,
  environment: (variable) => process.env[variable],
  appleSdk,
  queryPackages,
  askCompiler,
  findLibraries,
};
