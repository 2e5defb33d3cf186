// The fit, and what the reader has chosen to see of it.
import { byId } from "./dom.js";

export const data = JSON.parse(byId("data").textContent);

export const groupCount = data.fit.groups.length;

const column = (name) => data.pairs.columns.find((other) => other.name === name)?.values;

/** The columns that edges can be filtered by, beside their weights. */
export const shares = ["stability", "probability"].filter(column);

/** What the rows support of each pair; undefined if the fit has no verdicts. */
export const findings = data.pairs.verdicts;

/** Those that the pictures may show. A fit with layers has them on networks that are not drawn. */
export const verdicts = data.networks.length > groupCount ? undefined : findings;

/** Strongest first. `weights` has one entry for each network, which is 0 where it lacks the edge. */
export const pairs = data.pairs.source.map((source, index) => {
  const weights = data.pairs.weight.map((network) => network[index]);
  return {
    index,
    source,
    target: data.pairs.target[index],
    weights,
    groups: weights.slice(0, groupCount).filter(Boolean).length,
    verdict: findings?.names[findings.verdict[index]],
    differenceQ: findings?.differenceQ[index] ?? null,
    reversed: findings?.reversed[index] === 1,
    adjustedP: data.pairs.adjustedP[index] ?? null,
  };
});

export const valueOf = (name, pair, network) => column(name)?.[network][pair.index] ?? null;

/** A pair's unshrunk weight, its interval and whether it is supported, in one group. */
export const associationIn = ({ weight, lower, upper, supported }, { index }, group) => ({
  weight: weight[group][index],
  lower: lower[group][index],
  upper: upper[group][index],
  supported: supported[group][index] === 1,
});

export const associationOf = (pair, group) => associationIn(findings, pair, group);

/** A pair's total size: in each network its fitted weight, or if that is larger, its supported one. */
export const sizeOf = (pair) =>
  pair.weights.reduce(
    (sum, weight, k) =>
      sum +
      Math.max(
        Math.abs(weight),
        verdicts?.supported[k][pair.index] ? Math.abs(verdicts.weight[k][pair.index]) : 0,
      ),
    0,
  );

/** Whether the verdicts give no support to a network's edge. */
export const isUnsupported = (pair, network) =>
  verdicts !== undefined && !associationOf(pair, network).supported;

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
  attribute: kinds.length ? 0 : -1,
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
