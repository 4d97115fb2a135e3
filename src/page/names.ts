/** The searchable list of what was bound and skipped. */
import { byId, element, PagedList } from "./dom.js";
import type { Entry } from "./messages.js";

const PAGE_SIZE = 50;
/** Losses come first, since they are few and would otherwise go unseen. */
const ORDER: readonly Entry["fate"]["is"][] = ["skipped", "bound", "needless"];

function rowOf({ kind, cName, targets, declaration, comment, fate }: Entry): HTMLElement {
  const name = element("code", "name", fate.is === "bound" ? fate.bqnName : cName);
  const label = { bound: kind, skipped: `${kind}, skipped`, needless: `${kind}, not needed` };
  const where = targets.length > 0 ? ` on ${targets.join(", ")}` : "";
  return element(
    "li",
    fate.is,
    element("p", "", name, " ", element("span", "kind", label[fate.is] + where)),
    declaration ? element("pre", "", declaration) : "",
    comment ? element("p", "comment", comment) : "",
    fate.is === "bound"
      ? ""
      : element("p", "reason", `${fate.place.file}:${fate.place.line}: ${fate.reason}`),
  );
}

/** As in BQN's names, case and underscores make no difference. */
function folded(text: string): string {
  return text.replaceAll("_", "").toLowerCase();
}

function searchText({ kind, cName, declaration, comment, fate }: Entry): string {
  const rest = fate.is === "bound" ? fate.bqnName : fate.reason;
  return folded([kind, cName, declaration, comment, rest].join("\n"));
}

/** Entries that hold every word: first the one of that name, then those with the words in their names. */
function matches(entries: readonly Entry[], query: string): readonly Entry[] {
  const words = folded(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return entries;
  const holdsAll = (text: string): boolean => words.every((word) => text.includes(word));
  const groups: Entry[][] = [[], [], []];
  for (const entry of entries) {
    const name = folded(entry.cName);
    if (holdsAll(name)) groups[name === words.join("") ? 0 : 1].push(entry);
    else if (holdsAll(searchText(entry))) groups[2].push(entry);
  }
  return groups.flat();
}

export class Names {
  private entries: readonly Entry[] = [];
  private readonly search = byId("search", HTMLInputElement);
  private readonly filter = byId("filter", HTMLSelectElement);
  private readonly list = new PagedList(
    byId("names", HTMLElement),
    byId("more-names", HTMLButtonElement),
    PAGE_SIZE,
    rowOf,
  );

  constructor() {
    for (const control of [this.search, this.filter])
      control.addEventListener("input", () => this.refresh());
  }

  show(entries: readonly Entry[]): void {
    this.entries = ORDER.flatMap((is) => entries.filter(({ fate }) => fate.is === is));
    byId("names-part", HTMLElement).hidden = entries.length === 0;
    this.refresh();
  }

  private refresh(): void {
    const wanted = this.filter.value;
    const kept = this.entries.filter(({ fate }) => !wanted || fate.is === wanted);
    const found = matches(kept, this.search.value);
    byId("found", HTMLElement).textContent = `${found.length} of ${this.entries.length}`;
    this.list.show(found);
  }
}
