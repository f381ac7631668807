import type { EditedFile } from "../api";
import { editor } from "../editor/editor";
import { state } from "../state";

/**
 * Takes note of the texts, to tell later whether an answer is still about them. Opening another file is no change.
 * @param edits Those that a request had. Without them, the editor's.
 */
export function noteTexts(edits: EditedFile[] = state.unsaved): { areCurrent: () => boolean } {
  const methodology = state.session?.methodology;
  const texts = new Map(state.files.map((file) => [file, editor.savedOf(file)?.text]));
  for (const { file, text } of edits) texts.set(file, text);
  return {
    areCurrent: () => methodology === state.session?.methodology
      && [...texts].every(([file, text]) => editor.textOf(file) === text)
      && state.unsaved.every(({ file }) => texts.has(file)),
  };
}
