/** The library under Node. */
import { checkModel, type CheckResult } from "./check/check.js";
import type { Api } from "./model/api.js";
import { UsageError } from "./model/diagnostics.js";
import { type Options, settingsFor, settingsOf } from "./options.js";
import { filtered } from "./pipeline.js";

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
