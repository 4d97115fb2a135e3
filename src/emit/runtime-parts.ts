/** Reads each BQN file of `src/runtime/` as a part of the bindings: its bare code, and what it imports. */
import { host } from "../host/index.js";

export const IMPORT = "Im";
const IMPORTED = new RegExp('•Import "([\\w./-]+)\\.bqn"', "g");
const AT_TOP = new RegExp("^[^\\s#][^{\\n]*•Import .*", "gm");
/** Strings, characters and comments, in which spaces matter; then anything else. */
const TOKEN = /"[^"]*"(?: +(?="))?|'.'|#.*|[^"'#]+/gu;
const WORD = "[\\w.¯∞π•𝕣]";
const IDLE_SPACES = new RegExp(`(?<!${WORD}) +| +(?!${WORD})`, "gu");

/** Without what only serves those who work on the runtime, and would slow each import. */
function stripped(source: string): string {
  return source
    .replaceAll("\r", "")
    .replace(TOKEN, (token) =>
      token[0] === "#" ? "" : /^["']/.test(token) ? token : token.replace(IDLE_SPACES, ""),
    )
    .replace(/\n+/g, "\n")
    .trim();
}

export interface Part {
  readonly code: string;
  readonly imports: readonly string[];
  readonly topImports: readonly string[];
}

/** A part's name is its path in `src/runtime/`. Bindings have only the last word, which is unique. */
export const label = (name: string): string => `"${name.slice(name.lastIndexOf("/") + 1)}"`;

/** The name of the part that the part `from` imports as `path`. Folders are one level deep. */
const resolved = (from: string, path: string): string =>
  path.startsWith("../") ? path.slice(3) : from.slice(0, from.lastIndexOf("/") + 1) + path;

function partOf(name: string): Part {
  const source = host.readAsset(`src/runtime/${name}.bqn`);
  const imported = (text: string): string[] =>
    [...text.matchAll(IMPORTED)].map(([, path]) => resolved(name, path));
  const topLines = source.match(AT_TOP) ?? [];
  return {
    code: stripped(source.replace(IMPORTED, (_, path: string) => `${IMPORT} ${label(path)}`)),
    imports: imported(source.replace(/^ *#.*/gm, "")),
    topImports: imported(topLines.join("\n")),
  };
}

/** The build gives the command every part ready made. */
declare const PREPARED_PARTS: readonly (readonly [string, Part])[] | undefined;

const shipped = new Map<string, Part>(typeof PREPARED_PARTS === "undefined" ? [] : PREPARED_PARTS);

export function shippedPart(name: string): Part {
  let part = shipped.get(name);
  if (!part) shipped.set(name, (part = partOf(name)));
  return part;
}
