// The sortable table of pairs, with a column for each network. It follows the filters and the selection.
import { cellsInWords, verdictOf, weightCell } from "./cells.js";
import {
  change,
  data,
  groupCount,
  isLayered,
  networkKind,
  pairs,
  state,
  verdicts,
} from "./data.js";
import { brief, button, byId, counted, grid, html } from "./dom.js";
import { GROUPS_A_PAGE, networkName, shownNetworks } from "./networks.js";
import { shownInWords, shownPairs, showsFit, weightIn } from "./shown.js";

const PAGE = 200;

let order = { column: -1, sign: 1 };
let limit = PAGE;

/** Selects a variable. The table is drawn anew, so the focus goes to its first link to that variable. */
export const variableLink = (variable) =>
  button(
    data.variables[variable],
    () => {
      change({ selected: variable });
      (byId("edges").querySelector(`[data-variable="${variable}"]`) ?? byId("search")).focus();
    },
    { class: "link", "data-variable": variable },
  );

/** `sign` is the direction in which a first click sorts. */
function columns() {
  return [
    ...["source", "target"].map((end) => ({
      name: end,
      sign: 1,
      key: (pair) => data.variables[pair[end]],
      cell: (pair) => variableLink(pair[end]),
    })),
    ...(verdicts && groupCount > 1 && !(isLayered && showsFit())
      ? [{ name: "verdict", sign: 1, key: verdictOf, cell: verdictOf }]
      : []),
    ...shownNetworks().map((k) => ({
      name: networkName(k),
      sign: -1,
      key: (pair) => Math.abs(weightIn(pair, k)),
      cell: (pair) => weightCell(pair, k),
    })),
    ...(groupCount > 1 && showsFit()
      ? [
          {
            name: "fits with it",
            sign: -1,
            key: (pair) => pair.groups,
            cell: (pair) => String(pair.groups),
          },
        ]
      : []),
    ...(data.fit.comparison && !verdicts
      ? [
          {
            name: "adjusted p",
            sign: 1,
            key: (pair) => pair.adjustedP ?? 2,
            cell: (pair) => brief(pair.adjustedP),
          },
        ]
      : []),
  ];
}

export function showTable() {
  const all = columns();
  const rows = shownPairs();
  const key = all[order.column]?.key;
  if (key)
    rows.sort(
      (a, b) =>
        order.sign * (typeof key(a) === "string" ? key(a).localeCompare(key(b)) : key(a) - key(b)),
    );
  const sortBy = (column) => {
    order = { column, sign: column === order.column ? -order.sign : all[column].sign };
    showTable();
    byId("edges").querySelectorAll("th button")[column].focus();
  };
  const table = grid(
    all.map(({ name }, c) => button(name, () => sortBy(c), { class: "link" })),
    rows.slice(0, limit).map((pair) => all.map(({ cell }) => cell(pair))),
    all[2].name === "verdict" ? 3 : 2,
  );
  const headings = table.querySelectorAll("th");
  headings[order.column]?.setAttribute("aria-sort", order.sign > 0 ? "ascending" : "descending");
  const more = button(
    "List more",
    () => {
      const listed = limit;
      limit *= 3;
      showTable();
      byId("edges").querySelectorAll("tbody tr")[listed].querySelector("button").focus();
    },
    { class: "link" },
  );
  const caption = `${counted(rows.length, "pair")}${state.selected < 0 ? "" : ` of ${data.variables[state.selected]}`} among ${shownInWords()}${rows.length > limit ? `; ${limit} are listed` : ""}. ${cellsInWords()}${groupCount > GROUPS_A_PAGE ? ` These are ${Math.min(GROUPS_A_PAGE, groupCount - state.page * GROUPS_A_PAGE)} of the ${groupCount} groups; "Show group" has the others.` : ""}${pairs.length < data.pairs.total ? " Weaker edges are in the result folder." : ""} `;
  byId("edges").firstElementChild.textContent = `Table of ${networkKind}edges`;
  byId("edges").replaceChildren(
    byId("edges").firstElementChild,
    html("p", { class: "soft" }, caption, rows.length > limit ? more : undefined),
    html("div", { class: "card scroll" }, table),
  );
  // The names and the verdict stay in view while the groups scroll.
  let left = 0;
  table.querySelectorAll("th.text").forEach((heading, c) => {
    table.style.setProperty(`--left-${c}`, `${left}px`);
    left += heading.offsetWidth;
  });
}
