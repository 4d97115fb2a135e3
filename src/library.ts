/** The library, as far as every host has it. It prints nothing, never exits the process, and changes no global state. */
import type { Report } from "./bind/plan.js";
import { emitJson } from "./emit/json.js";
import { withLibraries } from "./emit/library-setting.js";
import { LIMITS, pastLimit } from "./limits.js";
import type { Api, TargetName } from "./model/api.js";
import { H2bqnError, UsageError } from "./model/diagnostics.js";
import { type Options, type Settings, settingsOf, type SeveralTargets } from "./options.js";
import { enforceStrict, filtered, generate, inputsNamed, read, warningsOf } from "./pipeline.js";
import { headerText } from "./preprocess/includes.js";

export type { Bound, Report } from "./bind/plan.js";
export type * from "./model/api.js";
export { type Diagnostic, H2bqnError, type Place, UsageError } from "./model/diagnostics.js";
export type * from "./model/types.js";
export type { Options, SeveralTargets } from "./options.js";
export type { FileHost } from "./host/types.js";

/** A model, or one for each of several targets. */
export type Models = Api | readonly Api[];

type ForOne = Options & { readonly target?: TargetName };
type ForSeveral = Options & { readonly target: SeveralTargets };

/** The parser shares type objects, even between runs. A caller may edit one and expect no other to change. */
function unshared(apis: readonly Api[], { target }: Options): Models {
  const isList = target === "all" || Array.isArray(target);
  return JSON.parse(JSON.stringify(isList ? apis : apis[0])) as Models;
}

function filteredModels(models: Models, settings: Settings): Api[] {
  const apis = [models].flat();
  if (apis.length === 0) throw new UsageError("the list of models is empty");
  return apis.map((api) => filtered(api, settings));
}

async function modelsOf(source: string | Uint8Array, options: Options): Promise<Api[]> {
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
  return (await read([{ name, text }], settings, options.host)).map(({ api }) => api);
}

/** Reads a header from its text, or from its bytes in any encoding that the command reads. */
export function parseHeader(source: string | Uint8Array, options?: ForOne): Promise<Api>;
export function parseHeader(source: string | Uint8Array, options: ForSeveral): Promise<Api[]>;
export function parseHeader(source: string | Uint8Array, options: Options): Promise<Models>;
export async function parseHeader(
  source: string | Uint8Array,
  options: Options = {},
): Promise<Models> {
  return unshared(await modelsOf(source, options), options);
}

/** Reads headers in order, as one translation unit. A name that is no file is looked up on the include path. */
export function parseFiles(paths: string | readonly string[], options?: ForOne): Promise<Api>;
export function parseFiles(paths: string | readonly string[], options: ForSeveral): Promise<Api[]>;
export function parseFiles(paths: string | readonly string[], options: Options): Promise<Models>;
export async function parseFiles(
  paths: string | readonly string[],
  options: Options = {},
): Promise<Models> {
  const readings = await read(inputsNamed(paths), settingsOf(options), options.host);
  return unshared(
    readings.map(({ api }) => api),
    options,
  );
}

/** The BQN bindings for a model, or one file for the models of several targets. */
export function toFFI(models: Models, options: Options = {}): string {
  const settings = settingsOf(options);
  const apis = filteredModels(models, settings);
  const { pieces, report } = generate(apis, settings);
  if (settings.strict) enforceStrict(warningsOf(apis).length, report);
  return pieces.join("");
}

/** `parseHeader` and then `toFFI`. */
export async function headerToFFI(
  source: string | Uint8Array,
  options: Options = {},
): Promise<string> {
  return toFFI(await modelsOf(source, options), options);
}

/** The model in the schema of raylib's `raylib_api.json`. `JSON.stringify` keeps the whole model. */
export function toPrettyJson(api: Api): string {
  if (Array.isArray(api)) throw new UsageError("JSON describes one target, so give one model");
  return emitJson(filtered(api, {}));
}

/** The same bindings with another default library. */
export function setPath(bindings: string, library: string | readonly string[]): string {
  if (typeof bindings !== "string") throw new UsageError("the bindings must be a string");
  return withLibraries(bindings, settingsOf({ lib: library }).lib ?? []);
}

/** What `toFFI` binds and skips, given the same options. */
export function toReport(models: Models, options: Options = {}): Report {
  const settings = settingsOf(options);
  return generate(filteredModels(models, settings), settings).report;
}

/** The C source that goes with `toFFI(models, { ...options, shim: true })`. Among several models, `target` chooses one. */
export function toShim(models: Models, options: Options = {}): string {
  const settings = { ...settingsOf(options), shim: true };
  const { shims } = generate(filteredModels(models, settings), settings);
  const [, chosen] = [...shims].find(([name]) => shims.size === 1 || name === options.target) ?? [];
  if (chosen) return chosen;
  const targets = [...shims.keys()].join(", ");
  throw new UsageError(`each target has a shim of its own, so "target" must be one of ${targets}`);
}
