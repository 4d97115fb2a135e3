/** Gathers the files that the user chooses or drops, and guesses which of them is the entry header. */

/** By path, which starts with the folder's own name where a folder was given. */
export type Files = ReadonlyMap<string, File>;

type Dropped = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemHandle | null> };

const HEADER = /\.h$/i;
const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*[<"](?:[^>"\n]*\/)?([^>"\n]+)/gm;
/** The guess reads the start of this many headers at most. */
const MOST_READ = 300;
const START_BYTES = 32_768;

export function filesChosen(list: FileList): Files {
  return new Map([...list].map((file) => [file.webkitRelativePath || file.name, file]));
}

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((done, fail) =>
      reader.readEntries(done, fail),
    );
    if (batch.length === 0) return children;
    children.push(...batch);
  }
}

async function filesUnder(entry: FileSystemEntry): Promise<[string, File][]> {
  if (entry.isFile) {
    const file = await new Promise<File>((done, fail) =>
      (entry as FileSystemFileEntry).file(done, fail),
    );
    return [[entry.fullPath.slice(1), file]];
  }
  const children = await childrenOf(entry as FileSystemDirectoryEntry);
  const visible = children.filter(({ name }) => !name.startsWith("."));
  return (await Promise.all(visible.map(filesUnder))).flat();
}

async function filesUnderHandle(handle: FileSystemHandle, path: string): Promise<[string, File][]> {
  if (handle instanceof FileSystemFileHandle) return [[path, await handle.getFile()]];
  const parts = [];
  for await (const [name, child] of handle as FileSystemDirectoryHandle)
    if (!name.startsWith(".")) parts.push(filesUnderHandle(child, `${path}/${name}`));
  return (await Promise.all(parts)).flat();
}

/** Chromium refuses to list an entry for a page that was opened from disk, but it alone has handles. */
async function folderDropped(item: Dropped, entry: FileSystemEntry): Promise<[string, File][]> {
  const handle = await item.getAsFileSystemHandle?.();
  return handle ? filesUnderHandle(handle, handle.name) : filesUnder(entry);
}

/** Call it within the drop event, after which the browser empties `data`. */
export async function filesDropped(data: DataTransfer): Promise<Files> {
  const parts = [...data.items].map(async (item): Promise<[string, File][]> => {
    const entry = item.webkitGetAsEntry();
    if (entry?.isDirectory) return folderDropped(item, entry);
    const file = item.getAsFile();
    return file ? [[file.name, file]] : [];
  });
  return new Map((await Promise.all(parts)).flat());
}

/** The paths that may be the entry header: those of `.h` files, or else all. */
export function headersIn(files: Files): string[] {
  const paths = [...files.keys()].sort();
  const headers = paths.filter((path) => HEADER.test(path));
  return headers.length > 0 ? headers : paths;
}

async function includedNames(file: File | undefined): Promise<string[]> {
  // The conversion reports a file that cannot be read.
  const text = await file
    ?.slice(0, START_BYTES)
    .text()
    .catch(() => "");
  return [...(text ?? "").matchAll(INCLUDE)].map(([, name]) => name);
}

/** Prefers a header that is named after a folder above it, then one that no other includes. */
export async function likelyEntry(files: Files): Promise<string> {
  const headers = headersIn(files);
  if (headers.length === 1) return headers[0];
  const lists = headers.slice(0, MOST_READ).map((path) => includedNames(files.get(path)));
  const included = new Set((await Promise.all(lists)).flat());
  const ranked = headers.map((path) => {
    const folders = path.split("/");
    const name = folders.pop() ?? "";
    const stem = name.replace(HEADER, "").toLowerCase();
    const isNamesake = folders.some((folder) =>
      [folder, folder.replace(/[-_.\d].*/, "")].some((word) => word.toLowerCase() === stem),
    );
    const rank = (isNamesake ? 0 : 2) + (included.has(name) ? 1 : 0);
    return { path, rank, depth: folders.length, size: files.get(path)?.size ?? 0 };
  });
  return ranked.sort((a, b) => a.rank - b.rank || a.depth - b.depth || b.size - a.size)[0].path;
}
