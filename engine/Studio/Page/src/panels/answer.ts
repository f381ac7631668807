// A place for what a panel asks of the server. An older answer is grey, and says so, until the new one is there.
import "./answer.css";
import { type Notice, Refusal } from "../api";
import { button, type Child, el, fill } from "../dom";
import { showNotices } from "../links";
import { state } from "../state";

export class Answer {
  private readonly note = Object.assign(el("p", "answer-note"), { role: "status" });
  private readonly body = el("div", "answer-body");
  private request = new AbortController();
  readonly element = el("div", "answer", this.note, this.body);

  constructor(id: string) {
    this.element.id = id;
  }

  /** Gives up the request before it. */
  load(work: (signal: AbortSignal) => Promise<Child[]>, whileWaiting = "Working it out…"): void {
    this.outdate(whileWaiting);
    const { signal } = this.request = new AbortController();
    work(signal).then(
      (children) => { if (!signal.aborted) this.show(...children); },
      (fault: unknown) => {
        if (!signal.aborted) this.show(faultList(fault), button("", () => this.load(work, whileWaiting), "Try again"));
      });
  }

  show(...children: Child[]): void {
    this.request.abort();
    fill(this.note);
    fill(this.body, ...children);
    this.body.inert = false;
  }

  outdate(why: string): void {
    this.request.abort();
    fill(this.note, why);
    this.body.inert = true;
  }
}

export function noticeList(notices: Notice[]): HTMLElement | false {
  const list = el("ul", "notices told");
  showNotices(list, notices);
  return notices.length > 0 && list;
}

/** Whether this warning already stands above the tabs, as one of the result's own. */
export function isShownAbove({ isError, message }: Notice): boolean {
  return !isError && [...state.result?.view.notices ?? [], ...state.problems].some((shown) => message.includes(shown.message));
}

/** Without links to lines, which may be those of a text that was only tried. */
export function faultList(fault: unknown): HTMLElement | false {
  return noticeList(fault instanceof Refusal
    ? fault.notices.map((notice) => ({ ...notice, place: null }))
    : [{ isError: true, message: (fault as Error).message, hint: null, place: null }]);
}
