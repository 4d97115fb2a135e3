/**
 * Joins the BQN files of `src/runtime/` into one function, which stands in for `•Import` among them.
 *
 * CBQN compiles code about ten times slower than it reads a string. So only the files that
 * `main.bqn` imports at its top, directly or not, go in as code. The others go in as strings, and
 * are compiled when they are first imported. An import inside a block does not count as at the top.
 * The call layer is compiled in one piece, so that no later function waits for it at its first call.
 */
import { IMPORT, label, type Part, shippedPart } from "./runtime-parts.js";

/** These files and what they import at their tops are all that most calls need. */
const CALL_LAYER = [
  "calls/learner",
  "callbacks/neighbours",
  "arrays/array-forms",
  "arrays/transfer",
];

/** CBQN is slow to read doubled quotes, so in a string of code this stands for one. */
const QUOTE = "”";
const quoted = (code: string): string => `"\n${code.replaceAll('"', QUOTE)}"`;
const UNQUOTED = `𝕩+('"'-'${QUOTE}')×𝕩='${QUOTE}'`;

/**
 * The statement that defines `IMPORT`. `printed` has the code of the files that are made for each
 * header, such as `settings.bqn`. The files in `unused` are left out, with those that only they
 * import. Bindings that are `large` take long to import as it is, so they compile the call layer as
 * they load their library.
 */
export function bundle(
  printed: ReadonlyMap<string, string>,
  unused: ReadonlySet<string>,
  large: boolean,
): string {
  const partNamed = (name: string): Part => {
    const code = printed.get(name);
    return code === undefined ? shippedPart(name) : { code, imports: [], topImports: [] };
  };
  const reached = (roots: readonly string[], edges: "imports" | "topImports"): string[] => {
    const names = new Set(roots.filter((name) => !unused.has(name)));
    for (const name of names)
      for (const next of partNamed(name)[edges]) if (!unused.has(next)) names.add(next);
    return [...names];
  };
  const early = reached(["main"], "topImports");
  const layer = reached(CALL_LAYER, "topImports").filter((name) => !early.includes(name));
  const late = reached(["main"], "imports").filter((name) => ![...early, ...layer].includes(name));
  const branch = (name: string): string => `${label(name)}:\n${partNamed(name).code};`;
  const makeLayer = [
    "{",
    ...layer.map(branch),
    '!"these bindings were generated without their part "∾𝕩}',
  ].join("\n");
  return [
    `Late←{⟨•wdpath,"(h2bqn runtime: "∾𝕨∾")",⟨${IMPORT.toLowerCase()}⟩⟩•BQN"⟨${IMPORT}⟩←•args"∾${UNQUOTED}}`,
    "parts←⟨⟩•HashMap⟨⟩",
    `${IMPORT}←{parts.Has𝕩?parts.Get𝕩;𝕩 parts.Set made←Make𝕩⋄made}`,
    "Make←{",
    ...early.map(branch),
    "sources.Has𝕩?𝕩Late sources.Get𝕩;Layer𝕩}",
    `Layer←${large ? `{layer↩"calls"Late${quoted(makeLayer)}⋄Layer𝕩}` : makeLayer}`,
    `sources←⟨${late.map(label).join(",")}⟩•HashMap⟨`,
    ...late.map((name) => quoted(partNamed(name).code)),
    "⟩",
  ].join("\n");
}
