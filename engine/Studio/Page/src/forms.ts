// The parts of a form.
import "./forms.css";
import { type Child, el, fill, openDialog } from "./dom";

export function field(label: string, control: HTMLElement): HTMLElement {
  return el("label", "field", label, control);
}

export function textBox(value: string): HTMLInputElement {
  return Object.assign(el("input"), { value, required: true, spellcheck: false, autocomplete: "off" });
}

/** The box, and its label with the box inside. */
export function tick(label: string): [HTMLInputElement, HTMLElement] {
  const box = Object.assign(el("input"), { type: "checkbox" });
  return [box, el("label", "tick", box, label)];
}

export function row(...children: Child[]): HTMLElement {
  return el("div", "row", ...children);
}

export function form(submit: () => void, ...children: Child[]): HTMLFormElement {
  const element = el("form", "", ...children);
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    submit();
  });
  return element;
}

/** A narrow dialog, with the focus on its first control. */
export function openForm(title: string, ...children: Child[]): HTMLDialogElement {
  const { dialog } = openDialog(title, ...children);
  dialog.classList.add("form");
  dialog.querySelector<HTMLElement>("input, select")?.focus();
  return dialog;
}

/** A line that says how a form's work is going. A dialog needs one, since it covers the page's alerts. */
export class Outcome {
  readonly element = Object.assign(el("p", "outcome"), { role: "status" });
  private current: Promise<unknown> | null = null;

  /** Does nothing while earlier work goes on. What the work gives is shown, as is its failure. */
  run(doing: string, work: () => Promise<unknown>): void {
    if (!this.current) this.runInstead(doing, work);
  }

  /** The same, at once. Nothing more is said of earlier work. */
  runInstead(doing: string, work: () => Promise<unknown>): void {
    this.say(doing);
    const started = this.current = work();
    const end = (show: () => void) => {
      if (this.current !== started) return;
      this.current = null;
      show();
    };
    started.then(
      (done) => end(() => this.say(typeof done === "string" ? done : "")),
      (fault: unknown) => end(() => this.fail((fault as Error).message)));
  }

  fail(message: string): void {
    this.say(message.charAt(0).toUpperCase() + message.slice(1));
    this.element.classList.add("fault");
    this.element.scrollIntoView({ block: "nearest" });
  }

  private say(words: string): void {
    this.element.classList.remove("fault");
    fill(this.element, words);
  }
}
