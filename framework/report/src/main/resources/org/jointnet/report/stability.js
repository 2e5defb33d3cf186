// The case-dropping curves, and the CS coefficients that they give.
import { chart } from "./charts.js";
import { data, networkKind, rowsOf } from "./data.js";
import { figureWidth, fitting, svg } from "./dom.js";
import { showFigure } from "./figure.js";
import { legendOf, lineKey } from "./legend.js";
import { shownNetworks } from "./networks.js";
import { INK, seriesColour } from "./palette.js";
import { inRows, stacked, titled } from "./save.js";

function curves(group) {
  const own = rowsOf("case-drop").filter((row) => row.group === group);
  const measures = rowsOf("stability").filter((row) => row.group === group);
  const width = Math.min(440, Math.floor(figureWidth() / fitting(330, 3)));
  const plot = chart(
    width,
    260,
    { caption: "cases dropped, %", values: [0, 80] },
    {
      caption: "correlation with the whole sample",
      values: [0, 1, ...rowsOf("case-drop").map(({ lower }) => lower)],
    },
    (x, y) => [
      svg("line", {
        x1: x(0),
        x2: x(80),
        y1: y(0.7),
        y2: y(0.7),
        stroke: INK,
        "stroke-dasharray": "4 3",
      }),
      measures.map(({ measure }, m) => {
        const along = (field) =>
          own
            .filter((row) => row.measure === measure)
            .map((row) => `${x(100 * row.dropped)},${y(row[field])}`);
        return [
          svg("polygon", {
            points: [...along("lower"), ...along("upper").reverse()].join(" "),
            fill: seriesColour(m),
            opacity: 0.09,
          }),
          svg("polyline", {
            points: along("mean").join(" "),
            fill: "none",
            stroke: seriesColour(m),
            "stroke-width": 2,
          }),
        ];
      }),
    ],
  );
  const keys = measures.map(({ measure, cs }, m) => [
    `${measure.startsWith("lagged") ? "" : networkKind}${measure.replaceAll("_", " ")} (${cs.toFixed(2)})`,
    lineKey(seriesColour(m)),
  ]);
  return titled(group, stacked([[plot], [legendOf(keys, width)]]));
}

export function showStability() {
  if (!data.fit.options["case-drop"]) return;
  showFigure(
    "stability",
    "Stability when cases are dropped",
    "The mean and middle 95% of each measure's correlation with the whole sample's, and in brackets its CS coefficient, which should be at least 0.25 and better 0.5.",
    () =>
      stacked(
        inRows(
          shownNetworks().map((k) => curves(data.networks[k].name)),
          fitting(330, 3),
        ),
      ),
  );
}
