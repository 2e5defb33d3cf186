// The selected variable's neighbours in every network.
import { change, data, otherEnd, pairs, state, touches } from "./data.js";
import { button, byId, counted, grid, html, signed } from "./dom.js";

export const variableLink = (variable) =>
  button(
    data.variables[variable],
    () => {
      change({ selected: variable });
      byId("neighbours").scrollIntoView({ block: "center" });
    },
    { class: "link" },
  );

export function showNeighbours() {
  const { selected } = state;
  const box = byId("neighbours");
  box.hidden = selected < 0;
  if (selected < 0) return;
  const own = pairs.filter((pair) => touches(pair, selected) && pair.weights.some(Boolean));
  const isWhole = data.networks.every(
    (network, k) => network.degree[selected] === own.filter((pair) => pair.weights[k]).length,
  );
  box.replaceChildren(
    html(
      "p",
      {},
      html("b", {}, data.variables[selected]),
      ` has ${counted(own.length, "neighbour")}`,
      isWhole ? ". " : " on this page; its weaker edges are in edges.csv. ",
      button("Clear", () => change({ selected: -1 }), { class: "link" }),
    ),
    html(
      "div",
      { class: "card scroll" },
      grid(
        ["neighbour", ...data.networks.map((network) => network.name)],
        own.map((pair) => [variableLink(otherEnd(pair, selected)), ...pair.weights.map(signed)]),
      ),
    ),
  );
}
