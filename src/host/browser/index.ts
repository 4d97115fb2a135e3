/** The host in a browser: it has the assets that the bundle holds, and no machine to ask. */
import { fromUtf8, toLatin1 } from "../../bytes.js";
import { UsageError } from "../../model/diagnostics.js";
import type { FileHost, Host } from "../types.js";
import { memoryHost } from "./memory.js";
import { posix } from "./posix.js";

/** Each asset in base64, by its path in the package. The build supplies it. */
declare const EMBEDDED_ASSETS: Readonly<Record<string, string>>;

/** No folder of the caller's is likely to have this name. */
const ASSET_ROOT = "/<h2bqn>/";

function assetPath(relative: string): string {
  return ASSET_ROOT + relative;
}

const assets: FileHost = memoryHost(
  Object.fromEntries(
    Object.entries(EMBEDDED_ASSETS).map(([path, data]) => [assetPath(path), toLatin1(atob(data))]),
  ),
);

function readAssetBytes(relative: string): Uint8Array {
  if (assets.kind(assetPath(relative)) !== "file") throw new Error(`the bundle lacks ${relative}`);
  return assets.read(assetPath(relative), Infinity);
}

/** The caller has no way to supply the built-in headers, so they are laid over its files. */
function files(given: FileHost = memoryHost({})): FileHost {
  const holder = (path: string): FileHost => (path.startsWith(ASSET_ROOT) ? assets : given);
  return {
    kind: (path) => holder(path).kind(path),
    read: (path, limit) => holder(path).read(path, limit),
    list: (folder) => holder(folder).list(folder),
    identity: (path) => holder(path).identity(path),
  };
}

function queryPackages(): never {
  throw new UsageError(
    "--pkg needs pkg-config, which a browser cannot run; -I and --lib do the same by hand",
  );
}

export const host: Host = {
  // Browsers do not tell the truth about the processor, and a fixed default is the same for everyone.
  targetName: "x86_64-linux",
  paths: posix,
  files,
  assetPath,
  readAsset: (relative) => fromUtf8(readAssetBytes(relative)),
  readAssetBytes,
  environment: () => undefined,
  appleSdk: () => undefined,
  queryPackages,
  askCompiler: () => undefined,
  findLibraries: (names) => names.map(() => []),
};
