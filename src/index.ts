/** The library under Node. */
import { checkModel, type CheckResult } from "./check/check.js";
import type { Api } from "./model/api.js";
import { type Options, settingsOf } from "./options.js";
import { filtered } from "./pipeline.js";

export type { CheckResult, Finding } from "./check/check.js";
export * from "./library.js";

/** Has the C compiler confirm the model, as `h2bqn check` does. */
export function check(api: Api, options: Options = {}): CheckResult {
  const settings = settingsOf(options);
  return checkModel(filtered(api, settings), settings.lib ?? api.libraries);
}
