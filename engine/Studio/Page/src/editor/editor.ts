import "./editor.css";
import { acceptCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightActiveLine, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import { attempt } from "../alerts";
import { ask, type Mark, type Notice, type OpenFile, type Place, type Question } from "../api";
import { byId } from "../dom";
import { setState, state } from "../state";
import { caretInView } from "./caret";
import { language } from "./language";
import { diagnostics } from "./marks";
import { readOnly } from "./read-only";
import { wrapping } from "./wrapping";

interface Buffer {
  /** The file as it was on disk when the page last read or saved it. */
  saved: OpenFile;
  edited: EditorState;
  /** It has gone from the disk, so its text is unsaved even without an edit. */
  isRemoved?: boolean;
}

const styleNonce = EditorView.cspNonce.of(document.querySelector("script")?.nonce ?? "");
const blank = EditorState.create({ extensions: [styleNonce, EditorView.editable.of(false)] });

/** The text editor, and each file that the page has read, with its own undo history. */
class Editor {
  readonly view: EditorView;
  private buffers = new Map<string, Buffer>();
  /** Counts the methodologies that were closed, so that a late answer about one of them is dropped. */
  private generation = 0;
  private readonly extensions: Extension = [
    styleNonce,
    EditorView.contentAttributes.of({ "aria-label": "The methodology's text" }),
    wrapping,
    caretInView,
    lintGutter(),
    lineNumbers(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    history(),
    bracketMatching(),
    language(() => this.question(), goTo),
    keymap.of([{ key: "Tab", run: acceptCompletion }, indentWithTab, ...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
    EditorView.updateListener.of((update) => {
      const buffer = this.buffers.get(state.file);
      if (buffer) buffer.edited = update.state;
      if (update.docChanged) this.publish();
    }),
  ];

  constructor(parent: HTMLElement) {
    this.view = new EditorView({ parent, state: blank });
  }

  /** The open file always goes too, so that the answer is about the text on the screen, whatever has happened on disk. */
  question(): Question {
    const open = { file: state.file, text: this.view.state.doc.toString(), version: "" };
    return { file: state.file, edits: [open, ...state.unsaved.filter(({ file }) => file !== state.file)] };
  }

  savedOf(file: string): OpenFile | undefined {
    return this.buffers.get(file)?.saved;
  }

  textOf(file: string): string {
    return this.buffers.get(file)?.edited.doc.toString() ?? "";
  }

  /** Reads a file without showing it. */
  async read(file: string): Promise<Buffer> {
    const known = this.buffers.get(file);
    if (known) return known;
    const { generation } = this;
    const saved = await ask("file", { file });
    const buffer = this.buffers.get(saved.file) ??
      { saved, edited: EditorState.create({ doc: saved.text, extensions: [this.extensions, saved.isReadOnly ? readOnly : []] }) };
    if (generation !== this.generation) return buffer;
    this.buffers.set(saved.file, buffer);
    setState({ files: [...this.buffers.keys()] });
    return buffer;
  }

  async open(file: string): Promise<void> {
    if (file === state.file) return;
    const { saved, edited } = await this.read(file);
    this.publish(saved.file);
    this.view.setState(edited);
  }

  closeAll(): void {
    this.generation++;
    this.buffers.clear();
    this.publish("");
    this.view.setState(blank);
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

  /** Underlines what the check found, and what the run had to say of this file's lines. */
  mark(marks: Mark[], ofRun: Notice[] = []): void {
    const here = ofRun.filter(({ place }) => place?.file === state.file);
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics(this.view.state.doc, marks, here)));
  }

  /** Gives a file that has been read another text, as one edit that can be undone. */
  setText(file: string, text: string): void {
    const buffer = this.buffers.get(file);
    if (!buffer) return;
    const { doc, selection } = buffer.edited;
    const edit = buffer.edited.update({
      changes: { from: 0, to: doc.length, insert: text },
      selection: { anchor: Math.min(selection.main.head, text.length) },
      annotations: isolateHistory.of("full"),
    });
    if (file === state.file) {
      this.view.dispatch(edit);
    } else {
      buffer.edited = edit.state;
      this.publish();
    }
  }

  /** Takes note of what is now on disk, by each file's name so far: saving a built-in file gives it another. */
  noteSaved(files: Record<string, OpenFile>): void {
    this.buffers = new Map([...this.buffers].map(([file, buffer]) => {
      const saved = files[file];
      return saved ? [saved.file, { saved, edited: buffer.edited }] : [file, buffer];
    }));
    this.publish(files[state.file]?.file ?? state.file);
  }

  noteRemoved(file: string, isRemoved: boolean): void {
    const buffer = this.buffers.get(file);
    if (!buffer || Boolean(buffer.isRemoved) === isRemoved) return;
    buffer.isRemoved = isRemoved;
    this.publish();
  }

  /** Drops the text of a file that is not the one on the screen. */
  close(file: string): void {
    this.buffers.delete(file);
    this.publish();
  }

  private publish(file = state.file): void {
    const unsaved = [...this.buffers.values()].flatMap(({ saved, edited, isRemoved }) => {
      const text = edited.doc.toString();
      return isRemoved || text !== saved.text ? [{ file: saved.file, version: saved.version, text }] : [];
    });
    setState({ file, files: [...this.buffers.keys()], unsaved });
  }
}

export const editor = new Editor(byId("editor"));

/** Shows a line of any file of the methodology. */
export function goTo(place: Place): void {
  attempt(editor.goTo(place));
}
