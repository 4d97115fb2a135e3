/** The place in generated bindings that names their default library. */
import { H2bqnError } from "../model/diagnostics.js";
import { isPath } from "../target/linking.js";
import { stringLiteral } from "./literals.js";

const START = "{𝕊: # The library to use when the importer names none\n";
const END = "\n} # End of the library setting\n";

/** Packagers of the predecessor's bindings replace this with a path, and rayed-bqn looks for it. */
const PREDECESSOR_MARK = "⟨\n    #INSERT-CUSTOM-RAYLIB-PATH-HERE\n  ⟩";

export function libraryList(libraries: readonly string[], compat: boolean): string {
  if (libraries.length === 0 && compat) return PREDECESSOR_MARK;
  return `⟨${libraries.map(stringLiteral).join(", ")}⟩`;
}

/** A BQN function that gives the value of `expression`. */
export function librarySetting(expression: string): string {
  return `${START}  ${expression}${END}`;
}

/** The default in bare bindings, with what stands before and after it (see `bare/helpers.ts`). */
const BARE_DEFAULT = new RegExp("^(library\\d* ← \\{⟨⟩: )[^]*?( ; ⟨path⟩: (⟨?)path)", "m");

function withBareLibrary(bindings: string, [path = "", ...others]: readonly string[]): string {
  if (!isPath(path) || others.length > 0)
    throw new H2bqnError(
      "bare bindings take one path here; for anything else, generate them again",
    );
  return bindings.replace(BARE_DEFAULT, (_, before: string, after: string, isList: string) => {
    const literal = stringLiteral(path);
    return before + (isList ? `⟨${literal}⟩` : literal) + after;
  });
}

export function withLibraries(bindings: string, libraries: readonly string[]): string {
  const start = bindings.indexOf(START);
  if (start < 0 && BARE_DEFAULT.test(bindings)) return withBareLibrary(bindings, libraries);
  const end = bindings.indexOf(END, start);
  if (start < 0 || end < 0) throw new H2bqnError("this text is not bindings that h2bqn generated");
  const setting = librarySetting(libraryList(libraries, false));
  return bindings.slice(0, start) + setting + bindings.slice(end + END.length);
}
