// The index's figures under each of several values of one parameter. It runs only when asked, since it is a run for each value.
import "./sweep.css";
import { enqueue } from "../../alerts";
import { ask, download, type IndexView, type Notice, type Parameter, type QuestionOf, type Schemas, subject } from "../../api";
import { button, type Child, el, fileName, number, percent, setChoices, table } from "../../dom";
import { editor } from "../../editor/editor";
import { whyReadOnly } from "../../editor/read-only";
import type { Panel } from "../../result/tabs";
import { state, subscribe } from "../../state";
import { Answer, isShownAbove, noticeList } from "../answer";
import { day, downloadButton, scrolling } from "../parts";
import { noteTexts } from "../texts";

type Figures = Schemas["SweptIndex"];

const answer = new Answer("swept");
const names = el("select");
const values = Object.assign(el("input"), { required: true, spellcheck: false });
const stop = Object.assign(button("", () => outdate("Stopped."), "Stop"), { hidden: true });
const form = el("form", "",
  el("div", "choices", el("label", "", "Parameter", names), el("label", "values", "Values", values), el("button", "primary", "Run"), stop),
  el("p", "aside", "Put commas between the values. A range such as 5%..15%:2.5% goes from 5% to 15% in steps of 2.5%."));
const noParameters = el("p", "", "This text has no parameters. To try several values of a figure, give it a name under ",
  el("code", "", "parameters"), ", and use that name in the rule.");

/** Whether the table is still about what is on the screen. Null without a table. */
let isCurrent: (() => boolean) | null = null;

export const sweep: Panel = {
  id: "sweep",
  title: "Sweep",
  element: el("section", "card", noParameters, form, answer.element),
  show: offerParameters,
};

names.addEventListener("change", suggestValues);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  run();
});
subscribe(["parameters"], offerParameters);
subscribe(["file"], () => {
  if (state.file !== "") return;
  outdate("");
  answer.show();
});
subscribe(["unsaved", "result", "outdatedData"], () => {
  if (isCurrent?.() === false) outdate("Out of date: the text, the index or the data has changed. Run the sweep again.");
});

function offerParameters(): void {
  // A text with mistakes may show no parameters for a moment.
  if (state.parameters.length === 0 && state.problems.some(({ isError }) => isError)) return;
  const before = names.value;
  setChoices(names, state.parameters.map(({ name, value }) => ({ id: name, label: `${name} (now ${value})` })), before);
  form.hidden = state.parameters.length === 0;
  noParameters.hidden = !form.hidden;
  if (names.value !== before) suggestValues();
}

function suggestValues(): void {
  const parameter = state.parameters.find(({ name }) => name === names.value);
  values.value = parameter ? around(parameter).join(", ") : "";
}

/** The present value, and a fifth less and more. */
function around({ type, value }: Parameter): string[] {
  if (type === "boolean") return ["true", "false"];
  const figure = Number(value.replace(/[_%\s]/g, ""));
  if (!Number.isFinite(figure)) return [value];
  const unit = value.includes("%") ? "%" : "";
  const times = (factor: number) =>
    `${unit === "" && Number.isInteger(figure) ? Math.round(figure * factor) : Number((figure * factor).toPrecision(4))}${unit}`;
  return [...new Set([times(0.8), value, times(1.2)])];
}

function outdate(why: string): void {
  isCurrent = null;
  stop.hidden = true;
  answer.outdate(why);
}

function run(): void {
  if (!state.result) return;
  const { view } = state.result;
  const settings = () => JSON.stringify([subject(), state.result?.view.index, state.result?.view.dataVersion, state.outdatedData]);
  const [texts, settingsThen] = [noteTexts(), settings()];
  isCurrent = () => texts.areCurrent() && settings() === settingsThen;

  // By itself the index might start earlier than it does on the screen.
  const question = { edits: editor.question().edits, name: names.value, values: values.value, index: view.index, periodFrom: view.from };
  answer.load(async (signal) => {
    stop.hidden = false;
    const swept = await ask("sweep", question, signal).finally(() => { if (!signal.aborted) stop.hidden = true; });
    return outcome(swept, question, view);
  }, "Running each value…");
}

function outcome(swept: Schemas["Swept"], question: QuestionOf<"sweep">, { levels, series }: IndexView): Child[] {
  const rows = swept.values.map(({ value, indices }) => ({ value, figures: indices.find(({ index }) => index === question.index) }));
  const all = rows.flatMap(({ figures }) => figures ?? []);
  const columns: [header: string, cell: (figures: Figures) => string][] = [
    ["#Last level", ({ lastLevel }) => number(lastLevel, levels?.places ?? 2)],
    ["#Return", (figures) => signed(figures.return)],
    ["#Return a year", ({ yearlyReturn }) => signed(yearlyReturn)],
    ["#Volatility", ({ volatility }) => percent(volatility)],
    ["#Worst fall", ({ drawdown }) => signed(-Math.abs(drawdown))],
    ["#Turnover a year", ({ turnover }) => percent(turnover)],
    ["#Tracking error", ({ trackingError }) => percent(trackingError)],
    ["#Members", ({ members }) => members > 0 ? number(members) : ""],
  ];
  const shown = columns.filter(([, cell]) => all.some((figures) => cell(figures) !== ""));
  const hasEditions = state.session !== null && state.session.editions.length > 1;
  const periods = new Set(all.map(({ from, to }) => `${day(from)} to ${day(to)}`));
  const ofValues = swept.values.flatMap(({ warnings }) => warnings);
  const others = swept.notices.filter(({ message }) => !ofValues.some((text) => message.endsWith(text)));
  return [
    all.length > 0 && el("p", "aside", `${question.index}${series ? "" : ": the price return in its own currency"}, ${[...periods].join(", or ")}.`),
    hasEditions && el("p", "aside", "Each value is tried in every edition. “Use” changes only the one in the editor."),
    scrolling("The figures of each value", table([question.name, ...shown.map(([header]) => header)], rows.map(({ value, figures }) => [
      el("span", "", el("b", "", value), figures ? useButton(question.name, value) : el("span", "badge bad", "failed")),
      ...shown.map(([, cell]) => figures ? cell(figures) : "–"),
    ]))),
    noticeList([...noticesOf(swept.values), ...others].filter((notice) => !isShownAbove(notice))),
    el("div", "choices", downloadButton("Download the sweep", () => download("download/sweep", question))),
  ];
}

/** Each message once, with the values that gave it. */
function noticesOf(swept: Schemas["SweptValue"][]): Notice[] {
  return [...new Set(swept.flatMap(({ errors, warnings }) => [...errors, ...warnings]))].map((text) => {
    const given = swept.filter(({ errors, warnings }) => [...errors, ...warnings].includes(text));
    const which = given.length === swept.length && swept.length > 1 ? "every value" : given.map(({ value }) => value).join(", ");
    const { place, message } = located(text);
    return { isError: given.some(({ errors }) => errors.includes(text)), message: `With ${which}: ${message}`, hint: null, place };
  });
}

/** A sweep gives a message's place as text, such as "green.yaml:12:5: ", and leaves out the file's folder. */
function located(text: string): Pick<Notice, "place" | "message"> {
  const [, name = "", line, column, message = text] = /^(.+?\.ya?ml):(\d+):(\d+): (.*)$/s.exec(text) ?? [];
  const file = name.startsWith("built-in:") ? name : state.sources.find((source) => fileName(source) === name);
  return file === undefined ? { place: null, message: text } : { place: { file, line: Number(line), column: Number(column) }, message };
}

function signed(share: number | null): string {
  return share === null ? "" : percent(share + 0).replace("-", "−");
}

function useButton(name: string, value: string): HTMLElement {
  const use = button("link", () => enqueue(async () => {
    const { doc, readOnly } = editor.view.state;
    if (readOnly) throw new Error(whyReadOnly);
    const edit = await ask("parameter", { ...editor.question(), name, value });
    if (editor.view.state.doc !== doc) return;
    editor.view.dispatch({ changes: edit });
    names.focus();
  }), "Use");
  return Object.assign(use, { ariaLabel: `Use ${value}`, title: `Give ${name} this value in the text` });
}
