// Finds room for the nodes' names.
import { largest, range, sum, textWidth } from "./dom.js";

const overlap = (a, b) => a[0] < b[2] && a[2] > b[0] && a[1] < b[3] && a[3] > b[1];

/** Returns the diameter of a node that holds any of some names. */
export const holding = (names, fontSize) =>
  largest(names.map((name) => textWidth(name, fontSize))) + 9;

/** Whether an edge passes through a box, by its point that is nearest to the middle. */
function crosses([from, to], box) {
  const along = (box[0] + box[2]) / 2 - from.x;
  const up = (box[1] + box[3]) / 2 - from.y;
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const t = Math.max(0, Math.min(1, (along * dx + up * dy) / (dx * dx + dy * dy || 1)));
  const [x, y] = [from.x + t * dx, from.y + t * dy];
  return overlap([x, y, x, y], box);
}

/** The offsets at which a name may stand, the nearest first. Those past the first ring get a leader. */
function sidesOf(node, half, fontSize) {
  const reach = node.size / 2 + 4;
  const rise = reach + fontSize / 2;
  const near = [
    [0, rise],
    [0, -rise],
    [reach + half, 0],
    [-reach - half, 0],
    ...[0.5, -0.5, 1, -1].flatMap((shift) => [
      [shift * half, rise],
      [shift * half, -rise],
    ]),
  ];
  const ring = (extra) =>
    range(16).map((a) => [
      (reach + half + extra) * Math.sin((a * Math.PI) / 8),
      (rise + extra) * Math.cos((a * Math.PI) / 8),
    ]);
  return [near, ...[8, 18, 30, 45, 65, 90].map(ring)];
}

/**
 * Gives each node that has room a `label`, the offset of its name: the highest in rank first, and
 * at most so many. No two names overlap, nor a name and a node; and of the free sides, a name takes
 * the one with the least edges.
 */
export function placeLabels(nodes, edges, fontSize, [width, height], most) {
  const taken = nodes.map(({ x, y, size }) => [
    x - size / 2,
    y - size / 2,
    x + size / 2,
    y + size / 2,
  ]);
  const at = new Map(nodes.map((node) => [node.variable, node]));
  const lines = edges
    .slice(-300)
    .map(({ pair, width }) => ({ width, ends: [at.get(pair.source), at.get(pair.target)] }));
  for (const node of [...nodes].sort((a, b) => b.rank - a.rank)) {
    if (taken.length - nodes.length >= most) return;
    const half = textWidth(node.name, fontSize) / 2 + 2;
    const within = (place, offset, margin, length) =>
      place < 0 || place > length
        ? offset
        : Math.max(margin - place, Math.min(offset, length - margin - place));
    const boxAt = ([dx, dy]) => [
      node.x + dx - half,
      node.y + dy - 0.6 * fontSize,
      node.x + dx + half,
      node.y + dy + 0.6 * fontSize,
    ];
    const ink = (side) =>
      sum(lines.filter(({ ends }) => crosses(ends, boxAt(side))).map(({ width }) => width));
    const rings = sidesOf(node, half, fontSize).slice(0, most < nodes.length ? 1 : undefined);
    for (const [r, sides] of rings.entries()) {
      const free = sides
        .map(([dx, dy]) => [within(node.x, dx, half, width), within(node.y, dy, fontSize, height)])
        .filter((side) => !taken.some((box) => overlap(box, boxAt(side))))
        .map((side) => ({ side, ink: ink(side) }));
      if (free.length) {
        node.label = free.reduce((a, b) => (b.ink < a.ink ? b : a)).side;
        node.leader = r > 0;
        break;
      }
    }
    node.label ??= node.selected ? rings[0][0] : undefined;
    if (node.label) taken.push(boxAt(node.label));
  }
}
