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

/** A short text in a disc, about the origin. */
export const badge = (text, colour) => [
  svg("rect", {
    x: -4 - 3 * text.length,
    y: -7,
    width: 8 + 6 * text.length,
    height: 14,
    rx: 7,
    fill: "white",
    stroke: colour,
  }),
  words(0, 3.6, text, { "text-anchor": "middle", "font-size": 10, "font-weight": "bold" }),
];

/** An edge of several colours is as many strands, side by side. */
function edgeOf({ pair, weight, faint, colours, note, width, dashed, opacity }, at) {
  const [from, to] = [at.get(pair.source), at.get(pair.target)];
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const own = colours.length > 1 ? Math.max(1.4, width / colours.length) : width;
  const told = note ?? (faint ? "not supported" : "");
  return colours.map((stroke, c) => {
    const shift = ((c - (colours.length - 1) / 2) * own) / length;
    const [dx, dy] = [shift * (from.y - to.y), shift * (to.x - from.x)];
    return svg(
      "line",
      {
        class: c ? "strand" : faint ? "edge faint" : "edge",
        x1: from.x + dx,
        y1: from.y + dy,
        x2: to.x + dx,
        y2: to.y + dy,
        stroke,
        "stroke-width": own,
        "stroke-dasharray": dashed ? `${4 + 1.5 * width} 2.5` : undefined,
        opacity,
      },
      svg(
        "title",
        {},
        `${from.name} – ${to.name}: ${note?.includes("opposite signs") ? `±${weight.toFixed(3)}` : signed(weight)}${told && ` (${told})`}`,
      ),
    );
  });
}

function markOf({ pair, mark, colours, opacity }, at) {
  const [from, to] = [at.get(pair.source), at.get(pair.target)];
  return svg(
    "g",
    {
      class: "mark",
      transform: `translate(${(from.x + to.x) / 2} ${(from.y + to.y) / 2})`,
      opacity: opacity < 0.1 ? opacity : 1,
      "pointer-events": "none",
    },
    badge(mark, colours[0]),
  );
}

const leaderOf = ({ x, y, label }) =>
  svg("line", {
    x1: x,
    y1: y,
    x2: x + label[0],
    y2: y + label[1],
    stroke: INK,
    "stroke-width": 0.6,
    "stroke-dasharray": "1 2",
  });

function nodeOf({ variable, name, x, y, size, colour, opacity, selected, ring: share }) {
  const type = data.types[variable];
  const hint = [
    name,
    labels?.[variable],
    data.levels[variable] && `signs refer to ${data.levels[variable]}`,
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
    ...edges.filter(({ mark }) => mark).map((edge) => markOf(edge, at)),
    ...nodes.filter(({ leader }) => leader).map(leaderOf),
    ...nodes.map(nodeOf),
    ...(namesInside
      ? []
      : [names({ fill: "white", stroke: "white", "stroke-width": 4, "stroke-linejoin": "round" })]),
    names({ class: "names" }),
  ];
}
