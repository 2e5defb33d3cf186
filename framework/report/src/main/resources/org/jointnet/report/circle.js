// A network on a circle, with arrows if its edges have a direction.
import { data } from "./data.js";
import { largest, picture, printing, shortNames, signed, svg, textWidth, words } from "./dom.js";
import { INK, NEGATIVE, POSITIVE } from "./palette.js";

const NODE = 9;

const along = (from, to, length) => {
  const whole = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  return {
    x: from.x + ((to.x - from.x) * length) / whole,
    y: from.y + ((to.y - from.y) * length) / whole,
  };
};

const xy = ({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`;

/** The path of an edge, and the point from which it comes to its end. Opposite arrows bow apart. */
function course(from, to, centre, bow) {
  if (from === to) {
    const [dx, dy] = [centre.x - to.x, centre.y - to.y].map((d) => (38 * d) / centre.radius);
    const sides = [1, -1].map((side) => ({
      x: to.x - dx + 0.65 * side * dy,
      y: to.y - dy - 0.65 * side * dx,
    }));
    return { start: `M${xy(along(to, sides[0], NODE))}C${xy(sides[0])} `, last: sides[1] };
  }
  const last = {
    x: (from.x + to.x) / 2 + bow * (to.y - from.y),
    y: (from.y + to.y) / 2 - bow * (to.x - from.x),
  };
  return { start: `M${xy(along(from, last, NODE))}Q`, last };
}

export const circleWidth = (weight, scale) => 0.7 + (6 * Math.abs(weight)) / scale;

function link({ source, target, weight, faint }, at, centre, scale, directed) {
  const to = at.get(target);
  const width = circleWidth(weight, scale);
  const head = directed ? 5 + 1.3 * width : 0;
  const { start, last } = course(at.get(source), to, centre, directed ? 0.13 : 0);
  const [tip, base] = [NODE + 1, NODE + 1 + head].map((length) => along(to, last, length));
  const wing = (side) => ({
    x: base.x + 0.5 * side * (tip.y - base.y),
    y: base.y - 0.5 * side * (tip.x - base.x),
  });
  const colour = weight > 0 ? POSITIVE : NEGATIVE;
  return svg(
    "g",
    { class: directed ? "arrow" : "chord", opacity: faint ? 0.22 : 0.9 },
    svg(
      "title",
      {},
      `${data.variables[source]} ${directed ? "→" : "–"} ${data.variables[target]}: ${signed(weight)}${faint ? " (not supported)" : ""}`,
    ),
    svg("path", {
      d: `${start}${xy(last)} ${xy(base)}`,
      fill: "none",
      stroke: colour,
      "stroke-width": width,
      "stroke-dasharray": weight < 0 ? `${4 + 1.5 * width} 2.5` : undefined,
    }),
    directed
      ? svg("polygon", { points: [tip, wing(1), wing(-1)].map(xy).join(" "), fill: colour })
      : undefined,
  );
}

/** Draws some edges among some variables, in a square of a width. A weight of `scale` is the widest. */
export function onCircle(variables, edges, { width, scale, directed, label }) {
  const size = variables.length > 20 ? 10 : 12;
  const names = shortNames(
    variables.map((j) => data.variables[j]),
    width < 420 ? 11 : 20,
  );
  const reach = NODE + (directed ? 27 : 5);
  const room = reach + 4 + largest(names.map((name) => textWidth(name, size)));
  const radius = Math.max(
    50,
    Math.min(width / 2 - room, printing || variables.length > 16 ? 400 : 150),
  );
  const centre = { x: width / 2, y: radius + reach + 2 * size, radius };
  const angle = (a) => (2 * Math.PI * a) / variables.length;
  const place = (a, distance) => ({
    x: centre.x + distance * Math.sin(angle(a)),
    y: centre.y - distance * Math.cos(angle(a)),
  });
  const at = new Map(variables.map((j, a) => [j, place(a, radius)]));
  return picture(
    width,
    2 * centre.y,
    { "aria-label": label, "font-size": size },
    edges
      .filter(({ source, target }) => at.has(source) && at.has(target))
      .sort((a, b) => Math.abs(a.weight) - Math.abs(b.weight))
      .map((edge) => link(edge, at, centre, scale, directed)),
    variables.map((j, a) => {
      const { x, y } = place(a, radius + reach);
      const side = Math.sin(angle(a));
      return [
        svg("circle", { cx: at.get(j).x, cy: at.get(j).y, r: NODE, fill: "#f4f6f8", stroke: INK }),
        words(x, y + size * (0.35 - 0.5 * Math.cos(angle(a))), names[a], {
          "text-anchor": Math.abs(side) < 0.1 ? "middle" : side > 0 ? "start" : "end",
        }),
      ];
    }),
  );
}
