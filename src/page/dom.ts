/** Finds and makes elements. A string is only ever added as text, so a header cannot put markup in the page. */

export function byId<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page lacks #${id}`);
  return found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/** A list that grows by a page at a time, since a header may have tens of thousands of names. */
export class PagedList<Item> {
  private items: readonly Item[] = [];

  constructor(
    private readonly list: HTMLElement,
    private readonly more: HTMLButtonElement,
    private readonly pageSize: number,
    private readonly rowOf: (item: Item) => HTMLElement,
  ) {
    more.addEventListener("click", () => {
      // Focus goes to the first new row, where the reader left off.
      const [first] = this.addPage();
      first.tabIndex = -1;
      first.focus();
    });
  }

  show(items: readonly Item[]): void {
    this.items = items;
    this.list.replaceChildren();
    this.addPage();
  }

  private addPage(): HTMLElement[] {
    const shown = this.list.childElementCount;
    const rows = this.items.slice(shown, shown + this.pageSize).map(this.rowOf);
    this.list.append(...rows);
    const left = this.items.length - shown - rows.length;
    this.more.hidden = left === 0;
    this.more.textContent = `Show more (${left} left)`;
    return rows;
  }
}
