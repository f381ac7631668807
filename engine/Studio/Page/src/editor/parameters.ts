// A control for each parameter. The text is the truth: a control edits it, and then shows what it says.
import "./parameters.css";
import { dismiss, enqueue, Failure } from "../alerts";
import { ask, type Parameter, type Place, Refusal, statuses } from "../api";
import { button, byId, el, fill } from "../dom";
import { setState, state, subscribe } from "../state";
import { editor, goTo } from "./editor";
import { whyReadOnly } from "./read-only";
import { fit } from "./slider";

const pauseInTyping = 600;

class Control {
  readonly row: HTMLElement;
  private readonly label: HTMLElement;
  private readonly input = el("input");
  private readonly slider: HTMLInputElement | null;
  private readonly about = el("span", "about");
  private readonly fault = Object.assign(el("span", "fault"), { role: "status" });
  private place: Place | null = null;
  private inText = "";
  private timer = 0;

  /** The control's value, from when the author gives it until it is in the text. */
  typed: string | null = null;

  constructor(private readonly name: string, private readonly type: Parameter["type"]) {
    const { input } = this;
    this.label = button("link", () => { if (this.place) goTo(this.place); }, name);
    input.type = type === "boolean" ? "checkbox" : type === "date" ? "date" : "text";
    input.ariaLabel = name;
    input.addEventListener("input", () => {
      this.take();
      // Half a value may be of another type, as 0.5 is before its % sign. That waits for Enter.
      if (type === "number" || (type === "fraction" && input.value.includes("%"))) this.applyAfter(pauseInTyping);
    });
    input.addEventListener("change", () => this.applyAfter(0));

    const slider = this.slider = type === "number" || type === "fraction" ? el("input") : null;
    if (slider) {
      Object.assign(slider, { type: "range", ariaLabel: `${name}, slider` });
      slider.addEventListener("input", () => {
        input.value = slider.value + (type === "fraction" ? "%" : "");
        this.take();
        this.applyAfter(0);
      });
    }

    this.row = el("div", "parameter", this.label, slider ?? el("span"), input, this.fault, this.about);
  }

  get isRefused(): boolean {
    return this.fault.textContent !== "";
  }

  show({ name, value, place, note, means, later }: Parameter): void {
    this.place = place;
    this.label.title = note ?? name;
    fill(this.about, [means, later && `then ${later}`].filter(Boolean).join(" · "));

    // A value that the text refused stays in its box, until the text is given another.
    const hasChanged = value !== this.inText;
    this.inText = value;
    if (document.activeElement === this.slider || (this.typed !== null && !(this.isRefused && hasChanged))) return;
    this.typed = null;
    this.showFault(null);
    if (this.type === "boolean") this.input.checked = value.toLowerCase() === "true";
    else if (this.input.value.trim() !== value) this.input.value = value;
    if (this.slider) fit(this.slider, Number(value.replace(/[_%\s]/g, "")), this.type === "fraction");
  }

  /** @returns Why the text cannot take the value, or null once it has. */
  async apply(): Promise<string | null> {
    const { typed } = this;
    if (typed === null) return null;
    const refusal = await setParameter(this.name, typed);
    if (this.typed === typed) {
      if (refusal === null) this.typed = null;
      this.showFault(refusal);
      noteTyped();
    }

    return refusal;
  }

  dropRefused(): void {
    if (this.isRefused) this.typed = null;
  }

  private take(): void {
    this.typed = this.type === "boolean" ? String(this.input.checked) : this.input.value.trim();
    clearTimeout(this.timer);
    this.showFault(null);
    noteTyped();
  }

  private applyAfter(pause: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => enqueue(async () => { await this.apply(); }), pause);
  }

  private showFault(message: string | null): void {
    fill(this.fault, message);
    this.input.ariaInvalid = String(message !== null);
  }
}

let controls = new Map<string, Control>();

function noteTyped(): void {
  setState({ hasTypedValue: [...controls.values()].some(({ typed }) => typed !== null) });
  if (![...controls.values()].some(({ isRefused }) => isRefused)) dismiss("refused-value");
}

/** Puts in the text whatever is still only in a box. */
export async function applyTypedParameters(): Promise<void> {
  for (const control of controls.values()) {
    const refusal = await control.apply();
    if (refusal !== null) throw new Failure("refused-value", `Nothing was saved: ${refusal}`);
  }
}

async function setParameter(name: string, value: string, file = state.file): Promise<string | null> {
  if (editor.savedOf(file)?.isReadOnly) return whyReadOnly;
  const text = editor.textOf(file);
  try {
    const { from, to, insert } = await ask("parameter", { ...editor.question(), file, name, value });

    // The author may have typed on, or opened another file, while the answer came.
    if (editor.textOf(file) !== text) return await setParameter(name, value, file);
    if (text.slice(from, to) === insert) return null;
    if (file === state.file) editor.view.dispatch({ changes: { from, to, insert } });
    else editor.setText(file, text.slice(0, from) + insert + text.slice(to));
    return null;
  } catch (fault) {
    if (fault instanceof Refusal && fault.status === statuses.cannotBeDone) return fault.message;
    throw fault;
  }
}

// A refused value was meant for the file that was open.
subscribe(["file"], () => controls.forEach((control) => control.dropRefused()));

subscribe(["parameters"], () => {
  const before = [...controls.keys()].join();
  controls = new Map(state.parameters.map((parameter) => {
    const key = `${parameter.name} ${parameter.type}`;
    const control = controls.get(key) ?? new Control(parameter.name, parameter.type);
    control.show(parameter);
    return [key, control];
  }));

  // Moving a control would take the focus from it.
  if ([...controls.keys()].join() !== before) fill(byId("parameters"), ...[...controls.values()].map(({ row }) => row));
  byId("parameters-fold").hidden = controls.size === 0;
  noteTyped();
});
