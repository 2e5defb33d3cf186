package org.jointnet.inference.variance;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Joins the partial correlations of a pair's columns into one value for each group. Each is given
 * the earlier columns of the two variables, so without an edge they are independent, and their
 * squared z-scores add up to a χ².
 *
 * <p>The value has the z-score of the same p-value. Its sign says whether the group's correlations
 * point the way of the group with most evidence, which without an edge is a fair coin. The tests of
 * a difference are joined by Fisher's rule.
 */
public final class BlockEvidence {
  private BlockEvidence() {}

  public static PairEvidence of(List<PairEvidence> entries) {
    PairEvidence first = entries.get(0);
    int groups = first.values().length;
    double[] values = new double[groups];
    double[] errors = new double[groups];
    double[][] scores =
        IntStream.range(0, groups)
            .mapToObj(
                k ->
                    entries.stream()
                        .mapToDouble(entry -> entry.values()[k] / entry.errors()[k])
                        .toArray())
            .toArray(double[][]::new);
    double[] reference =
        Collections.max(Arrays.asList(scores), Comparator.comparingDouble(z -> inner(z, z)));
    for (int k = 0; k < groups; k++) {
      int group = k;
      List<PairEvidence> known = entries.stream().filter(entry -> entry.has(group)).toList();
      errors[k] =
          known.stream()
              .mapToDouble(entry -> entry.errors()[group])
              .average()
              .orElse(Double.POSITIVE_INFINITY);
      if (!known.isEmpty()) {
        double[] z = scores[k];
        values[k] =
            Math.copySign(errors[k] * equivalent(inner(z, z), known.size()), inner(z, reference));
      }
    }
    double[] p =
        entries.stream()
            .mapToDouble(PairEvidence::differenceP)
            .filter(value -> !Double.isNaN(value))
            .toArray();
    return new PairEvidence(
            first.pick(),
            values,
            errors,
            entries.stream().mapToDouble(PairEvidence::correlation).average().orElseThrow(),
            p.length == 0
                ? FTest.NONE
                : FTest.chiSquared(
                    Arrays.stream(p)
                        .map(value -> -2 * Math.log(Math.max(Double.MIN_NORMAL, value)))
                        .sum(),
                    2 * p.length),
            Double.NaN)
        .withColumns(entries);
  }

  private static double inner(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(c -> x[c] * y[c]).sum();
  }

  private static double equivalent(double statistic, int degrees) {
    double p = Distributions.chiSquared(statistic, degrees);
    return p > 1e-290
        ? Distributions.quantile(p)
        : Math.sqrt(statistic - (degrees - 1) * (1 + Math.log(statistic / degrees)));
  }
}
