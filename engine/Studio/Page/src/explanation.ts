import { ask, type Place, type Question } from "./api";
import { byId, el, fill, ruleLink } from "./dom";

const dialog = byId("explanation", HTMLDialogElement);
const [title, body] = [byId("explanation-title"), byId("explanation-body")];
let latest = 0;

byId("close").addEventListener("click", () => dialog.close());
dialog.addEventListener("click", (event) => { if (event.target === dialog && event.offsetX < 0) dialog.close(); });

/** Shows what `explain` says of the security that the question names, or else of its series. */
export async function explain(question: Question, isMadeUp: boolean, goTo: (place: Place) => void): Promise<void> {
  const turn = ++latest;
  fill(title, question.name ?? question.index ?? "");
  fill(body, el("p", "aside", "Working it out…"));
  dialog.showModal();
  try {
    const answer = await ask("explain", question);
    if (turn !== latest) return;

    // The report's templates wrote this, and they encode every text.
    const account = el("div", "account");
    account.innerHTML = answer.html;
    const leave = (place: Place) => {
      dialog.close();
      goTo(place);
    };
    fill(title, answer.title);
    fill(body,
      isMadeUp && el("p", "made-up", "Made-up data"),
      answer.rules.length > 0 && el("ul", "outcomes", ...answer.rules.map(({ rule, outcome }) => el("li", outcome, ruleLink(rule, leave)))),
      account);
  } catch (fault) {
    if (turn === latest) fill(body, el("p", "", (fault as Error).message));
  }
}
