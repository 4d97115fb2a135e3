/** What the command says once it has written the bindings. */
import { basename, extname } from "node:path";
import { bqnName, nameKey } from "../bind/names.js";
import type { Report } from "../bind/plan.js";
import { stringLiteral } from "../emit/literals.js";
import { besidesLibc } from "../flags/linker.js";
import type { Api } from "../model/api.js";
import type { Settings } from "../options.js";
import { cFilesAmong, definesAnything, isFileName } from "../own-code.js";
import { countOf, type Generated, lossesIn } from "../pipeline.js";
import { arrayNotes } from "./array-notes.js";
import { libraryNotes } from "./library-notes.js";
import { skipSummary } from "./skip-summary.js";
import { isSystemHeaderName } from "../target/system-headers.js";

const CLASHES_SHOWN = 3;
/** Up to so many skipped declarations each get a warning. More are summed up. */
export const SKIPS_SHOWN = 10;

/** A program that uses the plain name of one of these gets something else, with no error. */
function clashNotes({ bound }: Report): string[] {
  const holders = new Map(bound.map((entry) => [nameKey(entry.bqnName), entry]));
  const losers = bound.filter((entry) => (holders.get(nameKey(entry.cName)) ?? entry) !== entry);
  if (losers.length === 0) return [];
  const internal = ({ cName }: (typeof losers)[number]): number => Number(cName.startsWith("_"));
  const shown = losers
    .sort((a, b) => internal(a) - internal(b))
    .slice(0, CLASHES_SHOWN)
    .map((one) => `${one.cName} is ${one.bqnName}`);
  const rest = losers.length - shown.length;
  const more = rest > 0 ? `, and ${rest} more are in the report` : "";
  return [`BQN ignores case and underscores, so names clash: ${shown.join(", ")}${more}`];
}

/** Bindings reach the C library with no path. */
function isOfCLibrary({ unit }: Api): boolean {
  return unit.headers.every(
    ({ name, searched }) => searched && isSystemHeaderName(name) && !name.startsWith("win"),
  );
}

function closingLine(api: Api, { report, companions }: Generated, settings: Settings): string {
  const { output, format } = settings;
  const counts = new Map<string, number>();
  for (const { kind } of report.bound) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  const bound = [...counts].map(([kind, count]) => countOf(count, kind)).join(", ") || "nothing";
  const skipped = lossesIn(report).length;
  const where = settings.report ? `see ${settings.report}` : "--report FILE lists them";
  const summary = `bound ${bound}; skipped ${skipped} (${where})`;
  if (format === "json") return summary;
  const hasLibrary =
    api.libraries.length > 0 ||
    settings.libExpr !== undefined ||
    isOfCLibrary(api) ||
    companions.some(({ code }) => code);
  const library = hasLibrary || !counts.has("function") ? "" : '⟨"path/to/library"⟩ ';
  if (!output)
    return `${summary}. Save it with -o lib.bqn, then in BQN: lib ← ${library}•Import "lib.bqn"`;
  return `${summary}. In BQN: ${bqnName(basename(output, extname(output)))} ← ${library}•Import ${stringLiteral(output)}`;
}

/** For a C file whose functions will not be there when they are called. */
function uncompiledNotes(api: Api, { output }: Settings): string[] {
  const [file] = cFilesAmong(api.unit.headers);
  if (!file || !definesAnything(api)) return [];
  if (!isFileName(output)) return [`${file} is compiled only when -o names the bindings`];
  const { libraries } = api;
  const advice =
    libraries.length > 0 && besidesLibc(libraries).length === 0
      ? `leave out -l${libraries[0]}, since the C library is always linked`
      : `--source ${file} compiles it and links it to that`;
  return [`${file} is not compiled, since a library is named; ${advice}`];
}

export function closingLines(
  apis: readonly Api[],
  generated: Generated,
  settings: Settings,
): string[] {
  const { report, companions } = generated;
  const api = apis.find(({ libraries }) => libraries.length > 0) ?? apis[0];
  const notesFor = (one: Api): string[] => {
    const { shim, code } = companions.find((built) => built.api.target === one.target) ?? {};
    const linksArchives = Boolean(shim ?? code);
    return [
      ...(code ? [] : uncompiledNotes(one, settings)),
      ...libraryNotes(one, settings.output, linksArchives),
    ];
  };
  const notes =
    settings.format === "json"
      ? []
      : [
          ...clashNotes(report),
          ...new Set(apis.flatMap(notesFor)),
          ...arrayNotes(api, generated.usages),
        ];
  const losses = lossesIn(report);
  const summary = losses.length > SKIPS_SHOWN ? skipSummary(losses) : [];
  return [...summary, ...notes, closingLine(api, generated, settings)];
}
