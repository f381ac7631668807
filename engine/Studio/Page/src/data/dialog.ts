// The data: which it is, how it was read, and what is wrong with it.
import "./data.css";
import { ask, madeUpData, type Notice, Refusal, type Schemas, setSubject, statuses, subject } from "../api";
import { recalculate } from "../calculation";
import { button, type Child, el, fileName, fill, number, openDialog } from "../dom";
import { editor } from "../editor/editor";
import { Outcome, row } from "../forms";
import { addToHeader, madeUpLabel } from "../header";
import { pick } from "../start/picker";
import { setState, state } from "../state";
import { datasetParts, type SaveDataset } from "./dataset";
import { readings } from "./readings";

type Report = Schemas["DataReport"];

const reading = "Reading the data…";

async function useData(data: string): Promise<void> {
  const session = await ask("session", { data });
  setSubject({ data });

  // The old result goes, so that it never stands under the name of other data.
  setState({ session, result: null, outdatedData: null });
}

function openData(): void {
  const [body, outcome] = [Object.assign(el("div"), { id: "data-report" }), new Outcome()];
  const texts = () => ({ edits: editor.question().edits });

  // Other data may be chosen while this is read.
  async function showOnceRead(request: Promise<Report>): Promise<Report> {
    const { data } = subject();
    const report = await request;
    if (data === subject().data) show(report);
    return report;
  }

  const read = async () => {
    const report = await showOnceRead(ask("data", texts()));

    // Files that had changed were read again for the report.
    if (report.version !== state.result?.view.dataVersion) recalculate();
  };
  const reread = (work: () => Promise<Report>) => outcome.run(reading, async () => {
    await showOnceRead(work());
    recalculate();
  });
  const change = (data: string) => outcome.runInstead(reading, async () => {
    await useData(data);
    fill(body);
    await read();
  });
  const offerFolders = (...how: Parameters<typeof pick>) => void pick(...how).catch((fault: unknown) => outcome.fail((fault as Error).message));

  const choose = button("primary", () => offerFolders("data", change), "Choose a folder…");
  const again = button("", () => reread(() => ask("reload-data", texts())), "Read again");
  const madeUp = button("", () => change(madeUpData), "Use made-up data");
  const makeEmpty = () => offerFolders("work", async (folder) => {
    change((await ask("create-data", { ...texts(), folder, name: "data" })).folder);
  });

  const save: SaveDataset = (dataset, saved) => reread(async () => {
    const after = await ask("save-dataset", { ...texts(), dataset }).catch(async (fault: unknown) => {
      // The newer text is needed to choose between the two.
      if (fault instanceof Refusal && fault.status === statuses.conflict) await read();
      throw fault;
    });
    saved(after.dataset?.version ?? "");
    return after;
  });

  function show(report: Report): void {
    const { folder, dataset, offers, files, unusedFiles, notices } = report;
    const parts = folder !== null && dataset ? datasetParts(folder, dataset, offers, save) : null;
    again.hidden = madeUp.hidden = folder === null;
    fill(body,
      folder === null
        ? el("p", "", madeUpLabel())
        : el("p", "path key", folder),
      verdict(report),
      problems(notices, parts?.offers ?? new Map<string, HTMLElement>(), folder),
      files.length > 0 && el("h3", "", "How each file was read"),
      ...readings(files),
      unusedFiles.length > 0 && el("p", "path", el("b", "", "Not read: "), listed(unusedFiles)),
      parts?.editor ?? null,
      folder === null && el("p", "aside", "Your own data is a folder with prices and securities, in CSV, Excel or Parquet files. ",
        button("link", makeEmpty, "Make an empty one…"), " It is called data, and has the headers that these rules need."));

    // The control that had the focus may have been replaced, or hidden.
    if (!dialog.contains(document.activeElement) || document.activeElement?.closest("[hidden]")) choose.focus();
  }

  const { dialog } = openDialog("Data", row(choose, again, madeUp), outcome.element, body);
  choose.focus();
  outcome.run(reading, read);
}

function verdict({ span, notices }: Report): HTMLElement {
  const errors = notices.filter(({ isError }) => isError).length;
  const count = (many: number, noun: string, plural = `${noun}s`) => `${number(many)} ${many === 1 ? noun : plural}`;
  const warnings = notices.length - errors;
  return Object.assign(el("p", "",
    span ? `${count(span.securities, "security", "securities")} and ${count(span.tradingDays, "trading day")}, ${span.from} to ${span.to}. ` : "It cannot be run. ",
    errors > 0 && el("span", "badge bad", count(errors, "error")), " ",
    warnings > 0 && el("span", "badge caution", count(warnings, "warning")),
    notices.length === 0 && el("span", "badge good", "Nothing wrong found")), { id: "data-verdict", role: "status" });
}

/** Those that an offer mends come first, each with its offer. */
function problems(notices: Notice[], offers: Map<string, HTMLElement>, folder: string | null): HTMLElement {
  const mended = [...offers].map(([hint, offer]) => ({ hint, offer, notice: notices.find((one) => one.hint === hint) }));
  const first = mended.map(({ hint, offer, notice }) => {
    const item = notice ? problem(notice, folder) : el("li", "", hint);
    item.append(offer);
    return item;
  });
  const others = notices.filter((one) => !mended.some(({ notice }) => notice === one));
  return el("ul", "notices", ...first, ...others.map((notice) => problem(notice, folder)));
}

function problem({ isError, message, hint, place }: Notice, folder: string | null): HTMLElement {
  const where: Child = place && `${fileName(place.file)}, line ${place.line}: `;
  const isInFolder = folder !== null && ["/", "\\"].some((slash) => message.startsWith(folder + slash));
  return el("li", isError ? "error" : "warning", el("b", "", isError ? "Error " : "Warning "), where,
    isInFolder ? message.slice(folder.length + 1) : message, hint !== null && el("small", "", hint));
}

function listed(names: string[], most = 20): string {
  return names.slice(0, most).join(", ") + (names.length > most ? `, and ${number(names.length - most)} more` : "");
}

addToHeader(button("", openData, "Data"));
