import "./overview.css";
import { el } from "../../dom";
import type { Panel } from "../../result/tabs";
import { differenceCard, showDifference } from "./difference";
import { funnelCard, showFunnel } from "./funnel";
import { levelsCard, showLevels } from "./levels";
import { securitiesCard, showSecurities } from "./securities";
import { seriesCard, showSeries } from "./series";

export const overview: Panel = {
  id: "overview",
  title: "Overview",
  element: el("div", "cards", levelsCard, el("div", "stack", differenceCard, funnelCard), seriesCard, securitiesCard),
  show(result) {
    const { view } = result;
    seriesCard.hidden = view.series === null;
    funnelCard.hidden = securitiesCard.hidden = view.series !== null;
    showLevels(view);
    showDifference(view);
    showFunnel(view);
    showSecurities(result);
    if (view.series) showSeries(view.series);
  },
};
