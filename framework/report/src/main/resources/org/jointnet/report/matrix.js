// Each network as a matrix, which stays legible however dense it is.
import { communities, data, isSigned, networkKind, pairs } from "./data.js";
import {
  brief,
  figureWidth,
  fitting,
  largest,
  LEAST_FONT,
  picture,
  printing,
  shortNames,
  signed,
  svg,
  textWidth,
  words,
} from "./dom.js";
import { hideFigure, showFigure } from "./figure.js";
import { legendOf } from "./legend.js";
import { networkName, shownNetworks, stage } from "./networks.js";
import { NEGATIVE, POSITIVE, UNSIGNED } from "./palette.js";
import { inRows, stacked, titled } from "./save.js";
import { shownInWords, strongestWeight, weightIn } from "./shown.js";

const depth = (weight) => 0.08 + 0.92 * (Math.abs(weight) / strongestWeight) ** 0.7;

/** Below this size a name cannot be read, and is left out. */
const LEGIBLE = printing ? LEAST_FONT : 7;

/** `cellsOf(square, cell)` draws the cells, given the way to draw one and its size. */
function matrixOf(order, width, cellsOf) {
  const short = shortNames(
    order.map((j) => data.variables[j]),
    width < 420 ? 11 : 24,
  );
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
    cellsOf(square, cell),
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

const weightCells = (k, order) => (square) => {
  const place = new Map(order.map((j, a) => [j, a]));
  return pairs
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
};

function byCommunity(variables) {
  const community = (j) => communities[j] ?? data.variables.length;
  return [...variables].sort((a, b) => community(a) - community(b) || a - b);
}

const STATES = {
  "+": ["present, positive", POSITIVE],
  "-": ["present, negative", NEGATIVE],
  0: ["absent", "#ffffff"],
  "?": ["undecided", "#c9cfd6"],
};

/** Two groups have a triangle each. More share each cell, in stripes. */
const stateCells = (groups, order) => (square, cell) =>
  order.flatMap((i, a) =>
    order.flatMap((j, b) =>
      (a === b ? [] : groups.length === 2 ? [groups[a < b ? 0 : 1]] : groups).map((k, s, all) => {
        const letter = data.states[k][Math.min(i, j) * data.variables.length + Math.max(i, j)];
        const [state, fill] = STATES[letter];
        const hint = `${data.variables[i]} – ${data.variables[j]} in ${data.networks[k].name}: ${state}`;
        const style = { class: "state", width: cell / all.length, fill, stroke: "#eef0f3" };
        return square(a + s / all.length, b, style, svg("title", {}, hint));
      }),
    ),
  );

export function showStates() {
  const groups = shownNetworks().filter((k) => k < data.states.length);
  if (groups.length === 0) return hideFigure("states");
  const names = groups.map((k) => data.networks[k].name);
  const where = [
    "",
    ` Below the diagonal is ${names[0]}, and above it ${names[1]}.`,
    ` From the left, each cell shows ${names.join(", ")}.`,
  ][Math.min(3, groups.length) - 1];
  const width = Math.min(figureWidth(), Math.max(420, 170 + 22 * data.variables.length));
  const key = (fill) =>
    svg("rect", { x: -6, y: -6, width: 12, height: 12, fill, stroke: "#8a94a0" });
  const order = byCommunity(data.variables.keys());
  showFigure(
    "states",
    `Present, absent or undecided ${networkKind}edges`,
    `An edge is present if it is supported, and absent if its weight is shown to be under ${data.fit.verdicts.equivalence.negligible} in size.${where}`,
    () =>
      stacked([
        [matrixOf(order, width, stateCells(groups, order))],
        [
          legendOf(
            Object.entries(STATES)
              .filter(([letter]) => groups.some((k) => data.states[k].includes(letter)))
              .map(([, [state, fill]]) => [state, key(fill)]),
            width,
          ),
        ],
      ]),
    "present absent or undecided",
  );
}

export function showMatrices() {
  if (pairs.length === 0) return hideFigure("matrices");
  const order = byCommunity(stage.part.variables);
  const across = fitting(
    Math.max(320, 110 + (1 + LEGIBLE) * Math.min(100, order.length)),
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
    `The ${networkKind}networks as matrices`,
    `The cells are ${shownInWords()}. A frame holds each community.`,
    () =>
      stacked([
        ...inRows(
          shownNetworks().map((k) =>
            titled(networkName(k), matrixOf(order, width, weightCells(k, order))),
          ),
          across,
        ),
        [legendOf(keys(), Math.min(380, width))],
      ]),
    "matrices",
  );
}
