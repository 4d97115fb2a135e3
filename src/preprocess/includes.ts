/** Finds and loads headers, and remembers which one included which. */
import { dirname, isAbsolute, join, sep } from "../host/path.js";
import { LIMITS, pastLimit } from "../limits.js";
import { H2bqnError } from "../model/diagnostics.js";
import { decode } from "../source/decode.js";
import { SourceFile } from "../source/source-file.js";
import { type IncludeFolder, isAdded } from "../target/include-path.js";
import { builtinHeaderName, isSystemHeaderName } from "../target/system-headers.js";
import type { FileHost } from "../host/types.js";

export interface Inclusion {
  readonly header: Header;
  /** As written between the quotes or brackets. */
  readonly name: string;
  readonly quoted: boolean;
  /** Where the directive is in its file. */
  readonly start: number;
}

export interface Header {
  readonly source: SourceFile;
  /** Where it was opened. `source.path` is the name that the user sees. */
  readonly path: string;
  readonly identity: string;
  /** One of h2bqn's own headers. */
  readonly builtin: boolean;
  readonly includes: Inclusion[];
  /** Has `#pragma once`. */
  once: boolean;
  /** The macro whose `#ifndef` encloses the whole file. */
  guard: string | undefined;
}

export interface Found {
  readonly path: string;
  /** The index of the include folder that holds it, or -1. */
  readonly folder: number;
  /** The name was only found by changing its letter case or its backslashes. */
  readonly inexact?: boolean;
}

function refuse(file: string, message: string): H2bqnError {
  return new H2bqnError({ severity: "error", file, message });
}

/** The text in `bytes`, which must be a header's. */
export function headerText(name: string, bytes: Uint8Array): string {
  if (bytes.length > LIMITS.fileBytes) {
    throw refuse(name, pastLimit("the file's size in bytes", LIMITS.fileBytes));
  }
  const text = decode(bytes);
  if (text === undefined) throw refuse(name, "this is a binary file, not a C header");
  return text;
}

/** Where a folder of frameworks has `<A/b.h>`. */
function inFramework(name: string): string | undefined {
  const [, framework, rest] = /^([^/]+)\/(.+)/s.exec(name) ?? [];
  return framework && `${framework}.framework/Headers/${rest}`;
}

export interface IncludeSearch {
  readonly host: FileHost;
  readonly folders: readonly IncludeFolder[];
  /** Whether a file must not be taken, though it is there. */
  readonly isBarred?: (path: string) => boolean;
  /** Gives one more folder, at some cost. */
  readonly compilerFolder?: () => IncludeFolder | undefined;
}

export class HeaderStore {
  readonly folders: IncludeFolder[];
  /** How many of the folders are only for `#include "…"`. */
  readonly quotedCount: number;
  private readonly host: FileHost;
  private readonly isBarred: IncludeSearch["isBarred"];
  private compilerFolder: IncludeSearch["compilerFolder"];
  private readonly headers = new Map<string, Header>();
  private readonly byPath = new Map<string, Header>();
  private readonly found = new Map<string, Found>();
  private readonly kinds = new Map<string, "file" | "folder" | undefined>();

  constructor({ host, folders, isBarred, compilerFolder }: IncludeSearch) {
    this.host = host;
    this.isBarred = isBarred;
    this.compilerFolder = compilerFolder;
    // As in GCC, naming a system folder with -I does not move it ahead of the built-in headers.
    const existing = folders.filter((folder) => host.kind(folder.path) === "folder");
    const identities = existing.map(
      (folder) =>
        `${host.identity(folder.path)}${folder.frameworks ? "/" : folder.quoted ? '"' : ""}`,
    );
    const isSystem = (identity: string): boolean =>
      existing.some((folder, i) => folder.kind === "system" && identities[i] === identity);
    const seen = new Set<string>();
    this.folders = existing.filter((folder, i) => {
      if (seen.has(identities[i]) || (isAdded(folder) && isSystem(identities[i]))) {
        return false;
      }
      return seen.add(identities[i]);
    });
    this.quotedCount = this.folders.filter((folder) => folder.quoted).length;
  }

  all(): Header[] {
    return [...this.headers.values()];
  }

  kind(path: string): "file" | "folder" | undefined {
    if (!this.kinds.has(path)) this.kinds.set(path, this.host.kind(path));
    return this.kinds.get(path);
  }

  private offers(path: string): boolean {
    return this.kind(path) === "file" && !this.isBarred?.(path);
  }

  /** Looks beside the file `beside`, if given, and then in the folders from index `first` on. */
  find(name: string, beside: string | undefined, first = 0): Found | undefined {
    // Each header of a large library includes the same few others.
    const key = `${first}\0${beside === undefined ? "" : dirname(beside)}\0${name}`;
    const found =
      this.found.get(key) ??
      this.search(name, beside, first, (folder, wanted) => {
        const path = isAbsolute(wanted) ? wanted : join(folder, wanted);
        return this.offers(path) ? path : undefined;
      });
    if (found) this.found.set(key, found);
    return found;
  }

  /** Like `find`, for a name that was written where letter case and slashes do not matter. */
  findLoosely(name: string, beside: string | undefined, first = 0): Found | undefined {
    const found = this.search(name.replaceAll("\\", "/"), beside, first, (folder, wanted) => {
      let path = isAbsolute(wanted) ? "/" : folder;
      for (const part of wanted.split("/")) {
        const entry = this.kind(join(path, part))
          ? part
          : this.host.list(path).find((other) => other.toLowerCase() === part.toLowerCase());
        if (entry === undefined) return undefined;
        path = join(path, entry);
      }
      return this.offers(path) ? path : undefined;
    });
    return found && { ...found, inexact: true };
  }

  /** For a header that is nowhere else. The compiler's folder is then searched like the others. */
  findInCompiler(name: string): Found | undefined {
    const folder = this.compilerFolder?.();
    this.compilerFolder = undefined;
    return folder && this.find(name, undefined, this.folders.push(folder) - 1);
  }

  /** An umbrella framework holds others, which only the headers inside it can include. */
  findInUmbrella(name: string, includer: string): Found | undefined {
    const umbrella = /^.*?\.framework(?=[/\\])/s.exec(includer)?.[0];
    const wanted = inFramework(name);
    const path = umbrella && wanted && join(umbrella, "Frameworks", wanted);
    return path && this.kind(path) === "file" ? { path, folder: -1 } : undefined;
  }

  private search(
    name: string,
    beside: string | undefined,
    first: number,
    look: (folder: string, name: string) => string | undefined,
  ): Found | undefined {
    const near = beside === undefined ? undefined : look(dirname(beside), name);
    if (near !== undefined) return { path: near, folder: -1 };
    for (let folder = first; folder < this.folders.length; folder++) {
      const { path: root, kind, frameworks } = this.folders[folder];
      if (kind === "borrowed" && isSystemHeaderName(name.toLowerCase())) continue;
      const wanted = frameworks
        ? inFramework(name)
        : kind === "builtin"
          ? builtinHeaderName(name)
          : name;
      const path = wanted && look(root, wanted);
      if (path) return { path, folder };
    }
    return undefined;
  }

  load(path: string): Header {
    let header = this.byPath.get(path);
    if (header) return header;
    const identity = this.host.identity(path);
    header = this.headers.get(identity) ?? this.add(path, identity, this.read(path));
    this.byPath.set(path, header);
    return header;
  }

  /** Adds a header whose text is already at hand. */
  add(path: string, identity: string, text: string): Header {
    const ours = this.folders.find(
      (folder) =>
        (folder.kind === "builtin" || folder.kind === "fallback") && path.startsWith(folder.path),
    );
    const shown = ours ? `<built-in>${path.slice(ours.path.length)}` : path;
    const holds = (folder: IncludeFolder): boolean => shown.startsWith(folder.path + sep);
    const root = this.folders.findLast((folder) => folder.kind !== "user" && holds(folder));
    const name = root ? shown.slice(root.path.length + 1) : shown;
    const header: Header = {
      source: new SourceFile(shown, text, name, identity),
      path,
      identity,
      builtin: ours !== undefined,
      includes: [],
      once: false,
      guard: undefined,
    };
    this.headers.set(identity, header);
    return header;
  }

  private read(path: string): string {
    let bytes: Uint8Array;
    try {
      bytes = this.host.read(path, LIMITS.fileBytes);
    } catch (error) {
      const cause = /^\w+: ([^,]+)/.exec((error as Error).message)?.[1];
      throw refuse(path, `cannot read the file: ${cause ?? (error as Error).message}`);
    }
    return headerText(path, bytes);
  }
}
