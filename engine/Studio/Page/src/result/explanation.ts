import "./explanation.css";
import { ask, type Place, type Question } from "../api";
import { button, el, fill, openDialog } from "../dom";
import { goTo } from "../editor/editor";
import { ruleLink } from "../links";
import { state } from "../state";

/** Shows what `explain` says of a security (name) in the result on the screen, or of its series on a day (date). */
export function explain(subject: Pick<Question, "name" | "date">): void {
  void show({ ...state.result?.question, ...subject });
}

export function securityLink(symbol: string, name: string | null): HTMLElement {
  const link = button("link security", () => explain({ name: symbol }), el("b", "", symbol), name !== null && el("bdi", "", name));
  link.title = `Explain ${symbol}`;
  return link;
}

async function show(question: Question): Promise<void> {
  const body = el("div", "", el("p", "aside", "Working it out…"));
  body.id = "explanation-body";
  const { dialog, heading } = openDialog(question.name ?? question.index ?? "", body);
  try {
    const answer = await ask("explain", question);

    // The report's templates wrote this, and they encode every text.
    const account = el("div", "account");
    account.innerHTML = answer.html;
    const leave = (place: Place) => {
      dialog.close();
      goTo(place);
    };
    fill(heading, answer.title);
    fill(body,
      state.session?.isMadeUp === true && el("p", "made-up", "Made-up data"),
      answer.rules.length > 0 && el("ul", "outcomes", ...answer.rules.map(({ rule, outcome }) => el("li", outcome, ruleLink(rule, leave)))),
      account);
  } catch (fault) {
    fill(body, el("p", "", (fault as Error).message));
  }
}
