// The edges with the clearest trends, along their moderator.
import { chart } from "./charts.js";
import { data, rowsOf } from "./data.js";
import { figureWidth, fitting, svg } from "./dom.js";
import { showFigure } from "./figure.js";
import { INK, POSITIVE } from "./palette.js";
import { inRows, stacked, titled } from "./save.js";

function trendChart(points, caption, width) {
  return chart(
    width,
    220,
    { caption, values: points.map(({ at }) => at) },
    {
      caption: "partial correlation",
      values: [0, ...rowsOf("trend-curves").flatMap(({ lower, upper }) => [lower, upper])],
    },
    (x, y) => [
      svg("polyline", {
        points: points.map(({ at, line }) => `${x(at)},${y(line)}`).join(" "),
        fill: "none",
        stroke: POSITIVE,
        "stroke-width": 2,
      }),
      points.map(({ at, weight, lower, upper }) => [
        svg("line", { x1: x(at), x2: x(at), y1: y(lower), y2: y(upper), stroke: INK }),
        svg("circle", { cx: x(at), cy: y(weight), r: 3, fill: INK }),
      ]),
    ],
  );
}

export function showTrends() {
  const points = rowsOf("trend-curves");
  if (points.length === 0) return;
  const nameOf = ({ source, target }) => `${source} – ${target}`;
  const { along } = data;
  showFigure(
    "trends",
    "The clearest trends",
    `Each pair's weight along ${along}. The line is the trend. A point is the weight among the rows near that value, with its 95% confidence interval.`,
    () =>
      stacked(
        inRows(
          [...new Set(points.map(nameOf))].map((name) =>
            titled(
              name,
              trendChart(
                points.filter((point) => nameOf(point) === name),
                along,
                Math.min(400, Math.floor(figureWidth() / fitting(300, 4))),
              ),
            ),
          ),
          fitting(300, 4),
        ),
      ),
  );
}
