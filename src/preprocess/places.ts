/** Where each header lies among the include folders, which is most of what tells whose it is. */
import { basename, join, resolve, sep } from "../host/path.js";
import { type IncludeFolder, isAdded } from "../target/include-path.js";
import { isSystemHeaderName, SYSTEM_LANDMARKS } from "../target/system-headers.js";
import type { Header, HeaderStore } from "./includes.js";

interface Root {
  /** Absolute, with forward slashes and one at its end. */
  readonly path: string;
  readonly folder: IncludeFolder;
}

function portable(path: string): string {
  return resolve(path).replaceAll(sep, "/");
}

export function stemOf(header: Header): string {
  return basename(header.path).replace(/\.\w+$/, "");
}

export class Places {
  private readonly roots: readonly Root[];
  private readonly holders = new Map<Header, readonly Root[]>();
  private readonly tops = new Map<Header, readonly string[]>();
  private readonly systemRoots = new Map<Root, boolean>();
  private readonly paths = new Map<Header, string>();

  constructor(private readonly store: HeaderStore) {
    this.roots = store.folders.map((folder) => ({ path: `${portable(folder.path)}/`, folder }));
  }

  pathOf(header: Header): string {
    const path = this.paths.get(header) ?? portable(header.path);
    this.paths.set(header, path);
    return path;
  }

  private rootsOf(header: Header): readonly Root[] {
    const path = this.pathOf(header);
    const roots =
      this.holders.get(header) ?? this.roots.filter((root) => path.startsWith(root.path));
    this.holders.set(header, roots);
    return roots;
  }

  /** The first folder on the way from each include root to the header, such as `SDL2/`. */
  topFolders(header: Header): readonly string[] {
    const tops = this.tops.get(header) ?? this.findTopFolders(header);
    this.tops.set(header, tops);
    return tops;
  }

  private findTopFolders(header: Header): string[] {
    const roots = this.rootsOf(header);
    return roots.flatMap((root) => {
      const top = /^[^/]+\//.exec(this.pathOf(header).slice(root.path.length))?.[0];
      const shared =
        !top ||
        isSystemHeaderName(top) ||
        roots.some(({ path, folder }) => !isAdded(folder) && path.startsWith(root.path + top));
      return shared ? [] : [top];
    });
  }

  isInstalled(header: Header): boolean {
    return header.builtin || this.rootsOf(header).some(({ folder }) => !isAdded(folder));
  }

  /** The folders from flags and from pkg-config that hold it. */
  addedFolders(header: Header): readonly Root[] {
    return this.rootsOf(header).filter(({ folder }) => isAdded(folder));
  }

  private holdsSystem(root: Root): boolean {
    const holds = (name: string): boolean => !!this.store.kind(join(root.folder.path, name));
    const answer = this.systemRoots.get(root) ?? SYSTEM_LANDMARKS.some(holds);
    this.systemRoots.set(root, answer);
    return answer;
  }

  /** The name that includes it, if it lies where a C library does. That may be a folder from `-I`. */
  nameInSystem(header: Header): string | undefined {
    const [root] = this.rootsOf(header).toSorted((a, b) => b.path.length - a.path.length);
    const isSystem = root && (header.builtin || this.holdsSystem(root));
    return isSystem ? this.pathOf(header).slice(root.path.length) : undefined;
  }
}
