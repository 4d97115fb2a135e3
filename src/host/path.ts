/** Paths as the host writes them, so with drives and backslashes under Node on Windows. */
import { host } from "./index.js";

export const { basename, delimiter, dirname, extname, isAbsolute, join, relative, resolve, sep } =
  host.paths;
