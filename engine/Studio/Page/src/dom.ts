import type { Choice, Notice, Place, Rule } from "./api";

type Child = Node | string | null | false;

/** What a click in the result can ask for. */
export interface Actions {
  goTo: (place: Place) => void;
  explain: (symbol: string) => void;
  explainDay: (date: string) => void;
}

/** Strings become text nodes, so nothing from a user's file is ever read as markup. */
export function el<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, className = "", ...children: Child[]): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  fill(element, ...children);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child) => child !== null && child !== false));
}

export function byId(id: string): HTMLElement;
export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind;
export function byId(id: string, kind: new () => HTMLElement = HTMLElement): HTMLElement {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`The page has no #${id}.`);
  return element;
}

export function button(className: string, action: () => void, ...children: Child[]): HTMLButtonElement {
  const element = el("button", className, ...children);
  element.type = "button";
  element.addEventListener("click", action);
  return element;
}

/** A header that starts with # is that of a column of numbers. */
export function table(headers: string[], rows: Child[][]): HTMLTableElement {
  const kind = (column: number) => (headers[column]?.startsWith("#") ? "n" : "");
  return el("table", "",
    el("thead", "", el("tr", "", ...headers.map((header, column) => el("th", kind(column), header.replace("#", ""))))),
    el("tbody", "", ...rows.map((row) => el("tr", "", ...row.map((cell, column) => el("td", kind(column), cell))))));
}

export function setChoices(select: HTMLSelectElement, choices: Choice[], chosen: string | null): void {
  fill(select, ...choices.map(({ id, label }) => new Option(label, id, false, id === chosen)));
}

export function ruleLink({ clause, name, place }: Rule, goTo: Actions["goTo"]): HTMLElement {
  const parts = [clause !== "" && el("span", "clause", clause), name];
  if (!place) return el("span", "", ...parts);
  const link = button("link rule", () => goTo(place), ...parts);
  link.title = `${name}: go to line ${place.line}`;
  return link;
}

export function fileName(file: string): string {
  return file.startsWith("built-in:") ? `${file.slice("built-in:".length)} (built in)` : file.replace(/^.*[\\/]/, "");
}

export function showNotices(list: HTMLElement, notices: Notice[], openFile: string, goTo: Actions["goTo"]): void {
  fill(list, ...notices.map(({ isError, message, hint, place }) => el("li", isError ? "error" : "warning",
    place &&
      button("link", () => goTo(place), place.file === openFile ? `Line ${place.line}` : `${fileName(place.file)}, line ${place.line}`),
    `${place ? ": " : ""}${message}`,
    hint !== null && el("small", "", hint))));
}

export function number(value: number, places = 0): string {
  return value.toLocaleString("en-US", { minimumFractionDigits: places, maximumFractionDigits: places });
}
