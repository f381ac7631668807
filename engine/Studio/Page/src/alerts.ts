// Messages under the header, and the way in which a failure becomes one.
import "./alerts.css";
import { Refusal } from "./api";
import { button, byId, el } from "./dom";
import { downloadUnsaved } from "./files/download";
import { state } from "./state";

const shown = new Map<string, HTMLElement>();
let inOrder = Promise.resolve();

/** A message takes the place of the last one on its topic. */
export function tell(topic: string, kind: "note" | "caution" | "fault", message: string, ...choices: (HTMLElement | false)[]): void {
  const alert = el("div", `alert ${kind}`, el("p", "", message), ...choices, button("", () => dismiss(topic), "Dismiss"));
  alert.role = "alert";
  shown.get(topic)?.remove();
  shown.set(topic, alert);
  byId("alerts").append(alert);
}

export function dismiss(topic: string): void {
  const alert = shown.get(topic);
  if (alert?.contains(document.activeElement)) document.querySelector<HTMLElement>(".cm-content")?.focus();
  alert?.remove();
  shown.delete(topic);
}

export function dismissAll(): void {
  [...shown.keys()].forEach(dismiss);
}

export function report(fault: unknown): void {
  const mayLoseText = fault instanceof Refusal && state.unsaved.length > 0;
  tell("fault", "fault", (fault as Error).message, mayLoseText && button("", downloadUnsaved, "Download my text"));
}

/** Lets work go on by itself, and tells the author if it fails. */
export function attempt(work: Promise<void>): void {
  work.catch(report);
}

/** The same for what changes the text or the disk, so that a save comes after the edit before it. */
export function enqueue(work: () => Promise<void> | void): void {
  inOrder = inOrder.then(work).catch(report);
}
