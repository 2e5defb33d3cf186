// Colours that readers with any common colour blindness can tell apart (Okabe and Ito; Tol).
import { kinds, state } from "./data.js";
import { brief, largest, smallest } from "./dom.js";

export const POSITIVE = "#0072b2";
export const NEGATIVE = "#d55e00";
export const UNSIGNED = "#6b7480";
export const GREATER = "#7b3294";
export const LESSER = "#008837";

export const SOME = "#e69f00";
export const UNDECIDED = "#b4bcc6";
export const INK = "#1d2733";

const UNKNOWN = "#d5dae0";
const KINDS = [
  "#77aadd",
  "#ee8866",
  "#eedd88",
  "#44bb99",
  "#ffaabb",
  "#99ddff",
  "#bbcc33",
  "#aa4499",
  "#332288",
  "#117733",
  "#882255",
  "#999933",
];

const LINES = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#1d2733",
  "#882255",
  "#999933",
  "#332288",
];

/** The colour of the n-th series of a chart. */
export const seriesColour = (n) => LINES[n % LINES.length];

/** From pale yellow at 0 to dark blue at 1. */
export function shade(share) {
  const stops = [
    [255, 247, 188],
    [101, 192, 190],
    [37, 72, 148],
  ];
  const from = share < 0.5 ? 0 : 1;
  const part = 2 * share - from;
  return `rgb(${stops[from].map((low, c) => Math.round(low + part * (stops[from + 1][c] - low)))})`;
}

/** Returns each variable's colour under the chosen attribute, and the legend's entries. */
export function colouring(drawn) {
  if (state.attribute < 0) return { of: () => "#f4f6f8", entries: [] };
  const { values } = kinds[state.attribute];
  const counts = new Map();
  drawn
    .map((j) => values[j])
    .filter(Boolean)
    .forEach((value) => counts.set(value, (counts.get(value) ?? 0) + 1));
  const numbers = [...counts.keys()].map(Number);
  if (counts.size > 6 && numbers.every(Number.isFinite)) {
    const [low, high] = [smallest(numbers), largest(numbers)];
    return {
      of: (j) => (values[j] ? shade((values[j] - low) / (high - low || 1)) : UNKNOWN),
      entries: [0, 0.5, 1].map((share) => [brief(low + share * (high - low)), shade(share)]),
    };
  }
  const commonest = [...counts.keys()]
    .sort((a, b) => counts.get(b) - counts.get(a))
    .slice(0, KINDS.length)
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  // The first colours are the most distinct, and go to the kinds that are not rare.
  const isRare = (value) => counts.get(value) < drawn.length / 20;
  commonest.sort((a, b) => isRare(a) - isRare(b));
  const colours = new Map(commonest.map((value, v) => [value, KINDS[v]]));
  const rest = drawn.some((j) => !colours.has(values[j])) ? [["other or none", UNKNOWN]] : [];
  return { of: (j) => colours.get(values[j]) ?? UNKNOWN, entries: [...colours, ...rest] };
}
