// Legends, as part of a picture so that they are saved with it.
import { data, groupCount, isSigned, measure, pairs, verdicts } from "./data.js";
import { picture, svg, textWidth, words } from "./dom.js";
import { marker, ring, shapedTypes } from "./drawing.js";
import { GREATER, INK, LESSER, NEGATIVE, POSITIVE, UNSIGNED } from "./palette.js";

export const lineKey = (stroke, attributes = {}) =>
  svg("line", { x1: -10, x2: 10, stroke, "stroke-width": 3, ...attributes });

export const dotKey = (fill) => svg("circle", { r: 5, fill, stroke: INK, "stroke-width": 0.6 });

/** Sets entries, each a text and perhaps a key drawn about the origin, in as many lines as they need. */
export function legendOf(entries, width) {
  let [x, y] = [4, 11];
  const placed = entries.map(([text, key]) => {
    const indent = key ? 25 : 0;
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

export function networkKeys(colours) {
  const dashed = { "stroke-dasharray": "8 3" };
  const when = (wanted, ...entries) => (wanted ? entries : []);
  return [
    ["positive", lineKey(POSITIVE)],
    ["negative", lineKey(NEGATIVE, dashed)],
    ...when(!pairs.every(isSigned), ["no sign", lineKey(UNSIGNED)]),
    ...when(verdicts, ["not supported", lineKey(POSITIVE, { opacity: 0.2 })]),
    ...when(
      groupCount > 1,
      ["difference above 0", lineKey(GREATER)],
      ["below 0", lineKey(LESSER, dashed)],
    ),
    [`width: size of the ${measure}`],
    ...when(data.networks[0].nodes.variance_explained && data.variables.length <= 150, [
      "variance explained",
      ring(0.6, 6),
    ]),
    ...shapedTypes.map((type) => [type, marker(type, 6, { fill: "white", stroke: INK })]),
    ...colours.map(([name, colour]) => [name, dotKey(colour)]),
  ];
}
