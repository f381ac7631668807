// Watches the methodology's files. A change on disk is announced, and never takes the place of unsaved edits.
import { dismiss, enqueue, keepWhile, tell } from "../alerts";
import { ask, type OpenFile, Refusal, statuses } from "../api";
import { recalculate } from "../calculation";
import { button, fileName } from "../dom";
import { editor } from "../editor/editor";
import { setState, state, subscribe } from "../state";
import { compareWithDisk } from "./comparison";
import { keepAgain, keptDraft } from "./drafts";

const timeBetweenLooks = 1000;
const absent = "absent";

/** By file, the version on disk at the last look. */
const seen = new Map<string, string>();
/** By file, the button that brings back its earlier text, the text that it would replace, and the earlier text. */
const waysBack = new Map<string, { control: HTMLElement; from: string; to: string }>();
let seenEditions = "";
let isLooking = false;

/** Announces again each change that the author has not settled. */
export async function lookAgain(): Promise<void> {
  seen.clear();
  await look();
}

async function look(): Promise<void> {
  const { session } = state;
  if (!session || state.file === "") return;
  const files = [...new Set([...state.files, ...state.sources])].filter((file) => !file.startsWith("built-in:"));
  const draft = keptDraft();
  const onDisk = await ask("disk", { files, draft }).catch((fault: unknown) => {
    if (fault instanceof Refusal && [statuses.noAnswer, statuses.forbidden].includes(fault.status)) return null;
    throw fault;
  });
  setState({ isStopped: onDisk === null });
  if (!onDisk || state.session !== session) return;
  if (draft !== null && !onDisk.hasDraft) void keepAgain();

  for (const [file, version] of Object.entries(onDisk.versions)) {
    const before = seen.get(file);
    seen.set(file, version);
    if (version === before) continue;
    const saved = editor.savedOf(file);
    const hasChanged = saved !== undefined && saved.version !== version;
    if (hasChanged || before !== undefined) recalculate();
    editor.noteRemoved(file, hasChanged && version === absent);
    if (!hasChanged) dismiss(file);
    else if (version === absent) announceRemoval(saved);
    else await readChange(saved);
  }

  await lookAtEditions(onDisk.editions);
}

async function readChange(before: OpenFile): Promise<void> {
  const { file } = before;
  const now = await ask("file", { file });

  // It may be newer than at the look. The next look would then take it for the page's own save, and withdraw the notice.
  seen.set(file, now.version);
  if (now.version === before.version) dismiss(file);
  else announceChange(before, now);
}

function announceChange(before: OpenFile, now: OpenFile): void {
  const { file } = before;
  const mine = editor.textOf(file);
  if (mine === now.text) {
    dismiss(file);
    editor.noteSaved({ [file]: now });
  } else if (mine === before.text) {
    const earlier = textBeforeSave(now) ?? mine;
    takeTheirs(now);
    if (earlier === now.text) dismiss(file);
    else offerWayBack(now, earlier);
  } else {
    tell(file, "caution", `${fileName(file)} was changed on disk, and you have edits of your own. The result is that of your text.`,
      button("", () => compareWithDisk(file, editor.textOf(file), now.text), "Compare"),
      button("", () => keepMine(now, editor.textOf(file)), "Keep mine"),
      button("", () => {
        takeTheirs(now);
        dismiss("fault");
        tell(file, "note", `This is ${fileName(file)} as it is on disk. Ctrl-Z in that file brings yours back.`);
        keepWhile(file, () => !isUnsaved(file));
      }, "Load the text on disk"));
  }
}

/** Many editors empty a file and then write it. If the last look saw only the start of this text, this is what stood before that. */
function textBeforeSave(now: OpenFile): string | undefined {
  const wayBack = waysBack.get(now.file);
  return wayBack?.control.isConnected && now.text.startsWith(wayBack.from) ? wayBack.to : undefined;
}

function offerWayBack(now: OpenFile, earlier: string): void {
  const { file } = now;
  const control = button("", () => keepMine(now, earlier), "Keep mine");
  waysBack.set(file, { control, from: now.text, to: earlier });
  tell(file, "caution", `${fileName(file)} was changed on disk, and the studio now uses that text.`,
    button("", () => compareWithDisk(file, earlier, now.text), "Compare"), control);
}

function announceRemoval(before: OpenFile): void {
  const { file } = before;
  const other = state.session?.editions.filter((edition) => edition !== file).at(-1);
  tell(file, "fault", `${fileName(file)} was removed or renamed on disk, or can no longer be read. Its text is still here, unsaved.`,
    button("", () => keepMine({ ...before, text: "", version: absent }, editor.textOf(file)), "Keep mine"),
    other !== undefined && button("", () => enqueue(async () => {
      if (state.file === file) await editor.open(other);
      editor.close(file);
      [file, "fault"].forEach(dismiss);
    }), "Discard its text"));
}

function takeTheirs(now: OpenFile): void {
  editor.noteSaved({ [now.file]: now });
  editor.setText(now.file, now.text);
}

function keepMine(onDisk: OpenFile, mine: string): void {
  const { file } = onDisk;
  editor.noteSaved({ [file]: onDisk });
  if (editor.textOf(file) !== mine) editor.setText(file, mine);
  dismiss("fault");
  tell(file, "note", `Your text of ${fileName(file)} is kept. Save writes it to disk, in place of what is there.`);
  keepWhile(file, () => isUnsaved(file));
}

function isUnsaved(file: string): boolean {
  return state.unsaved.some((edit) => edit.file === file);
}

async function lookAtEditions(editions: string[]): Promise<void> {
  const known = state.session?.editions ?? [];
  const isNews = editions.join() !== seenEditions;
  seenEditions = editions.join();
  const added = editions.filter((file) => !known.includes(file));
  const removed = known.filter((file) => !editions.includes(file));
  if (!isNews || editions.length === 0 || added.length + removed.length === 0) return;

  const changes = [...added.map((file) => `${fileName(file)} was added`), ...removed.map((file) => `${fileName(file)} is gone`)];
  tell("editions", "caution", `The folder's editions have changed on disk: ${changes.join(", ")}.`);
  setState({ session: await ask("session") });
}

function lookSoon(): void {
  if (isLooking) return;
  isLooking = true;

  // In turn with saving, or the page's own save would look like another's change.
  enqueue(() => look().finally(() => { isLooking = false; }));
}

// After an edit, the earlier text would take the place of newer work.
subscribe(["unsaved"], () => {
  for (const [file, { control, from }] of waysBack) {
    if (editor.textOf(file) === from) continue;
    control.remove();
    waysBack.delete(file);
  }
});

// A draft that comes back with the next methodology may be older than a version that has been seen.
subscribe(["file"], () => { if (state.file === "") seen.clear(); });

setInterval(lookSoon, timeBetweenLooks);
addEventListener("focus", lookSoon);
