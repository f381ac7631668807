// What stands around the editor: the list of files above it, and the problems below.
import { attempt, dismiss } from "../alerts";
import { byId, fileName, setChoices } from "../dom";
import { showNotices } from "../links";
import { state, subscribe } from "../state";
import { editor } from "./editor";
import "./parameters";

const files = byId("files", HTMLSelectElement);

files.addEventListener("change", () => attempt(editor.open(files.value)));

subscribe(["session", "file", "files", "unsaved"], () => {
  const all = [...new Set([...state.session?.editions ?? [], ...state.files])];
  const label = (id: string) => fileName(id) + (state.unsaved.some(({ file }) => file === id) ? " •" : "");
  setChoices(files, all.map((id) => ({ id, label: label(id) })), state.file);
});

subscribe(["file"], () => {
  byId("read-only").hidden = !editor.savedOf(state.file)?.isReadOnly;
  dismiss("read-only");
});

subscribe(["file", "problems"], () => showNotices(byId("problems"), state.problems));
