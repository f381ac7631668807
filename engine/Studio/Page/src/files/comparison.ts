import "./comparison.css";
import { structuredPatch } from "diff";
import { el, fileName, openDialog } from "../dom";

/** Shows the lines in which the author's text and the disk's differ, with a few around them. */
export function compareWithDisk(file: string, mine: string, onDisk: string): void {
  const { hunks } = structuredPatch("", "", mine, onDisk, "", "", { context: 2 });
  openDialog(`${fileName(file)}: yours, and the text on disk`,
    el("p", "comparison-key", el("del", "", "− only in yours"), el("ins", "", "+ only on disk")),
    hunks.length === 0 && el("p", "", "They are the same."),
    ...hunks.map(({ oldStart, lines }) => el("section", "comparison",
      el("h3", "", `From line ${oldStart} of yours`),
      // A line that starts with a backslash is the patch's own remark.
      ...lines.filter((line) => !line.startsWith("\\")).map(shown))));
}

function shown(line: string): HTMLElement {
  const text = line.slice(1);
  if (line.startsWith("-")) return el("del", "", `− ${text}`);
  return line.startsWith("+") ? el("ins", "", `+ ${text}`) : el("span", "", `  ${text}`);
}
