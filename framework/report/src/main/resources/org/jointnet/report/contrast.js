// Tests the difference of just two groups, from their unpenalised weights and intervals.
import { associationOf, data, groupCount, pairs, verdicts } from "./data.js";
import { range } from "./dom.js";
import { differs } from "./shown.js";

/** The chance of a normal value at least so far from 0 (Abramowitz and Stegun 1964, 7.1.26). */
function twoSided(z) {
  const x = Math.abs(z) / Math.SQRT2;
  const t = 1 / (1 + 0.3275911 * x);
  const terms = [1.061405429, -1.453152027, 1.421413741, -0.284496736, 0.254829592];
  return terms.reduce((sum, term) => (sum + term) * t, 0) * Math.exp(-x * x);
}

const testScale = data.fit.model === "ising" ? (weight) => weight : Math.atanh;

function pOf(pair, groups) {
  const [a, b] = groups.map((k) => associationOf(pair, k));
  if (a.weight === null || b.weight === null) return 1;
  const error = ({ weight, upper }) => (testScale(upper) - testScale(weight)) / 1.959964;
  const z = (testScale(a.weight) - testScale(b.weight)) / Math.hypot(error(a), error(b));
  return Number.isFinite(z) ? twoSided(z) : 1;
}

/**
 * Returns the pairs that differ between two groups, at the verdicts' rate. Of a fit with just two,
 * those are the verdicts' own. Otherwise Benjamini and Hochberg's rule runs over all pairs, and only those count whose verdict is that they differ. */
export function differingIn(groups) {
  const { fdr } = data.fit.verdicts;
  if (groups[0] === groups[1]) return new Set();
  if (groupCount === 2) return new Set(pairs.filter(differs));
  const tests = (data.variables.length * (data.variables.length - 1)) / 2;
  const ranked = pairs.map((pair) => ({ pair, p: pOf(pair, groups) })).sort((a, b) => a.p - b.p);
  const last = ranked.findLastIndex(({ p }, rank) => p <= (fdr * (rank + 1)) / tests);
  return new Set(
    ranked
      .slice(0, last + 1)
      .map(({ pair }) => pair)
      .filter(differs),
  );
}

/** Each two of the groups that differ in some pair, those with most first. Many groups have too many such. */
export function differingGroups() {
  const groups = range(verdicts && groupCount <= 10 ? groupCount : 0);
  return groups
    .flatMap((k) => groups.slice(k + 1).map((l) => [[k, l], differingIn([k, l]).size]))
    .filter(([, count]) => count > 0)
    .sort((a, b) => b[1] - a[1])
    .map(([two]) => two);
}
