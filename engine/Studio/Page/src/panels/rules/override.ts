// Changes a rule from a form. The change is an edit of the text like any other, so it can be undone and is not yet saved.
import { isolateHistory } from "@codemirror/commands";
import { EditorView, runScopeHandlers } from "@codemirror/view";
import { dismiss, enqueue, tell } from "../../alerts";
import { ask, type QuestionOf, type Schemas } from "../../api";
import { button, byId, el, fileName, fill } from "../../dom";
import { editor } from "../../editor/editor";
import { subscribe } from "../../state";
import { faultList } from "../answer";

type Change = Pick<QuestionOf<"override">, "values" | "remove">;

/** @param isCurrent Whether the texts are still those of the question, in which the rule has its place. */
export function overrideForm(words: Schemas["RuleInWords"], question: QuestionOf<"rule">, isCurrent: () => boolean, close: () => void) {
  const boxes = words.keys.map((key) => ({ ...key, box: Object.assign(el("textarea"), { value: key.value, spellcheck: false }) }));
  const fault = Object.assign(el("div"), { role: "alert" });
  const form = el("form", "fields",
    el("h3", "", "Change it"),
    el("p", "aside", words.isInherited
      ? `The change is added to ${fileName(words.edition)}. The file that the rule comes from stays as it is.`
      : `The change is made in the text of ${fileName(words.edition)}. Nothing is written until you save.`),
    ...boxes.map(({ key, help, box }) =>
      el("label", "", el("b", "", key), Object.assign(box, { ariaLabel: key, rows: 1 }), el("small", "", help.replaceAll("`", "")))),
    fault,
    el("div", "choices",
      boxes.length > 0 && el("button", "primary", "Apply"),
      button("", () => submit({ remove: true }), "Remove this rule")));

  const typed = () => boxes.filter(({ value, box }) => box.value.trim() !== value);
  let isWarned = false;

  /** @param andThen Runs once the text has the change. */
  function submit(change: Change, andThen?: () => void): void {
    enqueue(async () => {
      try {
        const { file, edit } = await editFor(words.edition, { ...question, ...change });
        if (!form.isConnected) return;
        if (!isCurrent()) throw new Error("The text has changed since this rule was opened. Close it, and open it again.");
        close();
        await editor.open(file);
        apply(edit);

        // The funnel keeps the focus when it is drawn again. Any other list loses it.
        if (!document.activeElement?.closest("#funnel")) byId("result").focus({ preventScroll: true });
        tell("override", "note", `“${words.rule.name}” is ${change.remove ? "removed" : "changed"} in ${fileName(file)}. Ctrl-Z undoes that.`);
        andThen?.();
      } catch (refusal) {
        fill(fault, faultList(refusal));
        fault.scrollIntoView({ block: "nearest" });
      }
    });
  }

  function applyTyped(andThen?: () => void): void {
    if (typed().length > 0) {
      submit({ values: Object.fromEntries(typed().map(({ key, box }) => [key, box.value])) }, andThen);
      return;
    }

    close();
    andThen?.();
  }

  /** With a value that is typed and not applied, it says so the first time, and allows it the second. */
  function mayLeave(): boolean {
    if (isWarned || !form.isConnected || typed().length === 0) return true;
    isWarned = true;
    fill(fault, el("p", "answer-note", "Your change is not applied yet. Press Apply, or do the same again to drop it."));
    fault.scrollIntoView({ block: "nearest" });
    return false;
  }

  form.addEventListener("input", () => { isWarned = false; });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    applyTyped();
  });

  // A box wraps a long value, which is one line all the same.
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !(event.target instanceof HTMLTextAreaElement)) return;
    event.preventDefault();
    form.requestSubmit();
  });
  return { form, mayLeave, save: () => applyTyped(() => byId("save").click()) };
}

/** The edition's text goes too, so that the edit fits the editor's whatever is on disk. */
async function editFor(edition: string, question: QuestionOf<"override">): Promise<Schemas["Overridden"]> {
  const { saved: { file } } = await editor.read(edition);
  const others = question.edits?.filter((edit) => edit.file !== file) ?? [];
  return await ask("override", { ...question, edits: [{ file, text: editor.textOf(file), version: "" }, ...others] });
}

function apply(edit: Schemas["TextEdit"]): void {
  const end = edit.from + edit.insert.trimEnd().length;
  editor.view.dispatch({
    changes: edit,
    selection: { anchor: end },
    effects: EditorView.scrollIntoView(end, { y: "center" }),
    annotations: isolateHistory.of("full"),
  });
}

// The focus goes back to the result, where Tab does not indent. Undo and redo reach the text from there.
byId("result").addEventListener("keydown", (event) => {
  const isUndoOrRedo = (event.ctrlKey || event.metaKey) && ["KeyZ", "KeyY"].includes(event.code);
  if (isUndoOrRedo && !(event.target instanceof HTMLInputElement) && runScopeHandlers(editor.view, event, "editor")) event.preventDefault();
});

// After another edit or a save, Ctrl-Z would no longer do what the message says.
subscribe(["unsaved"], () => dismiss("override"));
