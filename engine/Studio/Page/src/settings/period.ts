// The period to calculate.
import { setSubject, subject } from "../api";
import { recalculate } from "../calculation";
import { button, el, fill } from "../dom";
import { field, form, openForm, Outcome, row, tick } from "../forms";
import { addToHeader } from "../header";
import { remember } from "../start/start";
import { setState, state, subscribe } from "../state";

const opener = button("", choosePeriod);

function choosePeriod(): void {
  const dateBox = (value?: string | null) => Object.assign(el("input"), { type: "date", min: "1000-01-01", max: "9999-12-31", value: value ?? "" });
  const [from, to, outcome] = [dateBox(subject().periodFrom), dateBox(subject().periodTo), new Outcome()];
  const [warm, warmLabel] = tick("Warm up: calculate the days before the first too, so that the level and the members carry on from them");
  warm.checked = subject().warmUp ?? state.session?.startedWithWarmUp ?? false;

  function apply(periodFrom: string, periodTo: string, warmUp: boolean | null): void {
    if (periodFrom && periodTo && periodTo < periodFrom) {
      outcome.fail("The last day lies before the first.");
      return;
    }

    setSubject({ periodFrom, periodTo, warmUp });

    // The old result goes, or its panels would ask for more of it and hear of the new period.
    setState({ result: null });
    recalculate();
    remember();
    showPeriod();
    dialog.close();
  }

  const dialog = openForm("Period",
    form(() => apply(from.value, to.value, warm.checked),
      row(field("First day", from), field("Last day", to)),
      el("p", "aside", "Leave a day empty to go as far as the data and the rules allow, or to the day that the studio was started with. "
        + "An index that cannot start from its base or from a published level is rebased, and the result says so."),
      warmLabel,
      row(el("button", "primary", "Apply"), button("", () => apply("", "", null), "Clear"))),
    outcome.element);
}

function showPeriod(): void {
  const { periodFrom, periodTo } = subject();
  fill(opener, periodFrom || periodTo ? "Period (set)" : "Period");
}

addToHeader(opener);
subscribe(["session"], showPeriod);
