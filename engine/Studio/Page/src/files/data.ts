// Watches the data folder. It may take long to read, so the author says when to read it again.
import { attempt, dismiss, tell } from "../alerts";
import { ask } from "../api";
import { recalculate } from "../calculation";
import { button } from "../dom";
import { setState, state, subscribe } from "../state";

const timeBetweenLooks = 1500;
let lastInMemory = "";

/** Reads the data's files again, and then calculates. */
export async function reloadData(): Promise<void> {
  tell("data", "note", "Reading the data again…");
  await ask("reload-data").finally(() => dismiss("data"));
  setState({ session: await ask("session") });
}

async function look(): Promise<void> {
  const { result, session } = state;
  if (state.isStopped || state.isCalculating || session?.isMadeUp) return;

  // Whatever stops this stops the look at the methodology's files too, and that one reports it.
  const versions = await ask("data-version").catch(() => null);
  if (!versions || result !== state.result || session !== state.session) return;
  const { inMemory, onDisk } = versions;
  setState({ outdatedData: onDisk === (result?.view.dataVersion ?? inMemory) ? null : onDisk });

  // Another tab may have read the mended files.
  if (!result && inMemory !== lastInMemory) recalculate();
  lastInMemory = inMemory;
}

function watch(): void {
  attempt(look().finally(() => setTimeout(watch, timeBetweenLooks)));
}

subscribe(["result"], () => {
  if (!state.result || state.result.view.dataVersion === state.outdatedData) setState({ outdatedData: null });
});

subscribe(["outdatedData"], () => {
  if (state.outdatedData === null) dismiss("data");
  else tell("data", "caution", "The data has changed on disk.", button("", () => attempt(reloadData()), "Read it again"));
});

watch();
