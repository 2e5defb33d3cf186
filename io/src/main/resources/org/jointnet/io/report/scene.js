// What a panel shows, in pixels.
import {
  associationOf,
  communities,
  data,
  groupCount,
  isReliable,
  isSigned,
  kinds,
  otherEnd,
  pairs,
  passes,
  state,
  touches,
  verdicts,
} from "./data.js";
import { largest, range, sum } from "./dom.js";
import { holding, placeLabels } from "./labels.js";
import { NEGATIVE, POSITIVE, UNSIGNED } from "./palette.js";

/** One scale of widths serves all panels. */
export const strongestWeight = Math.max(
  1e-300,
  largest(pairs.flatMap((pair) => pair.weights.map(Math.abs))),
);

const UNSUPPORTED_OPACITY = 0.3;

/** A shared edge need not be in the fit, and then its unshrunk weights stand in. */
function sharedWeight(pair) {
  const inFit = range(groupCount).filter((k) => pair.weights[k] !== 0);
  const weights = inFit.length
    ? inFit.map((k) => pair.weights[k])
    : range(groupCount)
        .map((k) => associationOf(pair, k).weight)
        .filter((weight) => weight !== null);
  const mean = weights.reduce((a, b) => a + b) / weights.length;
  return inFit.every((k) => isReliable(pair, k)) && Math.abs(mean) >= state.least.weight ? mean : 0;
}

const isShared = (pair) =>
  verdicts ? pair.verdict === "shared" : range(groupCount).every((k) => passes(pair, k));

/** Which of a group's edges each choice shows. */
const WANTED = {
  all: () => true,
  supported: (pair, k) => associationOf(pair, k).supported,
  specific: (pair, k) => pair.verdict === "specific" && associationOf(pair, k).supported,
  unshared: (pair) => pair.groups < groupCount,
};

/** Each view gives the weight with which it draws a pair, or 0. */
export const views = {
  shared: () => (pair) => (isShared(pair) ? sharedWeight(pair) : 0),
  network: (k) => (pair) =>
    (k >= groupCount || WANTED[state.edges](pair, k)) && passes(pair, k) ? pair.weights[k] : 0,
  difference: () => (pair) => {
    const difference = pair.weights[state.differing[0]] - pair.weights[state.differing[1]];
    return state.differing.some((k) => isReliable(pair, k)) &&
      Math.abs(difference) >= state.least.weight
      ? difference
      : 0;
  },
};

function edgesOf(part, { weightOf, isFaint, colours = [POSITIVE, NEGATIVE] }, diameter) {
  // The more crowded the picture, the further its weak edges recede.
  const faintest = Math.max(0.2, 0.55 - 0.06 * (part.pairs.length / part.variables.length));
  return part.pairs
    .map((pair) => ({ pair, weight: weightOf(pair) }))
    .filter(({ weight }) => weight !== 0)
    .sort((a, b) => Math.abs(a.weight) - Math.abs(b.weight))
    .map(({ pair, weight }) => {
      const share = Math.min(1, Math.abs(weight) / strongestWeight);
      const faded = state.selected >= 0 && !touches(pair, state.selected);
      const faint = isFaint?.(pair) ?? false;
      const opacity = Math.min(1, (state.selected >= 0 ? 0.6 : faintest) + 1.5 * share ** 1.3);
      return {
        pair,
        weight,
        faint,
        width: 0.5 + share ** 1.1 * Math.min(10, 0.55 * diameter),
        colour: isSigned(pair) ? colours[weight > 0 ? 0 : 1] : UNSIGNED,
        dashed: weight < 0,
        opacity: faded ? 0.08 : faint ? UNSUPPORTED_OPACITY * opacity : opacity,
      };
    });
}

/** The map between the unit square and a panel's pixels, about the panel's centre. */
export function frame(width, height, zoom) {
  const span = { x: zoom * (width - 80), y: zoom * (height - 72) };
  return {
    toPixels: ({ x, y }) => ({
      x: width / 2 + (x - 0.5) * span.x,
      y: height / 2 + (y - 0.5) * span.y,
    }),
    toPlace: ({ x, y }) => ({
      x: 0.5 + (x - width / 2) / span.x,
      y: 0.5 + (y - height / 2) / span.y,
    }),
  };
}

/** The share of a variable's variance that its neighbours explain, averaged over some networks. */
function explained(variable, networks) {
  const known = networks
    .map((k) => data.networks[k].nodes.variance_explained?.[variable] ?? null)
    .filter((share) => share !== null);
  return known.length ? Math.max(0, sum(known) / known.length) : undefined;
}

export function sceneOf({ part, placeOf, colourOf, zoom }, view, width, height) {
  const count = part.variables.length;
  const spacing = (zoom * Math.sqrt(width * height)) / Math.sqrt(count);
  const fontSize = Math.max(9, Math.min(13, 7 + spacing / 22));
  const roomy = Math.max(
    22,
    holding(
      part.variables.map((j) => data.variables[j]),
      fontSize,
    ),
  );
  const namesInside = roomy <= Math.min(42, 0.38 * spacing);
  const diameter = namesInside ? roomy : Math.max(6, Math.min(20, 0.19 * spacing));
  const edges = edgesOf(part, view, diameter);
  const near = new Set(
    edges
      .filter(({ pair }) => touches(pair, state.selected))
      .map(({ pair }) => otherEnd(pair, state.selected)),
  );
  const joined = new Set(edges.flatMap(({ pair }) => [pair.source, pair.target]));
  const { toPixels } = frame(width, height, zoom);
  const isClustered =
    state.layout === "communities" &&
    count <= 150 &&
    (kinds[state.attribute]?.found || (data.fit.options.communities && state.attribute === 0));
  const nodes = part.variables.map((variable) => {
    const selected = variable === state.selected;
    const faded = state.selected >= 0 ? !selected && !near.has(variable) : !joined.has(variable);
    return {
      variable,
      name: data.variables[variable],
      ...toPixels(placeOf.get(variable)),
      size: selected ? 1.3 * diameter : diameter,
      colour: colourOf(variable),
      ring: count <= 150 * zoom ** 2 ? explained(variable, view.networks) : undefined,
      cluster: isClustered ? communities[variable] : null,
      label: namesInside ? [0, 0] : undefined,
      selected,
      opacity: faded ? 0.55 : 1,
      rank:
        sum(data.networks.map(({ degree }) => degree[variable])) +
        1e6 * near.has(variable) +
        1e7 * selected,
    };
  });
  // Beyond a few hundred variables, more names would hide the edges.
  if (!namesInside)
    placeLabels(nodes, fontSize, width, count > 150 ? (zoom ** 2 * width * height) / 9000 : count);
  return { nodes, edges, fontSize, namesInside };
}
