// The parts of the page that never change: heading, warnings, comparison and methods.
import { data, groupCount, networkKind, pairs, rowsOf } from "./data.js";
import { brief, byId, counted, grid, html, largest, signed, smallest } from "./dom.js";
import { variableLink } from "./table.js";

const TESTS = {
  structure: "the largest difference in any one weight",
  distance: "all differences together",
  strength: "the difference in total absolute weight",
};

const items = (texts) => texts.map((text) => html("li", {}, text));

function strengths() {
  const tests = rowsOf("strength-differences");
  const clear = tests
    .filter((test) => test.adjusted_p <= 0.05)
    .map((test) => `${test.variable} (${brief(test.adjusted_p)})`);
  return tests.length
    ? html("p", {}, `At that level, strength differs for ${clear.join(", ") || "no variable"}.`)
    : "";
}

/** Without verdicts, the permutations say which pairs differ. */
function permutedPairs() {
  const spread = ({ weights }) =>
    largest(weights.slice(0, groupCount)) - smallest(weights.slice(0, groupCount));
  const clear = pairs
    .filter(({ adjustedP }) => adjustedP !== null && adjustedP <= 0.05)
    .sort((a, b) => spread(b) - spread(a));
  return [
    html(
      "p",
      {},
      `At an adjusted p of 0.05, the groups differ in ${counted(clear.length, "pair")}.`,
    ),
    clear.length
      ? html(
          "div",
          { class: "card scroll" },
          grid(
            ["source", "target", ...data.fit.groups.map(({ name }) => name), "adjusted p"],
            clear.map((pair) => [
              variableLink(pair.source),
              variableLink(pair.target),
              ...pair.weights.slice(0, groupCount).map(signed),
              brief(pair.adjustedP),
            ]),
            2,
          ),
        )
      : "",
    strengths(),
  ];
}

function showComparison({ permutations, paired, tests }) {
  byId("comparison").hidden = false;
  byId("comparison").append(
    html("p", { class: "lead" }, data.wholeTest),
    html(
      "p",
      { class: "soft" },
      `Permutation tests of the fitted (shrunk) networks, from ${counted(permutations, "permutation")} of the group labels${paired ? " within subjects" : ""}. The null hypothesis is that all groups have one distribution, once each has been prepared on its own.`,
    ),
    html(
      "div",
      { class: "card scroll" },
      grid(
        ["test", "statistic", "value", "p"],
        tests.map(({ name, statistic, p }) => [
          name.startsWith("lagged_") ? name.replace("_", " ") : networkKind + name,
          TESTS[name.replace("lagged_", "")] ?? "",
          brief(statistic),
          brief(p),
        ]),
        2,
      ),
    ),
    ...(data.wholeTest ? [] : permutedPairs()),
  );
}

export function showText() {
  const { fit } = data;
  document.title = byId("title").textContent = data.title;
  const rows = fit.groups.reduce((sum, group) => sum + group.rows, 0);
  const penalty = fit.penalty === "none" ? "" : `, penalty ${fit.penalty}`;
  byId("subtitle").textContent =
    `${counted(rows, "row")} of ${counted(data.variables.length, "variable")} in ${counted(groupCount, "group")} · method ${fit.method}${penalty}`;
  byId("warnings").append(
    ...items(data.doubts.slice(0, 2)),
    ...items(
      data.doubts.length > 2
        ? [
            `There ${data.doubts.length > 3 ? "are" : "is"} ${counted(data.doubts.length - 2, "more warning")} at the end of the page.`,
          ]
        : [],
    ),
  );
  byId("notes").hidden = fit.warnings.length + fit.notes.length === 0;
  byId("notes").append(html("ul", {}, items([...fit.warnings, ...fit.notes])));
  if (fit.comparison) showComparison(fit.comparison);
  byId("methods").append(
    html(
      "div",
      { class: "card" },
      html("p", {}, data.methods),
      html("ul", {}, items(data.references)),
    ),
  );
}
