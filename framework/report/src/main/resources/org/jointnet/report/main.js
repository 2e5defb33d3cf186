// Draws the page, and keeps it up with the reader's choices.
import { showContents } from "./contents.js";
import { addControls } from "./controls.js";
import { change, onChange } from "./data.js";
import { showCentralities, showWeights } from "./dots.js";
import { exportFigures } from "./export.js";
import { showHubs } from "./hubs.js";
import { showLagged, showLaggedVerdicts } from "./lagged.js";
import { showMatrices, showStates } from "./matrix.js";
import { showNeighbours } from "./neighbours.js";
import { showNetworks } from "./networks.js";
import { showOrder } from "./order.js";
import { showSections } from "./sections.js";
import { showStability } from "./stability.js";
import { showTable } from "./table.js";
import { showText } from "./text.js";
import { showTrends } from "./trends.js";
import { showTuning } from "./tuning.js";
import { showVerdicts } from "./verdicts.js";

showText();
showLaggedVerdicts();
showVerdicts();
showSections();
addControls();
[
  showNeighbours,
  showHubs,
  showTable,
  showNetworks,
  showLagged,
  showOrder,
  showTrends,
  showWeights,
  showCentralities,
  showStability,
  showMatrices,
  showStates,
  showTuning,
  showContents,
].forEach(onChange);
change({});
exportFigures();

let resizing;
let drawnWidth = window.innerWidth;
window.addEventListener("resize", () => {
  clearTimeout(resizing);
  if (window.innerWidth !== drawnWidth) resizing = setTimeout(() => change({}), 150);
  drawnWidth = window.innerWidth;
});

window.addEventListener("beforeprint", () =>
  document.querySelectorAll("details").forEach((list) => (list.open = true)),
);
