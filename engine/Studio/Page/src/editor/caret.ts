import { EditorView, ViewPlugin } from "@codemirror/view";

/** The editor shrinks when problems, controls or a message appear. The line being typed then stays in view. */
export const caretInView = ViewPlugin.define((view) => {
  let height = view.scrollDOM.clientHeight;
  const observer = new ResizeObserver(() => {
    const { head } = view.state.selection.main;
    const caretTop = view.lineBlockAt(head).top - view.scrollDOM.scrollTop;
    const hasShrunk = view.scrollDOM.clientHeight < height;
    if (hasShrunk && view.hasFocus && caretTop >= 0 && caretTop < height) {
      view.dispatch({ effects: EditorView.scrollIntoView(head, { yMargin: view.defaultLineHeight }) });
    }

    height = view.scrollDOM.clientHeight;
  });
  observer.observe(view.scrollDOM);
  return { destroy: () => observer.disconnect() };
});
