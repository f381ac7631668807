import type { EditedFile } from "../api";
import { el } from "../dom";
import { state } from "../state";

export function download(name: string, content: Blob): void {
  const link = el("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
}

export function downloadUnsaved(): void {
  downloadTexts(state.unsaved);
}

export function downloadTexts(edits: EditedFile[]): void {
  for (const { file, text } of edits) download(file.replace(/^.*[\\/:]/, ""), new Blob([text]));
}
