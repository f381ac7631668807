// Who joined and who left at the chosen review, and until the next.
import "./members.css";
import { ask, type Schemas } from "../../api";
import { button, card, type Child, el, number, percent, table } from "../../dom";
import { explain, securityLink } from "../../result/explanation";
import type { Panel } from "../../result/tabs";
import { Answer } from "../answer";
import { day } from "../parts";
import { ruleButton } from "../rules/rule";

const answer = new Answer("moves");

export const moves: Panel = {
  id: "moves",
  title: "Joiners and leavers",
  element: answer.element,
  appliesTo: (view) => view.series === null,
  show({ question, view }) {
    answer.load(async (signal) => {
      const { date, isFirstList, joiners, leavers, changes } = await ask("moves", question, signal);
      const hasReviews = view.reviews.length > 0;
      const atReview = isFirstList
        ? [card("first-list", `The review of ${day(date)}`, el("p", "", "The index had no members before it, so nobody joins or leaves."))]
        : [moveCard("joiners", `Joiners on ${day(date)}`, joiners), moveCard("leavers", `Leavers on ${day(date)}`, leavers)];
      return [el("div", "stack",
        ...hasReviews ? atReview : [],
        changeCard(hasReviews ? "Changes until the next review" : "Changes in the period", changes))];
    });
  },
};

function moveCard(id: "joiners" | "leavers", title: string, moved: Schemas["Move"][]): HTMLElement {
  const headers = ["Security", "Why", "#Rank", ...id === "joiners" ? ["#Weight"] : []];
  const row = ({ symbol, name, reason, rule, rank, weight }: Schemas["Move"]): Child[] => [
    securityLink(symbol, name),
    el("span", "", reason, rule && el("small", "", ruleButton(rule))),
    rank !== null && number(rank),
    percent(weight),
  ].slice(0, headers.length);
  return card(id, `${title} (${number(moved.length)})`, moved.length > 0 ? table(headers, moved.map(row)) : none());
}

function changeCard(title: string, changes: Schemas["Change"][]): HTMLElement {
  const row = ({ date, symbol, joins, clause, reason }: Schemas["Change"]): Child[] => [
    el("span", "day", day(date)),
    button("link security", () => explain({ name: symbol, date }), el("b", "", symbol)),
    el("span", `badge ${joins ? "good" : "bad"}`, joins ? "joins" : "leaves"),
    el("span", "", clause !== "" && el("span", "clause", clause), reason),
  ];
  return card("changes", `${title} (${number(changes.length)})`,
    changes.length > 0 ? table(["Date", "Security", "Change", "Why"], changes.map(row)) : none());
}

function none(): HTMLElement {
  return el("p", "aside", "None.");
}
