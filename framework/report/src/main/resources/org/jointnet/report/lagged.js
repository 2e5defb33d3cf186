// The lagged effects, and the networks between subjects that go with them.
import { associationCell, verdictOf } from "./cells.js";
import { circleWidth, onCircle } from "./circle.js";
import { associationIn, data, groupCount, rowsOf } from "./data.js";
import { byId, counted, figureWidth, grid, html, largest, range } from "./dom.js";
import { showFigure } from "./figure.js";
import { legendOf, signKeys, widthKeys } from "./legend.js";
import { networkName, shownNetworks } from "./networks.js";
import { NEGATIVE, POSITIVE } from "./palette.js";
import { inRows, stacked, titled } from "./save.js";

const MOST_ON_CIRCLE = 36;

const { lagged } = data;

const effects = (lagged?.source ?? []).map((source, index) => ({
  index,
  source,
  target: lagged.target[index],
  verdict: lagged.verdicts?.names[lagged.verdicts.verdict[index]],
  differenceQ: lagged.verdicts?.differenceQ[index] ?? null,
  reversed: lagged.verdicts?.reversed[index] === 1,
}));

/** A group's edges are those of its fit, and any others that are supported. */
function effectsOf(k) {
  return effects.flatMap((pair) => {
    const estimate = lagged.estimate[k][pair.index];
    const own = lagged.verdicts && associationIn(lagged.verdicts, pair, k);
    return estimate !== 0 || own?.supported
      ? [{ ...pair, weight: own?.weight ?? estimate, faint: own !== undefined && !own.supported }]
      : [];
  });
}

function betweenOf(k) {
  const inGroup = (row) => row.group === data.fit.groups[k].name;
  const tests = rowsOf("between-associations").filter(inGroup);
  const fitted = rowsOf("between").filter(inGroup);
  const key = ({ source, target }) => JSON.stringify([source, target]);
  const supported = tests.filter((row) => row.supported === "true");
  const known = new Set(supported.map(key));
  return [...supported, ...fitted.filter((row) => !known.has(key(row)))].map((row) => ({
    source: data.variables.indexOf(row.source),
    target: data.variables.indexOf(row.target),
    weight: row.weight,
    faint: lagged.verdicts !== undefined && !known.has(key(row)),
  }));
}

function showCircles(id, title, caption, edgesOf, directed) {
  const groups = shownNetworks().filter((k) => k < groupCount);
  const edges = groups.map(edgesOf);
  const strengths = data.variables.map(() => 0);
  edges
    .flat()
    .filter(({ source, target }) => source !== target)
    .forEach(({ source, target, weight }) =>
      [source, target].forEach((j) => (strengths[j] += Math.abs(weight))),
    );
  const variables = range(strengths.length)
    .sort((a, b) => strengths[b] - strengths[a])
    .slice(0, MOST_ON_CIRCLE)
    .sort((a, b) => a - b);
  const part =
    variables.length < strengths.length
      ? ` These are the ${variables.length} best connected of ${strengths.length} variables.`
      : "";
  showFigure(id, title, caption + part, () => {
    const whole = figureWidth();
    const across = Math.max(
      1,
      Math.min(groups.length, Math.floor(whole / (variables.length > 16 ? 540 : 330))),
    );
    const width = Math.min(640, Math.floor(whole / across));
    const scale = largest(edges.flat().map(({ weight }) => Math.abs(weight)));
    const panels = groups.map((k, g) => {
      const { name } = data.fit.groups[k];
      const label = `${title}: ${name}`;
      return titled(name, onCircle(variables, edges[g], { width, scale, directed, label }));
    });
    const drawn = edges
      .flat()
      .map((edge) => ({ ...edge, colours: [edge.weight > 0 ? POSITIVE : NEGATIVE] }));
    const keys = [
      ...signKeys(drawn),
      ...(drawn.length
        ? widthKeys(
            (weight) => circleWidth(weight, scale),
            scale,
            directed ? "standardised coefficient" : "partial correlation",
          )
        : []),
    ];
    return stacked([...inRows(panels, across), [legendOf(keys, across * width)]]);
  });
}

/** The lagged effects with their intervals. The search and the filters are for the concurrent networks, so no name here is a link. */
function laggedTable() {
  const groups = shownNetworks();
  const found = lagged.verdicts;
  const listed = effects.filter(
    (pair) =>
      range(groupCount).some((k) => associationIn(found, pair, k).supported) ||
      (pair.differenceQ ?? 1) <= data.fit.verdicts.fdr,
  );
  return html(
    "details",
    { id: "lagged-table" },
    html(
      "summary",
      {},
      `Table of the ${counted(listed.length, "lagged effect")} with a claim, autoregressions included`,
    ),
    html(
      "div",
      { class: "card scroll" },
      grid(
        ["from", "to", ...(groupCount > 1 ? ["verdict"] : []), ...groups.map(networkName)],
        listed
          .slice(0, 1000)
          .map((pair) => [
            data.variables[pair.source],
            data.variables[pair.target],
            ...(groupCount > 1 ? [verdictOf(pair)] : []),
            ...groups.map((k) => associationCell(associationIn(found, pair, k))),
          ]),
        groupCount > 1 ? 3 : 2,
      ),
    ),
    listed.length > 1000
      ? html("p", { class: "soft" }, "These are the strongest 1,000; lagged.csv has all.")
      : undefined,
  );
}

export function showLagged() {
  if (!lagged) return;
  showCircles(
    "lagged",
    "Lagged effects",
    "An arrow says that a variable predicts another's next value, controlling for all other variables. That is prediction, and need not be a cause.",
    effectsOf,
    true,
  );
  if (lagged.verdicts) byId("lagged").append(laggedTable());
  if (data.tables.some(({ kind }) => kind === "between"))
    showCircles(
      "between",
      "Between subjects",
      "An edge says that subjects' usual levels of two variables go together, given their other levels.",
      betweenOf,
      false,
    );
}
