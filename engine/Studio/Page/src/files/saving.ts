import { dismiss, enqueue, tell } from "../alerts";
import { ask, Refusal, setSubject, statuses } from "../api";
import { byId } from "../dom";
import { editor } from "../editor/editor";
import { applyTypedParameters } from "../editor/parameters";
import { saveInWorkFolder } from "../start/work-folder";
import { setState, state } from "../state";
import { lookAgain } from "./disk";

async function save(): Promise<void> {
  await applyTypedParameters();
  const wasBuiltIn = state.session?.isBuiltIn;
  const sent = new Map(state.files.map((file) => [file, editor.textOf(file)]));
  const write = (where = {}) => ask("save", { edits: state.unsaved, ...where });
  const saved = await (wasBuiltIn ? saveInWorkFolder(write) : write()).catch(async (fault: unknown) => {
    if (fault instanceof Refusal && fault.status === statuses.conflict) await lookAgain();
    throw fault;
  });
  if (!saved) return;
  const { session, files } = saved;
  setSubject({ methodology: session.methodology });
  setState({ session });
  editor.noteSaved(files);
  ["fault", "draft", ...Object.keys(files)].forEach(dismiss);
  if (!wasBuiltIn) return;

  // A copy's first line names a schema beside it, so the editor takes the copy's text unless the author has typed on.
  for (const [original, copy] of Object.entries(files)) {
    const text = editor.textOf(copy.file);
    if (text === sent.get(original) && text !== copy.text) editor.setText(copy.file, copy.text);
  }

  if (state.result) {
    const { question } = state.result;
    const edits = question.edits?.map((edit) => ({ ...edit, file: files[edit.file]?.file ?? edit.file }));
    setState({ result: { ...state.result, question: { ...question, edits } } });
  }

  tell("saved", "note", `Saved as ${session.editions.join(", ")}. You are now editing that copy.`);
}

byId("save").addEventListener("click", () => enqueue(save));
addEventListener("keydown", (event) => {
  // By the key's place too, since it gives another letter on a Thai or Russian keyboard.
  const isS = event.key.toLowerCase() === "s" || (event.code === "KeyS" && !/^[a-z]$/i.test(event.key));
  if ((event.ctrlKey || event.metaKey) && isS) {
    event.preventDefault();
    if (state.file !== "" && !document.querySelector("dialog.form")) enqueue(save);
  }
});
addEventListener("beforeunload", (event) => { if (state.unsaved.length > 0 || state.hasTypedValue) event.preventDefault(); });
