// The scenarios run after each edit, whichever tab is in view, and their tab says how they fare.
import "./scenarios.css";
import { ask, type Place, type Schemas } from "../../api";
import { button, type Child, el, fileName, number, table } from "../../dom";
import { editor, goTo } from "../../editor/editor";
import { ruleLink } from "../../links";
import { type Panel, setBadge } from "../../result/tabs";
import { state, subscribe } from "../../state";
import { Answer, noticeList } from "../answer";
import { noteTexts } from "../texts";

type Scenario = Schemas["ScenarioRow"];

const answer = new Answer("tested");

/** Whether the last run, finished or not, is of the texts in the editor. */
let isCurrent = () => false;

/** A methodology without scenarios gets no badge while they run. */
let hasAny = false;

export const scenarios: Panel = {
  id: "scenarios",
  title: "Scenarios",
  element: el("section", "card",
    el("div", "heading", el("h2", "", "Scenarios"), button("", run, "Run again")),
    el("p", "aside", "Each is a small made-up market with the result that you expect. They do not use the data on the screen."),
    answer.element),
  show: () => undefined,
};

// They wait for the result, which the author is more eager to see.
subscribe(["unsaved", "session", "isCalculating", "staleBecause"], () => {
  if (isCurrent()) return;
  if (!state.isCalculating && state.file !== "") {
    run();
    return;
  }

  isCurrent = () => false;
  setBadge("scenarios", hasAny ? "…" : "", "caution");
  answer.outdate("Waiting for the result…");
});

function run(): void {
  const { session, staleBecause } = state;
  let texts = noteTexts();
  isCurrent = () => texts.areCurrent() && session === state.session && staleBecause === state.staleBecause;
  answer.load(async (signal) => {
    setBadge("scenarios", hasAny ? "…" : "", "caution");
    const tested = await ask("scenarios", { edits: editor.question().edits }, signal).catch((fault: unknown) => {
      if (!signal.aborted) setBadge("scenarios", "not run", "caution");
      throw fault;
    });

    // A file that the editor has read is in the File list, and is watched for changes on disk.
    const files = new Set([...tested.scenarios, ...tested.notices].flatMap(({ place }) => place?.file ?? []));
    await Promise.allSettled([...files].filter((file) => !file.startsWith("built-in:")).map((file) => editor.read(file)));
    signal.throwIfAborted();
    texts = noteTexts();
    showBadge(tested);
    return outcome(tested);
  }, "Running the scenarios…");
}

function showBadge({ scenarios: all, notices }: Schemas["Tested"]): void {
  const failed = all.filter(({ passed }) => !passed).length;
  const hasMistakes = notices.some(({ isError, place }) => isError && place !== null);
  if (!hasMistakes) hasAny = all.length > 0;
  if (failed > 0) setBadge("scenarios", `${number(failed)} ${failed === 1 ? "fails" : "fail"}`, "bad");
  else if (all.length > 0) setBadge("scenarios", `${number(all.length)} ${all.length === 1 ? "passes" : "pass"}`);
  else setBadge("scenarios", hasMistakes && (hasAny || state.staleBecause === null) ? "not run" : "", "caution");
}

function outcome({ scenarios: all, untested, notices }: Schemas["Tested"]): Child[] {
  const failed = all.filter(({ passed }) => !passed);
  const passed = all.filter((scenario) => scenario.passed);
  const hasEditions = new Set(all.map(({ edition }) => edition)).size > 1;
  const list = (some: Scenario[]) => el("ul", "scenarios", ...some.map((scenario) => item(scenario, hasEditions)));
  const fold = (title: string, isOpen: boolean, content: HTMLElement) =>
    Object.assign(el("details", "", el("summary", "", title), content), { open: isOpen });
  return [
    noticeList(all.length === 0 ? notices.map((notice) => ({ ...notice, isError: notice.isError && notice.place !== null })) : notices),
    failed.length > 0 && fold(`Failing (${number(failed.length)})`, true, list(failed)),
    untested.length > 0 && fold(`Rules that no scenario tries (${number(untested.length)})`, false,
      el("ul", "", ...untested.map((rule) => el("li", "", ruleLink(rule))))),
    passed.length > 0 && fold(`Passing (${number(passed.length)})`, true, list(passed)),
  ];
}

function item({ name, edition, place, passed, failures, errors }: Scenario, hasEditions: boolean): HTMLElement {
  return el("li", passed ? "passed" : "failed",
    link(name, place),
    hasEditions && el("span", "aside", ` ${edition}`),
    failures.length > 0 &&
      table(["What", "Expected", "Got"], failures.map((failure) => [link(failure.what, failure.place), failure.expected, failure.actual])),
    noticeList(errors));
}

function link(text: string, place: Place): HTMLElement {
  return Object.assign(button("link", () => goTo(place), text), { title: `${fileName(place.file)}, line ${place.line}` });
}
