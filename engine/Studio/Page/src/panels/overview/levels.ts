import type { IndexView } from "../../api";
import { el, fill } from "../../dom";
import { benchmarkFigures, seriesChoices, showSeriesChoices } from "../../settings/shown";
import { Chart } from "./chart";

const [tiles, period, plot] = [el("dl", "tiles"), el("p", "aside"), el("div")];
const chart = new Chart(plot);

const parts = [seriesChoices, tiles, period, benchmarkFigures, plot];

export const levelsCard = Object.assign(el("section", "card wide", ...parts), { id: "levels-card", ariaLabel: "Levels" });

export function showLevels(view: IndexView): void {
  fill(period, view.period);
  fill(tiles, ...view.headlines.map(({ label, value, saved }) =>
    el("div", "", el("dt", "", label), el("dd", "", value, el("small", "was", saved === null ? "\u00a0" : `saved: ${saved}`)))));
  showSeriesChoices(view);
  chart.show(view.levels, view.benchmark);
}
