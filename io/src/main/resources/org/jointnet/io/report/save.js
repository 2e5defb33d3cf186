// Saves a panel as a picture.
import { html, largest, smallest, svg } from "./dom.js";
import { INK } from "./palette.js";
import { FONT } from "./scene.js";

/** XML cannot hold control characters. */
const xmlText = (text) =>
  [...text].map((c) => (c < " " || c === "\ufffe" || c === "\uffff" ? "\ufffd" : c)).join("");

export function toSvg({ nodes, edges, fontSize }, title) {
  const at = new Map(nodes.map((node) => [node.variable, node]));
  const labelled = nodes.filter((node) => node.label);
  const xs = nodes.flatMap((node) =>
    [-1, 1].map(
      (side) =>
        node.x +
        (node.label ? node.label[0] + side * 0.33 * fontSize * node.name.length : 0) +
        side * node.size,
    ),
  );
  const ys = nodes.map((node) => node.y);
  const [x, y] = [smallest(xs), smallest(ys) - 36];
  const [width, height] = [largest(xs) - x, largest(ys) + 36 - y];
  const names = (style) =>
    svg(
      "g",
      { "font-family": FONT, "font-size": fontSize, "text-anchor": "middle", ...style },
      labelled.map((node) =>
        svg(
          "text",
          {
            x: node.x + node.label[0],
            y: node.y + node.label[1] + 0.35 * fontSize,
            opacity: node.opacity,
          },
          xmlText(node.name),
        ),
      ),
    );
  const picture = svg(
    "svg",
    { viewBox: `${x} ${y} ${width} ${height}`, width, height },
    svg("title", {}, xmlText(title)),
    svg("rect", { x, y, width, height, fill: "white" }),
    edges.map(({ pair, ...edge }) =>
      svg("line", {
        x1: at.get(pair.source).x,
        y1: at.get(pair.source).y,
        x2: at.get(pair.target).x,
        y2: at.get(pair.target).y,
        stroke: edge.colour,
        "stroke-width": edge.width,
        "stroke-dasharray": edge.dashed ? "6 3" : undefined,
        opacity: edge.opacity,
      }),
    ),
    nodes.map((node) =>
      svg(
        "circle",
        {
          cx: node.x,
          cy: node.y,
          r: node.size / 2,
          fill: node.colour,
          stroke: INK,
          "stroke-opacity": node.opacity,
          "stroke-width": node.selected ? 3 : 1,
        },
        svg("title", {}, xmlText(node.name)),
      ),
    ),
    names({ fill: "white", stroke: "white", "stroke-width": 3, "stroke-linejoin": "round" }),
    names({ fill: INK }),
  );
  return new Blob([new XMLSerializer().serializeToString(picture)], { type: "image/svg+xml" });
}

export function download(blob, title, extension) {
  const href = URL.createObjectURL(blob);
  html("a", { href, download: `${title.replace(/[^\p{L}\p{N}]+/gu, "-")}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}
