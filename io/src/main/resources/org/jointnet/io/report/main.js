// Draws the page, and keeps it up with the reader's choices.
import { addControls } from "./controls.js";
import { change, onChange } from "./data.js";
import { showCentralities, showWeights } from "./dots.js";
import { showHubs } from "./hubs.js";
import { showMatrices } from "./matrix.js";
import { showNeighbours } from "./neighbours.js";
import { showNetworks, stage } from "./networks.js";
import { showOrder } from "./order.js";
import { showSections } from "./sections.js";
import { showStability } from "./stability.js";
import { showTable } from "./table.js";
import { showText } from "./text.js";
import { showTuning } from "./tuning.js";
import { showVerdicts } from "./verdicts.js";

showText();
showVerdicts();
showTuning();
showSections();
addControls();
[
  showNeighbours,
  showHubs,
  showTable,
  showNetworks,
  showOrder,
  showWeights,
  showCentralities,
  showStability,
  showMatrices,
].forEach(onChange);
change({});

let resizing;
window.addEventListener("resize", () => {
  clearTimeout(resizing);
  resizing = setTimeout(stage.draw, 150);
});
