// Joins the parts: an edit is checked, then calculated, and the newest answer wins.
import { ask, type IndexView, type Notice, type Place, type Question, Refusal, type Session, setSubject } from "./api";
import { button, byId, el, fileName, fill, setChoices, showNotices } from "./dom";
import { Editor } from "./editor";
import { explain } from "./explanation";
import { Parameters } from "./parameters";
import { Result } from "./result";

const pauseInTyping = 150;
const [conflict, superseded, cannotBeDone] = [409, 410, 422];
const files = byId("files", HTMLSelectElement);
const indices = byId("indices", HTMLSelectElement);
const reviews = byId("reviews", HTMLSelectElement);

let session: Session = { editions: [], isBuiltIn: false, data: "", isMadeUp: false, methodology: "" };
let chosen: Pick<Question, "index" | "date"> = {};

/** What gave the result on the screen. Its texts may be older than the editor's. */
let shown: Question = {};
let latest = 0;
let timer = 0;
let inOrder = Promise.resolve();

const goTo = (place: Place) => attempt(editor.goTo(place));
const editor: Editor = new Editor(byId("editor"), changed, goTo);
const parameters = new Parameters((name, value) => enqueue(() => setParameter(name, value)), goTo);
const result: Result = new Result({
  goTo,
  explain: (name) => attempt(explain({ ...shown, name }, session.isMadeUp, goTo)),
  explainDay: (date) => attempt(explain({ ...shown, date }, session.isMadeUp, goTo)),
});

function changed(): void {
  showFiles();
  setState("busy", "Calculating…");
  const turn = ++latest;
  clearTimeout(timer);
  timer = window.setTimeout(() => attempt(update(turn)), pauseInTyping);
}

async function update(turn: number): Promise<void> {
  const question = editor.question();
  try {
    const checked = await ask("check", question);
    if (turn !== latest) return;
    editor.mark(checked.marks);
    parameters.show(checked.parameters);
    showProblems(checked.notices);
    if (!checked.isSound) {
      markStale("the text has errors");
      if (!shown.edits || (chosen.index === shown.index && (chosen.date ?? shown.date) === shown.date)) return;
    }

    // With errors in the text, another index or review comes from the last good one.
    const texts = checked.isSound ? question : { edits: shown.edits };
    const view = await ask("result", { ...texts, ...chosen });
    if (turn !== latest) return;
    shown = { ...texts, index: view.index, date: view.date, from: view.from };
    showResult(view, checked.notices);
    if (checked.isSound) setState("fresh", "Up to date");
  } catch (fault) {
    if (turn !== latest) return;
    markStale(fault instanceof Refusal && fault.status === superseded ? "another tab is calculating" : "the text cannot be run");
    if (!(fault instanceof Refusal && [superseded, cannotBeDone].includes(fault.status))) throw fault;
    showProblems(fault.notices);
  }
}

function showResult(view: IndexView, underText: Notice[]): void {
  chosen.index ??= view.index;
  result.show(view);
  const warnings = view.notices.filter(({ message }) => !underText.some((notice) => notice.message === message));
  showNotices(byId("warnings"), warnings, editor.file, goTo);
  byId("warnings-card").hidden = warnings.length === 0;
  fill(byId("name"), view.methodology);
  document.title = `${view.methodology} · Studio${session.isMadeUp ? " (made-up data)" : ""}`;
}

function showProblems(notices: Notice[]): void {
  showNotices(byId("problems"), notices, editor.file, goTo);
}

function markStale(why: string): void {
  setState("stale", `${result.view ? "Stale" : "No result"}: ${why}`);
}

function setState(state: "busy" | "fresh" | "stale", words: string): void {
  byId("result").dataset.state = state;
  if (state !== "busy") byId("cards").classList.toggle("stale", state === "stale");
  fill(byId("status"), words);
}

function showFiles(): void {
  const unsaved = editor.unsaved.map(({ file }) => file);
  const all = [...new Set([...session.editions, ...editor.files])];
  setChoices(files, all.map((id) => ({ id, label: fileName(id) + (unsaved.includes(id) ? " •" : "") })), editor.file);
  fill(byId("saved"), unsaved.length > 0 ? "Not saved" : session.isBuiltIn ? "Built in" : "Saved");
  fill(byId("save"), session.isBuiltIn ? "Save a copy" : "Save");
}

async function setParameter(name: string, value: string): Promise<void> {
  const { doc, readOnly } = editor.view.state;
  if (readOnly) throw new Error("This built-in file cannot be changed here. Set the parameter in the file that extends it.");
  const edit = await ask("parameter", { ...editor.question(), name, value });
  if (editor.view.state.doc === doc) editor.view.dispatch({ changes: edit });
  else await setParameter(name, value);
}

async function save(): Promise<void> {
  const wasBuiltIn = session.isBuiltIn;
  const saved = await ask("save", { edits: editor.unsaved });
  session = saved.session;
  setSubject({ methodology: session.methodology });
  editor.noteSaved(saved.files);
  byId("alert").hidden = true;
  changed();
  if (wasBuiltIn) shown = { ...shown, edits: shown.edits?.map((edit) => ({ ...edit, file: saved.files[edit.file]?.file ?? edit.file })) };
  if (wasBuiltIn) tell("note", `Saved as ${session.editions.join(", ")}. You are now editing that copy.`);
}

function download(): void {
  for (const { file, text } of editor.unsaved) {
    const link = el("a");
    link.href = URL.createObjectURL(new Blob([text]));
    link.download = file.replace(/^.*[\\/]/, "");
    link.click();
  }
}

async function reload(): Promise<void> {
  await editor.reload(true);
  tell("note", "This is the text on disk. Ctrl-Z in the editor brings yours back.");
}

function tell(kind: "note" | "fault", message: string, ...choices: (HTMLElement | false)[]): void {
  const alert = byId("alert");
  fill(alert, el("p", "", message), ...choices, button("", () => (alert.hidden = true), "Dismiss"));
  alert.className = `alert ${kind}`;
  alert.hidden = false;
}

function report(fault: unknown): void {
  tell("fault", (fault as Error).message,
    fault instanceof Refusal && editor.unsaved.length > 0 && button("", download, "Download my text"),
    fault instanceof Refusal && fault.status === conflict && button("", () => enqueue(reload), "Load the text on disk"));
}

function attempt(work: Promise<void>): void {
  work.catch(report);
}

/** For what changes the text or the disk, so that a save comes after the edit before it. */
function enqueue(work: () => Promise<void>): void {
  inOrder = inOrder.then(work).catch(report);
}

async function start(): Promise<void> {
  session = await ask("session");
  setSubject({ methodology: session.methodology });
  const file = session.editions.at(-1) ?? "";
  fill(byId("name"), fileName(file));
  fill(byId("data"),
    session.isMadeUp
      ? el("span", "made-up", el("b", "", "Made-up data. "), "No company, price or level is real.")
      : `Data: ${session.data}`);
  await editor.open(file);
}

files.addEventListener("change", () => attempt(editor.open(files.value)));
indices.addEventListener("change", () => {
  chosen = { ...chosen, index: indices.value };
  changed();
});
reviews.addEventListener("change", () => {
  chosen = { ...chosen, date: reviews.value };
  changed();
});
byId("save").addEventListener("click", () => enqueue(save));
addEventListener("keydown", (event) => {
  // By the key's place too, since it gives another letter on a Thai or Russian keyboard.
  if ((event.ctrlKey || event.metaKey) && (event.key === "s" || (event.code === "KeyS" && !/^[a-z]$/i.test(event.key)))) {
    event.preventDefault();
    enqueue(save);
  }
});
addEventListener("focus", () => enqueue(() => editor.reload(false)));
addEventListener("beforeunload", (event) => { if (editor.unsaved.length > 0) event.preventDefault(); });
attempt(start());
