// The files that the commands write, of the text, data and period on the screen.
import "./downloads.css";
import { enqueue } from "../alerts";
import { ask, type Choice, download, type Schemas } from "../api";
import { button, type Child, el, fill, setChoices } from "../dom";
import { editor } from "../editor/editor";
import { applyTypedParameters } from "../editor/parameters";
import { field, openForm, Outcome, row, tick } from "../forms";
import { addToHeader, madeUpLabel } from "../header";
import { showNotices } from "../links";
import { freshness, whyNoDownload } from "../result/staleness";
import { state, subscribe } from "../state";

const formats: { id: Schemas["OutputFormat"]; label: string }[] = [
  { id: "xlsx", label: "Excel" }, { id: "csv", label: "CSV" }, { id: "json", label: "JSON" }, { id: "parquet", label: "Parquet" },
];
const tables = [{ id: "", label: "All, in a zip file" }, { id: "levels", label: "Levels" }, { id: "reviews", label: "Reviews" }];

const basis = Object.assign(el("div"), { id: "download-basis" });
const warnings = Object.assign(el("section"), { id: "download-warnings", ariaLabel: "Warnings" });

/** The buttons of files that hold results. They work only while the result on the screen is up to date. */
let ofResult: HTMLButtonElement[] = [];

function list(choices: Choice[]): HTMLSelectElement {
  const select = el("select");
  setChoices(select, choices, null);
  return select;
}

function part(title: string, about: string, ...children: Child[]): HTMLElement {
  return el("section", "download", el("h3", "", title), el("p", "aside", about), ...children);
}

async function openDownloads(): Promise<void> {
  await applyTypedParameters();

  // A text with errors has no parents to list.
  const others = await ask("compare-choices", editor.question()).catch(() => [{ id: "saved", label: "The saved text" }]);
  const outcome = new Outcome();
  outcome.element.id = "download-outcome";
  const getter = (label: string, get: () => Promise<string>) =>
    button("primary", () => outcome.run("Preparing the file…", async () => `${await get()} is in your downloads.`), label);

  const view = state.result?.view;
  const shown = view?.indices.filter(({ id }) => id === view.index) ?? [];
  const index = list([...shown, { id: "", label: "Every index" }]);
  const [forClient, forClientLabel] = tick("For a client: without warnings, reasons or the names of files");
  const factsheet = getter("Download the factsheet", () =>
    download("download/factsheet", { ...editor.question(), index: index.value || null, forClient: forClient.checked }));

  const [table, format] = [list(tables), list(formats)];
  const [daily, dailyLabel] = tick("With each day's weights, in the zip file");
  const allTables = getter("Download the tables", () => download("download/tables", {
    ...editor.question(), table: table.value || null, format: formats[format.selectedIndex]?.id, dailyWeights: daily.checked,
  }));

  const other = list(others);
  const paper = getter("Download the paper", () => download("download/paper", { ...editor.question(), with: other.value }));

  ofResult = [factsheet, allTables, paper];
  showBasis();
  openForm("Download", basis, warnings,
    part("Factsheet", "A page to print or send, with the benchmark that you chose.", row(field("Of", index), factsheet), forClientLabel),
    part("Tables", "Levels, members, weights and changes, of every index, variant and currency.",
      row(field("Which", table), field("Format", format)), dailyLabel, row(allTables)),
    part("Rulebook", "The rules in sentences.", row(getter("Download the rulebook", () => download("download/rulebook", editor.question())))),
    part("Consultation paper", "What your text changes, in the rules and in the results.", row(field("Against", other), paper)),
    outcome.element);
}

/** A client's factsheet leaves them out, so this may be the author's last sight of them. */
function showWarnings(): void {
  const notices = state.result?.view.notices ?? [];
  const items = el("ul", "notices");

  // A line of the text cannot be reached from behind the dialog.
  showNotices(items, notices.map((notice) => ({ ...notice, place: null })));
  warnings.hidden = notices.length === 0;
  const which = notices.length === 1 ? "this warning" : `these ${notices.length} warnings`;
  fill(warnings, el("b", "", `Read ${which} before you send a file`), items);
}

subscribe(["result"], showWarnings);

function showBasis(): void {
  const { session, result, unsaved } = state;
  const why = whyNoDownload();
  const isReady = !why && result !== null;
  for (const one of ofResult) one.disabled = !isReady;
  fill(basis,
    session?.isMadeUp === true && el("p", "", madeUpLabel()),
    el("p", "path", isReady
      ? `Of the ${unsaved.length > 0 ? "unsaved " : ""}text on the screen, from ${result.view.from} to ${result.view.to}`
        + (session?.isMadeUp ? "." : `, on the data in ${session?.data ?? ""}.`)
      : `There is no result to download yet: ${why ?? ""}.`));
}

addToHeader(button("", () => enqueue(openDownloads), "Download"));
subscribe(freshness, showBasis);
