import { acceptCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightActiveLine, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import { ask, type EditedFile, type Mark, type OpenFile, type Place, type Question } from "./api";
import { language } from "./language";
import { wrapping } from "./wrapping";

interface Buffer { saved: OpenFile; state: EditorState }

/** The text editor, and each file that has been opened in it, with its own undo history. */
export class Editor {
  readonly view: EditorView;
  private buffers = new Map<string, Buffer>();
  private readonly extensions: Extension;
  file = "";

  constructor(parent: HTMLElement, private readonly changed: () => void, goTo: (place: Place) => void) {
    this.extensions = [
      EditorView.cspNonce.of(document.querySelector("script")?.nonce ?? ""),
      EditorView.contentAttributes.of({ "aria-label": "The methodology's text" }),
      wrapping,
      lintGutter(),
      lineNumbers(),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      history(),
      bracketMatching(),
      language(() => this.question(), goTo),
      keymap.of([{ key: "Tab", run: acceptCompletion }, indentWithTab, ...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      EditorView.updateListener.of((update) => {
        const buffer = this.buffers.get(this.file);
        if (buffer) buffer.state = update.state;
        if (update.docChanged) changed();
      }),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  get files(): string[] {
    return [...this.buffers.keys()];
  }

  get unsaved(): EditedFile[] {
    return [...this.buffers.values()]
      .map(({ saved, state }) => ({ file: saved.file, version: saved.version, text: state.doc.toString() }))
      .filter(({ file, text }) => text !== this.buffers.get(file)?.saved.text);
  }

  /** The open file always goes too, so that the answer is about the text on the screen, whatever has happened on disk. */
  question(): Question {
    const open = { file: this.file, text: this.view.state.doc.toString(), version: "" };
    return { file: this.file, edits: [open, ...this.unsaved.filter(({ file }) => file !== this.file)] };
  }

  async open(file: string): Promise<void> {
    if (file === this.file) return;
    let buffer = this.buffers.get(file);
    if (!buffer) {
      const saved = await ask("file", { file });
      buffer = {
        saved,
        state: EditorState.create({ doc: saved.text, extensions: [this.extensions, EditorState.readOnly.of(saved.isReadOnly)] })
      };
      this.buffers.set(file, buffer);
    }

    this.file = file;
    this.view.setState(buffer.state);
    this.changed();
  }

  async goTo({ file, line, column }: Place): Promise<void> {
    await this.open(file);
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    const anchor = Math.min(from + Math.max(column - 1, 0), to);
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.dom.scrollIntoView({ block: "nearest" });
    this.view.focus();
  }

  mark(marks: Mark[]): void {
    this.view.dispatch(setDiagnostics(
      this.view.state,
      marks.map(({ from, to, isError, message }) => ({ from, to, message, severity: isError ? "error" : "warning" }))
    ));
  }

  /** Saving a built-in file gives it another name. */
  noteSaved(files: Record<string, OpenFile>): void {
    this.buffers = new Map(
      [...this.buffers].map(([file, { saved, state }]) => [files[file]?.file ?? file, { saved: files[file] ?? saved, state }])
    );
    this.file = files[this.file]?.file ?? this.file;
  }

  /** Takes the text of each file that has changed on disk, as an edit that can be undone. */
  async reload(overUnsaved: boolean): Promise<void> {
    for (const [file, { saved: { version } }] of this.buffers) {
      const saved = await ask("file", { file });
      if (saved.version === version || (!overUnsaved && this.unsaved.some((edit) => edit.file === file))) continue;
      await this.open(file);
      this.noteSaved({ [file]: saved });
      this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: saved.text } });
    }
  }
}
