// One set of places, in the unit square, for the variables of all panels.
import { communities, data, givenPlaces, sizeOf } from "./data.js";
import { largest, smallest, sum } from "./dom.js";

/** The number of pairs of points that one layout may visit. */
const WORK = 6e7;

function stretched(points) {
  for (const axis of ["x", "y"]) {
    const low = smallest(points.map((point) => point[axis]));
    const span = largest(points.map((point) => point[axis])) - low;
    points.forEach((point) => (point[axis] = span > 0 ? (point[axis] - low) / span : 0.5));
  }
  return points;
}

/** Starts from the scaling if there is one, with a small spiral so that no two points coincide. */
function started(variables) {
  const points = stretched(
    variables.map((variable) => ({
      variable,
      x: data.mds[0]?.[variable] ?? 0,
      y: data.mds[1]?.[variable] ?? 0,
      dx: 0,
      dy: 0,
    })),
  );
  points.forEach((point, p) => {
    point.x += 0.01 * Math.sqrt((p + 1) / points.length) * Math.cos(2.4 * p);
    point.y += 0.01 * Math.sqrt((p + 1) / points.length) * Math.sin(2.4 * p);
  });
  return points;
}

/** Pushes each two points apart, by their offset times a function of their squared distance. */
function repel(points, push) {
  for (let a = 0; a < points.length; a++) {
    for (let b = 0; b < a; b++) {
      const dx = points[a].x - points[b].x;
      const dy = points[a].y - points[b].y;
      const force = push(dx * dx + dy * dy + 1e-12, points[a], points[b]);
      points[a].dx += force * dx;
      points[a].dy += force * dy;
      points[b].dx -= force * dx;
      points[b].dy -= force * dy;
    }
  }
}

function move(points, limit) {
  for (const point of points) {
    const share = Math.min(1, limit / (Math.hypot(point.dx, point.dy) || 1));
    point.x += share * point.dx;
    point.y += share * point.dy;
    point.dx = point.dy = 0;
  }
}

/** Moves crowded points apart, within the square, until they are about a share of the even spacing from each other. */
function spread(points, share) {
  const gap = share / Math.sqrt(points.length);
  for (let step = 0; step < Math.min(300, WORK / 3 / points.length ** 2); step++) {
    repel(points, (squared) => (squared < gap * gap ? 0.4 * (gap / Math.sqrt(squared) - 1) : 0));
    move(points, gap / 2);
    for (const point of points) {
      point.x = Math.max(0, Math.min(1, point.x));
      point.y = Math.max(0, Math.min(1, point.y));
    }
  }
  return points;
}

/**
 * Fruchterman and Reingold (1991), with springs as strong as the edges and a pull to the centre.
 * Points of one cluster are also drawn to their own centre, and those of two keep further apart.
 */
function byForce(points, pairs, clusterOf) {
  const at = new Map(points.map((point) => [point.variable, point]));
  points.forEach((point) => (point.cluster = clusterOf(point.variable)));
  const clusters = [...new Set(points.map(({ cluster }) => cluster))].map((own) =>
    points.filter(({ cluster }) => cluster === own),
  );
  const springs = pairs.map((pair) => {
    const [from, to] = [at.get(pair.source), at.get(pair.target)];
    return {
      from,
      to,
      size: sizeOf(pair) * (from.cluster === to.cluster ? 1 : 0.3),
    };
  });
  const stiffness =
    ((clusters.length > 1 ? 2.5 : 4) * points.length ** 1.5) /
    (sum(springs.map(({ size }) => size)) || 1);
  const steps = Math.max(10, Math.min(500, WORK / points.length ** 2));
  for (let step = 0; step < steps; step++) {
    repel(points, (squared, a, b) => (a.cluster === b.cluster ? 1 : 1.3) / points.length / squared);
    for (const { from, to, size } of springs) {
      const force = stiffness * size * Math.hypot(to.x - from.x, to.y - from.y);
      from.dx += force * (to.x - from.x);
      from.dy += force * (to.y - from.y);
      to.dx -= force * (to.x - from.x);
      to.dy -= force * (to.y - from.y);
    }
    for (const members of clusters) {
      const [x, y] = ["x", "y"].map(
        (axis) => sum(members.map((point) => point[axis])) / members.length,
      );
      const pull = clusters.length > 1 ? 2 : 0;
      for (const point of members) {
        point.dx -= (2 + pull) * (point.x - 0.5) + pull * (point.x - x);
        point.dy -= (2 + pull) * (point.y - 0.5) + pull * (point.y - y);
      }
    }
    move(points, 0.15 * (1 - step / steps) ** 2 + 0.001);
  }
  // A few variables are spread out further, since tight clusters would leave the middle empty.
  return spread(
    stretched(points),
    Math.max(clusters.length > 1 ? 0.75 : 0.85, 1.45 - points.length / 40),
  );
}

/** The places of --nodes, in their own shape. A variable without one goes in a line below. */
function asGiven(variables) {
  const isKnown = (j) => givenPlaces.every(({ values }) => values[j] !== "");
  const [known, unknown] = [variables.filter(isKnown), variables.filter((j) => !isKnown(j))];
  const [xs, ys] = givenPlaces.map(({ values }) => known.map((j) => Number(values[j])));
  const span =
    Math.max(...[xs, ys].map((own) => largest(own) - smallest(own))) /
      (unknown.length ? 0.85 : 1) || 1;
  const centred = (own, a) => (own[a] - (largest(own) + smallest(own)) / 2) / span;
  return new Map([
    ...known.map((j, a) => [
      j,
      { x: 0.5 + centred(xs, a), y: (unknown.length ? 0.43 : 0.5) - centred(ys, a) },
    ]),
    ...unknown.map((j, a) => [j, { x: (a + 0.5) / unknown.length, y: 1 }]),
  ]);
}

/** Returns a map from each variable of a part to its place. Under force, those without any edge line up below. */
export function places(part, kind) {
  if (kind === "given") return asGiven(part.variables);
  if (kind === "mds")
    return new Map(spread(started(part.variables), 0.22).map((point) => [point.variable, point]));
  const joined = new Set(part.pairs.flatMap((pair) => [pair.source, pair.target]));
  const alone = part.variables.filter((variable) => !joined.has(variable));
  const across = Math.ceil(2 * Math.sqrt(part.variables.length));
  const rows = Math.ceil(alone.length / across);
  const depth = joined.size ? (rows ? (rows + 0.5) / across : 0) : 1;
  const points = byForce(started([...joined]), part.pairs, (j) =>
    kind === "communities" ? communities[j] : 0,
  );
  points.forEach((point) => (point.y *= 1 - depth));
  alone.forEach((variable, a) =>
    points.push({
      variable,
      x: ((a % across) + 0.5) / Math.min(across, alone.length),
      y: 1 - (Math.floor(a / across) * depth) / (rows + 0.5),
    }),
  );
  return new Map(points.map((point) => [point.variable, point]));
}
