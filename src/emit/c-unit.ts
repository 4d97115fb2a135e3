/** Text for C files. */
import { targetOf } from "../flags/dialect.js";
import { isAbsolute, relative } from "../host/path.js";
import type { Api, FunctionDecl, TranslationUnit, UnitHeader } from "../model/api.js";
import type { OwnCode } from "../own-code.js";
import { tokenize } from "../source/lexer.js";
import { joinTokens } from "../source/token.js";
import type { Standard } from "../target/standard.js";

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

/** `#include` has no escapes, so some names can only be given on the command line. */
function needsFlags(unit: TranslationUnit): boolean {
  return unit.headers.some(({ name, text }) => text === undefined && /["\p{C}]|\?\?/u.test(name));
}

/** What `unitLines` leaves to the command line. */
export function unitFlags(unit: TranslationUnit): string[] {
  if (!needsFlags(unit)) return [];
  const files = unit.headers.filter((header) => header.text === undefined);
  return [...unit.macroFlags, ...files.flatMap(({ name }) => ["-include", name])];
}

/** Compilers that have only a draft of C23 give it another number, and lack its keywords. */
export function standardLines({ year, version }: Standard): string[] {
  if (year < 2023) return [];
  return [
    "#if __STDC_VERSION__ < 202311L",
    "#include <stdalign.h>",
    "#include <stdbool.h>",
    "#define static_assert _Static_assert",
    "#define nullptr ((void *)0)",
    "#endif",
    `#if __STDC_VERSION__ != ${version}`,
    "#undef __STDC_VERSION__",
    `#define __STDC_VERSION__ ${version}`,
    "#endif",
  ];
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

function includeLine({ name, searched }: UnitHeader, folder: string, quotes: boolean): string {
  if (searched && !quotes && !name.includes(">")) return `#include <${name}>`;
  return `#include "${searched || isAbsolute(name) ? name : relative(folder, name)}"`;
}

/** The lines that give a C file in `folder` the same declarations as the model, with `more` macros defined. */
export function unitLines(api: Api, folder: string, more: readonly string[] = []): string[] {
  const { unit } = api;
  const { standard } = targetOf(api);
  const quotes = unit.flags?.includes("-iquote") ?? false;
  const lineOf = (header: UnitHeader): string[] => {
    if (header.text !== undefined) return [`${header.text}\n`];
    return needsFlags(unit) ? [] : [includeLine(header, folder, quotes)];
  };
  return [
    ...standardLines(standard),
    ...(needsFlags(unit) ? [] : unit.macroFlags.flatMap(macroLines)),
    ...more.flatMap((macro) => macroLines(`-D${macro}`)),
    ...unit.headers.flatMap(lineOf),
    ...(standard.year < 1999 ? ["#define restrict __restrict"] : []),
  ];
}

/** The lines that make a compiler emit an inline function, which may otherwise be left to a library. */
export function emittingLines(
  api: Api,
  { name, emittedBy }: FunctionDecl,
  code?: OwnCode,
): string[] {
  if (!emittedBy) return [];
  const head = emittedBy === "extern" ? "extern" : "__inline__ __attribute__((__gnu_inline__))";
  // One of the user's other files may emit it too.
  const mayRepeat = !!code?.sources.length && !api.target.includes("windows");
  return [
    `#undef ${name}`,
    `${head} __typeof__(${name}) ${name};`,
    ...(mayRepeat ? [`#pragma weak ${name}`] : []),
  ];
}
