// Draws the page, and keeps it up with the reader's choices.
import { showContents } from "./contents.js";
import { differingGroups } from "./contrast.js";
import { addControls } from "./controls.js";
import { change, onChange, state } from "./data.js";
import { showCentralities, showWeights } from "./dots.js";
import { exportFigures } from "./export.js";
import { showLagged } from "./lagged.js";
import { showMatrices, showStates } from "./matrix.js";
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

showVerdicts();
showSections();
addControls();
state.differing = differingGroups()[0] ?? state.differing;
[
  showTrends,
  showLagged,
  showNetworks,
  showTable,
  showOrder,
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
  document.querySelectorAll("details").forEach((list) => {
    list.open = true;
    list.ontoggle?.();
  }),
);
