/**
 * The one reader of compiler flags, wherever they come from. It cuts a command line into flags, as
 * GCC and Clang do, and gives each the role that it has for bindings.
 */
import { isAbsolute, join } from "../host/path.js";
import { UsageError } from "../model/diagnostics.js";
import { standardNamed } from "../target/standard.js";
import { isLibraryFile } from "./linker.js";
import type { ResponseFiles } from "./response-files.js";

export type Role =
  /** Adds to the include path, or says where the system's folders are. */
  | "folder"
  | "root"
  | "macro"
  | "include"
  /** Changes the types or the C standard, in a way that the reading follows. */
  | "dialect"
  /** May predefine macros, which only a compiler can tell. */
  | "predefining"
  /** May change a layout or a call, in a way that the reading does not follow. */
  | "unfollowed"
  | "library"
  | "linker"
  /** Matters only to a compiler. */
  | "harmless"
  /** Says what kind of file to make, or where, which is not the user's to choose here. */
  | "idle"
  | "unknown";

export interface Flag {
  readonly role: Role;
  /** In its usual spelling, without the value. */
  readonly name: string;
  readonly value?: string;
  /** What a compiler is given for it. */
  readonly words: readonly string[];
  /** From `-Wp,` or the like, which compilers apply after all others. */
  readonly isPassedOn?: boolean;
}

/** Flags whose value is the next word, or is joined on: after `=` for those with two dashes. */
const VALUED: readonly (readonly [Role, string])[] = [
  [
    "unfollowed",
    "-include-pch -iprefix -iwithprefixbefore -iwithprefix -ivfsoverlay -target -arch",
  ],
  ["folder", "-I -iquote -isystem -idirafter -F -iframework"],
  ["root", "-isysroot --sysroot"],
  ["macro", "-D -U"],
  ["include", "-include -imacros"],
  ["dialect", "--std"],
  ["library", "-l -framework -weak_framework"],
  ["linker", "-L -R -Xlinker -rpath -undefined -z -u"],
  ["harmless", "--param -mllvm -Xassembler -B"],
  ["idle", "-o -x -MF -MT -MQ -MJ -cxx-isystem -install_name"],
];
const ROLES = new Map(VALUED.flatMap(([role, names]) => names.split(" ").map((n) => [n, role])));
const ALIASES = new Map(
  Object.entries({
    "-std": "--std",
    "--target": "-target",
    "--include-directory": "-I",
    "--include-directory-after": "-idirafter",
    "--define-macro": "-D",
    "--undefine-macro": "-U",
    "--include": "-include",
    "--imacros": "-imacros",
    "--library-directory": "-L",
  }),
);
const JOINED =
  /^(-(?:iquote|isystem|idirafter|iframework|isysroot|include|imacros|M[FTQJ]|[IFDULlRBx]))(.+)/s;
const WITH_EQUALS = /^(--[a-z-]+|-std|-target)=(.+)/s;
const PASSES_ON = new Set(["-Xpreprocessor", "-Xclang"]);

function anyOf(patterns: string): RegExp {
  return new RegExp(`^-(?:${patterns.trim().replace(/\s+/g, "|")})$`, "s");
}

/** The other flags. The first pattern that fits decides. */
const PLAIN: readonly (readonly [Role, RegExp])[] = [
  ["dialect", anyOf("ansi f(?:no-)?(?:short-enums|short-wchar|(?:un)?signed-char)")],
  ["root", anyOf("nostdinc nostdlibinc")],
  [
    "unfollowed",
    anyOf(`fpack-struct(?:=.*)? f(?:pcc|reg)-struct-return fshort-double fsso-struct=.*
      funsigned-bitfields fno-signed-bitfields fsingle-precision-constant fleading-underscore
      f(?:ms|plan9|borland)-extensions fms-compatibility f(?:call-used|call-saved|fixed)-.*
      f(?:wide-exec|exec|input)-charset=(?![Uu][Tt][Ff]-?8$).* frandomize-layout-seed.*
      f(?:clang-abi-compat|max-type-align|wchar-type|default-calling-conv)=.* undef trigraphs
      m(?:16|32|x32|rtd|soft-float|big-endian|general-regs-only|align-double|sseregparm)
      m(?:no-)?ms-bitfields m(?:abi|regparm|float-abi|structure-size-boundary)=.*
      mlong-double-\\d+ m96bit-long-double mno-(?:sse2?|80387|fp-ret-in-387) traditional(?:-cpp)?`),
  ],
  [
    "idle",
    anyOf(`[cSEPHCv] CC M[MDGP]? MMD d[MDNI] shared dynamiclib bundle static static-pie (?:no-)?pie
      f(?:no-)?(?:pic|PIC|pie|PIE|syntax-only) fvisibility=.* f[a-z]+-prefix-map=.* frandom-seed=.*
      f(?:no-)?(?:diagnostics-.*|color-diagnostics) -?save-temps.* stdlib=.* nostdinc\\+\\+ pg
      mwindows mconsole export-dynamic Wl,(?:.*,)?(?:--no-undefined|-z,?defs|-static|-pie)(?:,.*)?`),
  ],
  ["linker", anyOf("Wl,.+ s rdynamic (?:static|shared)-lib[\\w+]+ fuse-ld=.* (?:weak|needed)-l.+")],
  ["predefining", anyOf("[fm][A-Za-z\\d][^\\s]* Ofast")],
  [
    "harmless",
    anyOf(`O[\\dsgz]? g[^\\s]* W[^\\s]* w -?pedantic(?:-errors)? pipe pthreads? -?coverage
      -?specs=.* posix remap no-integrated-cpp Qunused-arguments no-canonical-prefixes nostdlib nodefaultlibs nostartfiles`),
  ],
];

export function valued(name: string, value: string): Flag {
  const role = ROLES.get(name) ?? "unknown";
  if (name === "--std") {
    const isCplusplus = value.includes("++");
    const role = isCplusplus ? "idle" : standardNamed(value) ? "dialect" : "unknown";
    return { role, name, value, words: [`-std=${value}`] };
  }
  const words = /^-[IFDULlR]$/.test(name) ? [name + value] : [name, value];
  return { role, name, value, words };
}

function plain(word: string): Flag {
  const roleOf = (text: string): Role | undefined =>
    PLAIN.find(([, pattern]) => pattern.test(text))?.[0];
  // GCC takes --short-enums for -fshort-enums.
  const usual = word.replace(/^--/, "-f");
  if (usual !== word && ["dialect", "unfollowed"].includes(roleOf(usual) ?? ""))
    return plain(usual);
  const role = roleOf(word);
  const isFile = !word.startsWith("-") && isLibraryFile(word);
  return { role: role ?? (isFile ? "library" : "unknown"), name: word, words: [word] };
}

/** The flags that go through the compiler's driver to a later stage, each of whose words `wrap` wraps. */
function passedOn(words: readonly string[], wrap: (word: string) => string[]): Flag[] {
  return readFlags(words).map((flag) => {
    const { role } = flag;
    if (role === "macro" || role === "include" || role === "folder")
      return { ...flag, isPassedOn: true };
    const wrapped = { ...flag, words: flag.words.flatMap(wrap) };
    return role === "unknown" || role === "library" ? { ...wrapped, role: "idle" } : wrapped;
  });
}

/** The flags that the word at `index` starts, and the index after them. */
export function flagsAt(words: readonly string[], index: number): [Flag[], number] {
  const word = words[index];
  if (word.startsWith("-Wp,"))
    return [passedOn(word.split(",").slice(1), (inner) => [`-Wp,${inner}`]), index + 1];
  if (PASSES_ON.has(word) && index + 1 < words.length) {
    const inner: string[] = [];
    let next = index;
    for (; words[next] === word && next + 1 < words.length; next += 2) inner.push(words[next + 1]);
    return [passedOn(inner, (one) => [word, one]), next];
  }
  // Of two -Xlinker in a row, pkgconf drops the first.
  if (word === "-rpath" && words[index + 1] === "-Xlinker")
    return [[valued("-Xlinker", word)], index + 1];
  const usual = (name: string): string => ALIASES.get(name) ?? name;
  if (ROLES.has(usual(word))) {
    const value = words.at(index + 1);
    return value ? [[valued(usual(word), value)], index + 2] : [[plain(word)], index + 1];
  }
  const [, name = "", value] = WITH_EQUALS.exec(word) ?? JOINED.exec(word) ?? [];
  return [
    [ROLES.has(usual(name)) ? valued(usual(name), value.trimStart()) : plain(word)],
    index + 1,
  ];
}

/** With `files`, an `@FILE` stands for the flags in that file. */
export function readFlags(given: readonly string[], files?: ResponseFiles): Flag[] {
  const flags: Flag[] = [];
  let words = given;
  for (let index = 0; index < words.length;) {
    if (files && words[index].startsWith("@")) {
      words = [...files.wordsOf(words[index]), ...words.slice(index + 1)];
      index = 0;
      continue;
    }
    const [found, next] = flagsAt(words, index);
    flags.push(...found);
    index = next;
  }
  return flags;
}

/** Words that read as the same flags again. */
export function wordsOf(flags: readonly Flag[]): string[] {
  return flags.flatMap(({ words, isPassedOn }) =>
    isPassedOn ? words.flatMap((word) => ["-Xpreprocessor", word]) : words,
  );
}

export function lacksValue({ role, words }: Flag): boolean {
  return role === "unknown" && ROLES.has(words.join(" "));
}

/** Refuses a flag that no compiler would know. */
export function checkKnown(flags: readonly Flag[]): void {
  const unknown = flags.find(({ role }) => role === "unknown");
  if (!unknown) return;
  const text = unknown.words.join(" ");
  const cause = lacksValue(unknown) ? "needs a value" : "is not one that h2bqn knows";
  throw new UsageError(`the compiler flag ${text} ${cause}`);
}

/** A flag that was written in `folder`, with its path from the working folder. `header` places a header's name. */
export function movedFrom(folder: string, flag: Flag, header: (name: string) => string): Flag {
  const { role, name, value } = flag;
  const moved = (path: string): string =>
    isAbsolute(path) || /^[=$@]/.test(path) ? path : join(folder, path);
  if (name.startsWith("-Wl,")) return plain(name.replace(/(?<=,-L,?)[^,]+/g, moved));
  if (value === undefined)
    return role === "library" && !/^[^/\\]+\.lib$/i.test(name) ? plain(moved(name)) : flag;
  if (name === "-Xlinker") return valued(name, value.replace(/(?<=^-L).+/s, moved));
  if (role === "include") return { ...flag, ...valued(name, header(value)) };
  const isPath = role === "folder" || role === "root" || name === "-L";
  return isPath ? { ...flag, ...valued(name, moved(value)) } : flag;
}
