// Which of the index's series the levels show, and the benchmark beside it.
import "./shown.css";
import { type Choice, type IndexView, setSubject, subject } from "../api";
import { recalculate } from "../calculation";
import { el, fill, setChoices } from "../dom";

function setting(name: "variant" | "currency" | "benchmark", label: string) {
  const select = Object.assign(el("select"), { id: name });
  const element = el("label", "", label, select);
  select.addEventListener("change", () => {
    setSubject({ [name]: select.value });
    recalculate();
  });
  return {
    element,
    show(choices: Choice[], chosen: string | null): void {
      setChoices(select, choices, chosen);
      element.hidden = choices.length === 0;
    },
  };
}

const [variant, currency, benchmark] = [setting("variant", "Variant"), setting("currency", "Currency"), setting("benchmark", "Benchmark")];

export const seriesChoices = el("div", "shown", variant.element, currency.element, benchmark.element);
export const benchmarkFigures = Object.assign(el("p"), { id: "benchmark-figures" });

/** The lists show what was calculated, since an index may lack the variant or currency that was asked for. */
export function showSeriesChoices({ shown, benchmarks, benchmark: against }: IndexView): void {
  seriesChoices.hidden = !shown;
  variant.show(shown?.variants ?? [], shown?.variant ?? null);
  currency.show(shown?.currencies.map((id) => ({ id, label: id })) ?? [], shown?.currency ?? null);

  // One that cannot be had stays listed, so that it can be taken away along with its warning.
  const asked = subject().benchmark ?? "";
  const offered = asked === "" || benchmarks.some(({ id }) => id === asked) ? benchmarks : [...benchmarks, { id: asked, label: asked }];
  benchmark.show([{ id: "", label: offered.length > 0 ? "None" : "None in the file or the data" }, ...offered], asked);

  benchmarkFigures.hidden = !against;
  if (!against) return;
  fill(benchmarkFigures, `Against ${against.label}, ${against.period}: `,
    ...against.headlines.flatMap(({ label, value }, place) => [place > 0 && ", ", `${label.toLowerCase()} `, el("b", "", value)]));
}
