// Watches the data folder. It may take long to read, so the author says when to read it again.
import { attempt, dismiss, tell } from "../alerts";
import { ask } from "../api";
import { button } from "../dom";
import { setState, state, subscribe } from "../state";

const timeBetweenLooks = 1500;

/** Reads the data's files again, and then calculates. */
export async function reloadData(): Promise<void> {
  tell("data", "note", "Reading the data again…");
  await ask("reload-data").finally(() => dismiss("data"));
  setState({ session: await ask("session") });
}

async function watch(): Promise<void> {
  const { result } = state;
  if (result && !state.isStopped && !state.isCalculating && !state.session?.isMadeUp) {
    // Whatever stops this stops the look at the methodology's files too, and that one reports it.
    const versions = await ask("data-version").catch(() => null);
    if (versions && result === state.result) setState({ outdatedData: versions.onDisk === result.view.dataVersion ? null : result.view.dataVersion });
  }

  setTimeout(() => attempt(watch()), timeBetweenLooks);
}

subscribe(["result"], () => {
  if (state.result?.view.dataVersion !== state.outdatedData) setState({ outdatedData: null });
});

subscribe(["outdatedData"], () => {
  if (state.outdatedData === null) dismiss("data");
  else tell("data", "caution", "The data has changed on disk.", button("", () => attempt(reloadData()), "Read it again"));
});

attempt(watch());
