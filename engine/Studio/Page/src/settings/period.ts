// The period to calculate.
import { setSubject, subject } from "../api";
import { recalculate } from "../calculation";
import { button, el, fill } from "../dom";
import { field, form, openForm, Outcome, row } from "../forms";
import { addToHeader } from "../header";
import { remember } from "../start/start";
import { setState, subscribe } from "../state";

const opener = button("", choosePeriod);

function choosePeriod(): void {
  const dateBox = (value?: string | null) => Object.assign(el("input"), { type: "date", min: "1000-01-01", max: "9999-12-31", value: value ?? "" });
  const [from, to, outcome] = [dateBox(subject().periodFrom), dateBox(subject().periodTo), new Outcome()];

  function apply(periodFrom: string, periodTo: string): void {
    if (periodFrom && periodTo && periodTo < periodFrom) {
      outcome.fail("The last day lies before the first.");
      return;
    }

    setSubject({ periodFrom, periodTo });

    // The old result goes, or its panels would ask for more of it and hear of the new period.
    setState({ result: null });
    recalculate();
    remember();
    showPeriod();
    dialog.close();
  }

  const dialog = openForm("Period",
    form(() => apply(from.value, to.value),
      row(field("First day", from), field("Last day", to)),
      el("p", "aside", "Leave a day empty to go as far as the data and the rules allow, or to the day that the studio was started with. "
        + "An index that cannot start from its base or from a published level is rebased, and the result says so."),
      row(el("button", "primary", "Apply"), button("", () => apply("", ""), "Clear both"))),
    outcome.element);
}

function showPeriod(): void {
  const { periodFrom, periodTo } = subject();
  const ends = [periodFrom && `from ${periodFrom}`, periodTo && `to ${periodTo}`].filter(Boolean);
  fill(opener, ends.length > 0 ? `Period: ${ends.join(" ")}` : "Period");
}

addToHeader(opener);
subscribe(["session"], showPeriod);
