/** The library under Node. */
import type { Report } from "./bind/plan.js";
import { checkModel, type CheckResult } from "./check/check.js";
import type { Api } from "./model/api.js";
import { type Diagnostic, UsageError } from "./model/diagnostics.js";
import { type Options, settingsFor, settingsOf } from "./options.js";
import { checkCombination, filtered, inputsNamed, read, warningsOf } from "./pipeline.js";
import { makeProducts } from "./toolchain/products.js";
import { writeProducts } from "./toolchain/write.js";

export type { CheckResult, Finding } from "./check/check.js";
export * from "./library.js";

/** Has the C compiler confirm the model, as `h2bqn check` does. */
export function check(api: Api, options: Options = {}): CheckResult {
  if (Array.isArray(api)) throw new UsageError("a compiler judges one target, so give one model");
  const settings = settingsOf(options);
  const model = filtered(api, settings);
  const libraries = settingsFor(model.target, settings).lib ?? model.libraries;
  return checkModel({ ...model, libraries }, { shim: settings.shim });
}

export interface BuildResult {
  /** The paths of what was written. */
  readonly files: readonly string[];
  readonly report: Report;
  readonly diagnostics: readonly Diagnostic[];
  /** Such as which declared functions the code lacks. They do not fail `strict`. */
  readonly notes: readonly string[];
  /** What the C compiler said of code that it could build. */
  readonly compilerOutput: string;
}

/** Does what the command does: writes the bindings to `output`, and compiles what goes with them. */
export async function build(
  paths: string | readonly string[],
  options: Options & { readonly output: string },
): Promise<BuildResult> {
  const settings = settingsOf(options);
  if (!settings.output) throw new UsageError('build needs the option "output"');
  checkCombination(settings);
  const readings = await read(inputsNamed(paths), settings, options.host);
  const apis = readings.map(({ api }) => api);
  const products = await makeProducts(apis, settings);
  const { report, warnings, notes, compilerOutput } = products;
  const files = writeProducts(readings, products, settings);
  return { files, report, diagnostics: [...warningsOf(apis), ...warnings], notes, compilerOutput };
}
