import type { Diagnostic } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { Mark, Notice } from "../api";

/** A run names only where a rule starts, so its notice is underlined from there to the end of the line. */
export function diagnostics(doc: Text, marks: Mark[], notices: Notice[]): Diagnostic[] {
  const ofRun = notices.flatMap(({ isError, message, hint, place }): Mark[] => {
    if (!place || place.line > doc.lines || marks.some((mark) => mark.message.startsWith(message))) return [];
    const { from, to } = doc.line(place.line);
    return [{ from: Math.min(from + Math.max(place.column - 1, 0), to), to, isError, message: hint ? `${message}\n${hint}` : message }];
  });
  return [...marks, ...ofRun].map(({ from, to, isError, message }) => ({ from, to, message, severity: isError ? "error" : "warning" }));
}
