// The panels side by side, on one layout.
import { differingIn } from "./contrast.js";
import {
  associationOf,
  change,
  data,
  groupCount,
  isLayered,
  isUnsupported,
  networkKind,
  pairs,
  state,
  verdicts,
} from "./data.js";
import { byId, choice, counted, figureWidth, fitting, html, printing, range } from "./dom.js";
import { places } from "./layout.js";
import { commonKeys, legendOf, signKeys } from "./legend.js";
import { overviewEdge, overviewKeys } from "./overview.js";
import { colouring, GREATER, LESSER } from "./palette.js";
import { addPanel } from "./panel.js";
import { drawnPart } from "./part.js";
import { inRows, stacked } from "./save.js";
import { footnote, isReliable, isShown, showsFit, weightIn } from "./shown.js";

export const GROUPS_A_PAGE = 10;

let panels = [];
let overview;
let differing = new Set();
let shownPanels = "";
let shownLayout = "";

/** The legend of several panels' scenes, which have the same nodes. */
function panelLegend(scenes, width) {
  const edges = scenes.flatMap((scene) => scene.edges);
  return legendOf([...signKeys(edges), ...stage.keys({ ...scenes[0], edges })], width);
}

export const stage = {
  zoom: 1,
  pan: { x: 0, y: 0 },
  draw() {
    overview.draw();
    const scenes = panels.map((panel) => panel.draw());
    if (scenes.length)
      byId("legend").replaceChildren(panelLegend(scenes, byId("legend").clientWidth));
  },
  /** Brings a variable to the middle of a zoomed view. */
  reveal(variable) {
    if (stage.zoom > 1 && stage.placeOf.has(variable))
      stage.panTo(...overview.centring(stage.placeOf.get(variable)));
  },
  panTo(...offsets) {
    const [x, y] = offsets.map((offset) =>
      Math.max(-stage.zoom / 2, Math.min(stage.zoom / 2, offset)),
    );
    stage.pan = { x, y };
    [overview, ...panels].forEach((panel) => panel.pan());
  },
  zoomTo(asked) {
    const zoom = Math.max(1, Math.min(16, asked));
    const factor = zoom === 1 ? 0 : zoom / stage.zoom;
    Object.assign(stage, { zoom, pan: { x: stage.pan.x * factor, y: stage.pan.y * factor } });
    stage.draw();
  },
};

/** The indices of the layers, of which only the first has verdicts, and of the groups on the chosen page. */
export const shownNetworks = () => [
  ...range(data.networks.length).slice(groupCount, groupCount + (showsFit() ? GROUPS_A_PAGE : 1)),
  ...range(groupCount).slice(state.page * GROUPS_A_PAGE, (state.page + 1) * GROUPS_A_PAGE),
];

/** Of the supported edges, only the differences that pass their own test are drawn. */
function differenceEdge(pair) {
  const [first, second] = state.differing.map((k) =>
    showsFit() ? pair.weights[k] : associationOf(pair, k).weight,
  );
  const weight = first - second;
  const passed = differing.has(pair);
  const wanted =
    showsFit() || (passed && (state.edges !== "specific" || pair.verdict === "specific"));
  return wanted &&
    Math.abs(weight) >= state.least.weight &&
    state.differing.some((k) => isReliable(pair, k))
    ? { weight, colours: [weight > 0 ? GREATER : LESSER], faint: verdicts !== undefined && !passed }
    : undefined;
}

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
    edgeOf: differenceEdge,
    keys: signKeys,
    networks: [],
    footnote: () =>
      footnote() +
      (verdicts
        ? ` ${showsFit() ? "A difference is faint unless it passed" : "Each difference passed"} a test of these two groups.`
        : ""),
  };
}

/** A network's name, and which of its layers are meant. */
export const networkName = (k) =>
  data.networks[k].name +
  (!isLayered || k >= groupCount ? "" : showsFit() ? ", own layer" : ", observed");

const networkView = (k) => ({
  title: () => networkName(k),
  fileName: `network ${data.networks[k].name}`,
  edgeOf: (pair) => ({ weight: weightIn(pair, k), faint: isUnsupported(pair, k) }),
  keys: signKeys,
  networks: [k],
});

function arrange() {
  const wanted =
    data.networks.length === 1
      ? []
      : [...shownNetworks().map(networkView), ...(groupCount > 1 ? [differencePanel()] : [])];
  const most =
    data.variables.length <= 12 ? 4 : data.variables.length > 50 || wanted.length === 4 ? 2 : 3;
  byId("networks").hidden = wanted.length === 0;
  byId("networks").firstElementChild.textContent = `Each group's ${networkKind}network`;
  byId("panels").style.setProperty("--columns", Math.min(wanted.length, most));
  panels.forEach((panel) => panel.remove());
  panels = wanted.map((view) => addPanel(byId("panels"), stage, view));
}

/** The first picture ends with the first screen, if there is room. */
function addOverview() {
  const view =
    data.networks.length === 1
      ? { ...networkView(0), title: () => `The ${networkKind}network` }
      : {
          title: () =>
            `What the groups' ${!isLayered ? `${networkKind}networks` : showsFit() ? "own layers" : "observed networks"} share`,
          fileName: "overview",
          edgeOf: overviewEdge,
          keys: overviewKeys,
          networks: range(groupCount),
        };
  const panel = addPanel(byId("overview"), stage, { ...view, hasLegend: true });
  const drawing = byId("overview").querySelector(".drawing");
  const room = window.innerHeight - drawing.getBoundingClientRect().top - window.scrollY - 70;
  drawing.style.height = `${room > 150 ? Math.max(300, Math.min(room, 720)) : 480}px`;
  return panel;
}

function extent({ pairs: drawn, variables, centre }) {
  if (centre !== undefined)
    return `Showing ${counted(variables.length, "variable")} within two steps of ${data.variables[centre]}, by the strongest edges.`;
  if (
    variables.length === data.variables.length &&
    (drawn.length === data.pairs.total || drawn.length < data.maxEdges)
  )
    return "";
  const all = pairs.filter(isShown).length;
  return drawn.length === all && pairs.length === data.pairs.total
    ? "Variables without such an edge are left out."
    : `These are the strongest ${counted(drawn.length, "edge")}, among ${variables.length.toLocaleString("en")} of ${counted(data.variables.length, "variable")}.`;
}

/** All panels as one picture, with one legend. */
export function allPanels() {
  const across = printing
    ? fitting(data.variables.length > 30 ? 600 : 300, 3)
    : Number(byId("panels").style.getPropertyValue("--columns"));
  const width = Math.floor(figureWidth() / across);
  const copies = panels.map((panel) =>
    panel.copy(printing ? [width, Math.round(0.88 * width)] : panels[0].size()),
  );
  const parts = copies.map(({ part }) => part);
  return {
    drawing: stacked([
      ...inRows(parts, across),
      [
        panelLegend(
          copies.map(({ scene }) => scene),
          across * Number(parts[0].getAttribute("width")),
        ),
      ],
    ]),
    caption: `Each group's ${networkKind}network. ${footnote()} ${stage.extent}`,
  };
}

export function showNetworks() {
  const part = drawnPart();
  const layout = `${state.layout} ${part.centre} ${part.name}`;
  if (layout !== shownLayout)
    Object.assign(stage, {
      placeOf: places(part, state.layout),
      zoom: 1,
      pan: { x: 0, y: 0 },
    });
  stage.part = part;
  const wanted = shownNetworks().join();
  if (wanted !== shownPanels) arrange();
  overview ??= addOverview();
  if (verdicts && groupCount > 1) differing = differingIn(state.differing);
  [shownLayout, shownPanels] = [layout, wanted];
  const colours = colouring(part.variables);
  stage.colourOf = colours.of;
  stage.keys = (scene) => commonKeys(scene, colours.entries);
  stage.extent = byId("extent").textContent = extent(part);
  stage.draw();
}
