// The fit, and what the reader has chosen to see of it.
import { byId } from "./dom.js";

export const data = JSON.parse(byId("data").textContent);

export const groupCount = data.fit.groups.length;

const column = (name) => data.pairs.columns.find((other) => other.name === name)?.values;

/** What the rows support of each pair in each network; undefined if the fit has no verdicts. */
export const verdicts = data.pairs.verdicts;

/** The columns that edges can be filtered by. Beside verdicts, the fit's own probability would contradict them. */
export const shares = (verdicts ? ["stability"] : ["stability", "probability"]).filter(column);

/** Whether a group's fit is only its own layer, while its verdicts are of all layers together. */
export const isLayered = data.networks.length > groupCount;

/** What the undirected networks are called. */
export const networkKind = data.lagged ? "concurrent " : "";

/** Strongest first. `weights` has one entry for each network, which is 0 where it lacks the edge. */
export const pairs = data.pairs.source.map((source, index) => {
  const weights = data.pairs.weight.map((network) => network[index]);
  return {
    index,
    source,
    target: data.pairs.target[index],
    weights,
    groups: weights.slice(0, groupCount).filter(Boolean).length,
    verdict: verdicts?.names[verdicts.verdict[index]],
    differenceQ: verdicts?.differenceQ[index] ?? null,
    reversed: verdicts?.reversed[index] === 1,
    adjustedP: data.pairs.adjustedP[index] ?? null,
  };
});

export const valueOf = (name, pair, network) => column(name)?.[network][pair.index] ?? null;

/** A pair's unpenalised weight, its interval and whether it is supported, in one group. */
export const associationIn = ({ weight, lower, upper, supported }, { index }, group) => ({
  weight: weight[group][index],
  lower: lower[group][index],
  upper: upper[group][index],
  supported: supported[group][index] === 1,
});

export const associationOf = (pair, group) => associationIn(verdicts, pair, group);

/** Whether the verdicts give no support to a network's edge. */
export const isUnsupported = (pair, network) =>
  verdicts !== undefined && !isLayered && !associationOf(pair, network).supported;

/** The rows of the table of a kind, as objects; none if the fit lacks it. */
export function rowsOf(kind) {
  const { name, cells } = data.tables.find((table) => table.kind === kind) ?? { cells: [[]] };
  const columns = data.fit.tables.find((table) => table.name === name)?.columns;
  return cells[0].map((_, row) =>
    Object.fromEntries(columns.map((column, c) => [column.name, cells[c][row]])),
  );
}

/** Whether an edge has a direction, which one between unordered categories lacks. */
export const isSigned = (pair) => data.networks.every((_, k) => valueOf("signed", pair, k) !== 0);

export const measure =
  { gaussian: "partial correlation", regression: "partial correlation", ising: "log odds ratio" }[
    data.fit.model
  ] ?? "weight";

export const labels = data.attributes.find(({ name }) => name === "label")?.values;

/** Each variable's community in all groups together, or null. */
export const communities =
  data.networks[0].nodes.shared_community ?? data.variables.map(() => null);

const given = data.attributes.filter(({ name }) => name !== "label" && !data.axes.includes(name));

/** What the variables can be coloured by, the default first. */
export const kinds = [
  ...given.filter(({ name }) => name === data.fit.options.communities),
  ...given.filter(({ name }) => name !== data.fit.options.communities),
  ...(communities.some(Boolean) && !data.fit.options.communities
    ? [
        {
          name: "community",
          found: true,
          values: communities.map((c) => (c ? `community ${c}` : "")),
        },
      ]
    : []),
];

export const state = {
  selected: -1,
  edges: verdicts?.supported.some((own) => own.includes(1)) ? "supported" : "fit",
  layout: Object.keys(data.drawings.all.layouts)[0],
  attribute: kinds.length && !kinds[0].found ? 0 : -1,
  rings: false,
  least: { weight: 0, stability: 0, probability: 0 },
  differing: [0, 1],
  page: 0,
};

const listeners = [];

export const onChange = (listener) => listeners.push(listener);

export function change(changes) {
  Object.assign(state, changes);
  listeners.forEach((listener) => listener());
}

export const touches = (pair, variable) => pair.source === variable || pair.target === variable;

export const otherEnd = (pair, variable) => pair.source + pair.target - variable;
