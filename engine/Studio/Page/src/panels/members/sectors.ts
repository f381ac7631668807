// The weights by sector, country or any other column of text.
import { ask, type Schemas } from "../../api";
import { type Child, el, number, percent, setChoices, table } from "../../dom";
import { type Result, state } from "../../state";
import { Answer } from "../answer";
import { bar, day, points } from "../parts";

type Sector = Schemas["Sector"];

const answer = new Answer("sectors");
const columns = el("select");
const choice = Object.assign(el("div", "choices", el("label", "", "Group by", columns)), { hidden: true });
let chosen: string | null = null;

export const sectorsCard = el("section", "card", el("div", "heading", el("h2", "", "Weights by group"), choice), answer.element);

columns.addEventListener("change", () => {
  chosen = columns.value;
  if (state.result) showSectors(state.result);
});

export function showSectors({ question, view }: Result): void {
  answer.load(async (signal) => {
    // Another index may not have the column that was chosen.
    const usual = await ask("sectors", question, signal);
    const isAnother = chosen !== null && chosen !== usual.by && usual.columns.includes(chosen);
    const { by, date, groups } = isAnother ? await ask("sectors", { ...question, by: chosen }, signal) : usual;
    setChoices(columns, usual.columns.map((id) => ({ id, label: id })), by);
    choice.hidden = by === null;
    if (by === null) return [el("p", "aside", "No member has both a weight and a sector, a country or another column of text.")];
    return [el("p", "aside", `At the ${view.reviews.length > 0 ? "review" : "close"} of ${day(date)}.`), tableOf(by, groups)];
  });
}

function tableOf(by: string, groups: Sector[]): HTMLElement {
  const heaviest = Math.max(...groups.map(({ weight }) => weight));
  const hasSaved = groups.some(({ weight, savedWeight }) => savedWeight !== null && percent(savedWeight) !== percent(weight));
  const hasBenchmark = groups.some(({ benchmarkWeight }) => benchmarkWeight !== null);
  const row = ({ name, members, weight, savedWeight, benchmarkWeight }: Sector): Child[] => [
    el("div", "", name ?? el("i", "", "Not given"), bar(weight / heaviest)),
    number(members),
    percent(weight),
    ...hasSaved ? [el("span", "was", percent(savedWeight))] : [],
    ...hasBenchmark ? [percent(benchmarkWeight), points(weight - (benchmarkWeight ?? 0))] : [],
  ];
  return table(
    [by.replace("#", ""), "#Members", "#Weight", ...hasSaved ? ["#Saved"] : [], ...hasBenchmark ? ["#Benchmark", "#Active, points"] : []],
    groups.map(row));
}
