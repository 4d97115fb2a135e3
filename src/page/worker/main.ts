/** The worker: it answers each job with its progress, and then its outcome. */
import type { Job, Reply } from "../messages.js";
import { convert } from "./convert.js";

function reply(message: Reply): void {
  postMessage(message);
}

addEventListener("message", ({ data }: MessageEvent<Job>) => {
  convert(data, (step) => reply({ is: "progress", step })).then(
    (outcome) => reply({ is: "outcome", outcome }),
    reportError,
  );
});
