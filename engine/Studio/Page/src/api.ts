// Asks the server. routes.d.ts is generated from its routes.
import type { components, paths } from "./routes";

export type Schemas = components["schemas"];
export type Choice = Schemas["Choice"];
export type EditedFile = Schemas["EditedFile"];
export type FunnelStep = Schemas["FunnelStep"];
export type IndexView = Schemas["IndexView"];
export type Levels = Schemas["Levels"];
export type Mark = Schemas["Mark"];
export type Notice = Schemas["Notice"];
export type OpenFile = Schemas["OpenFile"];
export type Parameter = Schemas["Parameter"];
export type Place = Schemas["Place"];
export type Rule = Schemas["Rule"];
export type Seat = Schemas["SecurityRow"];
export type Role = Seat["role"];
export type SeriesView = Schemas["SeriesView"];
export type Session = Schemas["Session"];

/** The texts, and the file, index and review that the page has open. */
export type Question = Schemas["FileQuestion"] & Schemas["ExplainQuestion"];

export type Route = keyof paths extends `/api/${infer Name}` ? Name : never;
type Post<R extends Route> = paths[`/api/${R}`]["post"];
export type QuestionOf<R extends Route> = Post<R>["requestBody"]["content"]["application/json"];
export type AnswerOf<R extends Route> = Post<R>["responses"][200] extends { content: { "application/json": infer Answer } } ? Answer : never;

/** The statuses of refusals that the page acts on. */
export const statuses = { noAnswer: 0, forbidden: 403, conflict: 409, superseded: 410, cannotBeDone: 422 };

export class Refusal extends Error {
  constructor(readonly status: number, readonly notices: Notice[]) {
    super(notices.map((notice) => notice.message + (notice.hint ? ` (${notice.hint})` : "")).join("\n"));
  }
}

/** What every request of this tab is about. It stands in the tab's address, so that a reload comes back to it. */
export type Subject = Omit<Schemas["Question"], "edits" | "tab">;

const token = new URLSearchParams(location.search).get("token") ?? "";
const tab = crypto.randomUUID();

export function subject(): Subject {
  const named = [...new URLSearchParams(location.search)].filter(([name]) => name !== "token");
  return Object.fromEntries(named.map(([name, value]) => [name, name === "warmUp" ? value === "true" : value]));
}

/** Null or an empty text takes a part out again. */
export function setSubject(changes: Subject): void {
  const address = new URL(location.href);
  for (const [name, value] of Object.entries(changes)) {
    if (value || value === false) address.searchParams.set(name, String(value));
    else address.searchParams.delete(name);
  }
  history.replaceState(null, "", address);
}

/** What a request's `data` names in place of a folder. */
export const madeUpData = "built-in:made-up";

/** The signal gives the request up, which stops a comparison, a sweep or the scenarios. The promise then fails with its reason. */
export async function ask<R extends Route>(route: R, question?: QuestionOf<R>, signal?: AbortSignal): Promise<AnswerOf<R>> {
  return await (await post(route, question, signal)).json() as AnswerOf<R>;
}

/** Hands the file to the browser, and gives its name. */
export async function download<R extends Route & `download/${string}`>(route: R, question?: QuestionOf<R>, signal?: AbortSignal) {
  const response = await post(route, question, signal);
  const name = decodeURIComponent(/filename\*=UTF-8''([^;]+)/.exec(response.headers.get("Content-Disposition") ?? "")?.[1] ?? "");
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(await response.blob()), download: name });
  link.click();
  URL.revokeObjectURL(link.href);
  return name;
}

async function post(route: Route, question: object = {}, signal?: AbortSignal): Promise<Response> {
  const headers = { "X-Studio-Token": token, "Content-Type": "application/json" };
  const request = { method: "POST", headers, signal, body: JSON.stringify({ tab, ...subject(), ...question }) };
  const response = await fetch(`/api/${route}`, request).catch(() => {
    signal?.throwIfAborted();
    throw new Refusal(statuses.noAnswer, [
      { isError: true, message: "The studio has stopped, so nothing can be calculated or saved.", hint: null, place: null }
    ]);
  });
  if (!response.ok) throw new Refusal(response.status, await response.json() as Notice[]);
  return response;
}
