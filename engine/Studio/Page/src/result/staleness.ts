// Whether the result on the screen is that of the text on the screen and the data on disk.
import { type State, state } from "../state";

/** The parts of the state that these answers follow. */
export const freshness: (keyof State)[] = ["result", "isCalculating", "staleBecause", "outdatedData"];

export function whyStale(): string | null {
  return state.staleBecause ?? (state.outdatedData === null ? null : "the data has changed on disk");
}

/** Null when results may be downloaded. */
export function whyNoDownload(): string | null {
  if (state.isCalculating) return "it is being calculated";
  return whyStale() ?? (state.result ? null : "none has been calculated");
}
