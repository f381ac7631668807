// Each edit goes to the server as this tab's draft, and a page that opens takes over a draft that no other tab holds.
import { dismiss, enqueue, keepWhile, tell } from "../alerts";
import { ask, type EditedFile, Refusal, type Schemas, statuses } from "../api";
import { button, fileName } from "../dom";
import { editor } from "../editor/editor";
import { state, subscribe } from "../state";
import { downloadTexts, downloadUnsaved } from "./download";

type Draft = Schemas["Draft"];

/** Its methodology and files are named by their identities, which any studio knows them by. */
type CarriedDraft = Draft & { methodology: string };

const carriedMark = "#draft=";

/**
 * This tab's draft. The browser frees its lock when the tab closes, which is how other tabs know.
 * `kept` is what the server has, and null when that is in doubt.
 */
let own: { id: string; kept: EditedFile[] | null; release: () => void } | null = null;
let keeping = Promise.resolve(true);

/** What takes this tab's texts to a studio at another address. A browser sends no server the part after #. */
export function carriedDraft(): string {
  const draft: CarriedDraft = {
    id: own?.id ?? crypto.randomUUID(),
    kept: new Date().toISOString(),
    methodology: state.session?.identity ?? "",
    edits: state.unsaved.map((edit) => ({ ...edit, file: editor.savedOf(edit.file)?.identity ?? edit.file })),
  };
  return carriedMark + encodeURIComponent(JSON.stringify(draft));
}

/** The id of this tab's draft, if there should be one on disk. */
export function keptDraft(): string | null {
  return own?.kept?.length ? own.id : null;
}

/** For when the draft may have gone: a studio on another port cannot see this tab's lock, and takes the draft over. */
export function keepAgain(): Promise<boolean> {
  return keeping = keeping.then(() => {
    if (own?.kept?.length) own.kept = null;
    return keep();
  });
}

/** Fails if there are edits that no draft holds. */
export async function leaveDraft(): Promise<void> {
  if (!await keepAgain() && state.unsaved.length > 0) {
    throw new Error(`Nothing else was opened, since your edits to ${names(state.unsaved)} would be lost. Save or discard them first.`);
  }

  own?.release();
  own = null;
}

/** Carried edits wait in the address until their own methodology is opened, whose folder may first have to be named again. */
export function announceWaitingDraft(): void {
  const draft = carried();
  if (!draft || draft.edits.length === 0 || draft.methodology === state.session?.identity) return;
  tell("carried", "caution", `Your unsaved edits to ${names(draft.edits)} came along. Open ${draft.methodology} in this tab to get them back.`,
    button("", () => downloadTexts(draft.edits), "Download my text"));
}

/** @returns The file to show, if a draft came back. */
export async function bringBackDraft(): Promise<string | undefined> {
  const previous = sessionStorage.getItem("draft");
  const held = (await navigator.locks.query()).held?.map((lock) => lock.name) ?? [];
  const stored = await ask("drafts").catch((fault: unknown) => {
    tell("drafts", "caution", `Drafts cannot be read: ${(fault as Error).message}`);
    return [];
  });
  const free = stored.filter(({ id }) => !held.includes(id));
  const draft = await takeCarried() ?? free.find(({ id }) => id === previous) ?? free[0];
  const unread = await putInEditor(draft?.edits ?? []);
  await startOwn();
  if (!draft) return undefined;

  // Only once the texts are safe under the new id.
  if (await keepInTurn() && unread.length === 0) await forget(draft);
  announce(draft, free.filter(({ id }) => id !== draft.id).length, unread);
  return state.unsaved.at(-1)?.file;
}

function carried(): CarriedDraft | undefined {
  if (!location.hash.startsWith(carriedMark)) return undefined;
  const carried = decodeURIComponent(location.hash.slice(carriedMark.length));
  return JSON.parse(carried) as CarriedDraft;
}

async function takeCarried(): Promise<Draft | undefined> {
  const draft = carried();
  if (!draft || draft.methodology !== state.session?.identity) return undefined;
  const edits = await ask("name-edits", { edits: draft.edits });
  history.replaceState(null, "", location.pathname + location.search);
  return { ...draft, edits };
}

/** @returns The edits of files that the studio may not open now. */
async function putInEditor(edits: EditedFile[]): Promise<EditedFile[]> {
  const unread: EditedFile[] = [];
  for (const edit of edits) {
    try {
      const { saved } = await editor.read(edit.file);
      editor.setText(saved.file, edit.text);

      // With the version that the draft started from, a change on disk since then is announced as any other is.
      editor.noteSaved({ [saved.file]: { ...saved, version: edit.version } });
    } catch {
      unread.push(edit);
    }
  }

  return unread;
}

function startOwn(): Promise<void> {
  const id = crypto.randomUUID();
  sessionStorage.setItem("draft", id);
  return new Promise((isHeld) => {
    void navigator.locks.request(id, () => new Promise<void>((release) => {
      own = { id, kept: [], release };
      isHeld();
    }));
  });
}

function names(edits: EditedFile[]): string {
  return edits.map(({ file }) => fileName(file)).join(", ");
}

function announce(draft: Draft, others: number, unread: EditedFile[]): void {
  if (unread.length > 0) {
    tell("unread", "fault", `You had unsaved edits to ${names(unread)}, which cannot be opened now.`,
      button("", () => downloadTexts(unread), "Download my text"),
      button("", () => enqueue(() => forget(draft)), "Discard them"));
  }

  if (state.unsaved.length === 0) return;
  const when = new Date(draft.kept).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });
  const more = others > 0 ? " Another tab left a draft too: open this address in a new tab to get it." : "";
  tell("draft", "note", `Your unsaved edits to ${names(state.unsaved)}, of ${when}, are back.${more}`,
    button("", () => enqueue(discard), "Discard them"));
  keepWhile("draft", () => state.unsaved.length > 0);
}

async function forget({ id }: Draft): Promise<void> {
  await ask("draft", { id, edits: [] });
  dismiss("unread");
}

function discard(): void {
  for (const { file } of state.unsaved) editor.setText(file, editor.savedOf(file)?.text ?? "");
  ["drafts", "fault"].forEach(dismiss);
  tell("draft", "note", "This is the saved text. Ctrl-Z in the editor brings yours back.");
  keepWhile("draft", () => state.unsaved.length === 0);
}

/** @returns Whether the server has the texts. */
async function keep(): Promise<boolean> {
  const [draft, edits] = [own, state.unsaved];
  if (!draft || JSON.stringify(edits) === JSON.stringify(draft.kept)) return true;
  try {
    await ask("draft", { id: draft.id, edits });
    draft.kept = edits;
    dismiss("drafts");
    return true;
  } catch (fault) {
    if (!state.isStopped && !(fault instanceof Refusal && fault.status === statuses.noAnswer)) {
      tell("drafts", "caution", `No draft could be kept, so save before you close this page. ${(fault as Error).message}`,
        button("", downloadUnsaved, "Download my text"),
        button("", () => enqueue(discard), "Discard my edits"));
    }

    return false;
  }
}

/** One at a time, so that an older text cannot arrive after a newer one. */
function keepInTurn(): Promise<boolean> {
  return keeping = keeping.then(keep);
}

subscribe(["unsaved", "isStopped"], () => void keepInTurn());
