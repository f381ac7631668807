import type { Panel } from "../result/tabs";
import { compare } from "./compare/compare";
import { moves } from "./members/moves";
import { weights } from "./members/weights";
import { overview } from "./overview/overview";
import "./rules/revision";
import { scenarios } from "./scenarios/scenarios";
import { sweep } from "./sweep/sweep";

/** The tabs of the result, in their order. */
export const panels: Panel[] = [
  overview,
  moves,
  weights,
  compare,
  sweep,
  scenarios,
];
