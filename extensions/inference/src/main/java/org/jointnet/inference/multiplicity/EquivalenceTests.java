package org.jointnet.inference.multiplicity;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jointnet.api.Settings;
import org.jointnet.api.result.Verdicts;
import org.jointnet.inference.PairInference;
import org.jointnet.inference.estimation.Scale;
import org.jointnet.inference.variance.Distributions;
import org.jointnet.inference.variance.PairEvidence;

/**
 * Shows weights, and differences of weights, to be under a bound b, by two one-sided tests
 * (Schuirmann 1987). For an estimate z with standard error s, the p-value of |weight| ≥ b is P(T
 * &lt; (|z| − b) / s). Where that must hold of several columns, or of every two groups, the p-value
 * is the largest of theirs. Each kind is adjusted over all pairs by the rule of Benjamini and
 * Hochberg.
 */
public final class EquivalenceTests {
  /**
   * The default bound, on the scale of a correlation: Cohen's (1988) least effect that is called
   * small.
   */
  private static final double NEGLIGIBLE = 0.1;

  /** The share of the true zeros that {@link #errorNeeded} shows to be absent. */
  private static final double POWER = 0.8;

  private final PairInference inference;
  private final List<PairEvidence> pairs;
  private final double bound;
  private final double level;

  /** The number of pairs that each stands for. */
  private final double[] multiples;

  /** Takes the evidence on all pairs, or on those that an inference chose and some more. */
  public EquivalenceTests(PairInference inference, List<PairEvidence> pairs, Settings settings) {
    this.inference = inference;
    this.pairs = pairs;
    bound = bound(inference, settings);
    level = settings.get(Verdicts.FDR);
    boolean sampled = isSampled();
    multiples = pairs.stream().mapToDouble(pair -> sampled ? pair.pick().weight() : 1).toArray();
  }

  /** Returns the largest weight that counts as none. */
  public static double bound(PairInference inference, Settings settings) {
    return settings.find(Verdicts.NEGLIGIBLE).orElse(NEGLIGIBLE * inference.scale().unit());
  }

  /**
   * Returns whether a group's pairs are conditioned on enough for a small weight to mean a small
   * edge.
   */
  public static boolean areValid(PairInference inference, int group, Settings settings) {
    return inference.leftOut(group)
        < Math.min(1, bound(inference, settings) / inference.scale().unit());
  }

  public boolean isSampled() {
    return pairs.size() < inference.pairCount();
  }

  /** Returns the number of all pairs that some of these stand for. */
  public long count(BitSet some) {
    return Math.round(some.stream().mapToDouble(a -> multiples[a]).sum());
  }

  /**
   * Returns the pairs that are absent in a group, apart from those of which the contrary is
   * claimed.
   */
  public BitSet absent(int group, IntPredicate contrary) {
    return rejected(
        pair ->
            pair.has(group)
                ? p(
                    Math.abs(pair.values()[group]),
                    inference.scale().value(bound),
                    inference.standardError(pair, group),
                    inference.variance().freedom(group))
                : Double.NaN,
        contrary);
  }

  /**
   * Returns the pairs that are equal in all groups, apart from those of which the contrary is
   * claimed.
   */
  public BitSet equal(IntPredicate contrary) {
    return rejected(this::equalityP, contrary);
  }

  private BitSet rejected(ToDoubleFunction<PairEvidence> test, IntPredicate contrary) {
    double[] p =
        pairs.stream()
            .mapToDouble(
                pair ->
                    pair.columns().isEmpty()
                        ? test.applyAsDouble(pair)
                        : pair.columns().stream().mapToDouble(test).max().orElseThrow())
            .toArray();
    double threshold = FdrControl.threshold(p, multiples, inference.pairCount(), level);
    BitSet rejected = new BitSet();
    IntStream.range(0, p.length)
        .filter(a -> p[a] <= threshold && !contrary.test(a))
        .forEach(rejected::set);
    return rejected;
  }

  /**
   * The bound is one on weights, so it is taken to the tested scale at the two values' mean. More
   * than two groups count as independent, which errs on the safe side.
   */
  private double equalityP(PairEvidence pair) {
    int groups = pair.values().length;
    if (groups < 2 || !IntStream.range(0, groups).allMatch(pair::has)) {
      return Double.NaN;
    }
    Scale scale = inference.scale();
    double largest = 0;
    for (int k = 0; k < groups && largest <= level; k++) {
      for (int l = 0; l < k; l++) {
        double middle =
            Math.abs(scale.weight(pair.values()[k]) + scale.weight(pair.values()[l])) / 2;
        largest =
            Math.max(
                largest,
                p(
                    Math.abs(pair.values()[k] - pair.values()[l]),
                    scale.value(middle + bound / 2) - scale.value(middle - bound / 2),
                    groups == 2
                        ? pair.differenceError()
                        : Math.hypot(
                            inference.standardError(pair, k), inference.standardError(pair, l)),
                    groups == 2
                        ? pair.difference().denominator()
                        : Math.min(
                            inference.variance().freedom(k), inference.variance().freedom(l))));
      }
    }
    return largest;
  }

  private static double p(double size, double bound, double error, double freedom) {
    return size < bound ? Distributions.twoSided((bound - size) / error, freedom) / 2 : 1;
  }

  /**
   * Returns the standard error at which four in five true zeros are shown to be absent, if those
   * are most of the pairs.
   */
  public double errorNeeded() {
    return inference.scale().value(bound)
        / (Distributions.quantile(2 * level * POWER * POWER) + Distributions.quantile(1 - POWER));
  }
}
