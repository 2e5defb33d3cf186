// Legends, as part of a picture so that they are saved with it.
import { data, measure } from "./data.js";
import { brief, fitted, picture, svg, textWidth, words } from "./dom.js";
import { badge, marker, ring, shapedTypes } from "./drawing.js";
import { GREATER, INK, LESSER, NEGATIVE, POSITIVE, UNSIGNED } from "./palette.js";
import { strongestWeight } from "./shown.js";

export const lineKey = (stroke, attributes = {}) =>
  svg("line", { x1: -10, x2: 10, stroke, "stroke-width": 3, ...attributes });

export const dashedKey = (stroke) => lineKey(stroke, { "stroke-dasharray": "8 3" });

export const dotKey = (fill) => svg("circle", { r: 5, fill, stroke: INK, "stroke-width": 0.6 });

/** Sets entries, each a text and perhaps a key drawn about the origin, in as many lines as they need. */
export function legendOf(entries, width) {
  let [x, y] = [4, 11];
  const placed = entries.map(([whole, key]) => {
    const indent = key ? 25 : 0;
    const text = fitted(whole, 12, width - indent - 8);
    const length = indent + textWidth(text, 12);
    if (x > 4 && x + length > width) [x, y] = [4, y + 20];
    const entry = svg(
      "g",
      { transform: `translate(${x + 10} ${y})` },
      key,
      words(indent - 10, 4, text),
    );
    x += length + 14;
    return entry;
  });
  return picture(width, y + 12, { "font-size": 12, "aria-label": "Legend" }, placed);
}

/** A caption, in as many lines as it needs. */
export function paragraphOf(text, width) {
  const lines = [];
  for (const word of text.split(" ")) {
    if (lines.length && textWidth(`${lines.at(-1)} ${word}`, 11) < width - 12)
      lines.push(`${lines.pop()} ${word}`);
    else lines.push(word);
  }
  return picture(
    width,
    8 + 15 * lines.length,
    { fill: "#5b6775" },
    lines.map((line, l) => words(4, 14 + 15 * l, line)),
  );
}

const when = (wanted, ...entries) => (wanted ? entries : []);

/** The keys of some scenes' edges by their signs. Like all keys, each is there only if it is drawn. */
export function signKeys(edges) {
  const has = (colour) => edges.some(({ colours }) => colours.includes(colour));
  return [
    ...when(has(POSITIVE), ["positive", lineKey(POSITIVE)]),
    ...when(has(NEGATIVE), ["negative", dashedKey(NEGATIVE)]),
    ...when(has(UNSIGNED), ["no sign", lineKey(UNSIGNED)]),
    ...when(has(GREATER), ["difference above 0", lineKey(GREATER)]),
    ...when(has(LESSER), ["difference below 0", dashedKey(LESSER)]),
    ...when(
      edges.some(({ faint }) => faint),
      ["not supported", lineKey(POSITIVE, { opacity: 0.2 })],
    ),
    ...when(
      edges.some(({ mark }) => mark?.includes("±")),
      ["opposite signs", badge("±", INK)],
    ),
  ];
}

/** Two round weights, each at the width that it is drawn. */
export function widthKeys(widthOf, strongest, what) {
  const unit = 10 ** Math.floor(Math.log10(strongest));
  const high = unit * Math.floor(strongest / unit);
  return [Number((high / 4).toPrecision(1)), high].map((weight, w) => [
    `${brief(weight)}${w ? ` ${what}` : ""}`,
    lineKey(UNSIGNED, { "stroke-width": widthOf(weight) }),
  ]);
}

/** What every network has, whatever its edges mean. */
export function commonKeys({ nodes, edges, widthOf }, colours) {
  const levels = nodes
    .filter(({ variable }) => data.levels[variable])
    .map(({ variable, name }) => `${name} = ${data.levels[variable]}`);
  return [
    ...(edges.length ? widthKeys(widthOf, strongestWeight, measure) : []),
    ...when(
      nodes.some((node) => node.ring !== undefined),
      ["variance explained", ring(0.6, 6)],
    ),
    ...shapedTypes.map((type) => [type, marker(type, 6, { fill: "white", stroke: INK })]),
    ...colours.map(([name, colour]) => [name, dotKey(colour)]),
    ...when(levels.length, [
      `signs refer to ${levels.length > 4 ? `the later of two levels, as in ${levels[0]}` : levels.join(", ")}`,
    ]),
  ];
}
