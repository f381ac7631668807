import type { SeriesView } from "./api";
import { type Actions, byId, el, fill, ruleLink, table } from "./dom";

/** The card that a series has in place of the funnel and the securities: its formulas, and a day to explain. */
export class SeriesCard {
  private readonly day = byId("series-day", HTMLInputElement);

  constructor(private readonly actions: Actions) {
    byId("series-explain").addEventListener("submit", (event) => {
      event.preventDefault();
      actions.explainDay(this.day.value);
    });
  }

  show(series: SeriesView | null): void {
    byId("series-card").hidden = series === null;
    byId("funnel-card").hidden = byId("securities-card").hidden = series !== null;
    if (series === null) return;

    // The day that the author chose outlasts an edit.
    const isChosen = this.day.value !== this.day.max && this.day.value >= series.from && this.day.value <= series.to;
    [this.day.min, this.day.max] = [series.from, series.to];
    if (!isChosen) this.day.value = series.to;
    fill(byId("formulas"), table(["Figure", "#Last"], series.formulas.map(({ rule, formula, last }) =>
      [el("div", "", ruleLink(rule, this.actions.goTo), el("code", "", formula)), last])));
  }
}
