/** The files of flags that `@FILE` names. */
import { isAbsolute, join } from "../host/path.js";
import type { FileHost } from "../host/types.js";
import { LIMITS } from "../limits.js";
import { UsageError } from "../model/diagnostics.js";
import { decode } from "../source/decode.js";
import { splitWords } from "./words.js";

/** Follows `@FILE`, for one command line. Relative names are taken from `folder`. */
export class ResponseFiles {
  private count = 0;

  constructor(
    private readonly files: FileHost,
    private readonly folder = ".",
  ) {}

  /** The words in the file that `word` names after its `@`. They may name further files. */
  wordsOf(word: string): string[] {
    const name = word.slice(1);
    const file = isAbsolute(name) ? name : join(this.folder, name);
    const fail = (message: string): UsageError =>
      new UsageError({ severity: "error", file, message });
    if (this.files.kind(file) !== "file") throw fail(`there is no such file of flags for ${word}`);
    if (++this.count > LIMITS.includeDepth) throw fail("this file of flags may be naming itself");
    let text: string | undefined;
    try {
      text = decode(this.files.read(file, LIMITS.fileBytes));
    } catch (error) {
      throw fail(`cannot read this file of flags: ${(error as Error).message}`);
    }
    if (text === undefined) throw fail("this is a binary file, not one of flags");
    return splitWords(text.replace(/^\ufeff/, "").replaceAll("\r\n", "\n"));
  }
}
