// A rule in plain words, with what it rests on, and a form that changes it.
import "./rules.css";
import { ask, type Place, type Rule, type Schemas } from "../../api";
import { button, type Child, el, fileName, fill, openDialog } from "../../dom";
import { goTo } from "../../editor/editor";
import { ruleLink } from "../../links";
import { state } from "../../state";
import { Answer } from "../answer";
import { noteTexts } from "../texts";
import { overrideForm } from "./override";

/** A rule's name, which opens it in words. */
export function ruleButton(rule: Rule, follow: (place: Place) => void = openRule): HTMLElement {
  const link = ruleLink(rule, follow);
  if (rule.place) link.title = `${rule.name}: read or change it`;
  return link;
}

/** @param first A rule's place in the result on the screen. */
export function openRule(first: Place): void {
  if (!state.result) return;
  const { question } = state.result;
  const texts = noteTexts(question.edits);
  const answer = new Answer("rule");
  const { dialog, heading } = openDialog("A rule", answer.element);
  heading.tabIndex = -1;

  /** @param trail The rules that led to this one. */
  function show(place: Place, trail: Place[]): void {
    answer.load(async (signal) => {
      const words = await ask("rule", { ...question, place }, signal);
      const follow = (inner: Place) => show(inner, [...trail, place]);
      const previous = trail.at(-1);
      fill(heading, `${words.rule.clause} ${words.rule.name}`.trim());
      heading.focus();
      return [
        previous !== undefined && button("link", () => show(previous, trail.slice(0, -1)), "← Back"),
        el("p", "aside", words.isInherited ? "Inherited from " : "Written in ", button("link", () => {
          dialog.close();
          goTo(place);
        }, `${fileName(place.file)}, line ${place.line}`)),
        sentences(words.lines),
        words.assumption !== null && el("p", "", el("b", "", "Assumption: "), words.assumption),
        texts.areCurrent()
          ? overrideForm(words, { ...question, place }, texts.areCurrent, () => dialog.close())
          : el("p", "answer-note", "The text has changed since this result. To change the rule here, wait until the result is up to date."),
        ...restsOn(words, follow),
      ];
    });
  }

  show(first, []);
}

function restsOn({ terms, parts }: Schemas["RuleInWords"], follow: (place: Place) => void): Child[] {
  return [
    terms.length > 0 && el("h3", "", "What it rests on"),
    ...terms.map(({ id, rule, lines }) => el("div", "term", ruleButton(rule, follow), " ", el("code", "", id), sentences(lines))),
    parts.length > 0 && el("h3", "", "Its parts"),
    parts.length > 0 && el("ul", "", ...parts.map((part) => el("li", "", ruleButton(part, follow)))),
  ];
}

function sentences(lines: Schemas["WordsLine"][]): HTMLElement {
  return el("div", "words", ...lines.map(({ text, depth }) => {
    const line = el("p", "", text);
    line.style.marginLeft = `${1.2 * depth}em`;
    return line;
  }));
}
