import { ask, Refusal, statuses } from "../../api";
import { fill } from "../../dom";
import { type Result, state } from "../../state";

const pauseInTyping = 200;
const known = new WeakMap<Result, Map<string, string>>();
let timer = 0;

/** Fills each security's place with the figure that decided for it. The server has to calculate again for these. */
export function showFigures(result: Result, places: Map<string, HTMLElement>): void {
  const figures = known.get(result) ?? new Map<string, string>();
  known.set(result, figures);
  const show = () => places.forEach((place, symbol) => fill(place, figures.get(symbol) ?? "…"));
  const symbols = [...places.keys()].filter((symbol) => !figures.has(symbol));
  const { index, date } = result.view;
  show();
  clearTimeout(timer);
  if (symbols.length === 0 || !index || !date) return;

  timer = window.setTimeout(() => {
    if (result !== state.result) return;
    ask("figures", { ...result.question, index, date, symbols }).then((answer) => {
      const found = new Map(Object.entries(answer));
      symbols.forEach((symbol) => figures.set(symbol, found.get(symbol) ?? ""));
      show();
    }, (fault: unknown) => {
      if (fault instanceof Refusal && fault.status === statuses.superseded) return;
      symbols.forEach((symbol) => places.get(symbol)?.replaceChildren(`No figure: ${(fault as Error).message}`));
    });
  }, pauseInTyping);
}
