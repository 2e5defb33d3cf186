// The panels side by side, on one layout.
import { change, data, groupCount, isUnsupported, pairs, state, verdicts } from "./data.js";
import { byId, choice, counted, html, range } from "./dom.js";
import { places } from "./layout.js";
import { legendOf, networkKeys } from "./legend.js";
import { colouring, GREATER, LESSER } from "./palette.js";
import { addPanel } from "./panel.js";
import { drawnPart } from "./part.js";
import { inRows, stacked } from "./save.js";
import { views } from "./scene.js";

export const GROUPS_A_PAGE = 10;

let panels = [];
let shownPage = -1;
let shownLayout = "";

export const stage = {
  zoom: 1,
  pan: { x: 0, y: 0 },
  draw() {
    byId("legend").replaceChildren(legendOf(stage.keys(), byId("legend").clientWidth));
    panels.forEach((panel) => panel.draw());
  },
  panTo(x, y) {
    stage.pan = { x, y };
    panels.forEach((panel) => panel.pan());
  },
  zoomTo(zoom) {
    const factor = zoom === 1 ? 0 : zoom / stage.zoom;
    Object.assign(stage, { zoom, pan: { x: stage.pan.x * factor, y: stage.pan.y * factor } });
    stage.draw();
  },
};

/** The indices of the layers, and of the groups on the chosen page. */
export const shownNetworks = () => [
  ...range(data.networks.length).slice(groupCount, groupCount + GROUPS_A_PAGE),
  ...range(groupCount).slice(state.page * GROUPS_A_PAGE, (state.page + 1) * GROUPS_A_PAGE),
];

function differencePanel() {
  const names = data.fit.groups.map((group) => group.name);
  const side = (s) =>
    choice(
      names,
      (k) => change({ differing: state.differing.map((old, t) => (t === s ? k : old)) }),
      { "aria-label": s ? "Group to subtract" : "Group to subtract from" },
      state.differing[s],
    );
  return {
    heading: html("h3", { id: "difference" }, side(0), " minus ", side(1)),
    title: () => state.differing.map((k) => names[k]).join(" minus "),
    weightOf: views.difference(),
    colours: [GREATER, LESSER],
    networks: [],
    isFaint: ({ differenceQ }) =>
      verdicts !== undefined && (differenceQ === null || differenceQ > data.fit.verdicts.fdr),
  };
}

function arrange() {
  const each = shownNetworks().map((k) => ({
    title: () => data.networks[k].name,
    weightOf: views.network(k),
    networks: [k],
    isFaint: (pair) => isUnsupported(pair, k),
    total: data.networks[k].edges,
  }));
  const shared = {
    title: () => (verdicts ? "Shared by all groups" : "In every group's fit"),
    weightOf: views.shared(),
    networks: range(groupCount),
    total: verdicts ? data.fit.verdicts.shared : data.networks[0].shared,
  };
  const hasLayers = data.networks.length > groupCount;
  const wanted =
    groupCount === 1
      ? each
      : [...(hasLayers ? [...each, shared] : [shared, ...each]), differencePanel()];
  const roomy = data.variables.length > 50 || wanted.length === 4;
  byId("panels").style.setProperty("--columns", Math.min(wanted.length, roomy ? 2 : 3));
  panels.forEach((panel) => panel.remove());
  panels = wanted.map((view) => addPanel(byId("panels"), stage, view));
}

function extent({ pairs: drawn, variables, centre }) {
  if (centre !== undefined)
    return `Showing ${counted(variables.length, "variable")} within two steps of ${data.variables[centre]}, by the strongest edges.`;
  if (drawn.length === data.pairs.total && variables.length === data.variables.length) return "";
  return `Showing the strongest part: ${drawn.length.toLocaleString("en")} of ${counted(data.pairs.total, "joined pair")}, among ${variables.length.toLocaleString("en")} of ${counted(data.variables.length, "variable")}. Search and the table reach ${pairs.length < data.pairs.total ? `the strongest ${pairs.length.toLocaleString("en")}; edges.csv has all` : "all pairs"}.`;
}

/** All panels as one picture, with one legend. */
export function allPanels() {
  const across = Number(byId("panels").style.getPropertyValue("--columns"));
  const size = panels[0].size();
  return stacked([
    ...inRows(
      panels.map((panel) => panel.copy(size)),
      across,
    ),
    [legendOf(stage.keys(), across * size[0])],
  ]);
}

export function showNetworks() {
  const part = drawnPart();
  const layout = `${state.layout} ${part.centre}`;
  if (layout !== shownLayout)
    Object.assign(stage, {
      part,
      placeOf: places(part, state.layout),
      zoom: 1,
      pan: { x: 0, y: 0 },
    });
  if (state.page !== shownPage) arrange();
  [shownLayout, shownPage] = [layout, state.page];
  const colours = colouring(part.variables);
  stage.colourOf = colours.of;
  stage.keys = () => networkKeys(colours.entries);
  byId("extent").textContent = extent(part);
  stage.draw();
}
