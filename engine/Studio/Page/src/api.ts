// The server's routes. Workbench/Messages.cs has the same shapes.

export interface Place { file: string; line: number; column: number }
export interface Notice { isError: boolean; message: string; hint: string | null; place: Place | null }
export interface Mark { from: number; to: number; isError: boolean; message: string }
export interface Session { editions: string[]; isBuiltIn: boolean; data: string; isMadeUp: boolean }
export interface OpenFile { file: string; text: string; version: string; isReadOnly: boolean }
export interface EditedFile { file: string; text: string; version: string }
export interface Rule { clause: string; name: string; place: Place | null }
export interface Choice { id: string; label: string }
export interface Levels { days: number[]; edited: (number | null)[]; saved: (number | null)[] | null; places: number }
export interface FunnelStep { rule: Rule; out: number; left: number; savedLeft: number | null }
export type Role = "member" | "reserve" | "out";

export interface Parameter {
  name: string;
  value: string;
  type: "number" | "fraction" | "text" | "date" | "boolean";
  note: string | null;
  place: Place | null;
  means: string | null;
  /** Its later values, such as "2% from 2026-07-01". */
  later: string | null;
}

export interface Suggestion {
  label: string;
  kind: "key" | "choice" | "parameter" | "field" | "measure" | "function" | "group";
  detail: string | null;
  help: string | null;
  insert: string;
}

export interface Seat {
  symbol: string;
  name: string | null;
  role: Role;
  savedRole: Role | null;
  rank: number | null;
  weight: number | null;
  savedWeight: number | null;
  reason: string;
  rule: Rule | null;
}

export interface SeriesView {
  from: string;
  to: string;
  formulas: { rule: Rule; formula: string; last: string }[];
}

export interface IndexView {
  methodology: string;
  from: string;
  indices: Choice[];
  index: string | null;
  period: string;
  headlines: { label: string; value: string; saved: string | null }[];
  levels: Levels | null;
  series: SeriesView | null;
  reviews: Choice[];
  date: string | null;
  basis: string;
  funnel: FunnelStep[];
  seats: Seat[];
  difference: string;
  notices: Notice[];
}

export interface Question {
  edits?: EditedFile[];
  file?: string;
  offset?: number;
  index?: string | null;
  date?: string | null;
  from?: string;
  name?: string;
  value?: string;
}

interface Answers {
  session: Session;
  file: OpenFile;
  check: { isSound: boolean; marks: Mark[]; notices: Notice[]; parameters: Parameter[] };
  complete: { from: number; items: Suggestion[] };
  meaning: { from: number; to: number; title: string; help: string | null; place: Place | null } | null;
  parameter: { from: number; to: number; insert: string };
  result: IndexView;
  explain: { title: string; html: string; rules: { rule: Rule; outcome: string }[] };
  save: { files: Record<string, OpenFile>; session: Session };
}

export class Refusal extends Error {
  constructor(readonly status: number, readonly notices: Notice[]) {
    super(notices.map((notice) => notice.message + (notice.hint ? ` (${notice.hint})` : "")).join("\n"));
  }
}

const token = new URLSearchParams(location.search).get("token") ?? "";

export async function ask<Route extends keyof Answers>(route: Route, question: Question = {}): Promise<Answers[Route]> {
  const headers = { "X-Studio-Token": token, "Content-Type": "application/json" };
  const request = { method: "POST", headers, body: JSON.stringify(question) };
  const response = await fetch(`/api/${route}`, request).catch(() => {
    throw new Refusal(0, [
      { isError: true, message: "The studio has stopped, so nothing can be calculated or saved.", hint: null, place: null }
    ]);
  });
  const answer: unknown = await response.json();
  if (!response.ok) throw new Refusal(response.status, answer as Notice[]);
  return answer as Answers[Route];
}
