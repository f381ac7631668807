// How each file of a data folder was read.
import type { Schemas } from "../api";
import { button, el, number, table } from "../dom";

type Reading = Schemas["FileReading"];

// A download may have a file for each of thousands of stocks.
const mostOfTable = 3;

export function readings(files: Reading[]): HTMLElement[] {
  return [...new Set(files.map((file) => file.table))].flatMap((name) => {
    const ofTable = files.filter((file) => file.table === name);
    const rest = ofTable.slice(mostOfTable);
    const more = button("link", () => {
      const shown = rest.map(reading);
      more.replaceWith(...shown);
      shown[0]?.querySelector("summary")?.focus();
    }, `Show ${number(rest.length)} more of ${name}`);
    return [...ofTable.slice(0, mostOfTable).map(reading), ...rest.length > 0 ? [more] : []];
  });
}

function reading(file: Reading): HTMLElement {
  const span = file.firstDate && file.lastDate ? `, ${file.firstDate} to ${file.lastDate}` : "";
  const form = [
    file.format,
    file.encoding,
    file.separator && `${file.separator} between cells`,
    file.headerLine > 1 && `headers on line ${file.headerLine}`,
    file.dateOrder && `dates ${file.dateOrder}`,
    ...file.notes,
  ];
  return el("details", "reading",
    el("summary", "", file.sheet ? `${file.file} [${file.sheet}]` : file.file,
      el("span", "", ` is ${file.table}: ${number(file.rows)} ${file.rows === 1 ? "row" : "rows"}${span}`)),
    el("p", "", `Read as: ${form.filter(Boolean).join("; ")}`),
    table(["Its column", "Is read as", "Unit"], file.columns.map(({ header, name, unit }) => [header, name, unit ?? ""])));
}
