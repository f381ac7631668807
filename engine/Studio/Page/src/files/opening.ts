import { dismissAll, tell } from "../alerts";
import { ask, Refusal, type Session, setSubject, type Subject, subject } from "../api";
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

/** Opens what the tab's address names. If that is gone or out of reach, opens what the studio was started with. */
export async function openAtStart(): Promise<void> {
  const named = Object.keys(subject());
  const answer = await ask("session").catch((fault: unknown) => {
    if (fault instanceof Refusal && named.length > 0) return fault;
    throw fault;
  });
  if (!(answer instanceof Refusal)) {
    await openSession(answer);
    return;
  }

  setSubject(Object.fromEntries(named.map((name) => [name, null])));
  await openSession(await ask("session"));
  tell("opening", "caution", `What this address named could not be opened. ${answer.message}`);
}
