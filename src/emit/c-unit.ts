/** Text for C files and for the commands that compile them. */
import { isAbsolute, relative } from "../host/path.js";
import type { TranslationUnit, UnitHeader } from "../model/api.js";
import { tokenize } from "../source/lexer.js";
import { joinTokens } from "../source/token.js";

/** Text that cannot end a block comment, start another, or break its line. */
export function commentText(text: string): string {
  return text
    .replace(/\p{C}/gu, " ")
    .replace(/\*\/|\/\*|\?\?/g, (pair) => `${pair[0]}''${pair[1]}`);
}

export function cString(bytes: Iterable<number>): string {
  let text = "";
  for (const byte of bytes) {
    const character = String.fromCharCode(byte);
    text += /[\w ./+-]/.test(character) ? character : `\\${byte.toString(8).padStart(3, "0")}`;
  }
  return `"${text}"`;
}

export function shellWords(words: readonly string[]): string {
  const quoted = (word: string): string =>
    /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  return words.map(quoted).join(" ");
}

/** `#include` has no escapes, so some names can only be given on the command line. */
function needsFlags(unit: TranslationUnit): boolean {
  return unit.headers.some(({ name, text }) => text === undefined && /["\p{C}]|\?\?/u.test(name));
}

export function includeFlags(unit: TranslationUnit): string[] {
  const folders = [
    ...unit.includeFolders.map((folder) => `-I${folder}`),
    ...(unit.frameworkFolders ?? []).map((folder) => `-F${folder}`),
  ];
  if (!needsFlags(unit)) return folders;
  const files = unit.headers.filter((header) => header.text === undefined);
  return [...unit.macroFlags, ...folders, ...files.flatMap(({ name }) => ["-include", name])];
}

function macroLines(flag: string): string[] {
  const text = flag.slice(2).replace(/[\r\n]/g, " ");
  const undefine = `#undef ${/^[\w$]*/.exec(text)?.[0]}`;
  if (flag.startsWith("-U")) return [undefine];
  const definition = joinTokens(
    tokenize(text.includes("=") ? text.replace("=", " ") : `${text} 1`),
  );
  return [undefine, `#define ${definition.replace(/\\$/, "\\/**/")}`];
}

function includeLine({ name, searched }: UnitHeader, folder: string): string {
  if (searched && !name.includes(">")) return `#include <${name}>`;
  return `#include "${searched || isAbsolute(name) ? name : relative(folder, name)}"`;
}

/** The lines that give a C file in `folder` the same declarations as the model. */
export function unitLines(unit: TranslationUnit, folder: string): string[] {
  const texts = (header: UnitHeader): string[] =>
    header.text === undefined ? [] : [`${header.text}\n`];
  if (needsFlags(unit)) return unit.headers.flatMap(texts);
  return [
    ...unit.macroFlags.flatMap(macroLines),
    ...unit.headers.flatMap((header) =>
      header.text === undefined ? includeLine(header, folder) : texts(header),
    ),
  ];
}
