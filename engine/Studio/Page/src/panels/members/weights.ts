import "./members.css";
import { el } from "../../dom";
import type { Panel } from "../../result/tabs";
import { sectorsCard, showSectors } from "./sectors";
import { showSteps, stepsCard } from "./steps";

export const weights: Panel = {
  id: "weights",
  title: "Weights",
  element: el("div", "stack", stepsCard, sectorsCard),
  appliesTo: (view) => view.series === null,
  show(result) {
    showSteps(result);
    showSectors(result);
  },
};
