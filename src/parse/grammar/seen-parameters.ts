/**
 * A header repeats a few types of parameter over and over. This keeps the type that the grammar and the
 * visitor gave for the words before a name. Sharing it also lets later stages decide once for each type.
 */
import type { CType, Parameter } from "../../model/types.js";
import type { Names, Span } from "../lift/cursor.js";
import { areTypeWords, keywordOf } from "../lift/keywords.js";
import { Trie } from "./trie.js";

export class SeenParameters {
  private readonly types = new Trie<CType>();

  constructor(private readonly names: Names) {}

  /** `read` reads the parameter, unless its words have been read before. */
  get({ tokens, from, to }: Span, read: () => Parameter): Parameter {
    const { kind, text: name } = tokens[to - 1];
    if (kind !== "name" || keywordOf(name) || this.names.isTypedef(name)) return read();
    let place = this.types;
    for (let i = from; i < to - 1; i++) place = place.after(tokens[i].text);
    if (place.value) return { name, type: place.value };
    const parameter = read();
    // Any other word could mean something else later on.
    const words = tokens.slice(from, to - 1).map(({ text }) => text);
    if (parameter.name === name && areTypeWords(this.names, words)) place.value = parameter.type;
    return parameter;
  }
}
