/** The other files that a linker takes for a library. */
import { basename } from "node:path";
import type { SharedFacts } from "../../types.js";
import { type Read, stringAt } from "./binary.js";

const NO_VERSIONS = { versions: [], defaults: new Map() } as const;
const ARCHIVE_HEADER = 8 + 60;
const LONGEST_SCRIPT = 1 << 16;

/** The symbols in the index of an `ar` archive, as one text with a zero byte round each. */
export function archiveIndex(read: Read): string | undefined {
  const header = read(0, ARCHIVE_HEADER).toString("latin1");
  if (!/^!<(?:arch|thin)>\n/.test(header)) return undefined;
  const index = read(ARCHIVE_HEADER, Number(header.slice(56, 66)) || 0);
  // In GNU's form, a count and that many offsets come first.
  const start = header.startsWith("/ ", 8) ? 4 + 4 * index.readUInt32BE(0) : 0;
  return `\0${index.toString("latin1", start)}\0`;
}

/** The DLL that a Windows import library stands for. */
export function importedDll(read: Read): SharedFacts | undefined {
  if (!archiveIndex(read)?.match(/_iname\0|\0__IMPORT_DESCRIPTOR_/)) return undefined;
  const text = read(0, Infinity).toString("latin1");
  const ownName = /(?<=\0)[\w+][\w+.-]{0,255}\.(?:dll|drv|exe)(?=\0)/i.exec(text)?.[0];
  return ownName ? { ownName, ...NO_VERSIONS } : undefined;
}

export function dllFacts(read: Read): SharedFacts | undefined {
  return read(0, 2).toString("latin1") === "MZ" ? NO_VERSIONS : undefined;
}

/** A Mach-O library, with the file name from its install name. */
export function dylibFacts(read: Read): SharedFacts | undefined {
  const [universal, thin, idCommand] = [0xcafebabe, 0xfeedfacf, 0xd];
  const start = read(0, 4).readUInt32BE(0) === universal ? read(16, 4).readUInt32BE(0) : 0;
  const header = read(start, 32);
  if (header.readUInt32LE(0) !== thin) return undefined;
  const commands = read(start + 32, header.readUInt32LE(20));
  for (let at = 0; at < commands.length; at += Math.max(8, commands.readUInt32LE(at + 4))) {
    if (commands.readUInt32LE(at) !== idCommand) continue;
    const ownName = basename(stringAt(commands, at + commands.readUInt32LE(at + 8)));
    return { ownName, ...NO_VERSIONS };
  }
  return NO_VERSIONS;
}

/** What a script such as `GROUP ( libm.so.6 AS_NEEDED ( -lmvec ) )` names, in order. */
export function scriptMembers(read: Read): string[] | undefined {
  const text = read(0, LONGEST_SCRIPT).toString();
  if (text.includes("\0")) return undefined;
  const words = text.replace(/\/\*[^]*?(?:\*\/|$)/g, " ").match(/"[^"]*"|[()]|[^\s(),"]+/g) ?? [];
  const members: string[] = [];
  let command = "";
  let depth = 0;
  for (const word of words) {
    if (word === "(" || word === ")") depth += word === "(" ? 1 : -1;
    else if (depth === 0) command = word;
    else if ((command === "INPUT" || command === "GROUP") && word !== "AS_NEEDED")
      members.push(word.replaceAll('"', ""));
  }
  return members.length > 0 ? members : undefined;
}
