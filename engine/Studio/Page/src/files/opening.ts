import { dismissAll } from "../alerts";
import { type Session, setSubject } from "../api";
import { editor } from "../editor/editor";
import { setState } from "../state";
import { bringBackDraft, leaveDraft } from "./drafts";

/** Shows a methodology at its latest edition, with its draft if it has one. What was open keeps its own draft. */
export async function openSession(session: Session): Promise<void> {
  await leaveDraft();
  dismissAll();
  setSubject({ methodology: session.methodology });
  editor.closeAll();
  setState({ session, chosen: {}, result: null, sources: [], parameters: [], problems: [], staleBecause: null });
  const latest = session.editions.at(-1);
  if (latest === undefined) return;
  await editor.read(latest);
  await editor.open(await bringBackDraft() ?? latest);
}
