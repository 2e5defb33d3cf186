// The panels side by side, on one layout.
import { differingIn } from "./contrast.js";
import {
  associationOf,
  change,
  data,
  groupCount,
  isUnsupported,
  pairs,
  state,
  verdicts,
} from "./data.js";
import { byId, choice, counted, html, range } from "./dom.js";
import { places } from "./layout.js";
import {
  commonKeys,
  differenceKeys,
  legendOf,
  paragraphOf,
  reversalKeys,
  signKeys,
} from "./legend.js";
import { commonEdge, isShared, overviewEdge, overviewKeys, sharedInWords } from "./overview.js";
import { colouring, GREATER, LESSER } from "./palette.js";
import { addPanel } from "./panel.js";
import { drawnPart } from "./part.js";
import { inRows, stacked } from "./save.js";
import { footnote, isReliable, showsFit, weightIn } from "./shown.js";

export const GROUPS_A_PAGE = 10;

let panels = [];
let overview = [];
let differing = new Set();
let shownPage = -1;
let shownLayout = "";

const panelKeys = () => [...signKeys(), ...reversalKeys(), ...differenceKeys(), ...stage.keys()];

export const stage = {
  zoom: 1,
  pan: { x: 0, y: 0 },
  draw() {
    byId("legend").replaceChildren(legendOf(panelKeys(), byId("legend").clientWidth));
    [...overview, ...panels].forEach((panel) => panel.draw());
  },
  panTo(...offsets) {
    const [x, y] = offsets.map((offset) =>
      Math.max(-stage.zoom / 2, Math.min(stage.zoom / 2, offset)),
    );
    stage.pan = { x, y };
    [...overview, ...panels].forEach((panel) => panel.pan());
  },
  zoomTo(asked) {
    const zoom = Math.max(1, Math.min(16, asked));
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
    keys: differenceKeys,
    networks: [],
    footnote: () =>
      footnote() +
      (verdicts
        ? ` ${showsFit() ? "A difference is faint unless it passed" : "Each difference passed"} a test of these two groups.`
        : ""),
  };
}

function arrange() {
  const each = shownNetworks().map((k) => ({
    title: () => data.networks[k].name,
    fileName: `network ${data.networks[k].name}`,
    edgeOf: (pair) => ({ weight: weightIn(pair, k), faint: isUnsupported(pair, k) }),
    keys: signKeys,
    networks: [k],
  }));
  const sharedHeading = html("h3");
  const shared = {
    heading: sharedHeading,
    title: () =>
      (sharedHeading.textContent = sharedInWords().replace(/^./, (first) => first.toUpperCase())),
    edgeOf: (pair) => (isShared(pair) ? commonEdge(pair) : undefined),
    keys: () => [...signKeys(), ...reversalKeys()],
    networks: range(groupCount),
  };
  const hasLayers = data.networks.length > groupCount;
  const wanted =
    groupCount === 1
      ? each
      : [...(hasLayers ? [...each, shared] : [shared, ...each]), differencePanel()];
  const most =
    data.variables.length <= 12 ? 4 : data.variables.length > 50 || wanted.length === 4 ? 2 : 3;
  byId("panels").style.setProperty("--columns", Math.min(wanted.length, most));
  panels.forEach((panel) => panel.remove());
  panels = wanted.map((view) => addPanel(byId("panels"), stage, view));
}

function addOverview() {
  byId("overview").hidden = false;
  const view = {
    title: () =>
      data.networks.length > groupCount ? "The groups' own layers" : "What the groups share",
    fileName: "overview",
    edgeOf: overviewEdge,
    keys: overviewKeys,
    networks: range(groupCount),
    hasLegend: true,
  };
  return [addPanel(byId("overview"), stage, view)];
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
    [legendOf(panelKeys(), across * size[0])],
    [paragraphOf(`${footnote()} ${stage.extent}`, across * size[0])],
  ]);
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
  if (state.page !== shownPage) arrange();
  if (groupCount > 1 && overview.length === 0) overview = addOverview();
  if (verdicts && groupCount > 1) differing = differingIn(state.differing);
  [shownLayout, shownPage] = [layout, state.page];
  const colours = colouring(part.variables);
  stage.colourOf = colours.of;
  stage.keys = () => commonKeys(colours.entries);
  stage.extent = byId("extent").textContent = extent(part);
  stage.draw();
}
