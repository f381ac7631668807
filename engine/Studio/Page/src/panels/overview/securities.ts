// Members, reserves and those that are out, with a search of them all.
import type { Role, Rule, Seat } from "../../api";
import { button, el, fill, number, percent, setChoices, table } from "../../dom";
import { ruleLink } from "../../links";
import { securityLink } from "../../result/explanation";
import type { Result } from "../../state";
import { showFigures } from "./figures";
import { search } from "./search";

const rowsAtOnce = 300;
const roleNames: Record<Role, string> = { member: "Members", reserve: "Reserves", out: "Out" };
const find = Object.assign(el("input"), { id: "find", type: "search", placeholder: "Find any security", ariaLabel: "Find any security" });
const roles = new Map((["member", "reserve", "out"] as const).map((one) => [one, button("", () => choose(one))]));
const rules = Object.assign(el("select"), { id: "out-rule", ariaLabel: "Put out by" });
const list = Object.assign(el("div"), { id: "members" });
let result: Result | null = null;
let role: Role = "member";
let rule = "";
let mostRows = rowsAtOnce;

export const securitiesCard = el("section", "card",
  el("div", "heading", el("h2", "", "Securities"), find),
  Object.assign(el("div", "tabs", ...roles.values()), { role: "group", ariaLabel: "Which securities" }),
  rules,
  list);
securitiesCard.id = "securities-card";
find.addEventListener("input", showFromTop);
rules.addEventListener("change", () => {
  rule = rules.value;
  showFromTop();
});

export function showSecurities(latest: Result): void {
  result = latest;
  showList();
}

function choose(chosen: Role): void {
  role = chosen;
  find.value = "";
  showFromTop();
}

function showFromTop(): void {
  mostRows = rowsAtOnce;
  showList();
}

function showMore(): void {
  const firstNew = mostRows;
  mostRows += rowsAtOnce;
  showList();
  list.querySelectorAll<HTMLElement>(".security")[firstNew]?.focus();
}

function showList(): void {
  const seats = result?.view.seats ?? [];
  const wanted = find.value.trim();
  for (const [one, tab] of roles) {
    const count = seats.filter((seat) => seat.role === one).length;
    fill(tab, `${roleNames[one]} `, el("b", "", number(count)));
    tab.ariaPressed = String(!wanted && one === role);
    tab.hidden = count === 0 && one !== "member" && one !== role;
  }

  rules.hidden = wanted !== "" || role !== "out";
  showRules(seats.filter((seat) => seat.role === "out"));
  const isListed = (seat: Seat) => seat.role === role && (role !== "out" || rule === "" || nameOf(seat.rule) === rule);
  const all = wanted ? search(seats, wanted) : seats.filter(isListed);
  const shown = all.slice(0, mostRows);
  const left = all.length - shown.length;
  const rows = !wanted && role === "member" ? members(shown) : reasons(shown, wanted !== "");
  fill(list, all.length === 0 ? el("p", "aside", "None.") : rows,
    left > 0 && button("show-more", showMore, `Show ${number(Math.min(left, rowsAtOnce))} more (${number(left)} to go)`));
}

/** A rule that now puts out nobody stays chosen, since the author may be tuning it. */
function showRules(out: Seat[]): void {
  const counts = new Map<string, number>(result?.view.funnel.slice(1).map((step) => [nameOf(step.rule), 0]));
  for (const seat of out) counts.set(nameOf(seat.rule), (counts.get(nameOf(seat.rule)) ?? 0) + 1);
  if (!counts.has(rule)) rule = "";
  const choices = [...counts]
    .filter(([name, count]) => count > 0 || name === rule)
    .map(([name, count]) => ({ id: name, label: `${name} (${number(count)})` }));
  setChoices(rules, [{ id: "", label: "Put out by any rule" }, ...choices], rule);
}

function nameOf(decider: Rule | null): string {
  return decider ? `${decider.clause} ${decider.name}`.trim() : "No longer listed";
}

function members(shown: Seat[]): HTMLElement {
  const differs = ({ weight, savedWeight }: Seat) => savedWeight !== null && percent(savedWeight) !== percent(weight);
  const headers = ["Security", "#Rank", "#Weight", ...(shown.some(differs) ? ["#Saved"] : [])];
  return table(headers, shown.map((seat) =>
    [security(seat), seat.rank === null ? "" : number(seat.rank), percent(seat.weight),
      differs(seat) && el("span", "was", percent(seat.savedWeight))].slice(0, headers.length)));
}

function reasons(shown: Seat[], withRole: boolean): HTMLElement {
  const figures = new Map(shown.map(({ symbol }) => [symbol, el("span", "figure")]));
  if (result && result.view.funnel.length > 0) showFigures(result, figures);
  return table(["Security", "Why"], shown.map((seat) => [security(seat), el("span", "",
    withRole ? `${seat.role === "out" ? "Out" : `A ${seat.role}`}. ${seat.reason}` : seat.reason,
    figures.get(seat.symbol) ?? null,
    seat.rule && el("small", "", ruleLink(seat.rule)))]));
}

function security(seat: Seat): HTMLElement {
  const moved = seat.savedRole !== null &&
    (seat.role === "member" ? el("span", "chip joins", "now in") : seat.savedRole === "member" && el("span", "chip leaves", "now out"));
  return el("span", "", securityLink(seat.symbol, seat.name), moved);
}
