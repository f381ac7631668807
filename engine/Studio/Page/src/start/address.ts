// The first thing that the page opens.
import { attempt, tell } from "../alerts";
import { ask, Refusal, type Schemas, setSubject, subject } from "../api";
import { button } from "../dom";
import { openSession } from "../files/opening";
import { reopen } from "./start";

/** Opens what the tab's address names. If that is gone or out of reach, opens what the studio was started with. */
export async function openAtStart(): Promise<void> {
  const named = subject();
  const parts = Object.keys(named);
  const answer = await ask("session").catch((fault: unknown) => {
    if (fault instanceof Refusal && parts.length > 0) return fault;
    throw fault;
  });
  if (!(answer instanceof Refusal)) {
    await openSession(answer);
    return;
  }

  setSubject(Object.fromEntries(parts.map((name) => [name, null])));

  // Asked first, since whatever opens next may take its place in the list.
  const work = (await ask("recent")).find(({ methodology }) => methodology.replace(/[\\/]$/, "") === named.methodology);
  await openSession(await ask("session"));
  if (work) offerToReopen(work);
  else tell("opening", "caution", `What this address named could not be opened. ${answer.message}`);
}

/** The message shows the paths, since the press opens their folders to the studio. */
function offerToReopen(work: Schemas["RecentWork"]): void {
  const data = work.data === null ? "made-up data" : `the data in ${work.data}`;
  tell("opening", "caution", `Your edits are safe. This studio has not yet opened ${work.methodology} with ${data}.`,
    button("primary", () => attempt(reopen(work)), "Reopen my work"));
}
