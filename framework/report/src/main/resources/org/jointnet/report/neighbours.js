// The selected variable's neighbours in every network.
import { cellsInWords, weightCell } from "./cells.js";
import { change, data, otherEnd, pairs, state } from "./data.js";
import { button, byId, counted, grid, html } from "./dom.js";
import { shownPairs } from "./shown.js";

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
  if (selected < 0) return box.replaceChildren();
  const own = shownPairs();
  box.replaceChildren(
    html(
      "p",
      {},
      html("b", {}, data.variables[selected]),
      ` has ${counted(own.length, "neighbour")}`,
      pairs.length === data.pairs.total
        ? " among the edges shown. "
        : " on this page; weaker edges are in the result folder. ",
      html("span", { class: "soft" }, `${cellsInWords()} `),
      button("Clear", () => change({ selected: -1 }), { class: "link" }),
    ),
    html(
      "div",
      { class: "card scroll" },
      grid(
        ["neighbour", ...data.networks.map((network) => network.name)],
        own.map((pair) => [
          variableLink(otherEnd(pair, selected)),
          ...data.networks.map((_, k) => weightCell(pair, k)),
        ]),
      ),
    ),
  );
}
