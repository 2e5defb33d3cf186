// The tuning curve, or with two parameters the surface, with the choice marked.
import { chart } from "./charts.js";
import { data } from "./data.js";
import { brief, byId, counted, figureWidth, html, svg } from "./dom.js";
import { INK, NEGATIVE, POSITIVE, shade } from "./palette.js";
import { saveButtons } from "./save.js";

const chartWidth = () => Math.min(600, figureWidth());

const setTo = ({ parameters }) =>
  Object.entries(parameters)
    .map(([name, value]) => `${name} = ${brief(value)}`)
    .join(", ");

const hint = (candidate) =>
  svg(
    "title",
    {},
    `${setTo(candidate)}: score ${Number(candidate.score.toPrecision(6))}, ${counted(Math.round(candidate.edges), "edge")}`,
  );

/** Draws a line along the first parameter for each value of the second, if there is one. */
function curve(candidates, [name, second]) {
  const lines = [...new Set(candidates.map(({ parameters }) => parameters[second]))].map((value) =>
    candidates.filter(({ parameters }) => parameters[second] === value),
  );
  const values = candidates.map((candidate) => candidate.parameters[name]);
  return chart(
    chartWidth(),
    280,
    { caption: name, values, log: values.every((value) => value > 0) },
    { caption: `${data.fit.tuner} score`, values: candidates.map((candidate) => candidate.score) },
    (x, y) => [
      ...lines.map((line) =>
        svg("polyline", {
          points: line.map((point) => `${x(point.parameters[name])},${y(point.score)}`).join(" "),
          fill: "none",
          stroke: line.some(({ chosen }) => chosen) ? POSITIVE : INK,
          "stroke-opacity": line.some(({ chosen }) => chosen) ? 1 : 0.35,
          "stroke-width": 1.5,
        }),
      ),
      ...candidates.map((candidate, c) =>
        svg(
          "circle",
          {
            class: candidate.chosen ? "chosen" : undefined,
            cx: x(values[c]),
            cy: y(candidate.score),
            r: candidate.chosen ? 6 : 3,
            fill: candidate.chosen ? NEGATIVE : POSITIVE,
          },
          hint(candidate),
        ),
      ),
    ],
  );
}

/** Cells are shaded by rank, since a few very bad scores would leave all the others one colour. */
function surface(candidates, names) {
  const levels = names.map((name) =>
    [...new Set(candidates.map((candidate) => candidate.parameters[name]))].sort((a, b) => a - b),
  );
  const axes = names.map((caption, a) => ({
    caption,
    values: [-0.5, levels[a].length - 0.5],
    names: levels[a].map(brief),
  }));
  const ranked = [...candidates].sort((a, b) => b.score - a.score);
  const cell = (candidate, x, y, style) => {
    const [across, up] = names.map((name, a) => levels[a].indexOf(candidate.parameters[name]));
    return svg(
      "rect",
      { x: x(across - 0.5), y: y(up + 0.5), width: x(1) - x(0), height: y(0) - y(1), ...style },
      hint(candidate),
    );
  };
  return chart(chartWidth(), 300, axes[0], axes[1], (x, y) => [
    ...ranked.map((candidate, r) =>
      cell(candidate, x, y, { fill: shade((r + 1) / ranked.length), stroke: "white" }),
    ),
    ...candidates
      .filter(({ chosen }) => chosen)
      .map((candidate) =>
        cell(candidate, x, y, {
          class: "chosen",
          fill: "none",
          stroke: NEGATIVE,
          "stroke-width": 4,
        }),
      ),
  ]);
}

function searchCard(all, group) {
  const chosen = all.find((candidate) => candidate.chosen);
  const names = Object.keys(chosen.parameters);
  const shown = all.filter(
    ({ score, parameters }) =>
      score !== null &&
      names.slice(2).every((name) => parameters[name] === chosen.parameters[name]),
  );
  const levels = (name) => new Set(shown.map(({ parameters }) => parameters[name])).size;
  const isLattice = names.length > 1 && shown.length > 0.8 * levels(names[0]) * levels(names[1]);
  const draw = () => (isLattice ? surface(shown, names.slice(0, 2)) : curve(shown, names));
  const where = group === undefined ? "" : ` in ${data.fit.groups[group].name}`;
  return html(
    "div",
    { class: "card" },
    html(
      "p",
      { class: "soft" },
      `${data.fit.tuner} chose ${setTo(chosen)}${where}, marked in orange, from ${counted(all.length, "candidate")}.`,
      isLattice ? " Darker cells score lower." : "",
      !isLattice && names.length > 1 ? ` Each line is one value of ${names[1]}.` : "",
    ),
    draw(),
    saveButtons(`tuning${where}`, () => ({
      drawing: draw(),
      caption: `The ${data.fit.tuner} score of each candidate${where}, with the choice in orange.`,
    })),
  );
}

export function showTuning() {
  const groups = [...new Set(data.fit.tuning.map((candidate) => candidate.group))];
  byId("tuning").hidden = groups.length === 0;
  byId("tuning").replaceChildren(
    byId("tuning").firstElementChild,
    ...groups.map((group) =>
      searchCard(
        data.fit.tuning.filter((candidate) => candidate.group === group),
        group,
      ),
    ),
  );
}
