// Small parts that several panels have.
import { attempt } from "../alerts";
import { button, el } from "../dom";
import { freshness, whyNoDownload } from "../result/staleness";
import { subscribe } from "../state";

/** 2024-07-01 as 1 Jul 2024. */
export function day(date: string): string {
  const [year, month, dayOfMonth] = date.split("-");
  return `${Number(dayOfMonth)} ${new Date(2000, Number(month) - 1).toLocaleString("en-US", { month: "short" })} ${year}`;
}

export function bar(share: number): HTMLElement {
  const filled = el("i");
  filled.style.width = `${100 * share}%`;
  return el("span", "bar", filled);
}

/** The difference of two weights, in percentage points. Empty when it rounds to nothing. */
export function points(difference: number): string {
  const size = Math.abs(100 * difference).toFixed(2);
  return Number(size) === 0 ? "" : (difference > 0 ? "+" : "−") + size;
}

/** It works only while the result is up to date. A download may take a while, and a second press would start another. */
export function downloadButton(label: string, download: () => Promise<unknown>): HTMLElement {
  const control = button("of-result", () => { if (control.ariaBusy !== "true") attempt(prepare()); }, label);
  async function prepare(): Promise<void> {
    Object.assign(control, { ariaBusy: "true", textContent: "Preparing…" });
    await download().finally(() => Object.assign(control, { ariaBusy: "false", textContent: label }));
  }

  followResult(control);
  return control;
}

function followResult(control: HTMLButtonElement): void {
  const why = whyNoDownload();
  control.disabled = why !== null;
  control.title = why === null ? "" : `There is no result to download yet: ${why}.`;
}

subscribe(freshness, () => document.querySelectorAll<HTMLButtonElement>("button.of-result").forEach(followResult));

/** For a table that may be wider than the page. It can be scrolled by keyboard. */
export function scrolling(name: string, table: HTMLElement): HTMLElement {
  return Object.assign(el("div", "scrolls", table), { tabIndex: 0, role: "region", ariaLabel: name });
}
