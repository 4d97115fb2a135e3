/** The library, as far as every host has it. It prints nothing, never exits the process, and changes no global state. */
import type { Report } from "./bind/plan.js";
import { emitJson } from "./emit/json.js";
import { withLibraries } from "./emit/library-setting.js";
import { LIMITS, pastLimit } from "./limits.js";
import type { Api } from "./model/api.js";
import { H2bqnError, UsageError } from "./model/diagnostics.js";
import { type Options, settingsOf } from "./options.js";
import { enforceStrict, filtered, generate, read } from "./pipeline.js";
import { headerText } from "./preprocess/includes.js";

export type { Bound, Report } from "./bind/plan.js";
export type * from "./model/api.js";
export { type Diagnostic, H2bqnError, type Place, UsageError } from "./model/diagnostics.js";
export type * from "./model/types.js";
export type { Options } from "./options.js";
export type { FileHost } from "./host/types.js";

/** The parser shares type objects, even between runs. A caller may edit one and expect no other to change. */
function unshared(api: Api): Api {
  return JSON.parse(JSON.stringify(api)) as Api;
}

async function modelOf(source: string | Uint8Array, options: Options): Promise<Api> {
  const settings = settingsOf(options);
  const name = options.filename ?? "<header>";
  if (typeof source !== "string" && !ArrayBuffer.isView(source)) {
    throw new UsageError("the header must be a string or bytes");
  }
  if (source.length > LIMITS.fileBytes) {
    throw new H2bqnError({
      severity: "error",
      file: name,
      message: pastLimit("its size", LIMITS.fileBytes),
    });
  }
  const text = typeof source === "string" ? source : headerText(name, source);
  return (await read([{ name, text }], settings, options.host)).api;
}

/** Reads a header from its text, or from its bytes in any encoding that the command reads. */
export async function parseHeader(
  source: string | Uint8Array,
  options: Options = {},
): Promise<Api> {
  return unshared(await modelOf(source, options));
}

/** Reads headers in order, as one translation unit. A name that is no file is looked up on the include path. */
export async function parseFiles(
  paths: string | readonly string[],
  options: Options = {},
): Promise<Api> {
  const names: unknown[] = [paths].flat();
  if (!names.every((name) => typeof name === "string"))
    throw new UsageError("the paths must be strings");
  const inputs = names.map((name) => ({ name }));
  return unshared((await read(inputs, settingsOf(options), options.host)).api);
}

/** The BQN bindings for a model. */
export function toFFI(api: Api, options: Options = {}): string {
  const settings = settingsOf(options);
  const { text, report } = generate(filtered(api, settings), settings);
  if (settings.strict) enforceStrict(api.diagnostics.length, report);
  return text;
}

/** `parseHeader` and then `toFFI`. */
export async function headerToFFI(
  source: string | Uint8Array,
  options: Options = {},
): Promise<string> {
  return toFFI(await modelOf(source, options), options);
}

/** The model in the schema of raylib's `raylib_api.json`. `JSON.stringify` keeps the whole model. */
export function toPrettyJson(api: Api): string {
  return emitJson(filtered(api, {}));
}

/** The same bindings with another default library. */
export function setPath(bindings: string, library: string | readonly string[]): string {
  if (typeof bindings !== "string") throw new UsageError("the bindings must be a string");
  return withLibraries(bindings, settingsOf({ lib: library }).lib ?? []);
}

/** What `toFFI` binds and skips, given the same options. */
export function toReport(api: Api, options: Options = {}): Report {
  const settings = settingsOf(options);
  return generate(filtered(api, settings), settings).report;
}

/** The C source that goes with `toFFI(api, { ...options, shim: true })`. */
export function toShim(api: Api, options: Options = {}): string {
  const settings = { ...settingsOf(options), shim: true };
  return generate(filtered(api, settings), settings).shim ?? "";
}
