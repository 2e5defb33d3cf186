// A scene as SVG: the one drawing that is both shown and saved.
import { data, labels } from "./data.js";
import { signed, svg, words } from "./dom.js";
import { INK } from "./palette.js";

const CORNERS = { ordinal: [4, 0.5], binary: [4, 0], categorical: [3, 0] };

/** The variables' types, if they have several and so need shapes to tell them apart. */
export const shapedTypes = new Set(data.types).size > 1 ? [...new Set(data.types)] : [];

/** A shape about the origin: a circle, or for some types a square, diamond or triangle. */
export function marker(type, radius, attributes) {
  if (!(shapedTypes.includes(type) && CORNERS[type]))
    return svg("circle", { r: radius, ...attributes });
  const [count, turn] = CORNERS[type];
  const points = Array.from({ length: count }, (_, c) => (2 * Math.PI * (c + turn)) / count).map(
    (angle) => `${1.15 * radius * Math.sin(angle)},${-1.15 * radius * Math.cos(angle)}`,
  );
  return svg("polygon", { points: points.join(" "), ...attributes });
}

export function ring(share, radius) {
  const stroke = { r: radius, fill: "none", "stroke-width": Math.min(3.2, 0.3 * radius) };
  return [
    svg("circle", { ...stroke, stroke: "#dfe4ea" }),
    svg("circle", {
      ...stroke,
      class: "ring",
      stroke: INK,
      "stroke-dasharray": `${2 * Math.PI * radius * share} 999`,
      transform: "rotate(-90)",
    }),
  ];
}

/** The corners of the convex hull, by Andrew's monotone chain. */
function hull(points) {
  const half = (sorted) => {
    const chain = [];
    const turn = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    for (const point of sorted) {
      while (chain.length > 1 && turn(chain.at(-2), chain.at(-1), point) <= 0) chain.pop();
      chain.push(point);
    }
    return chain;
  };
  const sorted = [...points].sort((a, b) => a.x - b.x || a.y - b.y);
  return [...half(sorted), ...half(sorted.reverse())];
}

function patches(nodes) {
  return [...new Set(nodes.map(({ cluster }) => cluster).filter(Boolean))].map((own) => {
    const members = nodes.filter(({ cluster }) => cluster === own);
    const { colour, size } = members[0];
    return svg("polygon", {
      class: "community",
      points: hull(members)
        .map(({ x, y }) => `${x},${y}`)
        .join(" "),
      fill: colour,
      stroke: colour,
      "stroke-width": 1.3 * size + 16,
      "stroke-linejoin": "round",
      opacity: 0.17,
    });
  });
}

function edgeOf({ pair, weight, faint, colour, width, dashed, opacity }, at) {
  const [from, to] = [at.get(pair.source), at.get(pair.target)];
  return svg(
    "line",
    {
      class: faint ? "edge faint" : "edge",
      x1: from.x,
      y1: from.y,
      x2: to.x,
      y2: to.y,
      stroke: colour,
      "stroke-width": width,
      "stroke-dasharray": dashed ? `${4 + 1.5 * width} 2.5` : undefined,
      opacity,
    },
    svg(
      "title",
      {},
      `${from.name} – ${to.name}: ${signed(weight)}${faint ? " (not supported)" : ""}`,
    ),
  );
}

function nodeOf({ variable, name, x, y, size, colour, opacity, selected, ring: share }) {
  const type = data.types[variable];
  const hint = [
    name,
    labels?.[variable],
    share === undefined ? "" : `${Math.round(100 * share)}% explained`,
  ];
  return svg(
    "g",
    { class: "node", "data-variable": variable, transform: `translate(${x} ${y})` },
    svg("title", {}, hint.filter(Boolean).join(" · ")),
    marker(type, size / 2, {
      fill: colour,
      stroke: INK,
      "stroke-opacity": opacity,
      "stroke-width": selected ? 3 : share === undefined ? 0.8 : 0.3,
    }),
    share === undefined
      ? undefined
      : ring(share, (size / 2) * (shapedTypes.length ? 1.15 : 1) + 1.5),
  );
}

export function drawn({ nodes, edges, fontSize, namesInside }) {
  const at = new Map(nodes.map((node) => [node.variable, node]));
  const names = (style) =>
    svg(
      "g",
      { "font-size": fontSize, "text-anchor": "middle", "pointer-events": "none", ...style },
      nodes
        .filter(({ label }) => label)
        .map(({ x, y, label, name, opacity }) =>
          words(x + label[0], y + label[1] + 0.35 * fontSize, name, { opacity }),
        ),
    );
  return [
    ...patches(nodes),
    ...edges.map((edge) => edgeOf(edge, at)),
    ...nodes.map(nodeOf),
    ...(namesInside
      ? []
      : [names({ fill: "white", stroke: "white", "stroke-width": 3, "stroke-linejoin": "round" })]),
    names({ class: "names" }),
  ];
}
