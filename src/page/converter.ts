/** Runs jobs in a worker, one at a time. A new job ends the one before it. */
import type { Job, Outcome, Reply } from "./messages.js";

export interface Listener {
  progress(step: string): void;
  outcome(outcome: Outcome): void;
  /** The worker itself failed. */
  fault(message: string): void;
}

/** The URL of the worker's script, which the page holds gzipped and in base64. */
export async function unpackScript(base64: string): Promise<string> {
  const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  const script = await new Response(stream).arrayBuffer();
  return URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
}

export class Converter {
  private worker: Worker | undefined;
  private busy = false;

  constructor(
    private readonly script: string,
    private readonly listener: Listener,
  ) {}

  start(job: Job): void {
    this.cancel();
    this.busy = true;
    this.worker ??= this.newWorker();
    this.worker.postMessage(job);
  }

  /** The core does not yield, so only the end of its worker can stop it. */
  cancel(): void {
    if (!this.busy) return;
    this.worker?.terminate();
    this.worker = undefined;
    this.busy = false;
  }

  private newWorker(): Worker {
    const worker = new Worker(this.script);
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      this.busy = data.is === "progress";
      if (data.is === "progress") this.listener.progress(data.step);
      else this.listener.outcome(data.outcome);
    });
    worker.addEventListener("error", (event) => {
      if (worker !== this.worker) return;
      this.cancel();
      this.listener.fault(event.message || "the worker could not start");
    });
    return worker;
  }
}
