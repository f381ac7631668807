// The card that a series has in place of the funnel and the securities: its formulas, and a day to explain.
import type { SeriesView } from "../../api";
import { el, fill, table } from "../../dom";
import { ruleLink } from "../../links";
import { explain } from "../../result/explanation";

const day = Object.assign(el("input"), { id: "series-day", type: "date", required: true, ariaLabel: "The day to explain" });
const form = Object.assign(el("form", "", day, el("button", "", "Explain")), { id: "series-explain" });
const formulas = Object.assign(el("div"), { id: "formulas" });

export const seriesCard = el("section", "card", el("div", "heading", el("h2", "", "Formula"), form), formulas);

form.addEventListener("submit", (event) => {
  event.preventDefault();
  explain({ date: day.value });
});

export function showSeries(series: SeriesView): void {
  // The day that the author chose outlasts an edit.
  const isChosen = day.value !== day.max && day.value >= series.from && day.value <= series.to;
  [day.min, day.max] = [series.from, series.to];
  if (!isChosen) day.value = series.to;
  fill(formulas, table(["Figure", "#Last"], series.formulas.map(({ rule, formula, last }) =>
    [el("div", "", ruleLink(rule), el("code", "", formula)), last])));
}
