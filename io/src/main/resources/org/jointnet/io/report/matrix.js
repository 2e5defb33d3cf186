// Each network as a matrix, which stays legible however dense it is.
import { communities, data, isSigned, measure, pairs, passes } from "./data.js";
import { brief, largest, picture, shortened, signed, svg, textWidth, words } from "./dom.js";
import { showFigure } from "./figure.js";
import { legendOf } from "./legend.js";
import { shownNetworks, stage } from "./networks.js";
import { NEGATIVE, POSITIVE, UNSIGNED } from "./palette.js";
import { inRows, stacked, titled } from "./save.js";
import { strongestWeight } from "./scene.js";

const depth = (weight) => 0.08 + 0.92 * (Math.abs(weight) / strongestWeight) ** 0.7;

function matrixOf(k, order, cell) {
  const place = new Map(order.map((j, a) => [j, a]));
  const size = Math.min(11, cell);
  const names = cell < 5 ? [] : order.map((j) => shortened(data.variables[j], 24));
  const margin = 8 + largest([0, ...names.map((name) => textWidth(name, size))]);
  const side = cell * order.length;
  const square = (a, b, attributes, ...inside) =>
    svg(
      "rect",
      { x: margin + a * cell, y: margin + b * cell, width: cell, height: cell, ...attributes },
      ...inside,
    );
  const cells = pairs
    .filter((pair) => place.has(pair.source) && place.has(pair.target) && passes(pair, k))
    .map((pair) => {
      const weight = pair.weights[k];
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
  if (pairs.length === 0) return;
  const community = (j) => communities[j] ?? data.variables.length;
  const order = [...stage.part.variables].sort((a, b) => community(a) - community(b) || a - b);
  const cell = Math.min(18, (order.length > 50 ? 620 : 380) / order.length);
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
    `Each fit's ${measure}s among the variables drawn above, with a frame round each community.`,
    () =>
      stacked([
        ...inRows(
          shownNetworks().map((k) => titled(data.networks[k].name, matrixOf(k, order, cell))),
          order.length > 50 ? 2 : 3,
        ),
        [legendOf(keys(), 380)],
      ]),
  );
}
