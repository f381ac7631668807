// The top of the result, which stays in view: the index and review, whether the result is up to date, and its warnings.
import "./result.css";
import type { Notice } from "../api";
import { byId, el, fill, number, setChoices } from "../dom";
import { showNotices } from "../links";
import { setState, state, subscribe } from "../state";
import { freshness, whyStale } from "./staleness";

const indices = byId("indices", HTMLSelectElement);
const reviews = byId("reviews", HTMLSelectElement);

indices.addEventListener("change", () => setState({ chosen: { ...state.chosen, index: indices.value } }));
reviews.addEventListener("change", () => setState({ chosen: { ...state.chosen, date: reviews.value } }));

subscribe(["result"], () => {
  const view = state.result?.view;
  byId("nothing").hidden = Boolean(view?.index);
  fill(byId("nothing"), view ? "No index could be calculated." : "The result will appear here.");
  setChoices(indices, view?.indices ?? [], view?.index ?? null);
  setChoices(reviews, view?.reviews ?? [], view?.date ?? null);
  byId("reviews-label").hidden = !view?.reviews.length;
});

subscribe(["result", "problems", "file"], () => {
  const warnings = warningsOfRun();
  byId("warnings-fold").hidden = warnings.length === 0;
  fill(byId("warnings-title"), el("b", "", count(warnings.length)), " from the calculation");
  showNotices(byId("warnings"), warnings);
});

subscribe([...freshness, "problems"], () => {
  const [kind, words] = status();
  byId("result").dataset.state = kind;
  byId("result").classList.toggle("stale", whyStale() !== null);
  fill(byId("status"), words);
});

/** Without those that are listed under the text. */
function warningsOfRun(): Notice[] {
  return (state.result?.view.notices ?? []).filter(({ message }) => !state.problems.some((problem) => problem.message === message));
}

function status(): [kind: string, words: string] {
  const warnings = warningsOfRun().length + state.problems.length;
  if (state.isCalculating) return ["busy", "Calculating…"];
  const why = whyStale();
  if (why !== null) return ["stale", `${state.result ? "Stale" : "No result"}: ${why}`];
  return warnings > 0 ? ["warned", `Up to date, with ${count(warnings)}`] : ["fresh", "Up to date"];
}

function count(warnings: number): string {
  return `${number(warnings)} ${warnings === 1 ? "warning" : "warnings"}`;
}
