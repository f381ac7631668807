// Starts the page. Each part finds its own place in index.html, and follows the state.
import "./studio.css";
import { attempt } from "./alerts";
import "./calculation";
import "./start/start";
import "./data/dialog";
import "./settings/period";
import "./downloads/dialog";
import "./editor/source";
import "./files/data";
import "./files/saving";
import "./files/stopped";
import "./header";
import { panels } from "./panels/panels";
import "./result/edition";
import "./result/result";
import { showPanels } from "./result/tabs";
import { openAtStart } from "./start/address";

showPanels(panels);
attempt(openAtStart());
