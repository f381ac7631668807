// A data folder's dataset.yaml: the lines that are offered for it, and a box to write it in.
import type { Schemas } from "../api";
import { button, el, fill } from "../dom";
import { row } from "../forms";

type Dataset = Schemas["DatasetFile"];

/** By folder, what was typed and not saved. It outlasts the dialog. */
const typed = new Map<string, string>();

/**
 * @param save Calls its second argument once the file is written.
 * @returns The editor, and each offer by the hint that gives it.
 */
export function datasetParts(folder: string, dataset: Dataset, offers: Schemas["DatasetOffer"][], save: (dataset: Dataset, saved: () => void) => void) {
  const box = Object.assign(el("textarea"), { id: "dataset", rows: 7, spellcheck: false, ariaLabel: "dataset.yaml" });
  box.value = typed.get(folder) ?? dataset.text;
  const write = (text: string) => save({ text, version: dataset.version }, () => typed.delete(folder));

  const offered = offers.map(({ line, hint, text }) => ({ line, hint, accept: button("primary", () => write(text), "Add to dataset.yaml") }));
  const unsaved = el("span", "badge caution");
  const discard = button("", () => {
    box.value = dataset.text;
    noteTyping();
    box.focus();
  }, "Discard my changes");

  function noteTyping(): void {
    const isEdited = box.value !== dataset.text;
    if (isEdited) typed.set(folder, box.value);
    else typed.delete(folder);
    fill(unsaved, isEdited && "Not saved, so not yet used");
    discard.hidden = !isEdited;

    // An offer is made from the saved text, and would drop what has been typed.
    for (const { accept } of offered) accept.disabled = isEdited;
  }

  box.addEventListener("input", noteTyping);
  box.addEventListener("keydown", (event) => {
    if (!(event.ctrlKey || event.metaKey) || event.code !== "KeyS") return;
    event.preventDefault();
    event.stopPropagation();
    write(box.value);
  });
  noteTyping();
  return {
    offers: new Map(offered.map(({ line, hint, accept }) => [hint, el("div", "offer", el("div", "", el("code", "", line)), accept)])),
    editor: el("section", "",
      el("h3", "", "dataset.yaml"),
      el("p", "aside", "It says what the files are, where their names and headers do not. It is the only file here that the studio writes."),
      box,
      row(button("", () => write(box.value), "Save and read again"), discard, unsaved)),
  };
}

addEventListener("beforeunload", (event) => { if (typed.size > 0) event.preventDefault(); });
