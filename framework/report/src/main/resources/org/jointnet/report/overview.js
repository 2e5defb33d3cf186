// The one network in which each edge shows how the groups stand on it.
import { data, groupCount, verdicts } from "./data.js";
import { range, sum } from "./dom.js";
import { badge } from "./drawing.js";
import { dashedKey, lineKey } from "./legend.js";
import { INK, seriesColour, SOME, UNDECIDED } from "./palette.js";
import { differs, groupWeights, judged, showsFit, unplacedWeight, weightIn } from "./shown.js";

/** With more groups than this, a specific edge has one colour, and a count of those that have it. */
const MOST_STRANDS = 6;

/** The first of the series' colours is that of a positive edge. */
const groupColour = (k) => seriesColour([2, 4, 5, 1, 8, 9][k]);

const byVerdicts = () => verdicts !== undefined && !showsFit();

const isReversed = (pair, weights) =>
  byVerdicts() ? pair.reversed : weights.some((w) => w > 0) && weights.some((w) => w < 0);

const isShared = (pair) => (byVerdicts() ? pair.verdict === "shared" : pair.groups === groupCount);

/** What a shared edge is called, since verdicts speak only of the groups that are large enough. */
function sharedInWords() {
  const names = (byVerdicts() ? judged : range(groupCount)).map((k) => data.fit.groups[k].name);
  const all =
    names.length <= 3
      ? new Intl.ListFormat("en-GB").format(names)
      : `${names.length < groupCount ? "the" : "all"} ${names.length} groups${names.length < groupCount ? " large enough" : ""}`;
  return byVerdicts()
    ? `${names.length > 1 ? "shared by" : "supported in"} ${all}`
    : `in the fits of ${all}`;
}

/** A pair at its mean size in the groups that have it. A filter hides a shared one as soon as one group loses it, and any other when all do. */
export function overviewEdge(pair) {
  if (unplacedWeight(pair))
    return {
      weight: unplacedWeight(pair),
      colours: [UNDECIDED],
      mark: "?",
      note: "specific, but to which groups is unclear",
    };
  const weights = groupWeights(pair);
  const having = range(groupCount).filter((k) => weights[k] !== 0);
  const shown = having.filter((k) => weightIn(pair, k) !== 0).length;
  if (shown === 0 || (isShared(pair) && shown < having.length)) return undefined;
  const size = sum(weights.map(Math.abs)) / having.length;
  const reversed = isReversed(pair, weights);
  const weight = !reversed && sum(weights) < 0 ? -size : size;
  const mark = reversed ? "±" : byVerdicts() && differs(pair) ? "Δ" : undefined;
  const also = reversed ? ", with opposite signs" : mark ? ", and differs" : "";
  if (isShared(pair)) return { weight, colours: [INK], mark, note: sharedInWords() + also };
  const where = `in ${having.map((k) => data.fit.groups[k].name).join(", ")}`;
  if (byVerdicts() && pair.verdict !== "specific")
    return {
      weight,
      colours: [UNDECIDED],
      mark,
      behind: true,
      note: `supported ${where}, undecided elsewhere${also}`,
    };
  return groupCount > MOST_STRANDS
    ? { weight, colours: [SOME], mark: (mark ?? "") + having.length, note: where + also }
    : { weight, colours: having.map(groupColour), mark, note: where + also };
}

export function overviewKeys(edges) {
  const some = byVerdicts() ? "specific, in" : "not in every fit, but in";
  return [
    ...[
      [sharedInWords(), INK],
      ...(groupCount > MOST_STRANDS
        ? [[`${some} so many groups`, SOME]]
        : data.fit.groups.map(({ name }, k) => [`${some} ${name}`, groupColour(k)])),
      ["supported in some, undecided in others", UNDECIDED],
    ]
      .filter(([, colour]) => edges.some(({ colours }) => colours.includes(colour)))
      .map(([text, colour]) => [text, lineKey(colour)]),
    ...[
      ["±", "opposite signs"],
      ["Δ", "weights differ"],
      ["?", "specific, but unclear to which"],
    ]
      .filter(([sign]) => edges.some(({ mark }) => mark?.startsWith(sign)))
      .map(([sign, text]) => [text, badge(sign, INK)]),
    ...(edges.some(({ dashed }) => dashed) ? [["negative", dashedKey(INK)]] : []),
  ];
}
