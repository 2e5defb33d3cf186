// For groups that have an order: some edges' weights along it.
import { chart } from "./charts.js";
import { data, groupCount, measure, pairs, rowsOf, state, touches } from "./data.js";
import { figureWidth, largest, range, smallest, svg } from "./dom.js";
import { showFigure } from "./figure.js";
import { legendOf, lineKey } from "./legend.js";
import { seriesColour } from "./palette.js";
import { stacked } from "./save.js";

const EDGES = 8;

export function showOrder() {
  const distances = rowsOf("changes").map(({ distance }) => distance);
  if (distances.length !== groupCount - 1 || groupCount < 2) return;
  const step = distances.indexOf(largest(distances));
  const names = data.fit.groups.map(({ name }) => name);
  const change = ({ weights }) => largest(weights) - smallest(weights);
  const chosen = pairs
    .filter((pair) => state.selected < 0 || touches(pair, state.selected))
    .sort((a, b) => change(b) - change(a))
    .slice(0, EDGES);
  const width = Math.min(760, figureWidth());
  const moves = distances[step] > 0;
  showFigure(
    "order",
    "Along the order",
    `The fit's edges${state.selected < 0 ? "" : ` of ${data.variables[state.selected]}`} that change most${moves ? `, shaded where the whole fit does: from ${names[step]} to ${names[step + 1]}` : ""}.`,
    () =>
      stacked([
        [
          chart(
            width,
            300,
            { caption: "group", values: [-0.3, groupCount - 0.7], names },
            { caption: measure, values: [0, ...chosen.flatMap(({ weights }) => weights)] },
            (x, y) => [
              moves
                ? svg("rect", {
                    x: x(step),
                    y: 12,
                    width: x(1) - x(0),
                    height: 250,
                    fill: "#e69f00",
                    opacity: 0.13,
                  })
                : undefined,
              chosen.map(({ weights }, c) =>
                svg("polyline", {
                  points: range(groupCount)
                    .map((k) => `${x(k)},${y(weights[k])}`)
                    .join(" "),
                  fill: "none",
                  stroke: seriesColour(c),
                  "stroke-width": 2,
                }),
              ),
            ],
          ),
        ],
        [
          legendOf(
            chosen.map(({ source, target }, c) => [
              `${data.variables[source]} – ${data.variables[target]}`,
              lineKey(seriesColour(c)),
            ]),
            width,
          ),
        ],
      ]),
  );
}
