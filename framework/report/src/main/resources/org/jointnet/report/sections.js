// The sections that analyses added, each with its paragraphs and tables.
import { data } from "./data.js";
import { brief, byId, counted, grid, html, range } from "./dom.js";

function addedTable(name) {
  const { columns } = data.fit.tables.find((table) => table.name === name);
  const { rows, cells } = data.tables.find((table) => table.name === name);
  const shown = Math.min(500, cells[0].length);
  const firstNumber = columns.findIndex(({ numeric }) => numeric);
  return [
    html(
      "div",
      { class: "card scroll" },
      grid(
        columns.map((column) => column.name),
        range(shown).map((row) => cells.map((column) => brief(column[row]))),
        firstNumber < 0 ? columns.length : firstNumber,
      ),
    ),
    shown < rows
      ? html("p", { class: "soft" }, `${name}.csv has all ${counted(rows, "row")}.`)
      : undefined,
  ];
}

const FACTORS = [
  [
    "loadings",
    "Hidden factors",
    "How strongly each factor acts on each variable. These are no edges.",
  ],
  [
    "components",
    "Removed components",
    "The loadings of the components that were removed before the fit.",
  ],
]
  .flatMap(([kind, ...words]) =>
    data.tables
      .filter((table) => table.kind === kind && table.rows > 0)
      .map(({ name }) => [name, ...words]),
  )
  .filter(([name]) => !data.fit.sections.some(({ tables }) => tables.includes(name)))
  .map(([name, title, text]) => ({ title, paragraphs: [text], tables: [name] }));

export function showSections() {
  byId("methods").before(
    ...[...FACTORS, ...data.fit.sections].map(({ title, paragraphs, tables }, s) =>
      html(
        "section",
        { class: "added", id: `added-${s}` },
        html("h2", {}, title),
        paragraphs.map((text) => html("p", {}, text)),
        tables.map(addedTable),
      ),
    ),
  );
}
