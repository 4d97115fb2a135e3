/** Reads a config file, whose paths are relative to itself, and lays the command line over it. */
import { dirname, isAbsolute, join, relative } from "node:path";
import { movedFrom, readFlags, wordsOf } from "../flags/read.js";
import { ResponseFiles } from "../flags/response-files.js";
import { LIMITS } from "../limits.js";
import { H2bqnError, UsageError } from "../model/diagnostics.js";
import {
  isLibraryEntry,
  type PerTarget,
  perTargetEntries,
  perTargetText,
  type Settings,
  settingsFrom,
  stillUndefined,
  withEachCflags,
  withFlagsRead,
} from "../options.js";
import { diskFiles } from "../host/node/files.js";
import { decode } from "../source/decode.js";
import type { Invocation } from "./arguments.js";
import { isRelativeLibrary, reasonOf } from "../host/node/output.js";

/** Node gives no position for an unexpected token, so this finds the shortest start that has one. */
function unexpectedTokenIn(text: string): number | undefined {
  const hasOne = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return false;
    } catch (error) {
      return (error as Error).message.startsWith("Unexpected token");
    }
  };
  let [good, bad] = [0, text.length];
  if (!hasOne(bad)) return undefined;
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (hasOne(middle)) bad = middle;
    else good = middle;
  }
  return good;
}

function readJson(file: string): Record<string, unknown> {
  const fail = (message: string): UsageError =>
    new UsageError({ severity: "error", file, message });
  let text: string | undefined;
  try {
    text = decode(diskFiles.read(file, LIMITS.fileBytes))?.replace(/^\ufeff/, "");
  } catch (error) {
    throw new H2bqnError({
      severity: "error",
      file,
      message: `cannot read the config file: ${reasonOf(error)}`,
    });
  }
  if (text === undefined) throw fail("this is a binary file, not JSON");
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const [, cause, position = unexpectedTokenIn(text)] =
      /^(.*?)(?: in JSON at position (\d+).*|, ".*|, \.\.\..*)?$/s.exec((error as Error).message) ??
      [];
    const message = `the config file is not valid JSON: ${cause}`;
    if (position === undefined) throw fail(message);
    const lines = text.slice(0, Number(position)).split(/\r\n?|\n/);
    const column = lines[lines.length - 1].length + 1;
    throw new UsageError({ severity: "error", file, line: lines.length, column, message });
  }
  if (typeof json === "object" && json && !Array.isArray(json))
    return json as Record<string, unknown>;
  throw fail("the config file must hold a JSON object");
}

function headersIn(json: Record<string, unknown>): string[] {
  const headers: unknown[] = [json.headers ?? [], json.header ?? []].flat();
  if (headers.every((name) => typeof name === "string")) return headers;
  throw new UsageError('"headers" must be a string or a list of strings');
}

function perTargetIn({ perTarget = [] }: Settings): PerTarget[] {
  return perTargetEntries("perTarget", perTarget);
}

function relocated(settings: Settings, folder: string, finalOutput: string | undefined): Settings {
  const beside = (path: string): string =>
    isAbsolute(path) || path === "-" ? path : join(folder, path);
  const output = settings.output && beside(settings.output);
  // Bindings take a library's path as relative to themselves.
  const library = (name: string): string => {
    if (!isRelativeLibrary(name)) return name;
    const path = relative(dirname(finalOutput ?? output ?? "."), beside(name));
    return path.startsWith("../") ? path : `./${path}`;
  };
  const header = (name: string): string => headerIn(folder, name);
  const movers: Partial<Record<PerTarget["key"], (path: string) => string>> = {
    lib: library,
    includeDir: beside,
    frameworkDir: beside,
    source: beside,
    include: header,
  };
  const moved = withEachCflags(settings, (words) =>
    wordsOf(readFlags(words).map((flag) => movedFrom(folder, flag, header))),
  );
  return {
    ...moved,
    perTarget: perTargetIn(moved).map((entry) =>
      perTargetText({ ...entry, value: movers[entry.key]?.(entry.value) ?? entry.value }),
    ),
    output,
    report: settings.report && beside(settings.report),
    lib: settings.lib?.map(library),
    includeDir: settings.includeDir?.map(beside),
    frameworkDir: settings.frameworkDir?.map(beside),
    source: settings.source?.map(beside),
    include: settings.include?.map(header),
  };
}

/** A header that is not beside the config file is left to the include path. */
function headerIn(folder: string, name: string): string {
  return !isAbsolute(name) && diskFiles.kind(join(folder, name)) ? join(folder, name) : name;
}

/** On the command line a list adds to the file's, and anything else replaces it; so do a library and targets. */
export function withConfig(invocation: Invocation): Invocation {
  const { config: file } = invocation;
  if (file === undefined) return invocation;
  const json = readJson(file);
  let stored: Settings;
  let headers: string[];
  try {
    stored = settingsFrom(json, ["$schema", "headers", "header"], (key) => `"${key}"`);
    stored = withFlagsRead(stored, new ResponseFiles(diskFiles, dirname(file)));
    headers = headersIn(json).map((name) => headerIn(dirname(file), name));
  } catch (error) {
    throw error instanceof UsageError ? new UsageError({ file, ...error.diagnostic }) : error;
  }
  const given = invocation.settings;
  const kept = relocated(stored, dirname(file), given.output);
  const hasLibrary = Boolean(given.lib ?? given.libExpr);
  if (hasLibrary) kept.lib = kept.libExpr = undefined;
  if (given.target) kept.target = undefined;
  kept.undefine = stillUndefined(kept.undefine, given.define);
  const replaced = new Set(
    perTargetIn(given)
      .filter(isLibraryEntry)
      .map(({ word }) => word),
  );
  kept.perTarget = perTargetIn(kept)
    .filter((entry) => !isLibraryEntry(entry) || !(hasLibrary || replaced.has(entry.word)))
    .map(perTargetText);
  const settings: Record<string, unknown> = kept;
  for (const [key, value] of Object.entries(given)) {
    settings[key] = Array.isArray(value) ? [settings[key] ?? [], value].flat() : value;
  }
  return {
    ...invocation,
    settings,
    headers: invocation.headers.length > 0 ? invocation.headers : headers,
  };
}
