// When the server has stopped, the page keeps its texts, and can take them to the next one.
import { dismiss, tell } from "../alerts";
import { subject } from "../api";
import { button, el } from "../dom";
import { state, subscribe } from "../state";
import { downloadUnsaved } from "./download";
import { carriedDraft } from "./drafts";

const studioAddress = String.raw`http://(127\.0\.0\.1|localhost):\d+/\?token=\w+`;

function newAddressForm(): HTMLElement {
  const address = Object.assign(el("input"), { type: "url", required: true, pattern: `${studioAddress}.*` });
  address.ariaLabel = address.placeholder = address.title = "The studio's new address";
  const form = el("form", "", address, el("button", "", "Take my text there"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const target = new URL(address.value);
    const named = { ...subject(), methodology: state.session?.identity ?? "" };
    for (const [name, value] of Object.entries(named).filter(([, one]) => one !== "")) target.searchParams.set(name, String(value));

    // In a new tab, so that this one still has the text if the address is wrong.
    open(target.origin + target.pathname + target.search + carriedDraft(), "_blank", "noopener");
  });
  return form;
}

subscribe(["isStopped"], () => {
  dismiss("stopped");
  if (!state.isStopped) return;
  tell("stopped", "fault",
    "The studio has stopped, so nothing can be calculated or saved. Start it again, and your edits up to now come back. "
      + "To take later ones along, paste its new address here.",
    newAddressForm(), button("", downloadUnsaved, "Download my text"));
});
