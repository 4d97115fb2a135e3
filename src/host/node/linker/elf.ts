/** What a linker takes from an ELF shared library: its soname, and its symbols' versions. */
import type { SharedFacts } from "../../types.js";
import { type Read, stringAt } from "./binary.js";

const MACHINES = { x86_64: 62, aarch64: 183 } as const;
const SECTION = { dynamic: 6, symbols: 11, definitions: 0x6ffffffd, versions: 0x6fffffff } as const;
const SONAME = 14;
/** In a symbol's version index: it serves only programs that were linked before. */
const HIDDEN = 0x8000;
/** Lower indices mean that a symbol has no version. */
const FIRST_VERSION = 2;

/** Each version's name, by its index. */
function versionNames(table: Buffer, strings: Buffer): Map<number, string> {
  const names = new Map<number, string>();
  for (let at = 0, step = table.length; step > 0; at += step) {
    const index = table.readUInt16LE(at + 4);
    const name = stringAt(strings, table.readUInt32LE(at + table.readUInt32LE(at + 12)));
    if (index >= FIRST_VERSION) names.set(index, name);
    step = table.readUInt32LE(at + 16);
  }
  return names;
}

/** The version indices of each symbol that has a hidden definition. */
function overloaded(symbols: Buffer, indices: Buffer, strings: Buffer): Map<string, number[]> {
  const all = Array.from({ length: indices.length >> 1 }, (_, i) => indices.readUInt16LE(2 * i));
  if (all.every((index) => index < HIDDEN)) return new Map();
  const byName = new Map<string, number[]>();
  all.forEach((index, i) => {
    const isDefined = symbols.readUInt16LE(24 * i + 6) !== 0;
    const name = isDefined && stringAt(strings, symbols.readUInt32LE(24 * i));
    if (name) byName.set(name, [...(byName.get(name) ?? []), index]);
  });
  return new Map([...byName].filter(([, own]) => own.length > 1 || own[0] >= HIDDEN));
}

/** `undefined` unless it is a 64-bit ELF file for that processor. */
export function elfFacts(read: Read, arch: keyof typeof MACHINES): SharedFacts | undefined {
  const header = read(0, 64);
  if (header.toString("latin1", 0, 5) !== "\x7fELF\x02") return undefined;
  if (header.readUInt16LE(18) !== MACHINES[arch]) return undefined;
  const count = header.readUInt16LE(60);
  const table = read(Number(header.readBigUInt64LE(40)), 64 * count);
  const field = (section: number, at: number): number =>
    Number(table.readBigUInt64LE(64 * section + at));
  const kinds = Array.from({ length: count }, (_, i) => table.readUInt32LE(64 * i + 4));
  const section = (kind: number): Buffer => {
    const index = kinds.indexOf(kind);
    return index < 0 ? Buffer.alloc(0) : read(field(index, 24), field(index, 32));
  };
  const dynamicIndex = kinds.indexOf(SECTION.dynamic);
  if (dynamicIndex < 0) return { versions: [], defaults: new Map() };
  const stringsIndex = table.readUInt32LE(64 * dynamicIndex + 40);
  const stringsAt = field(stringsIndex, 24);

  const dynamic = section(SECTION.dynamic);
  let ownName: string | undefined;
  for (let at = 0; at < dynamic.length; at += 16)
    if (dynamic.readUInt32LE(at) === SONAME)
      ownName = stringAt(read(stringsAt + dynamic.readUInt32LE(at + 8), 4096), 0);
  if (!kinds.includes(SECTION.definitions)) return { ownName, versions: [], defaults: new Map() };

  const strings = read(stringsAt, field(stringsIndex, 32));
  const names = versionNames(section(SECTION.definitions), strings);
  const several = overloaded(section(SECTION.symbols), section(SECTION.versions), strings);
  const defaults = new Map(
    [...several].map(([symbol, indices]) => {
      const version = names.get(Math.max(...indices.filter((index) => index < HIDDEN))) ?? "";
      const newest = names.get(Math.max(...indices.map((index) => index % HIDDEN))) ?? "";
      return [symbol, { version, isNewest: version === newest }];
    }),
  );
  return { ownName, versions: [...names.values()].reverse(), defaults };
}
