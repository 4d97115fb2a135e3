/**
 * Works out which of the included headers are bound. The library's own are those that were named and
 * their parts. Related ones hold the rest of what a C program expects of the named headers, and give
 * way to the own ones wherever names clash.
 */
import { basename } from "../host/path.js";
import { globToRegExp } from "../model/patterns.js";
import { isExpectedOf, isSystemHeaderName, isSystemInterface } from "../target/system-headers.js";
import type { Header, HeaderStore, Inclusion } from "./includes.js";
import { Places, stemOf } from "./places.js";

export interface ScopeInput {
  readonly named: readonly Header[];
  readonly from: readonly string[];
  /** The libraries whose headers are related to the named ones. */
  readonly linked: readonly string[];
  /** Whether any of these holds more than directives that prepare for an `#include`. */
  declares(headers: ReadonlySet<Header>): boolean;
}

export interface Scope {
  readonly own: ReadonlySet<Header>;
  readonly related: ReadonlySet<Header>;
}

/** The C library keeps much of what math.h or errno.h declares under these. */
const C_LIBRARY_PART =
  /^(?:bits\/(?!types|libc-|wordsize|floatn)|(?:linux|asm|asm-generic)\/errno)/;

/** What `libgdk_pixbuf-2.0.so` and `gdk-pixbuf/` have in common. */
function libraryKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/^lib|\.(?:so|a|dylib|dll|framework)\b.*/g, "")
    .replace(/[^a-z]/g, "");
}

/** `start`, and all that it includes by steps that `follows` allows. */
function closure(
  start: Iterable<Header>,
  follows: (inclusion: Inclusion, includer: Header) => boolean,
): Set<Header> {
  const reached = new Set(start);
  for (const header of reached) {
    for (const inclusion of header.includes) {
      if (!reached.has(inclusion.header) && follows(inclusion, header))
        reached.add(inclusion.header);
    }
  }
  return reached;
}

class ScopeFinder {
  private readonly places: Places;
  private readonly all: readonly Header[];

  constructor(
    store: HeaderStore,
    private readonly input: ScopeInput,
  ) {
    this.places = new Places(store);
    this.all = store.all().filter((header) => !header.builtin);
  }

  private isPart({ header, name, quoted }: Inclusion, includer: Header): boolean {
    if (!isSystemHeaderName(name) || !this.places.isInstalled(header))
      return quoted && !header.builtin;
    return C_LIBRARY_PART.test(name) || (includer.builtin && name === basename(includer.path));
  }

  /** The library that has the headers `named`, with the further ones `also`. */
  library(named: readonly Header[], also: readonly Header[] = []): Set<Header> {
    const { places } = this;
    // A header such as uv.h keeps its parts in uv/.
    const folders = new Set(
      named.flatMap((header) => [...places.topFolders(header), `${stemOf(header)}/`]),
    );
    const inFolders = this.all.filter((header) =>
      places.topFolders(header).some((top) => folders.has(top)),
    );
    return closure([...named, ...inFolders, ...also], (step, from) => this.isPart(step, from));
  }

  chosenByGlobs(): Header[] {
    const globs = this.input.from.map(globToRegExp);
    return this.all.filter((header) => globs.some((glob) => glob.test(this.places.pathOf(header))));
  }

  /** Its name, if it is one of the C library's or the operating system's. */
  private systemName(header: Header): string | undefined {
    const name = this.places.nameInSystem(header);
    return name !== undefined && isSystemInterface(name) ? name : undefined;
  }

  private isOfSystem({ header, name }: Inclusion): boolean {
    const installed = isSystemHeaderName(name) && this.places.isInstalled(header);
    return installed || this.systemName(header) !== undefined;
  }

  /** The headers that one stands for when it declares nothing itself, as poll.h does for sys/poll.h. */
  private forwardedBy(header: Header): Header[] {
    if (this.input.declares(new Set([header]))) return [];
    const parts = this.library([header]);
    if (this.input.declares(parts)) return [];
    const included = [...parts].flatMap((part) => part.includes);
    const outside = included.filter((one) => !parts.has(one.header));
    const name = this.systemName(header);
    // The C library is meant only where nothing else can be.
    const others = name ? [] : outside.filter((one) => !this.isOfSystem(one));
    const expected = outside.filter((one) => isExpectedOf(name ?? "", one.name));
    const meant = [others, expected].find((some) => some.length > 0) ?? outside;
    return meant.map((one) => one.header);
  }

  /** The named headers, and those that they stand for. */
  meant(): Header[] {
    const meant = new Set(this.input.named);
    for (const header of meant) for (const other of this.forwardedBy(header)) meant.add(other);
    return [...meant];
  }

  /** The system is one library, so one of its headers comes with the others that it includes. */
  systemParts(header: Header): Header[] {
    const named = this.systemName(header);
    if (named === undefined) return [];
    const follows = ({ header: part, name }: Inclusion): boolean =>
      !part.builtin && this.places.nameInSystem(part) !== undefined && isExpectedOf(named, name);
    return [...closure([header], follows)];
  }

  /** What the library includes under a name that extends its own, as ffi.h does ffitarget.h. */
  namesakes(library: ReadonlySet<Header>, named: readonly Header[]): Header[] {
    const stems = named
      .map((header) => stemOf(header).toLowerCase())
      .filter((stem) => stem.length >= 3);
    const follows = (inclusion: Inclusion): boolean =>
      stems.some((stem) => stemOf(inclusion.header).toLowerCase().startsWith(stem)) &&
      !this.isOfSystem(inclusion);
    return [...closure(library, follows)].filter((header) => !library.has(header));
  }

  /** The headers of the libraries that are linked. */
  linkedHeaders(): Header[] {
    const { places } = this;
    const libraries = this.input.linked;
    if (libraries.length === 0) return [];
    const keys = new Set(libraries.map((name) => libraryKey(basename(name))).filter(Boolean));
    return this.all.filter((header) => {
      const added = places.addedFolders(header);
      const names = (): string[] => [
        stemOf(header),
        ...places.topFolders(header),
        // The last folder may be a plain `include`, as in lib/glib-2.0/include.
        ...added.map(({ path }) => basename(path.replace(/\/include\/$/, ""))),
      ];
      // Of several libraries, not each need be named after its headers.
      const linked =
        (added.some(({ folder }) => folder.kind === "package") && libraries.length > 1) ||
        names().some((name) => keys.has(libraryKey(name)));
      return linked && this.systemName(header) === undefined;
    });
  }
}

export function scopeOf(store: HeaderStore, input: ScopeInput): Scope {
  const finder = new ScopeFinder(store, input);
  const asked = finder.library(input.named, finder.chosenByGlobs());
  const meant = finder.meant();
  const library = meant.length > input.named.length ? finder.library(meant, [...asked]) : asked;
  const own = library === asked || input.declares(asked) ? asked : library;
  const wider = finder.library(
    [],
    [
      ...library,
      ...meant.flatMap((header) => finder.systemParts(header)),
      ...finder.namesakes(library, meant),
      ...finder.linkedHeaders(),
    ],
  );
  return { own, related: new Set([...wider].filter((header) => !own.has(header))) };
}
