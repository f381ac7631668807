import type { Parameter, Place } from "./api";
import { button, byId, el, fill } from "./dom";

interface Control { row: HTMLElement; show: (parameter: Parameter) => void }

/** A control for each parameter. The text is the truth: a control edits it, and then shows what it says. */
export class Parameters {
  private controls = new Map<string, Control>();

  constructor(private readonly set: (name: string, value: string) => void, private readonly goTo: (place: Place) => void) {}

  show(parameters: Parameter[]): void {
    const before = [...this.controls.keys()].join();
    this.controls = new Map(parameters.map((parameter) => {
      const key = `${parameter.name} ${parameter.type}`;
      const control = this.controls.get(key) ?? this.create(parameter);
      control.show(parameter);
      return [key, control];
    }));

    // Moving a control would take the focus from it.
    if ([...this.controls.keys()].join() !== before) fill(byId("parameters"), ...[...this.controls.values()].map(({ row }) => row));
    byId("parameters-fold").hidden = parameters.length === 0;
  }

  private create({ name, type }: Parameter): Control {
    let place: Place | null = null;
    const label = button("link", () => { if (place) this.goTo(place); }, name);
    const input = el("input");
    input.type = type === "boolean" ? "checkbox" : type === "date" ? "date" : "text";
    input.ariaLabel = name;
    input.addEventListener("change", () => {
      if (input.value.trim()) this.set(name, type === "boolean" ? String(input.checked) : input.value.trim());
    });

    const slider = type === "number" || type === "fraction" ? el("input") : null;
    if (slider) {
      slider.type = "range";
      slider.ariaLabel = `${name}, slider`;
      slider.addEventListener("input", () => {
        input.value = slider.value + (type === "fraction" ? "%" : "");
        this.set(name, input.value);
      });
    }

    const about = el("span", "about");
    return {
      row: el("div", "parameter", label, slider ?? el("span"), input, about),
      show(parameter) {
        place = parameter.place;
        label.title = parameter.note ?? name;
        about.textContent = [parameter.means, parameter.later && `then ${parameter.later}`].filter(Boolean).join(" · ");
        if (type === "boolean") input.checked = parameter.value.toLowerCase() === "true";
        else if (document.activeElement !== input && document.activeElement !== slider) input.value = parameter.value;
        if (slider && document.activeElement !== slider) fit(slider, Number(parameter.value.replace(/[_%\s]/g, "")), type === "fraction");
      },
    };
  }
}

/** A parameter declares no range, so the slider takes one from its value, and keeps it while values fall on it. */
function fit(slider: HTMLInputElement, value: number, isPercent: boolean): void {
  slider.value = String(value);
  if (slider.max && Number(slider.value) === value && value < Number(slider.max)) return;
  const reach = Math.abs(value) * 3 || 10;
  const finest = 10 ** -(String(value).split(".")[1]?.length ?? 0);
  const round = 10 ** Math.floor(Math.log10(reach / 20));
  const step = isPercent ? Math.min(finest, round) : round > 1 && value % round === 0 ? round : finest < 1 ? Math.min(finest, round) : 1;
  const most = isPercent && value <= 100 ? Math.min(Math.ceil(reach), 100) : Math.ceil(reach);
  Object.assign(slider, { step: step.toPrecision(1), min: String(value < 0 ? -most : 0), max: String(most), value: String(value) });
}
