// Messages under the header, and the way in which a failure becomes one.
import "./alerts.css";
import { Refusal } from "./api";
import { button, byId, el } from "./dom";
import { downloadUnsaved } from "./files/download";
import { state, subscribe } from "./state";

const shown = new Map<string, HTMLElement>();
/** By topic, whether its message is still true. */
const conditions = new Map<string, () => boolean>();
let inOrder = Promise.resolve();

/** A failure with a topic of its own, so that its message can be dismissed once it is mended. */
export class Failure extends Error {
  constructor(readonly topic: string, message: string) {
    super(message);
  }
}

/** A message takes the place of the last one on its topic. */
export function tell(topic: string, kind: "note" | "caution" | "fault", message: string, ...choices: (HTMLElement | false)[]): void {
  const alert = el("div", `alert ${kind}`, el("p", "", message), ...choices, button("", () => dismiss(topic), "Dismiss"));
  alert.role = "alert";
  shown.get(topic)?.remove();
  shown.set(topic, alert);
  conditions.delete(topic);
  byId("alerts").append(alert);
}

/** The message now shown on this topic goes at the first edit or save that makes it untrue. */
export function keepWhile(topic: string, isTrue: () => boolean): void {
  conditions.set(topic, isTrue);
}

export function dismiss(topic: string): void {
  const alert = shown.get(topic);
  if (alert?.contains(document.activeElement)) document.querySelector<HTMLElement>(".cm-content")?.focus();
  alert?.remove();
  shown.delete(topic);
  conditions.delete(topic);
}

export function dismissAll(): void {
  [...shown.keys()].forEach(dismiss);
}

export function report(fault: unknown): void {
  const mayLoseText = fault instanceof Refusal && state.unsaved.length > 0;
  const topic = fault instanceof Failure ? fault.topic : "fault";
  tell(topic, "fault", (fault as Error).message, mayLoseText && button("", downloadUnsaved, "Download my text"));
}

/** Lets work go on by itself, and tells the author if it fails. */
export function attempt(work: Promise<void>): void {
  work.catch(report);
}

/** The same for what changes the text or the disk, so that a save comes after the edit before it. */
export function enqueue(work: () => Promise<void> | void): void {
  inOrder = inOrder.then(work).catch(report);
}

subscribe(["unsaved"], () => {
  for (const [topic, isTrue] of conditions) {
    if (!isTrue()) dismiss(topic);
  }
});
