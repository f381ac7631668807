// One member's weight after each step of the weighting.
import { ask, type Schemas } from "../../api";
import { type Child, el, percent, setChoices, table } from "../../dom";
import { type Result, state } from "../../state";
import { Answer } from "../answer";
import { bar, day, points } from "../parts";
import { ruleButton } from "../rules/rule";

const answer = new Answer("steps");
const members = el("select");
let chosen: string | null = null;

export const stepsCard = el("section", "card",
  el("div", "heading", el("h2", "", "A weight's steps"), el("div", "choices", el("label", "", "Member", members))),
  answer.element);

members.addEventListener("change", () => {
  chosen = members.value;
  if (state.result) showSteps(state.result);
});

/** Of the heaviest member, until the author chooses one. */
export function showSteps({ question, view }: Result): void {
  const choices = view.seats
    .filter(({ role }) => role === "member")
    .map(({ symbol, name, weight }) => ({ id: symbol, label: [symbol, percent(weight), name].filter(Boolean).join(" · ") }));
  setChoices(members, choices, chosen);
  const name = members.value;
  if (name === "") {
    answer.show(el("p", "aside", "The index has no members."));
    return;
  }

  // A review before the period gives the members, but no weights.
  if (view.date !== null && view.date < view.from && view.seats.every(({ weight }) => weight === null)) {
    answer.show(el("p", "aside", view.basis));
    return;
  }

  answer.load(async (signal) => {
    const { pricedOn, steps } = await ask("weight", { ...question, name }, signal);
    return pricedOn === null || steps.length === 0
      ? [el("p", "aside", `No review or rebalance gave ${name} this weight, so it has no steps.`)]
      : [el("p", "aside", `${name}, on the closes of ${day(pricedOn)}.`), tableOf(steps)];
  });
}

function tableOf(steps: Schemas["WeightStep"][]): HTMLElement {
  const heaviest = Math.max(...steps.map(({ weight }) => weight));
  const row = ({ rule, weight, note }: Schemas["WeightStep"], at: number): Child[] => [
    el("div", "", ruleButton(rule), note !== "" && el("small", "", note), bar(weight / heaviest)),
    points(weight - (steps[at - 1]?.weight ?? weight)),
    percent(weight),
  ];
  return table(["Step", "#Change, points", "#Weight"], steps.map(row));
}
