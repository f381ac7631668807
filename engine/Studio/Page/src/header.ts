// The header: the methodology's name, its data, and whether it is saved.
import "./header.css";
import { byId, el, fileName, fill } from "./dom";
import { state, subscribe } from "./state";

/** Adds a button, such as one that opens a dialog, beside the name of the data. */
export function addToHeader(control: HTMLElement): void {
  byId("header-controls").append(control);
}

export function madeUpLabel(): HTMLElement {
  return el("span", "made-up", el("b", "", "Made-up data. "), "No company, price or level is real.");
}

function savedOrNot(): string {
  if (state.unsaved.length > 0 || state.hasTypedValue) return "Not saved";
  if (state.unsavedDatasets.length > 0) return "dataset.yaml not saved: see Data";
  return state.session?.isBuiltIn ? "Built in" : "Saved";
}

subscribe(["session", "result"], () => {
  const name = state.result?.view.methodology ?? fileName(state.session?.editions.at(-1) ?? "Start");
  fill(byId("name"), name);
  document.title = `${name} · Studio${state.session?.isMadeUp ? " (made-up data)" : ""}`;
});

subscribe(["session"], () => {
  const { session } = state;
  fill(byId("data"), session?.isMadeUp ? madeUpLabel() : session && `Data: ${fileName(session.data.replace(/[\\/]+$/, ""))}`);
  byId("data").title = session?.data ?? "";
});

subscribe(["session", "unsaved", "hasTypedValue", "unsavedDatasets"], () => {
  const isBuiltIn = state.session?.isBuiltIn;
  fill(byId("saved"), savedOrNot());
  byId("saved").title = state.unsavedDatasets.map((folder) => `The dataset.yaml of ${folder} is not saved.`).join("\n");
  fill(byId("save"), isBuiltIn ? "Save a copy" : "Save");
});
