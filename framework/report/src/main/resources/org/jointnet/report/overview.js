// The one network in which each edge shows how the groups stand on it.
import { data, groupCount, pairs, verdicts } from "./data.js";
import { range, sum } from "./dom.js";
import { badge } from "./drawing.js";
import { dashedKey, lineKey } from "./legend.js";
import { INK, REVERSED, seriesColour, SOME, UNDECIDED } from "./palette.js";
import { groupWeights, judged, showsFit, unplacedWeight } from "./shown.js";

/** With more groups than this, a specific edge has one colour, and a count of those that have it. */
const MOST_STRANDS = 6;

/** The first of the series' colours is that of a positive edge. */
const groupColour = (k) => seriesColour([2, 4, 5, 1, 8, 9][k]);

const byVerdicts = () => verdicts !== undefined && !showsFit();

const differs = (pair) => byVerdicts() && (pair.differenceQ ?? 1) <= data.fit.verdicts.fdr;

const isReversed = (pair, weights) =>
  byVerdicts() ? pair.reversed : weights.some((w) => w > 0) && weights.some((w) => w < 0);

export const isShared = (pair) =>
  byVerdicts() ? pair.verdict === "shared" : pair.groups === groupCount;

/** A pair's mean size in the groups that show it, with its sign; or a mark if it has both. */
export function commonEdge(pair) {
  const weights = groupWeights(pair).filter(Boolean);
  if (weights.length === 0) return undefined;
  const size = sum(weights.map(Math.abs)) / weights.length;
  return isReversed(pair, weights)
    ? { weight: size, colours: [REVERSED], mark: "±", note: "opposite signs" }
    : { weight: sum(weights) < 0 ? -size : size };
}

/** What a shared edge is called, since verdicts speak only of the groups that are large enough. */
export function sharedInWords() {
  if (!byVerdicts()) return "in every group's fit";
  if (judged.length === 1)
    return `supported in ${data.fit.groups[judged[0]].name}, the one group large enough`;
  return judged.length < groupCount
    ? `shared by the ${judged.length} groups large enough`
    : "shared by all groups";
}

export function overviewEdge(pair) {
  if (unplacedWeight(pair))
    return {
      weight: unplacedWeight(pair),
      colours: [UNDECIDED],
      mark: "?",
      note: "specific, but to which groups is unclear",
    };
  const edge = commonEdge(pair);
  if (!edge || edge.mark) return edge;
  const mark = differs(pair) ? "Δ" : undefined;
  const also = mark ? ", and differs" : "";
  if (isShared(pair))
    return {
      ...edge,
      colours: [INK],
      mark,
      note: sharedInWords() + also,
    };
  const weights = groupWeights(pair);
  const having = range(groupCount).filter((k) => weights[k] !== 0);
  const where = `in ${having.map((k) => data.fit.groups[k].name).join(", ")}`;
  if (byVerdicts() && pair.verdict !== "specific")
    return {
      ...edge,
      colours: [UNDECIDED],
      mark,
      behind: true,
      note: `supported ${where}, undecided elsewhere${also}`,
    };
  return groupCount > MOST_STRANDS
    ? { ...edge, colours: [SOME], mark: (mark ?? "") + having.length, note: where + also }
    : { ...edge, colours: having.map(groupColour), mark, note: where + also };
}

export function overviewKeys() {
  const edges = pairs.map(overviewEdge).filter(Boolean);
  const has = (colour) => edges.some(({ colours }) => colours.includes(colour));
  const some = byVerdicts() ? "specific, in" : "not in every fit, but in";
  return [
    ...[
      [sharedInWords(), INK],
      ...(groupCount > MOST_STRANDS
        ? [[`${some} so many groups`, SOME]]
        : data.fit.groups.map(({ name }, k) => [`${some} ${name}`, groupColour(k)])),
      ["supported in some, undecided in others", UNDECIDED],
    ]
      .filter(([, colour]) => has(colour))
      .map(([text, colour]) => [text, lineKey(colour)]),
    ...(has(REVERSED) ? [["opposite signs", [lineKey(REVERSED), badge("±", REVERSED)]]] : []),
    ...(edges.some(({ mark }) => mark?.startsWith("Δ"))
      ? [["weights differ", badge("Δ", INK)]]
      : []),
    ...(edges.some(({ mark }) => mark === "?")
      ? [["specific, but unclear to which", badge("?", UNDECIDED)]]
      : []),
    ["negative", dashedKey(INK)],
  ];
}
