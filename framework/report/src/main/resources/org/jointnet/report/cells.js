// How tables write a weight.
import { associationOf, isLayered, isUnsupported, shares, verdicts } from "./data.js";
import { brief, html, signed } from "./dom.js";
import { differs, showsFit, weightIn } from "./shown.js";

const interval = (lower, upper) => html("small", {}, ` (${lower.toFixed(2)}, ${upper.toFixed(2)})`);

/** An unpenalised weight with its interval, in bold if it is supported. */
export function associationCell({ weight, lower, upper, supported }) {
  if (weight === null) return "";
  return html(
    "span",
    { class: supported ? "supported" : "soft" },
    signed(weight),
    interval(lower, upper),
  );
}

/** A network's weight of a pair, in the set of edges that is shown. */
export function weightCell(pair, k) {
  if (!showsFit())
    return associationCell({ ...associationOf(pair, k), supported: weightIn(pair, k) !== 0 });
  if (weightIn(pair, k) === 0) return "";
  const [lower, upper] = ["lower", "upper"].map((name) => valueOf(name, pair, k));
  const beside = shares.map((name) => valueOf(name, pair, k)).filter((value) => value !== null);
  return html(
    "span",
    {
      class: isUnsupported(pair, k) ? "soft" : verdicts && !isLayered ? "supported" : undefined,
      title:
        lower === null
          ? undefined
          : `middle 95% of the bootstrap fits: ${brief(lower)} to ${brief(upper)}`,
    },
    signed(pair.weights[k]),
    beside.length
      ? html("small", {}, ` (${beside.map((value) => value.toFixed(2)).join(", ")})`)
      : undefined,
  );
}

export const cellsInWords = () =>
  showsFit()
    ? `Cells are the fit's weights${verdicts && !isLayered ? ", in bold where supported" : ""}${shares.length ? `, with ${shares.join(" and ")} in brackets` : ""}.`
    : "Cells are unpenalised weights with 95% confidence intervals, in bold where the group's edge is one of those shown.";

export const verdictOf = (pair) =>
  pair.verdict + (pair.reversed ? ", opposite signs" : differs(pair) ? ", differs" : "");
