// The text in the editor beside the saved one, the last commit or another edition: the consultation paper in brief.
import "./compare.css";
import { ask, download, type Schemas } from "../../api";
import { type Child, el, fill, number, setChoices, table } from "../../dom";
import type { Panel } from "../../result/tabs";
import { type Result, state, subscribe } from "../../state";
import { Answer, isShownAbove, noticeList } from "../answer";
import { day, downloadButton, scrolling } from "../parts";

const mostRoles = 500;
const answer = new Answer("compared");
const sides = el("select");
const onlyOne = Object.assign(el("input"), { type: "checkbox" });
const onlyOneName = el("span");
const onlyOneLabel = el("label", "", onlyOne, onlyOneName);
const controls = el("div", "choices", el("label", "", "Compare with", sides), onlyOneLabel);

export const compare: Panel = { id: "compare", title: "Compare", element: el("section", "card", controls, answer.element), show };

controls.addEventListener("change", () => { if (state.result) show(state.result); });
subscribe(["file"], () => { if (state.file === "") fill(sides); });

function show({ question, view }: Result): void {
  onlyOneLabel.hidden = view.indices.length < 2;
  fill(onlyOneName, `Only ${view.index}, which is quicker`);
  answer.load(async (signal) => {
    setChoices(sides, await ask("compare-choices", question, signal), sides.value);
    if (sides.value === "saved" && state.unsaved.length === 0) {
      return [el("p", "", "The text has no edits. Change it, or choose something else to compare it with.")];
    }

    const index = onlyOne.checked && !onlyOneLabel.hidden ? view.index : null;
    const asked = { edits: question.edits, file: question.file, with: sides.value, index };
    const compared = await ask("compare", asked, signal);
    return [
      el("p", "aside", compared.period),
      el("div", "choices",
        downloadButton("Download the paper", () => download("download/paper", asked)),
        downloadButton("Download it with its tables", () => download("download/comparison", asked))),
      noticeList(compared.notices.filter((notice) => !isShownAbove(notice))),
      paper(compared.html),
      compared.roles.length > 0 && roles(compared.roles),
    ];
  }, "Comparing…");
}

/** The report's templates wrote this, and they encode every text, quotes included. */
function paper(html: string): HTMLElement {
  const account = el("div", "account paper");

  // The page's content policy refuses a style attribute, and allows the same from a script.
  account.innerHTML = html.replaceAll(' style="', ' data-style="');
  for (const styled of account.querySelectorAll<HTMLElement>("[data-style]")) styled.style.cssText = styled.dataset.style ?? "";

  // Its ids are those of a page of its own.
  for (const named of account.querySelectorAll("[id]")) named.removeAttribute("id");
  for (const link of account.querySelectorAll("a")) link.replaceWith(...link.childNodes);
  return account;
}

function roles(changes: Schemas["RoleChange"][]): HTMLElement {
  const row = ({ date, index, symbol, before, after, rule, reason }: Schemas["RoleChange"]): Child[] =>
    [el("span", "day", day(date)), index, el("b", "", symbol), before, after, el("span", "", rule && el("span", "clause", rule), reason)];
  const title = `Every change of role (${number(changes.length)})`;
  return el("details", "roles", el("summary", "", title),
    changes.length > mostRoles && el("p", "aside", `These are the first ${mostRoles}. The tables that you can download have them all.`),
    scrolling(title, table(["Review", "Index", "Security", "Current", "Proposed", "Why"], changes.slice(0, mostRoles).map(row))));
}
