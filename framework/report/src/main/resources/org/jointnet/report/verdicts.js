// The verdicts, with which the page begins.
import { data, groupCount, networkKind, verdicts } from "./data.js";
import { byId, grid, html } from "./dom.js";

/** Beyond so many groups, what each two share is in fit.json alone. */
const MOST_GROUPS = 12;

function groupTable() {
  const { groups, sharing } = data.fit.verdicts;
  const compared =
    groupCount <= MOST_GROUPS && sharing.some(({ share }) => share !== null) ? groups : [];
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
      "smallest detectable weight",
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

export function showVerdicts() {
  const first = data.lagged?.verdicts ?? verdicts;
  byId("verdicts").append(
    html("h2", {}, first ? first.heading.replace(" on the lagged effects", "") : "Findings"),
    html(
      "ul",
      { class: "lead" },
      data.headlines.map((line) => html("li", {}, line)),
    ),
  );
  if (!verdicts) return;
  byId("counts").hidden = false;
  byId("counts").append(
    html("summary", {}, "All counts, and what each group could detect"),
    ...[data.lagged?.verdicts, verdicts]
      .filter(Boolean)
      .map(({ heading, sentences }) => html("p", {}, `${heading}. ${sentences.join(" ")}`)),
    html("div", { class: "card scroll" }, groupTable()),
    html(
      "p",
      { class: "soft" },
      `The table is of the ${networkKind}networks. An edge weaker than a group's smallest detectable weight may be there unseen.`,
    ),
  );
}
