// In a folder of editions: which one the chosen review uses, and whether that is the one in the editor.
import { attempt } from "../alerts";
import { button, byId, el, fileName, fill } from "../dom";
import { editor } from "../editor/editor";
import { state, subscribe } from "../state";

subscribe(["result", "file"], () => {
  const { view, edition } = state.result ?? {};
  byId("edition").hidden = !edition;
  if (!view || !edition) return;
  const isAnotherOpen = edition.file !== state.file && state.session?.editions.includes(state.file) === true;
  fill(byId("edition"),
    view.reviews.length > 0 ? "This review uses " : "The last day uses ",
    edition.name === null ? "the edition in " : `edition ${edition.name}, in `,
    button("link", () => attempt(editor.open(edition.file)), fileName(edition.file)),
    ". ",
    isAnotherOpen && el("b", "", "The editor shows another edition."));
});
