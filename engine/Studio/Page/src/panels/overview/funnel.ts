import type { FunnelStep, IndexView } from "../../api";
import { button, card, type Child, el, fill, number, table } from "../../dom";
import { ruleLink } from "../../links";
import { bar } from "../parts";
import { openRule } from "../rules/rule";

const body = Object.assign(el("div"), { id: "funnel" });

export const funnelCard = card("funnel-card", "Funnel", body);

export function showFunnel({ basis, funnel }: IndexView): void {
  const considered = funnel[0]?.left ?? 0;
  const focused = [...body.querySelectorAll("button")].findIndex((one) => one === document.activeElement);
  fill(body, el("p", "aside", basis), funnel.length > 0 && table(["Rule", "#Out", "#Left"], funnel.map((step) => row(step, considered))));

  // After a rule is changed from here, the keyboard goes on from the same place.
  const buttons = [...body.querySelectorAll("button")];
  if (focused >= 0) (buttons[focused] ?? buttons.at(-1))?.focus({ preventScroll: true });
}

function row({ rule, out, left, savedLeft }: FunnelStep, considered: number): Child[] {
  const open = rule.place && Object.assign(button("link", () => openRule(rule), "Read or change"), { ariaLabel: `Read or change ${rule.name}` });
  return [
    el("div", "", ruleLink(rule), el("div", "under", bar(left / Math.max(considered, 1)), open)),
    out > 0 && number(out),
    el("span", "", number(left), savedLeft !== null && el("small", "was", `saved: ${number(savedLeft)}`)),
  ];
}
