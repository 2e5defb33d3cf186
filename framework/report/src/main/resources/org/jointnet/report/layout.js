// One set of places, in the unit square, for the variables of all panels.
import { otherEnd, touches } from "./data.js";

/** The selected variable in the middle, its neighbours in a ring, and theirs in a wider one. */
function inRings({ variables, pairs, centre }) {
  const near = pairs.filter((pair) => touches(pair, centre)).map((pair) => otherEnd(pair, centre));
  const via = (j) =>
    near.findIndex((own) => pairs.some((pair) => touches(pair, j) && touches(pair, own)));
  const far = variables
    .filter((j) => j !== centre && !near.includes(j))
    .map((j) => [j, via(j)])
    .sort((a, b) => a[1] - b[1])
    .map(([j]) => j);
  const ring = (members, radius) =>
    members.map((variable, a) => {
      const angle = (2 * Math.PI * (a + 0.5)) / members.length;
      return { variable, x: 0.5 + radius * Math.cos(angle), y: 0.5 + radius * Math.sin(angle) };
    });
  return [...ring([centre], 0), ...ring(near, far.length ? 0.25 : 0.45), ...ring(far, 0.5)];
}

/** Returns a map from each variable of a part to its place. */
export function places(part, kind) {
  const [xs, ys] = part.drawing?.layouts[kind] ?? [];
  const points = xs
    ? part.drawing.variables.map((variable, a) => ({ variable, x: xs[a], y: ys[a] }))
    : inRings(part);
  return new Map(points.map((point) => [point.variable, point]));
}
