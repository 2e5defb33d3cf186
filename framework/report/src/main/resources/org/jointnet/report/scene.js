// What a panel shows, in pixels.
import { communities, data, isSigned, kinds, otherEnd, state, touches } from "./data.js";
import { LEAST_FONT, sum } from "./dom.js";
import { holding, placeLabels } from "./labels.js";
import { NEGATIVE, POSITIVE, UNSIGNED } from "./palette.js";
import { strongestWeight } from "./shown.js";

const UNSUPPORTED_OPACITY = 0.3;

/**
 * A view's `edgeOf` gives a pair's weight, or nothing; and perhaps the `colours` of its strands, a
 * `mark`, a `note`, and whether it is `faint` or goes `behind` the others.
 */
function edgesOf(part, { edgeOf }, widthOf) {
  // The more crowded the picture, the further its weak edges recede.
  const faintest = Math.max(0.2, 0.55 - 0.06 * (part.pairs.length / part.variables.length));
  const layer = ({ mark, behind }) => (mark ? 2 : behind ? 0 : 1);
  return part.pairs
    .map((pair) => ({ pair, ...edgeOf(pair) }))
    .filter(({ weight }) => weight)
    .sort((a, b) => layer(a) - layer(b) || Math.abs(a.weight) - Math.abs(b.weight))
    .map((edge) => {
      const { pair, weight, faint, colours } = edge;
      const share = Math.min(1, Math.abs(weight) / strongestWeight);
      const faded = state.selected >= 0 && !touches(pair, state.selected);
      const least = state.selected >= 0 || colours ? 0.6 : faintest;
      const opacity = Math.min(1, least + 1.5 * share ** 1.3);
      return {
        ...edge,
        width: widthOf(weight),
        colours: colours ?? [isSigned(pair) ? (weight > 0 ? POSITIVE : NEGATIVE) : UNSIGNED],
        dashed: weight < 0,
        opacity: faded ? 0.08 : faint ? UNSUPPORTED_OPACITY * opacity : opacity,
      };
    });
}

/** The map between the unit square and a panel's pixels, about the panel's centre. */
export function frame(width, height, zoom) {
  // Given places keep their shape, and a wide panel does not flatten the others.
  const tall = height - 72;
  const wide = Math.min(width - 80, 1.7 * tall);
  const [x, y] = state.layout === "given" ? Array(2).fill(Math.min(wide, tall)) : [wide, tall];
  const span = { x: zoom * x, y: zoom * y };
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
  const count = Math.max(1, part.variables.length);
  const spacing = (zoom * Math.sqrt(Math.min(width, 1.7 * height) * height)) / Math.sqrt(count);
  const fontSize = Math.max(LEAST_FONT, Math.min(13, 7 + spacing / 22));
  const roomy = Math.max(
    22,
    holding(
      part.variables.map((j) => data.variables[j]),
      fontSize,
    ),
  );
  const namesInside = roomy <= Math.min(60, 0.38 * spacing);
  const diameter = namesInside ? roomy : Math.max(6, Math.min(20, 0.19 * spacing));
  const widthOf = (weight) =>
    0.5 + Math.min(1, Math.abs(weight) / strongestWeight) ** 1.1 * Math.min(10, 0.55 * diameter);
  const edges = edgesOf(part, view, widthOf);
  const near = new Set(
    edges
      .filter(({ pair }) => touches(pair, state.selected))
      .map(({ pair }) => otherEnd(pair, state.selected)),
  );
  const joined = new Set(edges.flatMap(({ pair }) => [pair.source, pair.target]));
  const { toPixels } = frame(width, height, zoom);
  const isClustered = state.layout === "force" && count <= 150 && kinds[state.attribute]?.found;
  const nodes = part.variables.map((variable) => {
    const selected = variable === state.selected;
    const faded = state.selected >= 0 ? !selected && !near.has(variable) : !joined.has(variable);
    return {
      variable,
      name: data.variables[variable],
      ...toPixels(placeOf.get(variable)),
      size: selected ? 1.3 * diameter : diameter,
      colour: colourOf(variable),
      ring:
        state.rings && count <= 150 * zoom ** 2 ? explained(variable, view.networks) : undefined,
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
    placeLabels(
      nodes,
      edges,
      fontSize,
      [width, height],
      count > 150 ? (zoom ** 2 * width * height) / 9000 : count,
    );
  return { nodes, edges, fontSize, namesInside, widthOf };
}
