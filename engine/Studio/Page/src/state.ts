// What the parts of the page share. A part changes it with setState, and hears of changes through subscribe.
import type { EditedFile, IndexView, Notice, Parameter, Question, Schemas, Session } from "./api";

export interface Result {
  view: IndexView;
  /** What gave this view: send it to learn more of the same run. Its texts may be older than the editor's. */
  question: Question;
  /** The one that the view's review uses. Null unless the methodology has several. */
  edition: Schemas["EditionInUse"] | null;
}

export interface State {
  session: Session | null;
  /** The file in the editor. */
  file: string;
  /** Each file that the page has read. */
  files: string[];
  /** The files on disk that the methodology is read from. */
  sources: string[];
  unsaved: EditedFile[];
  /** Whether a parameter's box holds a value that the text does not. */
  hasTypedValue: boolean;
  /** The data folders whose dataset.yaml has text that was typed and not saved. */
  unsavedDatasets: string[];
  /** The index and review that the author picked. It goes with each calculation, and a change starts one. */
  chosen: Question;
  parameters: Parameter[];
  /** What is wrong in the text. */
  problems: Notice[];
  /** The last good result. */
  result: Result | null;
  isCalculating: boolean;
  /** Why the result is not that of the text on the screen. */
  staleBecause: string | null;
  /** The version of the data on disk, when that is not the one that was calculated from. */
  outdatedData: string | null;
  /** The server no longer answers this page. */
  isStopped: boolean;
}

const current: State = {
  session: null,
  file: "",
  files: [],
  sources: [],
  unsaved: [],
  hasTypedValue: false,
  unsavedDatasets: [],
  chosen: {},
  parameters: [],
  problems: [],
  result: null,
  isCalculating: true,
  staleBecause: null,
  outdatedData: null,
  isStopped: false,
};
const subscribers: { keys: (keyof State)[]; listener: () => void }[] = [];

export const state: Readonly<State> = current;

export function setState(changes: Partial<State>): void {
  const changed = (Object.keys(changes) as (keyof State)[]).filter((key) => changes[key] !== current[key]);
  Object.assign(current, changes);
  for (const { keys, listener } of subscribers) {
    if (keys.some((key) => changed.includes(key))) listener();
  }
}

/** Calls the listener each time that one of these parts is given another value. */
export function subscribe(keys: (keyof State)[], listener: () => void): void {
  subscribers.push({ keys, listener });
}
