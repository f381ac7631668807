// The tabs of the result. Arrow keys, Home and End move between them.
import type { IndexView } from "../api";
import { button, byId, el, fill } from "../dom";
import { type Result, state, subscribe } from "../state";

export interface Panel {
  /** Its tab has the id tab-ID, and its element stands in panel-ID. */
  id: string;
  title: string;
  element: HTMLElement;
  /** Without it, the tab is always there. */
  appliesTo?: (view: IndexView) => boolean;
  /** Called once for each result, and only while the panel is in view, so it may ask the server for more. */
  show: (result: Result) => void;
}

interface Tab { panel: Panel; button: HTMLButtonElement; page: HTMLElement; badge: HTMLElement; shown: Result | null }

let tabs: Tab[] = [];
let chosen = "";

export function showPanels(panels: Panel[]): void {
  tabs = panels.map(create);
  fill(byId("tabs"), ...tabs.map((tab) => tab.button));
  fill(byId("panels"), ...tabs.map((tab) => tab.page));
  byId("tabs").addEventListener("keydown", moveByKey);
  subscribe(["result"], refresh);
  refresh();
}

export function choosePanel(id: string): void {
  chosen = id;
  byId("panels").scrollTop = 0;
  refresh();
}

/** A few characters beside a tab's title, such as "2 fail". Empty for none. */
export function setBadge(id: string, text: string, kind: "good" | "caution" | "bad" = "good"): void {
  const badge = tabs.find(({ panel }) => panel.id === id)?.badge;
  if (badge) Object.assign(badge, { textContent: text, className: `badge ${kind}` });
}

function create(panel: Panel): Tab {
  const badge = el("span", "badge");
  const tab = Object.assign(button("", () => choosePanel(panel.id), panel.title, badge), { id: `tab-${panel.id}`, role: "tab" });
  const page = Object.assign(el("div", "panel", panel.element), { id: `panel-${panel.id}`, role: "tabpanel" });
  tab.setAttribute("aria-controls", page.id);
  page.setAttribute("aria-labelledby", tab.id);
  return { panel, button: tab, page, badge, shown: null };
}

function refresh(): void {
  const { result } = state;
  const offered = tabs.filter(({ panel }) => result?.view.index && (panel.appliesTo?.(result.view) ?? true));
  const current = offered.find(({ panel }) => panel.id === chosen) ?? offered[0];
  byId("tabs").hidden = offered.length === 0;
  for (const tab of tabs) {
    tab.button.hidden = !offered.includes(tab);
    tab.button.ariaSelected = String(tab === current);
    tab.button.tabIndex = tab === current ? 0 : -1;
    tab.page.hidden = tab !== current;
  }

  if (current && result && current.shown !== result) {
    current.shown = result;
    current.panel.show(result);
  }
}

function moveByKey(event: KeyboardEvent): void {
  const offered = tabs.filter((tab) => !tab.button.hidden);
  const at = offered.findIndex((tab) => tab.button === event.target);
  const places: Record<string, number> = { ArrowRight: (at + 1) % offered.length, ArrowLeft: at - 1, Home: 0, End: -1 };
  const place = places[event.key];
  const next = place === undefined ? undefined : offered.at(place);
  if (!next) return;
  event.preventDefault();
  choosePanel(next.panel.id);
  next.button.focus();
}
