// The sortable table of pairs, with a column for each network. It follows the filters and the selection.
import {
  data,
  groupCount,
  isUnsupported,
  pairs,
  passes,
  shares,
  state,
  touches,
  valueOf,
  verdicts,
} from "./data.js";
import { brief, button, byId, counted, grid, html, signed } from "./dom.js";
import { variableLink } from "./neighbours.js";
import { shownNetworks } from "./networks.js";

const PAGE = 200;

let order = { column: -1, sign: 1 };
let limit = PAGE;

function weightCell(pair, k) {
  const [lower, upper] = ["lower", "upper"].map((name) => valueOf(name, pair, k));
  const beside = shares.map((name) => valueOf(name, pair, k)).filter((value) => value !== null);
  return html(
    "span",
    {
      class: isUnsupported(pair, k) ? "soft" : undefined,
      title: lower === null ? undefined : `95% interval: ${brief(lower)} to ${brief(upper)}`,
    },
    signed(pair.weights[k]),
    beside.length
      ? html("small", {}, ` (${beside.map((value) => value.toFixed(2)).join(", ")})`)
      : undefined,
  );
}

/** `sign` is the direction in which a first click sorts. */
function columns() {
  return [
    ...["source", "target"].map((end) => ({
      name: end,
      sign: 1,
      key: (pair) => data.variables[pair[end]],
      cell: (pair) => variableLink(pair[end]),
    })),
    ...shownNetworks().map((k) => ({
      name: data.networks[k].name,
      sign: -1,
      key: (pair) => Math.abs(pair.weights[k]),
      cell: (pair) => weightCell(pair, k),
    })),
    ...(groupCount > 1
      ? [
          {
            name: "fits with it",
            sign: -1,
            key: (pair) => pair.groups,
            cell: (pair) => String(pair.groups),
          },
        ]
      : []),
    ...(verdicts && groupCount > 1
      ? [{ name: "verdict", sign: 1, key: (pair) => pair.verdict, cell: (pair) => pair.verdict }]
      : []),
    ...(data.fit.comparison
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
  const rows = pairs.filter(
    (pair) =>
      (state.selected < 0 || touches(pair, state.selected)) &&
      pair.weights.some((_, k) => passes(pair, k)),
  );
  const key = all[order.column]?.key;
  if (key)
    rows.sort(
      (a, b) =>
        order.sign * (typeof key(a) === "string" ? key(a).localeCompare(key(b)) : key(a) - key(b)),
    );
  const sortBy = (column) => {
    order = { column, sign: column === order.column ? -order.sign : all[column].sign };
    showTable();
  };
  const table = grid(
    all.map(({ name }, c) => button(name, () => sortBy(c), { class: "link" })),
    rows.slice(0, limit).map((pair) => all.map(({ cell }) => cell(pair))),
    2,
  );
  const headings = table.querySelectorAll("th");
  headings[order.column]?.setAttribute("aria-sort", order.sign > 0 ? "ascending" : "descending");
  const more = button(
    "List more",
    () => {
      limit *= 3;
      showTable();
    },
    { class: "link" },
  );
  const caption = `${counted(rows.length, "pair")} under the filters above${rows.length > limit ? `, of which ${limit} are listed` : ""}. Cells are the fit's weights${verdicts ? ", grey where not supported" : ""}${shares.length ? `, with ${shares.join(" and ")} in brackets` : ""}; a heading sorts by size. `;
  byId("edges").replaceChildren(
    byId("edges").firstElementChild,
    html("p", { class: "soft" }, caption, rows.length > limit ? more : undefined),
    html("div", { class: "card scroll" }, table),
  );
}
