import type { Choice } from "./api";

export type Child = Node | string | null | false;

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

export function fileName(file: string): string {
  return file.startsWith("built-in:") ? `${file.slice("built-in:".length)} (built in)` : file.replace(/^.*[\\/]/, "");
}

export function number(value: number, places = 0): string {
  return value.toLocaleString("en-US", { minimumFractionDigits: places, maximumFractionDigits: places });
}

export function percent(share: number | null): string {
  return share === null ? "" : `${number(share * 100, 2)}%`;
}

export function card(id: string, title: string, ...children: Child[]): HTMLElement {
  return Object.assign(el("section", "card", el("h2", "", title), ...children), { id });
}

/** Opens at the side of the page, with a title and a Close button, and is gone once it is closed. */
export function openDialog(title: string, ...children: Child[]): { dialog: HTMLDialogElement; heading: HTMLElement } {
  const heading = el("h2", "", title);
  heading.id = `dialog-${crypto.randomUUID()}`;
  const dialog: HTMLDialogElement = el("dialog", "", el("div", "heading", heading, button("", () => dialog.close(), "Close")), ...children);
  dialog.setAttribute("aria-labelledby", heading.id);
  dialog.addEventListener("click", (event) => { if (event.target === dialog && event.offsetX < 0) dialog.close(); });
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return { dialog, heading };
}
