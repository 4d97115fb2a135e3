/** Which C is compiled to go with the bindings, and what of it stays private. */
import type { Report } from "./bind/plan.js";
import { resolve } from "./host/path.js";
import type { Api, UnitHeader } from "./model/api.js";
import type { Settings } from "./options.js";

export interface OwnCode {
  /** The `.c` files among what is bound. */
  readonly inputs: readonly string[];
  /** Compiled, and not bound. */
  readonly sources: readonly string[];
  /** Macros for the compiler alone, each as `NAME` or `NAME=VALUE`. */
  readonly implement: readonly string[];
  /** No option asked for it, so bindings are written even if it does not compile. */
  readonly isImplied: boolean;
}

/** Whether a library can lie beside it, as none can beside `/dev/stdout`. */
export function isFileName(output: string | undefined): output is string {
  return output !== undefined && !/^\/(?:dev\/(?!shm\/)|proc\/)/.test(output);
}

export function cFilesAmong(headers: readonly UnitHeader[]): string[] {
  return headers.flatMap(({ name, text, searched, forced }) =>
    name.endsWith(".c") && text === undefined && !searched && !forced ? name : [],
  );
}

/** `settings` are for one target. */
export function ownCodeAmong(
  headers: readonly UnitHeader[],
  settings: Settings,
): OwnCode | undefined {
  const {
    source = [],
    implement = [],
    output,
    lib = [],
    libExpr,
    pkg = [],
    shim,
    format,
  } = settings;
  const inputs = cFilesAmong(headers);
  const isAsked = source.length + implement.length > 0 || (!!shim && inputs.length > 0);
  const hasLibrary = lib.length + pkg.length > 0 || libExpr !== undefined;
  const isImplied =
    !isAsked && inputs.length > 0 && isFileName(output) && !hasLibrary && format !== "json";
  if (!isAsked && !isImplied) return undefined;
  const seen = new Set(inputs.map((name) => resolve(name)));
  const sources = source.filter((name) => !seen.has(resolve(name)) && seen.add(resolve(name)));
  return { inputs, sources, implement, isImplied };
}

export function definesAnything({ functions, globals, referenced }: Api): boolean {
  return globals.length > 0 || [...functions, ...referenced.functions].some((one) => one.defined);
}

/** What the model was read with counts too. */
export function ownCodeOf(api: Api, settings: Settings): OwnCode | undefined {
  const { headers, sources, implement, packages, isCompiled } = api.unit;
  const code = ownCodeAmong(headers, {
    ...settings,
    lib: settings.lib ?? (isCompiled ? [] : api.libraries),
    pkg: packages,
    source: settings.source ?? sources,
    implement: settings.implement ?? implement,
  });
  return code?.isImplied && !definesAnything(api) ? undefined : code;
}

/** Without a shim, nothing is lost with what a C file keeps to itself: its static names and its macros. */
export function withPrivatesExcused(report: Report, api: Api, { inputs }: OwnCode): Report {
  if (inputs.length === 0) return report;
  const headers = api.unit.headers.flatMap(({ name }) => (inputs.includes(name) ? [] : name));
  const statics = new Set([
    ...api.functions.flatMap((decl) => (decl.static ? decl.name : [])),
    ...api.skipped.flatMap((one) =>
      one.reason.startsWith("it is a static variable") ? one.cName : [],
    ),
  ]);
  const skipped = report.skipped.map((entry) => {
    const { kind, cName, file } = entry;
    if (entry.harmless || headers.includes(file)) return entry;
    if (statics.has(cName))
      return { ...entry, reason: "it is static, so it stays private", harmless: true };
    const isOfFile = (kind === "macro" || kind === "constant") && file.endsWith(".c");
    return isOfFile ? { ...entry, harmless: true } : entry;
  });
  return { ...report, skipped };
}
