// The panels side by side, on one layout.
import { change, data, groupCount, isUnsupported, pairs, state, verdicts } from "./data.js";
import { byId, choice, counted, html, range, svg } from "./dom.js";
import { places } from "./layout.js";
import { colouring, INK, NEGATIVE, POSITIVE } from "./palette.js";
import { addPanel } from "./panel.js";
import { drawnPart } from "./part.js";
import { views } from "./scene.js";

export const GROUPS_A_PAGE = 10;

let panels = [];
let shownPage = -1;
let shownLayout = "";

export const stage = {
  zoom: 1,
  pan: { x: 0, y: 0 },
  draw: () => panels.forEach((panel) => panel.draw()),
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
    isFaint: ({ differenceQ }) =>
      verdicts !== undefined && (differenceQ === null || differenceQ > data.fit.verdicts.fdr),
  };
}

function arrange() {
  const each = shownNetworks().map((k) => ({
    title: () => data.networks[k].name,
    weightOf: views.network(k),
    isFaint: (pair) => isUnsupported(pair, k),
    total: data.networks[k].edges,
  }));
  const shared = {
    title: () => (verdicts ? "Shared by all groups" : "In every group's fit"),
    weightOf: views.shared(),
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

function legend(entries) {
  const line = (stroke, dash, opacity) =>
    svg(
      "svg",
      { width: 28, height: 10 },
      svg("line", {
        x1: 0,
        y1: 5,
        x2: 28,
        y2: 5,
        stroke,
        "stroke-width": 3,
        "stroke-dasharray": dash,
        opacity,
      }),
    );
  const dot = (fill) =>
    svg("svg", { width: 12, height: 12 }, svg("circle", { cx: 6, cy: 6, r: 5, fill, stroke: INK }));
  const measure =
    { gaussian: "partial correlation", regression: "partial correlation", ising: "log odds ratio" }[
      data.fit.model
    ] ?? "weight";
  return [
    html("span", {}, line(POSITIVE), "positive"),
    html("span", {}, line(NEGATIVE, "6 3"), "negative"),
    ...(verdicts ? [html("span", {}, line(POSITIVE, undefined, 0.2), "not supported")] : []),
    html("span", {}, `width: size of the ${measure}`),
    ...entries.map(([name, colour]) => html("span", {}, dot(colour), name)),
  ];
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
  const colours = colouring();
  stage.colourOf = colours.of;
  byId("legend").replaceChildren(...legend(colours.entries));
  byId("extent").textContent = extent(part);
  stage.draw();
}
