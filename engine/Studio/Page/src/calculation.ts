// An edit is checked, then calculated, and the newest answer wins.
import { attempt } from "./alerts";
import { ask, Refusal, statuses } from "./api";
import { editor } from "./editor/editor";
import { setState, state, subscribe } from "./state";

const pauseInTyping = 150;
let latest = 0;
let timer = 0;

/** For when something that the state does not hold has changed, such as the data. */
export function recalculate(): void {
  const turn = ++latest;
  clearTimeout(timer);
  if (state.file === "") return;
  setState({ isCalculating: true });
  timer = window.setTimeout(() => attempt(calculate(turn)), pauseInTyping);
}

async function calculate(turn: number): Promise<void> {
  const question = editor.question();
  try {
    const checked = await ask("check", question);
    if (turn !== latest) return;

    // Read before they are run, so that any later change on disk is seen. The check has named those that cannot be read.
    await Promise.allSettled(checked.sources.map((file) => editor.read(file)));
    if (turn !== latest) return;
    editor.mark(checked.marks);
    setState({ parameters: checked.parameters, problems: checked.notices, sources: checked.sources });
    const lastGood = state.result?.question;
    if (!checked.isSound) {
      setState({ isCalculating: false, staleBecause: "the text has errors" });
      const { index = lastGood?.index, date = lastGood?.date } = state.chosen;
      if (!lastGood || (index === lastGood.index && date === lastGood.date)) return;
    }

    // With errors in the text, another index or review comes from the last good one.
    const asked = { ...(checked.isSound ? question : lastGood), index: state.result?.view.index, date: null, ...state.chosen };
    const view = await ask("result", asked);
    if (turn !== latest) return;
    const { index, date, from } = view;
    const hasEditions = state.session !== null && state.session.editions.length > 1;
    const edition = hasEditions && index && date ? await ask("edition", { ...asked, index, date }) : null;
    if (turn !== latest) return;
    setState({ result: { view, question: { ...asked, index, date, from }, edition } });
    if (!checked.isSound) return;
    editor.mark(checked.marks, view.notices);
    setState({ isCalculating: false, staleBecause: null });
  } catch (fault) {
    if (turn !== latest) return;
    const status = fault instanceof Refusal ? fault.status : null;

    // A panel has asked about the older result.
    if (status === statuses.superseded) {
      recalculate();
      return;
    }

    const isStopped = status === statuses.noAnswer || state.isStopped;
    const why = status === statuses.cannotBeDone ? "it cannot be run on this data and period" : "the studio could not calculate it";
    setState({ isCalculating: false, staleBecause: isStopped ? "the studio has stopped" : why });
    if (isStopped) return;
    if (!(fault instanceof Refusal) || status !== statuses.cannotBeDone) throw fault;
    editor.mark([], fault.notices);
    setState({ problems: fault.notices });
  }
}

// The editor gives a new list of what is unsaved at each edit, even when that is empty.
subscribe(["file", "unsaved", "chosen", "session", "isStopped"], recalculate);
