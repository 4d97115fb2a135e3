/**
 * Joins the BQN files of `src/runtime/` into one function, which stands in for `•Import` among them.
 *
 * CBQN compiles code about ten times slower than it reads a string. So only the files that
 * `main.bqn` imports at its top, directly or not, go in as code. The others go in as strings, and
 * are compiled when they are first imported. An import inside a block does not count as at the top.
 */
import { host } from "../host/index.js";

export const IMPORT = "Import";
const IMPORTED = new RegExp('•Import "([\\w-]+)\\.bqn"', "g");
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

interface Part {
  readonly code: string;
  readonly imports: readonly string[];
  readonly topImports: readonly string[];
}

function partOf(source: string): Part {
  const imported = (text: string): string[] => [...text.matchAll(IMPORTED)].map(([, name]) => name);
  const topLines = source.match(AT_TOP) ?? [];
  return {
    code: stripped(source.replace(IMPORTED, `${IMPORT} "$1"`)),
    imports: imported(source.replace(/^ *#.*/gm, "")),
    topImports: imported(topLines.join("\n")),
  };
}

const shipped = new Map<string, Part>();

function shippedPart(name: string): Part {
  let part = shipped.get(name);
  if (!part) shipped.set(name, (part = partOf(host.readAsset(`src/runtime/${name}.bqn`))));
  return part;
}

/**
 * The statement that defines `IMPORT`. `settings` is the text of `settings.bqn`, which is made for
 * each header. The files in `unused` are left out, with those that only they import.
 */
export function bundle(settings: string, unused: ReadonlySet<string>): string {
  const partNamed = (name: string): Part =>
    name === "settings" ? { code: settings, imports: [], topImports: [] } : shippedPart(name);
  const reached = (edges: (part: Part) => readonly string[]): Set<string> => {
    const names = new Set(["main"]);
    for (const name of names)
      for (const next of edges(partNamed(name))) if (!unused.has(next)) names.add(next);
    return names;
  };
  const early = reached((part) => part.topImports);
  const late = [...reached((part) => part.imports)].filter((name) => !early.has(name));
  const quoted = (name: string): string => partNamed(name).code.replaceAll('"', '""');
  return [
    `Late←{⟨•wdpath,"(h2bqn runtime: "∾𝕨∾")",⟨${IMPORT.toLowerCase()}⟩⟩•BQN"⟨${IMPORT}⟩←•args"∾𝕩}`,
    "parts←⟨⟩•HashMap⟨⟩",
    `${IMPORT}←{parts.Has𝕩?parts.Get𝕩;𝕩 parts.Set made←Make𝕩⋄made}`,
    "Make←{",
    ...[...early].map((name) => `"${name}":\n${partNamed(name).code};`),
    ...late.map((name) => `"${name}":𝕩Late"\n${quoted(name)}";`),
    '!"these bindings were generated without their part "∾𝕩}',
  ].join("\n");
}
