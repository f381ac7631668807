// What to work on. It fills the page while no methodology is open, and is a dialog afterwards.
import "./start.css";
import { attempt, enqueue } from "../alerts";
import { ask, madeUpData, type Schemas, type Session, type Subject } from "../api";
import { button, byId, card, el, fileName, openDialog } from "../dom";
import { applyTypedParameters } from "../editor/parameters";
import { openSession } from "../files/opening";
import { field, form, Outcome, row, textBox } from "../forms";
import { addToHeader } from "../header";
import { state, subscribe } from "../state";
import { pick } from "./picker";
import { folderOf, workFolderField } from "./work-folder";

const noSettings: Subject = { periodFrom: null, periodTo: null, warmUp: null, variant: null, currency: null, benchmark: null };

/** The edits of what was open stay in its draft. */
async function switchTo(session: Session, settings: Subject = {}): Promise<void> {
  document.querySelector<HTMLDialogElement>("dialog:has(.start)")?.close();
  await new Promise<void>((done) => enqueue(() => openSession(session, { ...noSettings, ...settings }).finally(done)));
}

async function open(methodology: string, settings: Subject = {}): Promise<void> {
  await switchTo(await ask("session", { methodology, ...settings }), settings);
}

/** The click names its folders again, since it shows them. */
export async function reopen({ methodology, isBuiltIn, data, ...period }: Schemas["RecentWork"]): Promise<void> {
  if (!isBuiltIn) await ask("name-folder", { path: methodology });
  if (data !== null) {
    await ask("name-folder", { path: data }).catch((fault: unknown) => {
      throw new Error(`Its data cannot be opened: ${(fault as Error).message}. Use Open a file, and then choose the data.`);
    });
  }

  await open(methodology, { data: data ?? madeUpData, ...period });
}

function newCard(start: Schemas["Start"], recent: Schemas["RecentWork"][]): HTMLElement {
  const [name, outcome] = [textBox("my-index"), new Outcome()];
  const where = workFolderField(start, recent, outcome);
  const templates = start.templates.map(({ id, description }, place) => ({
    id, description, radio: Object.assign(el("input"), { type: "radio", name: "template", checked: place === 0 }),
  }));
  const create = () => outcome.run("Creating…", async () => {
    const template = templates.find(({ radio }) => radio.checked)?.id;
    await switchTo(await ask("create", { name: name.value, folder: await where.confirm(), template }));
  });
  return card("start-new", "Start from a template",
    form(create,
      ...templates.map(({ id, description, radio }) => el("label", "template", radio, el("span", "", el("b", "", id), el("small", "", description)))),
      row(field("Name", name)),
      where.element,
      el("small", "", "The folder is made if it is not there."),
      row(el("button", "primary", "Create"), where.browse)),
    outcome.element);
}

function ownCard(recent: Schemas["RecentWork"][]): HTMLElement {
  const outcome = new Outcome();
  const entry = (work: Schemas["RecentWork"]) => button("entry", () => outcome.run("Opening…", () => reopen(work)),
    el("b", "", work.isBuiltIn ? `${work.methodology} (built in)` : fileName(work.methodology)),
    !work.isBuiltIn && el("small", "path", `In ${folderOf(work.methodology)}`),
    el("small", "path", work.data === null ? "On made-up data" : `On the data in ${work.data}`));
  return card("start-own", recent.length > 0 ? "Carry on" : "A file of your own",
    row(button("", () => outcome.run("", () => pick("methodology", open)), "Open a file…")),
    outcome.element,
    ...recent.map(entry));
}

function builtInCard(id: string, title: string, points: Schemas["StartingPoint"][]): HTMLElement {
  const outcome = new Outcome();
  const entry = (point: Schemas["StartingPoint"]) =>
    button("entry", () => outcome.run("Opening…", () => open(point.id)), el("b", "", point.name), el("small", "", point.description));
  return card(id, title, el("p", "aside", "Edit one freely. Saving makes a copy of your own."), outcome.element, ...points.map(entry));
}

async function choices(): Promise<HTMLElement> {
  const [start, recent] = await Promise.all([ask("start"), ask("recent")]);
  const own = [newCard(start, recent), ownCard(recent)];
  return el("div", "start",
    el("div", "stack", ...recent.length > 0 ? own.reverse() : own),
    builtInCard("start-rulebooks", "Open a shipped rulebook", start.rulebooks),
    builtInCard("start-examples", "Try an example", start.examples));
}

const screen = Object.assign(el("section"), { id: "start", hidden: true, ariaLabel: "Start", role: "main" });
byId("alerts").after(screen);

addToHeader(button("", () => enqueue(async () => {
  await applyTypedParameters();
  openDialog("Open", await choices()).dialog.classList.add("opening");
}), "Open"));

subscribe(["session"], () => {
  const isStarting = state.session?.editions.length === 0;
  document.body.classList.toggle("starting", isStarting);
  if (!isStarting && !screen.hidden) document.querySelector<HTMLElement>("#header-controls button")?.focus();
  screen.hidden = !isStarting;
  screen.replaceChildren();
  if (isStarting) attempt(choices().then((all) => screen.replaceChildren(all)));
  else remember();
});

/** So that the next start offers it. The work does not depend on that, so a failure is not reported. */
export function remember(): void {
  ask("remember").catch(() => undefined);
}
