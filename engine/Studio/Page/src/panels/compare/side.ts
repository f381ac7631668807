// What the text is compared with.
import { ask, type Choice, type Question } from "../../api";
import { el, setChoices } from "../../dom";
import { state } from "../../state";

const saved: Choice = { id: "saved", label: "The saved text" };
let chosen = { ...saved, methodology: "" };

export const sides = el("select");

sides.addEventListener("change", () => {
  chosen = { id: sides.value, label: sides.selectedOptions[0]?.text ?? "", methodology: state.session?.methodology ?? "" };
});

/** The saved text, until the author chooses another side for this methodology. */
export function comparedWith(): { with: string; file: string; label: string } {
  const { id, label } = chosen.methodology === state.session?.methodology && chosen.id !== state.file ? chosen : saved;
  return { with: id, file: state.file, label };
}

export async function offerSides(question: Question, signal: AbortSignal): Promise<void> {
  const choices = await ask("compare-choices", question, signal);
  if (!choices.some(({ id }) => id === chosen.id)) chosen = { ...saved, methodology: "" };
  setChoices(sides, choices, comparedWith().with);
}
