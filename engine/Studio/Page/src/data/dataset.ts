// A data folder's dataset.yaml: the lines that are offered for it, and a box to write it in.
import type { Schemas } from "../api";
import { button, el, fill } from "../dom";
import { compareWithDisk } from "../files/comparison";
import { row } from "../forms";
import { setState } from "../state";

type Dataset = Schemas["DatasetFile"];

/** Calls `saved` with the file's new version, once it is written. */
export type SaveDataset = (dataset: Dataset, saved: (version: string) => void) => void;

const storageKey = "typed-datasets";

/** By folder, what was typed and not saved, with the version that it started from. It outlasts the dialog and a reload. */
const typed = new Map(JSON.parse(sessionStorage.getItem(storageKey) ?? "[]") as [string, Dataset][]);
setState({ unsavedDatasets: [...typed.keys()] });

function setTyped(folder: string, dataset: Dataset | null): void {
  if (dataset) typed.set(folder, dataset);
  else typed.delete(folder);
  setState({ unsavedDatasets: [...typed.keys()] });
  sessionStorage.setItem(storageKey, JSON.stringify([...typed]));
}

/** @returns The editor, and each offer by the hint that gives it. */
export function datasetParts(folder: string, dataset: Dataset, offers: Schemas["DatasetOffer"][], save: SaveDataset) {
  const box = Object.assign(el("textarea"), { id: "dataset", rows: 7, spellcheck: false, ariaLabel: "dataset.yaml" });
  box.value = typed.get(folder)?.text ?? dataset.text;
  const startedFrom = () => typed.get(folder)?.version ?? dataset.version;

  function write(text: string): void {
    const before = box.value;
    save({ text, version: startedFrom() }, (version) => {
      // The author may have typed on while the data was read.
      setTyped(folder, box.value === before ? null : { text: box.value, version });
    });
  }

  const conflict = el("div", "",
    el("p", "", el("span", "badge caution", "dataset.yaml was changed on disk, and you have edits of your own")),
    row(button("", () => compareWithDisk("dataset.yaml", box.value, dataset.text), "Compare"), button("", () => {
      setTyped(folder, null);
      noteTyping();
      box.focus();
    }, "Keep mine")));
  const offered = offers.map(({ line, hint, text }) => ({ line, hint, accept: button("primary", () => write(text), "Add to dataset.yaml") }));
  const unsaved = el("span", "badge caution");
  const discard = button("", () => {
    box.value = dataset.text;
    noteTyping();
    box.focus();
  }, "Discard my changes");

  function noteTyping(): void {
    const isEdited = box.value !== dataset.text;
    setTyped(folder, isEdited ? { text: box.value, version: startedFrom() } : null);
    fill(unsaved, isEdited && "Not saved, so not yet used");
    discard.hidden = !isEdited;
    conflict.hidden = startedFrom() === dataset.version;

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
      conflict,
      row(button("", () => write(box.value), "Save and read again"), discard, unsaved)),
  };
}

addEventListener("beforeunload", (event) => { if (typed.size > 0) event.preventDefault(); });
