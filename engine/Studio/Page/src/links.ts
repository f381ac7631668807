// Links from the result to the lines of the text.
import type { Notice, Place, Rule } from "./api";
import { button, el, fileName, fill } from "./dom";
import { goTo } from "./editor/editor";
import { state } from "./state";

export function ruleLink({ clause, name, place }: Rule, follow: (place: Place) => void = goTo): HTMLElement {
  const parts = [clause !== "" && el("span", "clause", clause), name];
  if (!place) return el("span", "", ...parts);
  const link = button("link rule", () => follow(place), ...parts);
  link.title = `${name}: go to line ${place.line}`;
  return link;
}

export function showNotices(list: HTMLElement, notices: Notice[]): void {
  fill(list, ...notices.map(({ isError, message, hint, place }) => el("li", isError ? "error" : "warning",
    place &&
      button("link", () => goTo(place), place.file === state.file ? `Line ${place.line}` : `${fileName(place.file)}, line ${place.line}`),
    `${place ? ": " : ""}${message}`,
    hint !== null && el("small", "", hint))));
}
