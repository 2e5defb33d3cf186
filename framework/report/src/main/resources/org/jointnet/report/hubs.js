// Each network's best connected variables, and its degree distribution.
import { chart } from "./charts.js";
import { data } from "./data.js";
import { byId, counted, grid, html, largest, range, svg } from "./dom.js";
import { variableLink } from "./neighbours.js";
import { shownNetworks } from "./networks.js";
import { POSITIVE } from "./palette.js";

const HUBS = 5;
const BARS = 40;

function distribution(degrees) {
  const most = largest(degrees);
  const step = Math.ceil((most + 1) / BARS);
  const counts = range(Math.floor(most / step) + 1).fill(0);
  degrees.forEach((degree) => counts[Math.floor(degree / step)]++);
  return chart(
    290,
    140,
    { caption: "degree", values: [-0.5, counts.length * step - 0.5], whole: true },
    { caption: "variables", values: [0, largest(counts)], whole: true },
    (x, y) =>
      counts.map((count, b) =>
        svg("rect", {
          x: x(b * step - 0.5),
          y: y(count),
          width: 0.88 * (x(step) - x(0)),
          height: y(0) - y(count),
          fill: POSITIVE,
        }),
      ),
  );
}

function hubCard({ name, edges, degree, nodes: { strength = [] } }) {
  const hubs = range(degree.length)
    .filter((j) => degree[j] > 0)
    .sort((a, b) => degree[b] - degree[a] || strength[b] - strength[a])
    .slice(0, HUBS);
  return html(
    "div",
    { class: "card" },
    html("h3", {}, name),
    html("p", { class: "soft" }, counted(edges, "edge")),
    distribution(degree),
    grid(
      ["hub", "degree", "strength"],
      hubs.map((j) => [variableLink(j), String(degree[j]), strength[j]?.toFixed(2) ?? ""]),
    ),
  );
}

export function showHubs() {
  byId("hubs").querySelector(".cards")?.remove();
  byId("hubs").append(
    html(
      "div",
      { class: "cards" },
      shownNetworks().map((k) => hubCard(data.networks[k])),
    ),
  );
}
