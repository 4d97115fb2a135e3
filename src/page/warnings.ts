/** Shows errors and warnings at their lines, and says which files the page lacks. */
import { type Diagnostic, listed, placeText } from "../model/diagnostics.js";
import { byId, element, PagedList } from "./dom.js";
import type { Form } from "./form.js";
import type { Lacking, Outcome } from "./messages.js";

const PAGE_SIZE = 10;
const NAMES_SHOWN = 6;

/** The line, with the word at the diagnostic's column marked. */
function markedLine(source: string, column = 1): HTMLElement {
  const start = column <= source.length ? column - 1 : 0;
  const end = start + (/^(?:\w+|<[^>]*>|"[^"]*"|.)/u.exec(source.slice(start))?.[0].length ?? 0);
  const mark = element("mark", "", source.slice(start, end));
  return element("pre", "", source.slice(0, start), mark, source.slice(end));
}

function rowOf(diagnostic: Diagnostic, reveal: (() => void) | undefined): HTMLElement {
  const { severity, message, source, column, hint } = diagnostic;
  const place = element(reveal ? "button" : "span", "place", placeText(diagnostic));
  if (reveal) place.addEventListener("click", reveal);
  return element(
    "li",
    severity,
    element("p", "", place, " ", element("strong", "", `${severity}:`), ` ${message}`),
    source ? markedLine(source, column) : "",
    hint ? element("p", "quiet", hint) : "",
  );
}

function noticesOf({ system, standIns, others }: Lacking): string[] {
  const remedy =
    "For whole bindings, run the command below without --no-system-includes, on a machine that has the system's headers.";
  return [
    system.length > 0 &&
      `This header needs system files that the page lacks: ${listed(system, NAMES_SHOWN)}. What needs their types is skipped, and #if takes their macros as undefined.`,
    standIns.length > 0 &&
      `The page has only small stand-ins for the system files ${listed(standIns, NAMES_SHOWN)}, which may be why some names are unknown.`,
    system.length + standIns.length > 0 && remedy,
    others.length > 0 &&
      `These included files were not found: ${listed(others, NAMES_SHOWN)}. Choose a folder that holds them with the header, or name their folder under “More options”. If they belong to the system, use the command.`,
  ].filter((text) => text !== false);
}

export class Warnings {
  private readonly list: PagedList<Diagnostic>;

  constructor(form: Form) {
    this.list = new PagedList(
      byId("warnings", HTMLElement),
      byId("more-warnings", HTMLButtonElement),
      PAGE_SIZE,
      (diagnostic) => rowOf(diagnostic, form.revealer(diagnostic)),
    );
  }

  show({ diagnostics, lacking }: Outcome): void {
    const notices = noticesOf(lacking).map((text) => element("p", "", text));
    byId("lacking", HTMLElement).replaceChildren(...notices);
    byId("warnings-part", HTMLElement).hidden = diagnostics.length === 0;
    this.list.show(diagnostics);
  }
}
