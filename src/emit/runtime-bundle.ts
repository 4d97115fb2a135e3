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
const CALL_LAYER = ["calls/learner", "callbacks/neighbours", "arrays/array-forms"];

const IMPORTED = new RegExp(`\\b${IMPORT}("[\\w-]+")`, "g");

/** CBQN is slow to read doubled quotes, so in a string of code this stands for one. */
const QUOTE = "$";
function quoted(code: string): string {
  if (code.includes(QUOTE)) throw new Error(`the runtime's code must not hold a ${QUOTE}`);
  return `"\n${code.replaceAll('"', QUOTE)}"`;
}
const UNQUOTED = `𝕩+('"'-'${QUOTE}')×𝕩='${QUOTE}'`;

/**
 * The statements that give the namespace of `main.bqn`. `printed` has the code of the files that are made for each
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
  // An import gives the number of its file, since there are hundreds of them.
  const numbers = new Map([...late, "main"].map((name, index) => [label(name), index]));
  const imported = (key: string): string => {
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return `${IMPORT} ${numbers.get(key)}`;
  };
  const codeOf = (name: string): string =>
    partNamed(name).code.replace(IMPORTED, (_, key: string) => imported(key));
  const branch = (name: string): string => `${label(name)}:\n${codeOf(name)};`;
  const makeLayer = [
    "{",
    ...layer.map(branch),
    '!"these bindings were generated without their part "∾𝕩}',
  ].join("\n");
  return [
    `Late←{⟨•wdpath,"(h2bqn runtime: "∾𝕨∾")",⟨${IMPORT.toLowerCase()}⟩⟩•BQN"⟨${IMPORT}⟩←•args"∾${UNQUOTED}}`,
    "parts←⟨⟩•HashMap⟨⟩",
    `${IMPORT}←{parts.Has𝕩?parts.Get𝕩;𝕩 parts.Set made←Make𝕩⊑labels⋄made}`,
    "Make←{",
    ...early.map(branch),
    "sources.Has𝕩?𝕩Late sources.Get𝕩;Layer𝕩}",
    `Layer←${large ? `{layer↩"calls"Late${quoted(makeLayer)}⋄Layer𝕩}` : makeLayer}`,
    "sources←⟨",
    ...late.map((name) => quoted(codeOf(name))),
    "⟩",
    `labels←⟨${[...numbers.keys()].join(",")}⟩`,
    `sources↩(${late.length}↑labels)•HashMap sources`,
    imported(label("main")),
  ].join("\n");
}
