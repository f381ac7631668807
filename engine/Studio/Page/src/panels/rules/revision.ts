// Saves the edits as a short file of one's own, which extends the saved edition and leaves it as it is.
import "./rules.css";
import { enqueue, tell } from "../../alerts";
import { ask, type QuestionOf, type Schemas } from "../../api";
import { byId, el, fileName } from "../../dom";
import { editor } from "../../editor/editor";
import { applyTypedParameters } from "../../editor/parameters";
import { openSession } from "../../files/opening";
import { field, form, openForm, Outcome, row, textBox } from "../../forms";
import { workFolderField } from "../../start/work-folder";
import { setState, state, subscribe } from "../../state";
import { Answer } from "../answer";
import { noteTexts } from "../texts";

const offer = byId("revise");

offer.addEventListener("click", saveAsRevision);
subscribe(["unsaved"], () => { offer.hidden = state.unsaved.length === 0; });

function saveAsRevision(): void {
  enqueue(async () => {
    await applyTypedParameters();
    askForName(await ask("start"), await ask("recent"));
  });
}

function askForName(start: Schemas["Start"], recent: Schemas["RecentWork"][]): void {
  const file = editionToRevise();
  const name = Object.assign(textBox(""), { placeholder: "such as higher-floor" });
  const title = Object.assign(textBox(""), { required: false, placeholder: `${state.result?.view.methodology ?? "Its name"}, revised` });
  const [preview, outcome] = [new Answer("revision-text"), new Outcome()];
  const where = workFolderField(start, recent, outcome);
  const question = () => ({ ...editor.question(), file, name: name.value, title: title.value });
  const fields = form(
    () => outcome.run("Saving…", async () => save({ ...question(), folder: await where.confirm() }, dialog)),
    el("p", "", `A revision is a short file that holds only your changes. It takes every other rule from ${fileName(file)}, which stays as it was saved.`),
    el("p", "aside", "Comments that you typed go to its top, and it gets a copy of the scenarios. Deleted comments, layout and the order of keys are not kept."),
    row(field("File name", name), field("Title", title)),
    where.element,
    row(el("button", "primary", "Save the revision")));
  const dialog = openForm("Save as a revision", fields, outcome.element, el("h3", "", "What it will say"), preview.element);

  // Only saving opens a new folder to the studio, so until then nothing may be asked about it.
  function showPreview(): void {
    const folder = where.element.querySelector("input")?.value;
    if (!start.folders.some(({ path }) => path === folder)) {
      preview.show(el("p", "aside", "You will see the text once it is saved in this folder."));
      return;
    }

    preview.load(async (signal) => {
      const { text } = await ask("revise", { ...question(), folder, name: name.value || "your revision", preview: true }, signal);
      return [el("pre", "", text)];
    }, "");
  }

  fields.addEventListener("input", showPreview);
  where.element.addEventListener("focusin", showPreview);
  showPreview();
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
