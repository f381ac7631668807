import type { FunnelStep, IndexView, Role, Seat } from "./api";
import { Chart } from "./chart";
import { type Actions, button, byId, el, fill, number, ruleLink, setChoices, table } from "./dom";
import { SeriesCard } from "./series";

const mostRows = 300;
const mostChips = 8;
const roleNames: Record<Role, string> = { member: "Members", reserve: "Reserves", out: "Out" };

/** The right-hand side: levels, difference, funnel and securities. */
export class Result {
  private readonly chart = new Chart(byId("chart"));
  private readonly find = byId("find", HTMLInputElement);
  private readonly tabs = new Map((["member", "reserve", "out"] as const).map((role) => [role, button("", () => this.choose(role))]));
  private readonly series: SeriesCard;
  private role: Role = "member";
  view: IndexView | null = null;

  constructor(private readonly actions: Actions) {
    this.series = new SeriesCard(actions);
    this.find.addEventListener("input", () => this.showSeats());
    fill(byId("roles"), ...this.tabs.values());
  }

  show(view: IndexView): void {
    this.view = view;
    byId("cards").hidden = view.index === null;
    byId("nothing").hidden = view.index !== null;
    fill(byId("nothing"), "No index could be calculated.", ...view.notices.map(({ message }) => el("small", "", message)));
    setChoices(byId("indices", HTMLSelectElement), view.indices, view.index);
    setChoices(byId("reviews", HTMLSelectElement), view.reviews, view.date);
    byId("reviews-label").hidden = view.reviews.length === 0;

    fill(byId("period"), view.period);
    fill(byId("headlines"), ...view.headlines.map(({ label, value, saved }) =>
      el("div", "", el("dt", "", label), el("dd", "", value, el("small", "was", saved === null ? "\u00a0" : `saved: ${saved}`)))));
    this.chart.show(view.levels);
    this.showDifference(view);
    this.series.show(view.series);
    fill(byId("funnel"), el("p", "aside", view.basis),
      view.funnel.length > 0 &&
      table(["Rule", "#Out", "#Left"], view.funnel.map((step) => this.funnelRow(step, view.funnel[0]?.left ?? 0))));
    this.showSeats();
  }

  private choose(role: Role): void {
    this.role = role;
    this.find.value = "";
    this.showSeats();
  }

  private funnelRow({ rule, out, left, savedLeft }: FunnelStep, all: number): (Node | string)[] {
    const bar = el("i");
    bar.style.width = `${(100 * left) / Math.max(all, 1)}%`;
    return [
      el("div", "", ruleLink(rule, this.actions.goTo), el("span", "bar", bar)),
      out > 0 ? number(out) : "",
      el("span", "", number(left), savedLeft !== null && el("small", "was", `saved: ${number(savedLeft)}`)),
    ];
  }

  private showDifference({ difference, seats }: IndexView): void {
    const joining = seats.filter(({ role, savedRole }) => role === "member" && savedRole !== null);
    const leaving = seats.filter(({ savedRole }) => savedRole === "member");
    fill(byId("difference"), el("p", "", difference), this.moves("Now in", "joins", joining), this.moves("Now out", "leaves", leaving));
  }

  private moves(title: string, kind: string, moved: Seat[]): HTMLElement | false {
    const chips = moved.map(({ symbol }) => button("chip", () => this.actions.explain(symbol), symbol));
    const rest = chips.splice(mostChips);
    const more = button("link more", () => {
      more.replaceWith(...rest);
      rest[0]?.focus();
    }, `${number(rest.length)} more`);
    return moved.length > 0 &&
      el("div", `moves ${kind}`, el("h3", "", `${title} (${number(moved.length)})`), ...chips, rest.length > 0 && more);
  }

  private showSeats(): void {
    const all = this.view?.seats ?? [];
    const wanted = this.find.value.trim().toLowerCase();
    for (const [role, tab] of this.tabs) {
      const count = all.filter((seat) => seat.role === role).length;
      fill(tab, `${roleNames[role]} `, el("b", "", number(count)));
      tab.ariaPressed = String(!wanted && role === this.role);
      tab.hidden = count === 0 && role !== "member" && role !== this.role;
    }

    const seats = all.filter(({ symbol, name, role }) =>
      (wanted ? `${symbol} ${name ?? ""}`.toLowerCase().includes(wanted) : role === this.role));
    const shown = seats.slice(0, mostRows);
    const list = !wanted && this.role === "member"
      ? this.members(shown)
      : table(["Security", "Why"], shown.map((seat) => [this.security(seat), el("span", "",
        wanted ? `${seat.role === "out" ? "Out" : `A ${seat.role}`}. ${seat.reason}` : seat.reason,
        seat.rule && el("small", "", ruleLink(seat.rule, this.actions.goTo)))]));
    fill(byId("members"), seats.length === 0 ? el("p", "aside", "None.") : list,
      seats.length > mostRows && el("p", "aside", `And ${number(seats.length - mostRows)} more, which the search box finds.`));
  }

  private members(seats: Seat[]): HTMLElement {
    const differs = ({ weight, savedWeight }: Seat) => savedWeight !== null && percent(savedWeight) !== percent(weight);
    const headers = ["Security", "#Rank", "#Weight", ...(seats.some(differs) ? ["#Saved"] : [])];
    return table(headers, seats.map((seat) =>
      [this.security(seat), seat.rank === null ? "" : number(seat.rank), percent(seat.weight),
        differs(seat) && el("span", "was", percent(seat.savedWeight))].slice(0, headers.length)));
  }

  private security({ symbol, name, role, savedRole }: Seat): HTMLElement {
    const link = button("link security", () => this.actions.explain(symbol), el("b", "", symbol), name !== null && el("bdi", "", name));
    link.title = `Explain ${symbol}`;
    const moved = savedRole !== null &&
      (role === "member" ? el("span", "chip joins", "now in") : savedRole === "member" && el("span", "chip leaves", "now out"));
    return el("span", "", link, moved);
  }
}

function percent(share: number | null): string {
  return share === null ? "" : `${number(share * 100, 2)}%`;
}
