/** Prints where bare bindings find their libraries. `•FFI` takes only a path, from the bindings' folder. */
import type { TargetName } from "../../model/api.js";
import { isPath, type LinkSettings } from "../../target/linking.js";
import { type Target, targetNamed } from "../../target/target.js";
import { listOf, stringLiteral } from "../literals.js";
import type { Surroundings, Use } from "./helpers.js";

export interface Libraries {
  readonly target: TargetName;
  readonly names: readonly string[];
  /** From `--lib-expr`. */
  readonly expression: string | undefined;
  readonly link: LinkSettings;
}

const SYSTEM_32 = "C:/Windows/System32/";
const UCRT = stringLiteral(`${SYSTEM_32}ucrtbase.dll`);

/** Where a file is looked for after the given folders. The last is taken on trust. */
const USUAL_FOLDERS: Readonly<Record<Target["os"], readonly string[]>> = {
  linux: [""],
  macos: ["", "/opt/homebrew/lib/", "/usr/local/lib/", "/usr/lib/"],
  windows: ["", SYSTEM_32],
};
const FRAMEWORK_FOLDERS = ["", "/Library/Frameworks/", "/System/Library/Frameworks/"];

/** The files that a name may mean, where no linker has said. */
function fileNames(name: string, os: Target["os"]): string[] {
  if (name.startsWith(":")) return [name.slice(1)];
  if (name.endsWith(".framework")) return [`${name}/${name.slice(0, -".framework".length)}`];
  if (/\.(?:so\b|dylib$|dll$)/i.test(name)) return [name];
  if (os === "windows") return [`lib${name}.dll`, `${name}.dll`];
  return [`lib${name}.${os === "linux" ? "so" : "dylib"}`];
}

function found(files: readonly string[], { target, link }: Libraries, use: Use): string {
  const { os } = targetNamed(target);
  const usual = files[0].includes(".framework/") ? FRAMEWORK_FOLDERS : USUAL_FOLDERS[os];
  const folders = [...link.folders.map((folder) => `${folder}/`), ...usual];
  const [places, names] = [folders, files].map((texts) => listOf(texts.map(stringLiteral)));
  const file = folders.length > 1 ? `${places} ${use("Seek")} ${names}` : stringLiteral(files[0]);
  return os === "linux" ? `${use("Locate")} ${file}` : file;
}

/** An expression for each library. What a linker took on one processor holds for the system's others. */
function pathsOf(own: Libraries, all: readonly Libraries[], use: Use): string[] {
  const { os } = targetNamed(own.target);
  if (own.expression) return [`{𝕊:\n  ${own.expression}\n}@`];
  const recorded = [own, ...all.filter(({ target }) => targetNamed(target).os === os)].flatMap(
    ({ link }) => link.linked,
  );
  const paths = own.names.flatMap((name) => {
    const files = recorded.find((entry) => entry[0] === name)?.slice(1);
    if (!files) return isPath(name) ? stringLiteral(name) : found(fileNames(name, os), own, use);
    return files.map((file) => (isPath(file) ? stringLiteral(file) : found([file], own, use)));
  });
  return paths.length > 0 ? paths : [os === "windows" ? UCRT : "@"];
}

export function surroundings(
  all: readonly Libraries[],
  use: Use,
  pick: (expressions: readonly string[]) => string,
): Surroundings {
  const systems = all.map(({ target }) => targetNamed(target).os);
  const hasSeveralLibraries = all.some((own) => pathsOf(own, all, String).length > 1);
  const isPortable = systems.some((os) => os !== "linux");
  const hasFolders = all.some(({ link }) => link.folders.length > 0);
  const chosen = (paths: string[]): string =>
    hasSeveralLibraries ? `⟨${paths.join(", ")}⟩` : paths[0];
  return {
    hasSeveralLibraries,
    loaderGuard: [
      ...(isPortable ? ['"linux"≡•platform.os ?'] : []),
      ...(hasFolders ? ["¬∨´'/'=𝕩 ?"] : []),
    ].join(" "),
    library: () => pick(all.map((own) => chosen(pathsOf(own, all, use)))),
    cLibrary: () => pick(systems.map((os) => (os === "windows" ? UCRT : "@"))),
  };
}
