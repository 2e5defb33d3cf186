// Draws the page, and keeps it up with the reader's choices.
import { addControls } from "./controls.js";
import { change, onChange } from "./data.js";
import { showHubs } from "./hubs.js";
import { showNeighbours } from "./neighbours.js";
import { showNetworks, stage } from "./networks.js";
import { showSections } from "./sections.js";
import { showTable } from "./table.js";
import { showText } from "./text.js";
import { showTuning } from "./tuning.js";
import { showVerdicts } from "./verdicts.js";

showText();
showVerdicts();
showTuning();
showSections();
addControls();
[showNeighbours, showHubs, showTable, showNetworks].forEach(onChange);
change({});

let resizing;
window.addEventListener("resize", () => {
  clearTimeout(resizing);
  resizing = setTimeout(stage.draw, 150);
});
