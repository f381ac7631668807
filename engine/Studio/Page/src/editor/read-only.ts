import { EditorState, Prec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tell } from "../alerts";

export const whyReadOnly = "This file is built in, so it cannot be changed. To change one of its rules or parameters, "
  + "write that in your own file, which extends it.";

const editingKeys = ["Backspace", "Delete", "Enter"];
const sayWhy = () => tell("read-only", "caution", whyReadOnly);

/** For a built-in parent: refuses each way of editing, and says why. */
export const readOnly = [
  EditorState.readOnly.of(true),
  Prec.highest(EditorView.domEventObservers({
    keydown: ({ key }) => { if (editingKeys.includes(key)) sayWhy(); },
    beforeinput: sayWhy,
    paste: sayWhy,
    cut: sayWhy,
    drop: sayWhy,
  })),
];
