/** The results: the state of the work, the bindings, and the command. */
import type { Listener } from "./converter.js";
import { byId, element } from "./dom.js";
import type { Form } from "./form.js";
import type { Outcome } from "./messages.js";
import { Names } from "./names.js";
import { Warnings } from "./warnings.js";

const COPIED_MILLISECONDS = 1500;

const part = (id: string): HTMLElement => byId(id, HTMLElement);
const button = (id: string): HTMLButtonElement => byId(id, HTMLButtonElement);

function summaryOf({ bindings, entries, diagnostics }: Outcome): string {
  if (!bindings) return `No bindings: ${diagnostics[0].message}`;
  const count = (is: string): number => entries.filter(({ fate }) => fate.is === is).length;
  const warnings = `${diagnostics.length} warning${diagnostics.length === 1 ? "" : "s"}`;
  return `${bindings.name}: ${count("bound")} bound, ${count("skipped")} skipped, ${warnings}.`;
}

/** A browser would otherwise break the line at the hyphens of an option. */
function wholeWords(line: string): (Node | string)[] {
  return line.split(/( +)/).map((part, i) => (i % 2 ? part : element("span", "word", part)));
}

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

function copyOnClick(control: HTMLButtonElement, text: () => string): void {
  const label = control.textContent;
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text());
      control.textContent = "Copied";
    } catch {
      control.textContent = "The browser refused to copy";
    }
    setTimeout(() => (control.textContent = label), COPIED_MILLISECONDS);
  };
  control.addEventListener("click", () => void copy());
}

export class Results implements Listener {
  private bindings: Outcome["bindings"];
  private readonly names = new Names();
  private readonly warnings: Warnings;
  private readonly viewer = byId("viewer", HTMLDetailsElement);

  constructor(form: Form) {
    this.warnings = new Warnings(form);
    button("download").addEventListener("click", () => {
      if (this.bindings) download(this.bindings.name, this.bindings.text);
    });
    copyOnClick(button("copy"), () => this.bindings?.text ?? "");
    copyOnClick(button("copy-command"), () => part("command").textContent);
    this.viewer.addEventListener("toggle", () => this.fillViewer());
  }

  /** Until the outcome comes, what is shown is stale, and cannot be saved. */
  progress(step: string): void {
    this.setState(step, true, undefined);
  }

  outcome(outcome: Outcome): void {
    this.setState(summaryOf(outcome), false, outcome.bindings);
    part("details").hidden = false;
    part("command").replaceChildren(...wholeWords(outcome.command));
    this.warnings.show(outcome);
    this.names.show(outcome.entries);
    this.viewer.hidden = !outcome.bindings;
    this.fillViewer();
  }

  fault(message: string): void {
    this.say(`Internal error: ${message}. This is a fault in h2bqn.`);
  }

  /** Shows a message in place of any results. */
  say(message: string): void {
    this.setState(message, false, undefined);
    part("details").hidden = true;
  }

  private setState(status: string, busy: boolean, bindings: Outcome["bindings"]): void {
    this.bindings = bindings;
    part("status").textContent = status;
    part("progress").hidden = !busy;
    part("details").ariaBusy = String(busy);
    button("download").disabled = button("copy").disabled = !bindings;
  }

  /** Megabytes of text are slow to lay out, so the viewer is empty while it is shut. */
  private fillViewer(): void {
    const text = this.viewer.open ? this.bindings?.text : undefined;
    byId("bindings", HTMLTextAreaElement).value = text ?? "";
  }
}
