import type { Panel } from "../result/tabs";
import { overview } from "./overview/overview";

/** The tabs of the result, in their order. */
export const panels: Panel[] = [
  overview,
];
