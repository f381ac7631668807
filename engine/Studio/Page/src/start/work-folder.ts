// Where the user keeps their work.
import { ask, Refusal, type Schemas, statuses } from "../api";
import { button, el } from "../dom";
import { field, form, openForm, Outcome, row, textBox } from "../forms";
import { pick } from "./picker";

const key = "work-folder";

/** The one that the user chose in this tab. */
function workFolder(): string | null {
  return sessionStorage.getItem(key);
}

export function folderOf(path: string): string {
  return path.replace(/[\\/][^\\/]+[\\/]?$/, "");
}

/** A box for the folder, which offers the likeliest. `confirm` opens it to the studio, and makes it if need be. */
export function workFolderField(start: Schemas["Start"], recent: Schemas["RecentWork"][], outcome: Outcome) {
  const last = recent.find(({ isBuiltIn }) => !isBuiltIn);
  const box = textBox(workFolder() ?? start.startedIn ?? (last ? folderOf(last.methodology) : start.suggestedFolder));
  const browse = button("", () => outcome.run("", () => pick("work", (path) => { box.value = path; })), "Choose another folder…");
  return {
    element: row(field("Keep it in this folder", box)),
    browse,
    async confirm(): Promise<string> {
      const { path } = (await ask("name-folder", { path: box.value, create: true })).folder.self;
      sessionStorage.setItem(key, path);
      return path;
    },
  };
}

/**
 * Saves a built-in methodology's copy in the work folder, and asks for one if there is none yet.
 * @returns Null if the user thinks better of it.
 */
export async function saveInWorkFolder<Saved>(save: (where: { folder: string; name?: string }) => Promise<Saved>): Promise<Saved | null> {
  const [start, recent, chosen] = [await ask("start"), await ask("recent"), workFolder()];
  const folder = start.folders.find(({ path }) => path === chosen)?.path ?? start.startedIn;

  // A folder may refuse the copy, as one of editions does. The dialog then says why, and takes another.
  let refusal: Refusal | undefined;
  try {
    if (folder !== null) return await save({ folder });
  } catch (fault) {
    if (!(fault instanceof Refusal && fault.status === statuses.cannotBeDone)) throw fault;
    refusal = fault;
  }

  return new Promise((done) => {
    const [name, outcome] = [textBox("my-copy"), new Outcome()];
    const where = workFolderField(start, recent, outcome);
    let saving: Promise<Saved | null> = Promise.resolve(null);
    const submit = () => outcome.run("Saving…", async () => {
      saving = where.confirm().then((confirmed) => save({ folder: confirmed, name: name.value }));
      await saving;
      dialog.close();
    });
    const actions = row(el("button", "primary", "Save"), where.browse);
    const dialog = openForm("Save a copy", form(submit, field("Name", name), where.element, actions), outcome.element);
    if (refusal) outcome.run("", () => Promise.reject(refusal));
    dialog.addEventListener("close", () => done(saving.catch(() => null)));
  });
}
