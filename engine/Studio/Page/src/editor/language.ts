import { autocompletion, type Completion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { yaml } from "@codemirror/lang-yaml";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { activateHover, EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { ask, type Place, type Question } from "../api";
import { el } from "../dom";

const icons = {
  key: "property", choice: "enum", parameter: "constant", field: "variable", measure: "class", function: "function", group: "namespace"
};

const colours = HighlightStyle.define([
  { tag: tags.propertyName, color: "#14508c" },
  { tag: tags.comment, color: "#66717f", fontStyle: "italic" },
  { tag: tags.string, color: "#17715f" },
  { tag: [tags.punctuation, tags.meta], color: "#66717f" },
]);

/** Colours, completion, hover help and go to definition. The server knows the language. */
export function language(question: () => Question, goTo: (place: Place) => void): Extension {
  const meaningAt = (offset: number) => ask("meaning", { ...question(), offset }).catch(() => null);

  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    if (!context.explicit && !context.matchBefore(/[\p{L}\p{M}\p{N}_."]/u)) return null;
    const answer = await ask("complete", { ...question(), offset: context.pos }).catch(() => null);
    if (!answer) return null;

    // The list is filtered by what stands before the caret, and a choice takes the place of the rest of the word too.
    const rest = answer.to - context.pos;
    const replaceWith = (text: string) => (view: EditorView, _: Completion, from: number, to: number) =>
      view.dispatch({ changes: { from, to: to + rest, insert: text }, selection: { anchor: from + text.length }, userEvent: "input.complete" });
    return {
      from: answer.from,
      options: answer.items.map(({ label, insert, kind, detail, help }) =>
        ({ label, apply: replaceWith(insert), type: icons[kind], detail: detail ?? undefined, info: help ?? undefined })),
      validFor: /^[\p{L}\p{M}\p{N}_]*$/u,
    };
  }

  async function help(_: EditorView, offset: number): Promise<Tooltip | null> {
    const meaning = await meaningAt(offset);
    return meaning && {
      pos: meaning.from,
      end: meaning.to,
      above: true,
      create: () => ({ dom: el("div", "help", el("strong", "", meaning.title), meaning.help) })
    };
  }

  function goToDefinition(offset: number | null): boolean {
    if (offset !== null) void meaningAt(offset).then((meaning) => { if (meaning?.place) goTo(meaning.place); });
    return true;
  }

  function helpAtCaret(view: EditorView): boolean {
    activateHover(view, view.state.selection.main.head, 1);
    return true;
  }

  return [
    yaml(),
    syntaxHighlighting(colours),
    autocompletion({ override: [complete] }),
    hoverTooltip(help, { hideOnChange: true }),
    keymap.of([{ key: "F12", run: (view) => goToDefinition(view.state.selection.main.head) }, { key: "F1", run: helpAtCaret }]),
    EditorView.domEventHandlers({
      mousedown: (event, view) => (event.ctrlKey || event.metaKey) && goToDefinition(view.posAtCoords(event))
    }),
  ];
}
