/** POSIX paths as Node's `path.posix` treats them, with `/` as the working folder. */
import type { Paths } from "../types.js";

function isAbsolute(path: string): boolean {
  return path.startsWith("/");
}

/** The names along a path, with `.` and `..` worked out. */
function steps(path: string): string[] {
  const names: string[] = [];
  for (const name of path.split("/")) {
    if (name === "" || name === ".") continue;
    if (name !== "..") names.push(name);
    else if (names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (!isAbsolute(path)) names.push(name);
  }
  return names;
}

function join(...paths: string[]): string {
  const path = paths.filter(Boolean).join("/");
  const inner = steps(path).join("/");
  const end = path.endsWith("/") ? "/" : "";
  if (isAbsolute(path)) return inner ? `/${inner}${end}` : "/";
  return (inner || ".") + end;
}

function resolve(path: string): string {
  return `/${steps(`/${path}`).join("/")}`;
}

function relative(from: string, to: string): string {
  const [start, end] = [steps(`/${from}`), steps(`/${to}`)];
  let shared = 0;
  while (shared < start.length && start[shared] === end[shared]) shared++;
  return [...start.slice(shared).fill(".."), ...end.slice(shared)].join("/");
}

function basename(path: string): string {
  return path.split("/").findLast(Boolean) ?? "";
}

function dirname(path: string): string {
  const names = path.split("/");
  const folder = names.slice(0, Math.max(0, names.findLastIndex(Boolean))).join("/");
  // POSIX lets a path that starts with two slashes mean something else, so they are kept.
  if (folder === "/") return "//";
  return folder || (isAbsolute(path) ? "/" : ".");
}

function extname(path: string): string {
  const name = basename(path);
  const dot = name.lastIndexOf(".");
  return dot > 0 && name !== ".." ? name.slice(dot) : "";
}

export const posix: Paths = {
  sep: "/",
  delimiter: ":",
  isAbsolute,
  basename,
  dirname,
  extname,
  join,
  resolve,
  relative,
};
