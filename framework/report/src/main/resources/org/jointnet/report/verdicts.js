// The verdicts, with which the page begins.
import { associationCell } from "./cells.js";
import { associationIn, data, findings, groupCount, pairs } from "./data.js";
import { byId, counted, grid, html, range } from "./dom.js";
import { variableLink } from "./neighbours.js";

const LISTED = 200;
const MOST_GROUPS = 12;

function groupTable() {
  const { groups, sharing } = data.fit.verdicts;
  const compared = groupCount > 1 && groupCount <= MOST_GROUPS ? groups : [];
  const share = (a, b) => {
    const found = sharing.find(
      (two) => a !== b && two.groups.includes(a) && two.groups.includes(b),
    );
    const [share, lower, upper] = [found?.share, found?.lower, found?.upper].map((value) =>
      (value ?? null) === null ? null : Math.round(100 * value),
    );
    return share === null ? "" : lower === null ? `${share}%` : `${share}% (${lower} to ${upper})`;
  };
  return grid(
    [
      "group",
      "rows",
      "supported edges",
      "smallest visible weight",
      ...compared.map(({ name }) => `shares with ${name}`),
    ],
    groups.map(({ name, supported, smallestVisible }, k) => [
      name,
      String(data.fit.groups[k].rows),
      ...(smallestVisible === null
        ? ["too few to judge", ""]
        : [String(supported), smallestVisible.toFixed(2)]),
      ...compared.map((other) => share(name, other.name)),
    ]),
  );
}

/** Lists some pairs with each group's unshrunk weight, folded away until it is opened. */
function claims(title, listed, total, found) {
  if (listed.length === 0) return undefined;
  const shown = range(Math.min(groupCount, MOST_GROUPS));
  const cut = Math.min(LISTED, listed.length);
  return html(
    "details",
    {},
    html("summary", {}, `${title} (${total.toLocaleString("en")})`),
    html(
      "p",
      { class: "soft" },
      "Unshrunk weights with 95% confidence intervals, in bold where the edge is supported.",
      cut < total
        ? ` These are the strongest ${counted(cut, "pair")}; the result folder has all.`
        : "",
    ),
    html(
      "div",
      { class: "card scroll" },
      grid(
        ["source", "target", ...shown.map((k) => data.fit.groups[k].name)],
        listed
          .slice(0, LISTED)
          .map((pair) => [
            variableLink(pair.source),
            variableLink(pair.target),
            ...shown.map((k) => associationCell(associationIn(found, pair, k))),
          ]),
        2,
      ),
    ),
  );
}

/** The lists of each kind of claim among some pairs, given their findings and the counts of all. */
export function claimLists(listed, found, { fdr, shared, specific, differing, reversed }) {
  const called = (verdict) => listed.filter((pair) => pair.verdict === verdict);
  return [
    ["Pairs with opposite signs", listed.filter((pair) => pair.reversed), reversed],
    [groupCount > 1 ? "Shared edges" : "Supported edges", called("shared"), shared],
    ["Specific edges", called("specific"), specific],
    ["Pairs that differ", listed.filter(({ differenceQ }) => (differenceQ ?? 1) <= fdr), differing],
  ]
    .map((list) => claims(...list, found))
    .filter(Boolean);
}

export function showVerdicts() {
  if (!findings) return;
  byId("verdicts").hidden = byId("claims").hidden = false;
  byId("verdicts").append(
    html("h2", {}, findings.heading),
    html("p", { class: "lead" }, findings.sentences.join(" ")),
  );
  byId("claims").append(
    ...[
      html("h2", {}, "All claims"),
      html("div", { class: "card scroll" }, groupTable()),
      html(
        "p",
        { class: "soft" },
        "An edge weaker than a group's smallest visible weight may be there unseen.",
      ),
      ...claimLists(pairs, findings, data.fit.verdicts),
    ].filter(Boolean),
  );
}
