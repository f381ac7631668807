import type { IndexView, Seat } from "../../api";
import { button, card, el, fill, number } from "../../dom";
import { explain } from "../../result/explanation";

const mostChips = 8;
const body = Object.assign(el("div"), { id: "difference" });

export const differenceCard = card("difference-card", "Difference from the saved file", body);

export function showDifference({ difference, seats }: IndexView): void {
  const joining = seats.filter(({ role, savedRole }) => role === "member" && savedRole !== null);
  const leaving = seats.filter(({ savedRole }) => savedRole === "member");
  fill(body, el("p", "", difference), moves("Now in", "joins", joining), moves("Now out", "leaves", leaving));
}

function moves(title: string, kind: string, moved: Seat[]): HTMLElement | false {
  const chips = moved.map(({ symbol }) => button("chip", () => explain({ name: symbol }), symbol));
  const rest = chips.splice(mostChips);
  const more = button("link more", () => {
    more.replaceWith(...rest);
    rest[0]?.focus();
  }, `${number(rest.length)} more`);
  return moved.length > 0 &&
    el("div", `moves ${kind}`, el("h3", "", `${title} (${number(moved.length)})`), ...chips, rest.length > 0 && more);
}
