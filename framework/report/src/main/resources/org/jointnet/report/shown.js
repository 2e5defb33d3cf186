// The one set of edges that every picture and list shows, and the words for it.
import {
  associationOf,
  data,
  groupCount,
  isLayered,
  measure,
  pairs,
  shares,
  state,
  touches,
  verdicts,
} from "./data.js";
import { counted, largest, range } from "./dom.js";

const supportedWeight = (pair, k) =>
  verdicts.supported[k][pair.index] === 1 ? associationOf(pair, k).weight : 0;

/** The sets that the reader can choose from. Each gives a network's weight of a pair, or 0. */
export const SETS = {
  ...(verdicts
    ? {
        supported: {
          label: "those supported",
          words: "the supported edges",
          weightOf: supportedWeight,
        },
      }
    : {}),
  ...(verdicts && groupCount > 1
    ? {
        specific: {
          label: "those specific",
          words: "the edges that are specific to some groups",
          weightOf: (pair, k) => (pair.verdict === "specific" ? supportedWeight(pair, k) : 0),
        },
      }
    : {}),
  fit: {
    label: "all in the fit",
    words: "the fit's edges",
    isFit: true,
    weightOf: (pair, k) => pair.weights[k],
  },
  ...(!verdicts && groupCount > 1
    ? {
        unshared: {
          label: "those that some fit lacks",
          words: "the edges that some group's fit lacks",
          isFit: true,
          weightOf: (pair, k) => (pair.groups < groupCount ? pair.weights[k] : 0),
        },
      }
    : {}),
};

export const showsFit = () => SETS[state.edges].isFit === true;

/** One scale of widths serves all panels and sets. */
export const strongestWeight = Math.max(
  1e-300,
  largest(
    pairs.flatMap((pair) =>
      pair.weights.map((weight, k) =>
        Math.max(Math.abs(weight), verdicts ? Math.abs(supportedWeight(pair, k)) : 0),
      ),
    ),
  ),
);

/** An edge that the fit lacks has no stability or probability, and passes no filter on them. */
export const isReliable = (pair, k) =>
  shares.every((name) => (valueOf(name, pair, k) ?? 0) >= state.least[name]);

/** A network's weight of a pair under the reader's choices, or 0 if it is not shown. */
export function weightIn(pair, k) {
  const weight = SETS[state.edges].weightOf(pair, k);
  return Math.abs(weight) >= state.least.weight && isReliable(pair, k) ? weight : 0;
}

/** A pair's weights in the chosen set, whatever the filters, which must only hide. */
export const groupWeights = (pair) =>
  range(groupCount).map((k) => SETS[state.edges].weightOf(pair, k));

/** Whether some network shows a pair. */
export const isShown = (pair) =>
  data.networks.some((_, k) => weightIn(pair, k) !== 0) || unplacedWeight(pair) !== 0;

export const differs = (pair) =>
  verdicts !== undefined && (pair.differenceQ ?? 1) <= data.fit.verdicts.fdr;

/** A pair can be specific although no one group's edge is supported. This is then its largest weight. */
export function unplacedWeight(pair) {
  const groups = range(groupCount);
  if (showsFit() || pair.verdict !== "specific" || groups.some((k) => supportedWeight(pair, k)))
    return 0;
  const weight = groups
    .filter((k) => isReliable(pair, k))
    .map((k) => associationOf(pair, k).weight ?? 0)
    .reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a), 0);
  return Math.abs(weight) >= state.least.weight ? weight : 0;
}

/** The groups that are large enough for verdicts. */
export const judged = range(groupCount).filter(
  (k) => data.fit.verdicts?.groups[k].smallestVisible !== null,
);

/** The pairs that some network shows, and with a variable selected, only its own. */
export const shownPairs = () =>
  pairs.filter(
    (pair) =>
      (state.selected < 0 || touches(pair, state.selected)) &&
      (isShown(pair) || (state.edges === "supported" && !state.least.weight && differs(pair))),
  );

/** Says which edges are shown, as a phrase. */
export function shownInWords() {
  const limits = Object.entries(state.least)
    .filter(([, least]) => least > 0)
    .map(([name, least]) => `${name === "weight" ? "strength" : name} at least ${least}`);
  return [
    SETS[state.edges].words,
    showsFit() ? `with its ${measure}s, which have no error rate` : `with unpenalised ${measure}s`,
    ...limits,
  ].join(", ");
}

/** Says how much of the fit is hidden for want of support, if any is. */
export function hiddenInWords() {
  const hidden =
    state.edges === "supported" && !isLayered
      ? pairs.filter(
          (pair) => pair.groups && !pair.weights.some((_, k) => supportedWeight(pair, k)),
        ).length
      : 0;
  return hidden ? ` The fit has ${counted(hidden, "more edge")} without support.` : "";
}

/** What a saved figure says of itself. */
export const footnote = () =>
  `The lines are ${shownInWords()}${state.selected < 0 ? "" : `; ${data.variables[state.selected]} is selected`}.`;
