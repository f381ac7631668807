// A rule in plain words, with what it rests on, and a form that changes it.
import "./rules.css";
import { ask, type Rule, type Schemas } from "../../api";
import { button, type Child, el, fileName, fill, openDialog } from "../../dom";
import { goTo } from "../../editor/editor";
import { ruleLink } from "../../links";
import { state } from "../../state";
import { Answer } from "../answer";
import { noteTexts } from "../texts";
import { overrideForm } from "./override";

/** A rule's name, which opens it in words. */
export function ruleButton(rule: Rule, follow: (rule: Rule) => void = openRule): HTMLElement {
  const link = ruleLink(rule, () => follow(rule));
  if (rule.place) link.title = `${rule.name}: read or change it`;
  return link;
}

/** @param first A rule of the result on the screen. */
export function openRule(first: Rule): void {
  if (!state.result) return;
  const { question } = state.result;
  const texts = noteTexts(question.edits);
  const answer = new Answer("rule");
  const { dialog, heading } = openDialog(first.name, answer.element);
  dialog.classList.add("form");
  heading.tabIndex = -1;

  let override: ReturnType<typeof overrideForm> | null = null;
  dialog.addEventListener("cancel", (event) => { if (override?.mayLeave() === false) event.preventDefault(); });

  // Each button outside the form leads away from it, as does a click beside the dialog.
  dialog.addEventListener("click", (event) => {
    const target = event.target as Element;
    const leaves = target === dialog ? event.offsetX < 0 : target.closest("button") !== null && target.closest("form") === null;
    if (leaves && override?.mayLeave() === false) event.stopImmediatePropagation();
  }, { capture: true });
  dialog.addEventListener("keydown", (event) => {
    if ((event.ctrlKey || event.metaKey) && (event.key === "s" || event.code === "KeyS") && override?.form.isConnected) override.save();
  });

  /** @param trail The rules that led to this one. */
  function show(rule: Rule, trail: Rule[]): void {
    const { place } = rule;
    if (!place) return;
    answer.load(async (signal) => {
      // It keeps the name that was clicked, such as "Top 50", where the text has only "select".
      const words = { ...await ask("rule", { ...question, place }, signal), rule };
      const follow = (inner: Rule) => show(inner, [...trail, rule]);
      const previous = trail.at(-1);
      fill(heading, `${rule.clause} ${rule.name}`.trim());
      heading.focus();
      override = texts.areCurrent() ? overrideForm(words, { ...question, place }, texts.areCurrent, () => dialog.close()) : null;
      return [
        previous !== undefined && button("link", () => show(previous, trail.slice(0, -1)), "← Back"),
        el("p", "aside", words.isInherited ? "Inherited from " : "Written in ", button("link", () => {
          dialog.close();
          goTo(place);
        }, `${fileName(place.file)}, line ${place.line}`)),
        sentences(words.lines),
        words.assumption !== null && el("p", "", el("b", "", "Assumption: "), words.assumption),
        override?.form
          ?? el("p", "answer-note", "The text has changed since this result. To change the rule here, wait until the result is up to date."),
        ...restsOn(words, follow),
      ];
    });
  }

  show(first, []);
}

function restsOn({ terms, parts }: Schemas["RuleInWords"], follow: (rule: Rule) => void): Child[] {
  return [
    terms.length > 0 && el("h3", "", "What it rests on"),
    ...terms.map(({ id, isParameter, rule, lines }) => isParameter
      ? el("div", "term", ruleButton({ ...rule, name: id }, follow), " ", el("span", "aside", meaningOf(id)), sentences(lines))
      : el("div", "term", ruleButton(rule, follow), " ", el("code", "", id), sentences(lines))),
    parts.length > 0 && el("h3", "", "Its parts"),
    parts.length > 0 && el("ul", "", ...parts.map((part) => el("li", "", ruleButton(part, follow)))),
  ];
}

function meaningOf(parameter: string): string {
  return state.parameters.find(({ name }) => name === parameter)?.means ?? "A parameter";
}

function sentences(lines: Schemas["WordsLine"][]): HTMLElement {
  return el("div", "words", ...lines.map(({ text, depth }) => {
    const line = el("p", "", text);
    line.style.marginLeft = `${1.2 * depth}em`;
    return line;
  }));
}
