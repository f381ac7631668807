// Choosing a folder or a file. A browser tells no page a path, so the user pastes one, or walks down from a place that they pick.
import "./start.css";
import { ask, type Schemas } from "../api";
import { button, el, fill } from "../dom";
import { field, form, openForm, Outcome, row, textBox } from "../forms";

const purposes = {
  data: { title: "Choose a data folder", label: "Path of the folder", action: "Use this folder" },
  work: { title: "Choose where to keep your work", label: "Path of the folder", action: "Use this folder" },
  methodology: { title: "Open a methodology", label: "Path of the file, or of a folder of editions", action: "Open" },
};

/** @param use Takes the path, which the studio may now reach. If it fails, the dialog stays and says why. */
export async function pick(purpose: keyof typeof purposes, use: (path: string) => Promise<void> | void): Promise<void> {
  const { title, label, action } = purposes[purpose];
  const { folders, places, startedIn } = await ask("start");
  const first = startedIn === null ? null : await ask("folder", { folder: startedIn });
  const [path, listing, outcome] = [textBox(startedIn ?? ""), el("div", "listing"), new Outcome()];

  const choose = (chosen: string) => outcome.run("Opening…", async () => {
    const { folder, file } = await ask("name-folder", { path: chosen });
    await use((purpose === "methodology" ? file : null) ?? folder.self.path);
    dialog.close();
  });
  const enter = (find: () => Promise<Schemas["FolderListing"]>) => outcome.run("", async () => {
    const inside = await find();
    path.value = inside.self.path;
    show(inside);
    listing.querySelector("h3")?.focus();
  });
  const name = (named: string) => enter(async () => (await ask("name-folder", { path: named })).folder);
  const walk = (folder: string) => enter(() => ask("folder", { folder }));

  function show({ self, parent, folders: inner, methodologies }: Schemas["FolderListing"]): void {
    const files = purpose === "methodology" ? methodologies : [];
    fill(listing,
      Object.assign(el("h3", "", `In ${self.name}`, holdings(self)), { tabIndex: -1 }),
      parent !== null && button("entry", () => walk(parent), "↑ The folder above"),
      ...files.map(({ id, label: file }) => button("entry key", () => choose(id), file)),
      ...inner.map((one) => button("entry", () => walk(one.path), `${one.name}/`, holdings(one))),
      inner.length + files.length === 0 && el("p", "aside", purpose === "methodology" ? "No methodology or folder." : "No other folder."));
  }

  function holdings({ hasData, methodologies }: Schemas["FolderEntry"]): HTMLElement {
    return el("span", "badge good", purpose === "data" ? hasData && "has data" : methodologies > 0 && `${methodologies} YAML`);
  }

  const known = folders.filter((one) => !places.some(({ id }) => id === one.path)).slice(-4);
  const dialog = openForm(title,
    form(() => choose(path.value),
      field(label, path),
      el("small", "", "To copy a path on Windows, Shift-right-click and choose Copy as path. In a Mac's Finder, press Option-Command-C."),
      row(el("button", "primary", action), button("", () => { if (path.reportValidity()) name(path.value); }, "Look inside"))),
    outcome.element,
    places.length + known.length > 0 && el("h3", "", "Or look in"),
    row(
      ...places.map(({ id, label: place }) => Object.assign(button("", () => name(id), place), { title: id })),
      ...known.map((one) => Object.assign(button("", () => walk(one.path), one.name), { title: one.path }))),
    listing);
  path.select();
  if (first) show(first);
}
