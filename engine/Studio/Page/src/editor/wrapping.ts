import { Decoration, EditorView } from "@codemirror/view";

/** A long line wraps to the right of its own indentation, which in YAML carries meaning. */
export const wrapping = [
  EditorView.lineWrapping,
  EditorView.decorations.compute(["doc"], ({ doc }) => Decoration.set(Array.from({ length: doc.lines }, (_, index) => {
    const { from, text } = doc.line(index + 1);
    const hang = Math.min(text.length - text.trimStart().length, 20) + 4;
    return Decoration.line({ attributes: { style: `padding-left: calc(${hang}ch + 8px); text-indent: -${hang}ch` } }).range(from);
  }))),
];
