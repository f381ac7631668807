import { dismissAll } from "../alerts";
import { type Session, setSubject, type Subject } from "../api";
import { editor } from "../editor/editor";
import { setState } from "../state";
import { announceWaitingDraft, bringBackDraft, leaveDraft } from "./drafts";

/** Shows a methodology at its latest edition, with its draft if it has one. What was open keeps its own draft, or else stays open. */
export async function openSession(session: Session, settings: Subject = {}): Promise<void> {
  await leaveDraft();
  dismissAll();
  setSubject({ ...settings, methodology: session.methodology });
  editor.closeAll();
  setState({ session, chosen: {}, result: null, sources: [], parameters: [], problems: [], staleBecause: null });
  announceWaitingDraft();
  const latest = session.editions.at(-1);
  if (latest === undefined) return;
  await editor.read(latest);
  await editor.open(await bringBackDraft() ?? latest);
}
