// What a panel shows, in pixels: the one description that both the screen and a saved SVG draw.
import {
  associationOf,
  data,
  groupCount,
  isReliable,
  otherEnd,
  pairs,
  passes,
  state,
  touches,
  verdicts,
} from "./data.js";
import { largest, range } from "./dom.js";
import { NEGATIVE, POSITIVE } from "./palette.js";

export const FONT = "Helvetica, Arial, sans-serif";

/** One scale of widths serves all panels. */
export const strongestWeight = Math.max(
  1e-300,
  largest(pairs.flatMap((pair) => pair.weights.map(Math.abs))),
);

const ruler = document.createElement("canvas").getContext("2d");

const UNSUPPORTED_OPACITY = 0.16;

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

function edgesOf(part, { weightOf, isFaint }, diameter) {
  // The more crowded the picture, the further its weak edges recede.
  const faintest = Math.max(
    0.1,
    Math.min(0.35, 0.4 - 0.05 * (part.pairs.length / part.variables.length)),
  );
  return part.pairs
    .map((pair) => ({ pair, weight: weightOf(pair) }))
    .filter(({ weight }) => weight !== 0)
    .sort((a, b) => Math.abs(a.weight) - Math.abs(b.weight))
    .map(({ pair, weight }) => {
      const share = Math.min(1, Math.abs(weight) / strongestWeight);
      const faded = state.selected >= 0 && !touches(pair, state.selected);
      const faint = isFaint?.(pair) ?? false;
      const opacity = Math.min(1, (state.selected >= 0 || verdicts ? 0.6 : faintest) + 1.1 * share);
      return {
        pair,
        weight,
        faint,
        width: 0.6 + share * Math.min(8, 0.5 * diameter),
        colour: weight > 0 ? POSITIVE : NEGATIVE,
        dashed: weight < 0,
        opacity: faded ? 0.08 : faint ? UNSUPPORTED_OPACITY : opacity,
      };
    });
}

/** Names as many nodes as have room, on whichever side is free, the selected and the best connected first. */
function label(nodes, fontSize, width) {
  ruler.font = `${fontSize}px ${FONT}`;
  const taken = nodes.map(({ x, y, size }) => [
    x - size / 2,
    y - size / 2,
    x + size / 2,
    y + size / 2,
  ]);
  const isFree = (box) =>
    taken.every(
      (other) =>
        box[0] >= other[2] || box[2] <= other[0] || box[1] >= other[3] || box[3] <= other[1],
    );
  for (const node of [...nodes].sort((a, b) => b.rank - a.rank)) {
    const half = ruler.measureText(node.name).width / 2 + 1;
    const inside =
      node.x < 0 || node.x > width
        ? 0
        : Math.max(half - node.x, Math.min(0, width - half - node.x));
    const reach = node.size / 2 + 1.5;
    const boxAt = ([dx, dy]) => [
      node.x + dx - half,
      node.y + dy - fontSize / 2,
      node.x + dx + half,
      node.y + dy + fontSize / 2,
    ];
    const sides = [
      [inside, reach + fontSize / 2],
      [inside, -reach - fontSize / 2],
      [reach + half, 0],
      [-reach - half, 0],
    ];
    const side =
      sides.find(
        (offset, s) =>
          isFree(boxAt(offset)) && (s < 2 || (boxAt(offset)[0] > 0 && boxAt(offset)[2] < width)),
      ) ?? (node.selected || nodes.length <= 30 ? sides[0] : undefined);
    if (side) {
      node.label = side;
      taken.push(boxAt(side));
    }
  }
}

/** The map between the unit square and a panel's pixels, about the panel's centre. */
export function frame(width, height, zoom) {
  const span = { x: zoom * (width - 70), y: zoom * (height - 60) };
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

export function sceneOf({ part, placeOf, colourOf, zoom }, view, width, height) {
  const spacing = (zoom * Math.sqrt(width * height)) / Math.sqrt(part.variables.length);
  const diameter = Math.max(5, Math.min(22, 0.22 * spacing));
  const fontSize = Math.max(9, Math.min(13, 7 + spacing / 22));
  const edges = edgesOf(part, view, diameter);
  const near = new Set(
    edges
      .filter(({ pair }) => touches(pair, state.selected))
      .map(({ pair }) => otherEnd(pair, state.selected)),
  );
  const joined = new Set(edges.flatMap(({ pair }) => [pair.source, pair.target]));
  const { toPixels } = frame(width, height, zoom);
  const nodes = part.variables.map((variable) => {
    const selected = variable === state.selected;
    const degree = data.networks.reduce((sum, network) => sum + network.degree[variable], 0);
    const faded = state.selected >= 0 ? !selected && !near.has(variable) : !joined.has(variable);
    return {
      variable,
      name: data.variables[variable],
      ...toPixels(placeOf.get(variable)),
      size: selected ? 1.4 * diameter : diameter,
      colour: colourOf(variable),
      selected,
      opacity: faded ? 0.45 : 1,
      rank: degree + 1e6 * near.has(variable) + 1e7 * selected,
    };
  });
  label(nodes, fontSize, width);
  // Beyond a few hundred variables, more names would hide the edges.
  [...nodes]
    .sort((a, b) => b.rank - a.rank)
    .filter((node) => node.label)
    .slice(nodes.length > 150 ? Math.round((zoom ** 2 * width * height) / 9000) : nodes.length)
    .forEach((node) => delete node.label);
  return { nodes, edges, fontSize };
}
