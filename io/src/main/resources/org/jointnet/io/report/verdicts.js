// The verdicts, with which the page begins.
import { associationOf, data, groupCount, pairs, verdicts } from "./data.js";
import { byId, counted, grid, html, range, signed } from "./dom.js";
import { variableLink } from "./neighbours.js";

const LISTED = 200;
const MOST_GROUPS = 12;

function associationCell(pair, k) {
  const { weight, lower, upper, supported } = associationOf(pair, k);
  if (weight === null) return "";
  return html(
    "span",
    { class: supported ? "supported" : "soft" },
    signed(weight),
    html("small", {}, ` (${lower.toFixed(2)}, ${upper.toFixed(2)})`),
  );
}

function groupTable() {
  const { groups, sharing } = data.fit.verdicts;
  const compared = groupCount > 1 && groupCount <= MOST_GROUPS ? groups : [];
  const share = (a, b) => {
    const found = sharing.find(
      (two) => a !== b && two.groups.includes(a) && two.groups.includes(b),
    );
    return (found?.share ?? null) === null ? "" : `${Math.round(100 * found.share)}%`;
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
        ? ["too few rows", ""]
        : [String(supported), smallestVisible.toFixed(2)]),
      ...compared.map((other) => share(name, other.name)),
    ]),
  );
}

/** Lists some pairs with each group's unshrunk weight, folded away until it is opened. */
function claims(title, listed, total) {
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
      cut < total ? ` These are the strongest ${counted(cut, "pair")}; pairs.csv has all.` : "",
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
            ...shown.map((k) => associationCell(pair, k)),
          ]),
        2,
      ),
    ),
  );
}

export function showVerdicts() {
  if (!verdicts) return;
  const { fdr, shared, specific, differing } = data.fit.verdicts;
  const called = (verdict) => pairs.filter((pair) => pair.verdict === verdict);
  const different = pairs.filter(({ differenceQ }) => differenceQ !== null && differenceQ <= fdr);
  byId("verdicts").hidden = false;
  byId("verdicts").append(
    ...[
      html("h2", {}, verdicts.heading),
      html("p", { class: "lead" }, verdicts.sentences.join(" ")),
      html("div", { class: "card scroll" }, groupTable()),
      html(
        "p",
        { class: "soft" },
        "An edge weaker than a group's smallest visible weight may be there unseen.",
      ),
      claims(groupCount > 1 ? "Shared edges" : "Supported edges", called("shared"), shared),
      claims("Specific edges", called("specific"), specific),
      claims("Pairs that differ", different, differing),
    ].filter(Boolean),
  );
}
