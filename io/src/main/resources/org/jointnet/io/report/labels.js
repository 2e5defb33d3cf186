// Finds room for the nodes' names.
import { largest, textWidth } from "./dom.js";

const overlap = (a, b) => a[0] < b[2] && a[2] > b[0] && a[1] < b[3] && a[3] > b[1];

/** Returns the diameter of a node that holds any of some names. */
export const holding = (names, fontSize) =>
  largest(names.map((name) => textWidth(name, fontSize))) + 9;

/**
 * Gives each node that has room a `label`, the offset of its name: on whichever side is free, the
 * highest in rank first, and at most so many. No two names overlap, nor a name and a node.
 */
export function placeLabels(nodes, fontSize, width, most) {
  const taken = nodes.map(({ x, y, size }) => [
    x - size / 2,
    y - size / 2,
    x + size / 2,
    y + size / 2,
  ]);
  for (const node of [...nodes].sort((a, b) => b.rank - a.rank)) {
    if (taken.length - nodes.length >= most) return;
    const half = textWidth(node.name, fontSize) / 2 + 2;
    const inside = (dx) =>
      node.x < 0 || node.x > width
        ? dx
        : Math.max(half - node.x, Math.min(dx, width - half - node.x));
    const reach = node.size / 2 + 4;
    const rise = reach + fontSize / 2;
    const boxAt = ([dx, dy]) => [
      node.x + dx - half,
      node.y + dy - 0.6 * fontSize,
      node.x + dx + half,
      node.y + dy + 0.6 * fontSize,
    ];
    const sides = [
      [0, rise],
      [0, -rise],
      [reach + half, 0],
      [-reach - half, 0],
      ...[0.5, -0.5, 1, -1].flatMap((shift) => [
        [shift * half, rise],
        [shift * half, -rise],
      ]),
    ].map(([dx, dy]) => [inside(dx), dy]);
    node.label =
      sides.find((side) => !taken.some((box) => overlap(box, boxAt(side)))) ??
      (node.selected ? sides[0] : undefined);
    if (node.label) taken.push(boxAt(node.label));
  }
}
