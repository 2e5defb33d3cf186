// Centralities and edge weights by group, as dots with their intervals.
import { scale } from "./charts.js";
import {
  associationOf,
  data,
  isLayered,
  measure,
  networkKind,
  pairs,
  rowsOf,
  state,
  verdicts,
} from "./data.js";
import {
  figureWidth,
  largest,
  picture,
  range,
  shortNames,
  sum,
  svg,
  textWidth,
  words,
} from "./dom.js";
import { hideFigure, showFigure } from "./figure.js";
import { dotKey, legendOf } from "./legend.js";
import { shownNetworks } from "./networks.js";
import { seriesColour } from "./palette.js";
import { inRows, stacked } from "./save.js";
import { shownInWords, shownPairs, showsFit } from "./shown.js";

const ROWS = 30;
const CENTRALITIES = [
  "strength",
  "expected_influence",
  "bridge_strength",
  "bridge_expected_influence",
  "closeness",
  "betweenness",
];

/** One column of a dot chart. `pointOf(row, network)` gives `{ value, lower, upper }`, any of them null. */
function dotColumn({ title, pointOf }, rows, networks, width, step) {
  const points = range(rows)
    .flatMap((row) =>
      networks.map((k, n) => ({
        ...pointOf(row, k),
        n,
        y: 24 + step * (row + 0.15 + (0.7 * (n + 0.5)) / networks.length),
      })),
    )
    .filter(({ value }) => value !== null);
  const x = scale(
    {
      values: [0, ...points.flatMap(({ value, lower, upper }) => [value, lower ?? 0, upper ?? 0])],
    },
    14,
    width - 14,
  );
  const foot = 24 + rows * step;
  return picture(
    width,
    foot + 20,
    { "aria-label": title },
    words(width / 2, 14, title, {
      "text-anchor": "middle",
      "font-weight": "bold",
      "font-size": 12,
    }),
    range(rows)
      .filter((row) => row % 2 === 0)
      .map((row) =>
        svg("rect", { x: 4, y: 24 + row * step, width: width - 8, height: step, fill: "#f3f5f8" }),
      ),
    x.ticks.map(({ place, text }) => [
      svg("line", {
        x1: place,
        x2: place,
        y1: 24,
        y2: foot,
        stroke: text === "0" ? "#8a94a0" : "#dfe4ea",
      }),
      words(place, foot + 14, text, { "text-anchor": "middle", "font-size": 10 }),
    ]),
    points.map(({ value, lower, upper, n, y, hollow }) => [
      lower === null
        ? undefined
        : svg("line", {
            class: "interval",
            x1: x.at(lower),
            x2: x.at(upper),
            y1: y,
            y2: y,
            stroke: seriesColour(n),
            opacity: 0.6,
            "stroke-width": 1.5,
          }),
      svg(
        "circle",
        {
          class: "dot",
          cx: x.at(value),
          cy: y,
          r: 2.8,
          fill: hollow ? "white" : seriesColour(n),
          stroke: seriesColour(n),
        },
        svg("title", {}, String(value)),
      ),
    ]),
  );
}

/** The columns go in as many rows as the page's width needs, each with the names again. */
function dotChart(whole, columns, networks, widest) {
  const names = shortNames(whole, Math.floor(figureWidth() / 15));
  const step = Math.max(17, 4.5 * networks.length + 6);
  const left = Math.ceil(largest(names.map((name) => textWidth(name, 11)))) + 10;
  const across = Math.max(
    1,
    Math.min(columns.length, Math.floor((figureWidth() - left) / (0.85 * widest))),
  );
  const width = Math.min(1.3 * widest, Math.floor((figureWidth() - left) / across));
  const margin = () =>
    picture(
      left,
      24 + names.length * step,
      {},
      names.map((name, row) =>
        words(left - 2, 28 + step * (row + 0.5), name, { "text-anchor": "end" }),
      ),
    );
  return stacked([
    ...inRows(columns, across).map((own) => [
      margin(),
      ...own.map((column) => dotColumn(column, names.length, networks, width, step)),
    ]),
    [
      legendOf(
        networks.map((k, n) => [data.networks[k].name, dotKey(seriesColour(n))]),
        left + across * width,
      ),
    ],
  ]);
}

/** The centralities of the unpenalised weights, by their group, variable and measure. */
const tested = new Map(
  rowsOf("centralities").map((row) => [[row.group, row.variable, row.measure].join("\n"), row]),
);

function showTested(networks) {
  const at = (name, k, variable) =>
    tested.get([data.networks[k].name, variable, name].join("\n")) ?? { value: null };
  const strength = (variable) => sum(networks.map((k) => at("strength", k, variable).value));
  const variables = [...data.variables].sort((a, b) => strength(b) - strength(a)).slice(0, ROWS);
  const columns = [...new Set([...tested.values()].map((row) => row.measure))].map((name) => ({
    title: name.replaceAll("_", " "),
    pointOf: (row, k) => at(name, k, variables[row]),
  }));
  const between = data.moreCentral.length
    ? ` The groups differ in ${data.moreCentral.slice(0, 8).join(", ")}${data.moreCentral.length > 8 ? " and others" : ""}.`
    : " None is shown to differ between the groups.";
  showFigure(
    "centralities",
    `Centralities${networkKind && " in the concurrent networks"}`,
    `Sums of the unpenalised weights${variables.length < data.variables.length ? ` of the ${ROWS} strongest variables` : ""}, with 95% confidence intervals.${data.fit.groups.length > 1 ? between : ""} ${columns.length > 2 ? "Bridges join the communities that are common to all groups." : ""}`,
    () => dotChart(variables, columns, networks, 200),
    "centralities",
  );
}

/** A bootstrap was asked for to see the fit's own centralities, so those are then shown. */
export function showCentralities() {
  const networks = shownNetworks();
  if (tested.size && !data.networks[0].nodes.strength_lower)
    return showTested(networks.filter((k) => k < data.fit.groups.length));
  const at = (name, k, j) => data.networks[k].nodes[name]?.[j] ?? null;
  const strength = data.variables.map((_, j) => sum(networks.map((k) => at("strength", k, j))));
  const variables = range(strength.length)
    .sort((a, b) => strength[b] - strength[a])
    .slice(0, ROWS);
  // Unless they are given, each group's bridges are between communities of its own, which are not drawn.
  const columns = CENTRALITIES.filter(
    (name) =>
      networks.some((k) => data.networks[k].nodes[name]?.some(Boolean)) &&
      (data.fit.options.communities || !name.startsWith("bridge")),
  ).map((name) => ({
    title: name.replaceAll("_", " "),
    pointOf: (row, k) => ({
      value: at(name, k, variables[row]),
      lower: at(`${name}_lower`, k, variables[row]),
      upper: at(`${name}_upper`, k, variables[row]),
    }),
  }));
  if (columns.length === 0 || pairs.length === 0) return;
  showFigure(
    "centralities",
    `Centralities${networkKind && " in the concurrent networks"}`,
    `The centralities of ${variables.length < strength.length ? `the ${ROWS} strongest variables` : "each variable"} in each group's fit, ${data.networks[0].nodes.strength_lower ? "with the middle 95% of the bootstrap fits" : "whose order may be chance: the bootstrap and case dropping tell"}.`,
    () =>
      dotChart(
        variables.map((j) => data.variables[j]),
        columns,
        networks,
        200,
      ),
    "centralities",
  );
}

export function showWeights() {
  const networks = shownNetworks();
  const listed = shownPairs().slice(0, ROWS);
  const drawnAgain = data.fit.options.bootstrap > 0;
  const columns = [
    ...(verdicts && !(isLayered && showsFit())
      ? [
          {
            title: `unpenalised ${measure}`,
            pointOf: (row, k) => {
              const { weight, lower, upper, supported } = associationOf(listed[row], k);
              return { value: weight, lower, upper, hollow: !supported };
            },
          },
        ]
      : []),
    ...(showsFit() || drawnAgain
      ? [
          {
            title: `the fit's ${measure}`,
            pointOf: (row, k) => ({
              value: listed[row].weights[k],
              lower: valueOf("lower", listed[row], k),
              upper: valueOf("upper", listed[row], k),
            }),
          },
        ]
      : []),
  ];
  if (listed.length === 0) return hideFigure("weights");
  showFigure(
    "weights",
    `Weights of the ${networkKind}edges`,
    `The strongest pairs${state.selected < 0 ? "" : ` of ${data.variables[state.selected]}`} among ${shownInWords()}.${verdicts ? " Unpenalised weights have 95% confidence intervals, and are hollow where not supported." : ""}${drawnAgain ? " The fit's have the middle 95% of the bootstrap fits." : ""}`,
    () =>
      dotChart(
        listed.map(({ source, target }) => `${data.variables[source]} – ${data.variables[target]}`),
        columns,
        networks,
        420,
      ),
    "edge weights",
  );
}
