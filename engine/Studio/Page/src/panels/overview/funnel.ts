import type { FunnelStep, IndexView } from "../../api";
import { card, type Child, el, fill, number, table } from "../../dom";
import { ruleLink } from "../../links";

const body = Object.assign(el("div"), { id: "funnel" });

export const funnelCard = card("funnel-card", "Funnel", body);

export function showFunnel({ basis, funnel }: IndexView): void {
  const considered = funnel[0]?.left ?? 0;
  fill(body, el("p", "aside", basis), funnel.length > 0 && table(["Rule", "#Out", "#Left"], funnel.map((step) => row(step, considered))));
}

function row({ rule, out, left, savedLeft }: FunnelStep, considered: number): Child[] {
  const bar = el("i");
  bar.style.width = `${(100 * left) / Math.max(considered, 1)}%`;
  return [
    el("div", "", ruleLink(rule), el("span", "bar", bar)),
    out > 0 && number(out),
    el("span", "", number(left), savedLeft !== null && el("small", "was", `saved: ${number(savedLeft)}`)),
  ];
}
