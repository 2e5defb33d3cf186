// Legends, as part of a picture so that they are saved with it.
import { data, groupCount, isSigned, measure, pairs, verdicts } from "./data.js";
import { fitted, picture, svg, textWidth, words } from "./dom.js";
import { badge, marker, ring, shapedTypes } from "./drawing.js";
import { GREATER, INK, LESSER, NEGATIVE, POSITIVE, REVERSED, UNSIGNED } from "./palette.js";
import { showsFit } from "./shown.js";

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

/** A sentence, in as many lines as it needs. */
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

export const signKeys = () => [
  ["positive", lineKey(POSITIVE)],
  ["negative", dashedKey(NEGATIVE)],
  ...when(!pairs.every(isSigned), ["no sign", lineKey(UNSIGNED)]),
  ...when(verdicts && showsFit(), ["not supported", lineKey(POSITIVE, { opacity: 0.2 })]),
];

export const reversalKeys = () =>
  when(
    groupCount > 1 &&
      pairs.some(({ reversed, weights }) =>
        showsFit() ? weights.some((w) => w > 0) && weights.some((w) => w < 0) : reversed,
      ),
    ["opposite signs", [lineKey(REVERSED), badge("±", REVERSED)]],
  );

export const differenceKeys = () =>
  when(groupCount > 1, ["difference above 0", lineKey(GREATER)], ["below 0", dashedKey(LESSER)]);

/** What every network has, whatever its edges mean. */
export function commonKeys(colours) {
  return [
    [`width: size of the ${measure}`],
    ...when(data.networks[0].nodes.variance_explained && data.variables.length <= 150, [
      "variance explained",
      ring(0.6, 6),
    ]),
    ...shapedTypes.map((type) => [type, marker(type, 6, { fill: "white", stroke: INK })]),
    ...colours.map(([name, colour]) => [name, dotKey(colour)]),
  ];
}
