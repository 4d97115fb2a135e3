/** Macro definitions. */
import { Uncertain } from "../model/diagnostics.js";
import type { Token } from "../source/token.js";
import { NO_WORD, type Vocabulary } from "../source/vocabulary.js";

export interface Macro {
  /** The name in its `#define`. */
  readonly name: Token;
  /** `null` for an object-like macro. The last one of a variadic macro takes the extra arguments. */
  readonly params: readonly string[] | null;
  readonly variadic: boolean;
  readonly body: readonly Token[];
  /** Where the definition ends in its file. */
  readonly end: number;
  /** Stands in for the body of a macro that the preprocessor works out itself. */
  readonly compute: ((use: Token, args: readonly (readonly Token[])[]) => Token[]) | undefined;
  /** For each token of the body, what substitution makes of it. Found at the first use. */
  slots?: readonly number[];
  /** Is being expanded, so its name is not expanded again. */
  active: boolean;
}

/** The macros that are defined, by name, and for speed also by the word of the name. */
export class MacroTable extends Map<string, Macro> {
  private readonly byWord: (Macro | undefined)[] = [];

  constructor(readonly vocabulary: Vocabulary) {
    super();
  }

  namedBy({ word, text }: Token): Macro | undefined {
    if (word === NO_WORD) return this.get(text);
    return word < this.byWord.length ? this.byWord[word] : undefined;
  }

  hasWord(word: number): boolean {
    return word < this.byWord.length && this.byWord[word] !== undefined;
  }

  /** Whether any of the tokens names a macro. */
  anyIn(tokens: readonly Token[]): boolean {
    for (let i = 0; i < tokens.length; i++)
      if (tokens[i].kind === "name" && this.namedBy(tokens[i])) return true;
    return false;
  }

  override set(name: string, macro: Macro): this {
    const { byWord } = this;
    const word = macro.name.word === NO_WORD ? this.vocabulary.wordOf(name) : macro.name.word;
    while (byWord.length <= word) byWord.push(undefined);
    byWord[word] = macro;
    return super.set(name, macro);
  }

  override delete(name: string): boolean {
    if (!super.delete(name)) return false;
    this.byWord[this.vocabulary.wordOf(name)] = undefined;
    return true;
  }
}

/** Reads the tokens that follow `#define`. */
export function parseDefinition(line: readonly Token[]): Macro {
  const name = line[0] as Token | undefined;
  if (name?.kind !== "name" || name.text === "defined") {
    throw new Uncertain("#define needs a macro name");
  }
  let params: string[] | null = null;
  let variadic = false;
  let i = 1;
  if (line[1]?.text === "(" && !line[1].space) {
    params = [];
    for (i = 2; line[i]?.text !== ")";) {
      const separated = params.length === 0 || line[i++]?.text === ",";
      const named = line[i]?.kind === "name";
      if (variadic || !separated || (!named && line[i]?.text !== "...")) {
        throw new Uncertain(`the parameter list of the macro ${name.text} is malformed`);
      }
      params.push(named ? line[i++].text : "__VA_ARGS__");
      variadic = line[i]?.text === "...";
      if (variadic) i++;
    }
    i++;
  }
  const end = line[line.length - 1].end;
  return {
    name,
    params,
    variadic,
    body: line.slice(i),
    end,
    compute: undefined,
    slots: undefined,
    active: false,
  };
}
