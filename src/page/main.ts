/** The page: whenever the form changes, it converts the header again. */
import { type Files, filesChosen, filesDropped } from "./chosen-files.js";
import { Converter, unpackScript } from "./converter.js";
import { byId } from "./dom.js";
import { Form } from "./form.js";
import { Results } from "./results.js";

/** The pause in typing after which work starts. */
const PAUSE_MILLISECONDS = 250;

const form = new Form();
const results = new Results(form);

function convertOnInput(converter: Converter): (pause?: number) => void {
  let timer: number | undefined;
  const convert = (pause = 0): void => {
    clearTimeout(timer);
    converter.cancel();
    const job = form.job();
    if (typeof job === "string") return results.say(job);
    results.progress("Starting…");
    timer = window.setTimeout(() => converter.start(job), pause);
  };
  byId("form", HTMLElement).addEventListener("input", ({ target }) => {
    if (!(target instanceof HTMLInputElement && target.type === "file"))
      convert(PAUSE_MILLISECONDS);
  });
  return convert;
}

function onChoice(id: string, take: (files: Promise<Files>) => void): void {
  const input = byId(id, HTMLInputElement);
  byId(`choose-${id}`, HTMLButtonElement).addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    if (input.files) take(Promise.resolve(filesChosen(input.files)));
    // Otherwise choosing the same file again, after an edit, would be no change.
    input.value = "";
  });
}

function onDrop(take: (files: Promise<Files>) => void): void {
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") take(filesDropped(event.dataTransfer));
    });
  }
}

async function start(): Promise<void> {
  const script = await unpackScript(byId("worker", HTMLScriptElement).text);
  const converter = new Converter(script, results);
  const convert = convertOnInput(converter);
  const take = (coming: Promise<Files>): void => {
    converter.cancel();
    results.progress("Listing the files…");
    coming
      .then(async (files) => {
        if (files.size === 0) return results.say("There are no files in that folder.");
        await form.setFiles(files);
        convert();
      })
      .catch((error: Error) =>
        results.say(`The browser cannot list that folder (${error.name}). Use “Choose a folder”.`),
      );
  };
  onChoice("files", take);
  onChoice("folder", take);
  onDrop(take);
  convert();
}

start().catch((error: Error) =>
  results.say(`This browser cannot run the page (${error.message}). A newer one may.`),
);
