// Saves the edits as a short file of one's own, which extends the saved edition and leaves it as it is.
import "./rules.css";
import { enqueue, tell } from "../../alerts";
import { ask, type QuestionOf, type Schemas } from "../../api";
import { button, el, fileName, fill, openDialog } from "../../dom";
import { editor } from "../../editor/editor";
import { applyTypedParameters } from "../../editor/parameters";
import { openSession } from "../../files/opening";
import { addToHeader } from "../../header";
import { setState, state, subscribe } from "../../state";
import { Answer, faultList } from "../answer";
import { noteTexts } from "../texts";

const offer = Object.assign(button("", saveAsRevision, "Save as a revision…"), { hidden: true });

addToHeader(offer);
subscribe(["unsaved"], () => { offer.hidden = state.unsaved.length === 0; });

export function saveAsRevision(): void {
  enqueue(async () => {
    await applyTypedParameters();
    openForm(await ask("start"));
  });
}

function openForm({ usualFolder, suggestedFolder, folders }: Schemas["Start"]): void {
  const file = editionToRevise();
  const name = Object.assign(el("input"), { required: true, placeholder: "such as higher-floor" });
  const title = Object.assign(el("input"), { placeholder: `${state.result?.view.methodology ?? "Its name"}, revised` });
  const folder = Object.assign(el("input"), { required: true, value: usualFolder ?? suggestedFolder });
  const preview = new Answer("revision-text");
  const fault = Object.assign(el("div"), { role: "alert" });
  const form = el("form", "fields",
    el("p", "", `A revision is a short file that holds only your changes. It takes every other rule from ${fileName(file)}, which stays as it was saved.`),
    el("label", "", el("b", "", "File name"), name),
    el("label", "", el("b", "", "Title"), title),
    el("label", "", el("b", "", "Folder"), folder),
    fault,
    el("div", "choices", el("button", "primary", "Save the revision")));
  const { dialog } = openDialog("Save as a revision", form, el("h3", "", "What it will say"), preview.element);
  const isNamed = () => folder.value === usualFolder || folders.some(({ path }) => path === folder.value);
  const question = () => ({ ...editor.question(), file, name: name.value, title: title.value, folder: folder.value });

  function showPreview(): void {
    fill(fault);
    if (!isNamed()) {
      preview.show(el("p", "aside", "Saving opens this folder to the studio, and makes it if it is not there. You will see the text then."));
      return;
    }

    preview.load(async (signal) => {
      const { text } = await ask("revise", { ...question(), name: name.value || "your revision", preview: true }, signal);
      return [el("pre", "", text)];
    }, "");
  }

  form.addEventListener("input", showPreview);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    enqueue(async () => {
      if (!dialog.open) return;
      try {
        const place = isNamed() ? folder.value : (await ask("name-folder", { path: folder.value, create: true })).folder.self.path;
        await save({ ...question(), folder: place }, dialog);
      } catch (refusal) {
        if (!dialog.open) throw refusal;
        preview.show();
        fill(fault, faultList(refusal));
      }
    });
  });
  showPreview();
  name.focus();
}

/** The latest edition that has edits. When they are all in a parent, the one in the editor or else the latest. */
function editionToRevise(): string {
  const editions = state.session?.editions ?? [];
  const edited = editions.filter((edition) => state.unsaved.some(({ file }) => file === edition));
  return edited.at(-1) ?? editions.find((edition) => edition === state.file) ?? editions.at(-1) ?? "";
}

async function save(question: QuestionOf<"revise"> & { file: string }, dialog: HTMLDialogElement): Promise<void> {
  const [texts, index] = [noteTexts(), state.chosen.index];
  const { session } = await ask("revise", question);
  if (!session) return;
  dialog.close();

  // The edits are in the revision now, and must not come back as a draft of its parent. Any that were made since do.
  if (texts.areCurrent()) for (const { file } of state.unsaved) editor.setText(file, editor.savedOf(file)?.text ?? "");
  await openSession(session);
  if (index) setState({ chosen: { index } });
  editor.view.focus();
  tell("saved", "note", `Saved as ${session.methodology}. You are now editing that revision, and ${fileName(question.file)} is unchanged.`);
}
