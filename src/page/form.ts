/** The form: the header, as text or as files, and the options. */
import { ALL_PLATFORMS, TARGET_NAMES, type TargetName } from "../model/api.js";
import type { Diagnostic } from "../model/diagnostics.js";
import { type Files, headersIn, likelyEntry } from "./chosen-files.js";
import { byId, element } from "./dom.js";
import type { Job } from "./messages.js";

const source = byId("source", HTMLTextAreaElement);
const entry = byId("entry", HTMLSelectElement);
const field = (id: string): HTMLInputElement => byId(id, HTMLInputElement);

/** Items are parted by commas, since a path may hold spaces. */
function listIn(id: string): string[] {
  return field(id)
    .value.split(",")
    .map((item) => item.trim())
    .filter(Boolean);
}

/** A browser names its system truly, but not its processor, of which Macs commonly have either. */
function likelyTargets(): TargetName[] {
  const { userAgent } = navigator;
  if (userAgent.includes("Windows")) return ["x86_64-windows"];
  return userAgent.includes("Macintosh") ? ["x86_64-macos", "aarch64-macos"] : ["x86_64-linux"];
}

export class Form {
  private files: Files = new Map();
  private readonly targets = TARGET_NAMES.map((name) => {
    const box = Object.assign(element("input", ""), { type: "checkbox" });
    byId("targets", HTMLElement).append(element("label", "choice", box, name));
    return { name, box };
  });

  constructor() {
    entry.addEventListener("input", () => this.showEntry());
    this.setTargets(likelyTargets());
    const all = byId("all-targets", HTMLButtonElement);
    all.addEventListener("click", () => {
      this.setTargets(ALL_PLATFORMS);
      all.dispatchEvent(new Event("input", { bubbles: true }));
    });
  }

  private setTargets(chosen: readonly TargetName[]): void {
    for (const { name, box } of this.targets) box.checked = chosen.includes(name);
  }

  /** The file name of the text in the box, which is none of the chosen files'. */
  private get pastedName(): string {
    let name = "pasted.h";
    for (let n = 2; this.files.has(name); n++) name = `pasted${n}.h`;
    return name;
  }

  /** The job, or what the user must still supply. */
  job(): Job | string {
    const targets = this.targets.filter(({ box }) => box.checked).map(({ name }) => name);
    if (!entry.value && !source.value.trim()) return "Paste a header, or choose files.";
    if (targets.length === 0) return "Choose at least one target.";
    const files = new Map<string, Blob>(this.files);
    if (!entry.value) files.set(this.pastedName, new Blob([source.value]));
    return {
      files,
      entry: entry.value || this.pastedName,
      libraries: listIn("libraries"),
      targets,
      includeFolders: listIn("include-folders"),
      defines: listIn("defines"),
      flags: field("flags").value.trim(),
      bare: field("bare").checked,
      compat: field("compat").checked,
    };
  }

  /** Takes these files in place of any before. The same files chosen again keep their entry header. */
  async setFiles(files: Files): Promise<void> {
    const wanted = files.has(entry.value) ? entry.value : await likelyEntry(files);
    this.files = files;
    const options = headersIn(files).map((path) => new Option(path, path));
    entry.replaceChildren(entry.options[0]);
    for (const option of options) entry.append(option);
    entry.value = wanted;
    byId("file-count", HTMLElement).textContent = `(${files.size} chosen)`;
    byId("entry-row", HTMLElement).hidden = false;
    this.showEntry();
  }

  /** A function that selects the diagnostic's line in the box, where that is its file. */
  revealer({ file, line }: Diagnostic): (() => void) | undefined {
    if (entry.value || file !== this.pastedName || line === undefined) return undefined;
    return () => {
      const lines = source.value.split("\n");
      const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
      source.focus();
      source.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
      source.scrollTop =
        ((line - 1) / lines.length) * source.scrollHeight - source.clientHeight / 2;
    };
  }

  private showEntry(): void {
    byId("source-row", HTMLElement).hidden = entry.value !== "";
  }
}
