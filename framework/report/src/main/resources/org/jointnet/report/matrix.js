// Each network as a matrix, which stays legible however dense it is.
import { communities, data, isSigned, pairs } from "./data.js";
import {
  brief,
  figureWidth,
  fitting,
  largest,
  picture,
  shortened,
  signed,
  svg,
  textWidth,
  words,
} from "./dom.js";
import { hideFigure, showFigure } from "./figure.js";
import { legendOf } from "./legend.js";
import { shownNetworks, stage } from "./networks.js";
import { NEGATIVE, POSITIVE, UNSIGNED } from "./palette.js";
import { inRows, stacked, titled } from "./save.js";
import { shownInWords, strongestWeight, weightIn } from "./shown.js";

const depth = (weight) => 0.08 + 0.92 * (Math.abs(weight) / strongestWeight) ** 0.7;

/** Below this size a name cannot be read, and is left out. */
const LEGIBLE = 7;

function matrixOf(k, order, width) {
  const place = new Map(order.map((j, a) => [j, a]));
  const short = order.map((j) => shortened(data.variables[j], width < 420 ? 11 : 24));
  const roomFor = (size) => 8 + largest(short.map((name) => textWidth(name, size)));
  const cellBeside = (margin) => Math.min(22, (width - 16 - margin) / order.length);
  const size = Math.min(11, cellBeside(roomFor(9)));
  const names = size < LEGIBLE ? [] : short;
  const margin = names.length ? roomFor(size) : 8;
  const cell = cellBeside(margin);
  const side = cell * order.length;
  const square = (a, b, attributes, ...inside) =>
    svg(
      "rect",
      { x: margin + a * cell, y: margin + b * cell, width: cell, height: cell, ...attributes },
      ...inside,
    );
  const cells = pairs
    .filter((pair) => place.has(pair.source) && place.has(pair.target) && weightIn(pair, k))
    .map((pair) => {
      const weight = weightIn(pair, k);
      const ends = [pair.source, pair.target].map((j) => place.get(j));
      const style = {
        class: "cell",
        fill: isSigned(pair) ? (weight > 0 ? POSITIVE : NEGATIVE) : UNSIGNED,
        opacity: depth(weight),
      };
      const hint = `${data.variables[pair.source]} – ${data.variables[pair.target]}: ${signed(weight)}`;
      return [ends, [...ends].reverse()].map(([a, b]) =>
        square(a, b, style, svg("title", {}, hint)),
      );
    });
  const blocks = [...new Set(order.map((j) => communities[j]).filter(Boolean))].map((own) => {
    const first = order.findIndex((j) => communities[j] === own);
    const length = cell * order.filter((j) => communities[j] === own).length;
    return square(first, first, {
      width: length,
      height: length,
      fill: "none",
      stroke: "#5b6775",
      "stroke-width": 0.7,
    });
  });
  return picture(
    margin + side + 16,
    margin + side + 8,
    { "font-size": size },
    square(0, 0, { width: side, height: side, fill: "none", stroke: "#dfe4ea" }),
    cells,
    blocks,
    names.map((name, a) => {
      const middle = margin + (a + 0.5) * cell + 0.35 * size;
      return [
        words(margin - 3, middle, name, { "text-anchor": "end" }),
        words(0, 0, name, { transform: `translate(${middle} ${margin - 3}) rotate(-90)` }),
      ];
    }),
  );
}

export function showMatrices() {
  if (pairs.length === 0) return hideFigure("matrices");
  const community = (j) => communities[j] ?? data.variables.length;
  const order = [...stage.part.variables].sort((a, b) => community(a) - community(b) || a - b);
  const across = fitting(
    Math.max(320, 110 + 8 * Math.min(100, order.length)),
    shownNetworks().length,
  );
  const width = Math.floor(figureWidth() / across);
  const keys = () =>
    [-1, -0.25, 0.25, 1].map((share) => [
      brief(share * strongestWeight),
      svg("rect", {
        x: -6,
        y: -6,
        width: 12,
        height: 12,
        fill: share > 0 ? POSITIVE : NEGATIVE,
        opacity: depth(share * strongestWeight),
      }),
    ]);
  showFigure(
    "matrices",
    "Matrices",
    `Among the variables drawn above, ${shownInWords()}. A frame holds each community.`,
    () =>
      stacked([
        ...inRows(
          shownNetworks().map((k) => titled(data.networks[k].name, matrixOf(k, order, width))),
          across,
        ),
        [legendOf(keys(), Math.min(380, width))],
      ]),
  );
}
