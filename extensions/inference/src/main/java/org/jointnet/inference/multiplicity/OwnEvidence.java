package org.jointnet.inference.multiplicity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.inference.variance.Distributions;
import org.jointnet.inference.variance.PairEvidence;

/**
 * What a group's own rows must show before an edge is claimed for it. As a rule their 95% interval
 * must exclude 0. The bound is lower only for a group of few rows, and where even the most precise
 * group could seldom show a usual edge alone, since borrowing is then all that the groups have. The
 * constants were chosen by simulation.
 */
final class OwnEvidence {
  /**
   * The chance that one of two equal groups misses the bound on a usual edge. With more groups it
   * is less, since any can.
   */
  private static final double MISSED = 0.025;

  /**
   * Whatever the power, this share of the probable shared edges, those with the least evidence in
   * some group, is given up.
   */
  private static final double WEAKEST = 0.03;

  /**
   * A usual edge's z-score is taken to be this much under the upper decile. The median of a dense
   * network's edges is one of its many faint ones.
   */
  private static final double UNDER_DECILE = 2.2;

  /**
   * With at most this standard error, a group's own rows show a correlation of 0.2 four times in
   * five: 0.2 / (1.96 + 0.84).
   */
  private static final double AMPLE = 0.07;

  private OwnEvidence() {}

  /**
   * Returns each group's least size of a z-score. Takes the groups' usual standard errors, on the
   * scale of a correlation.
   */
  static double[] bounds(
      List<PairEvidence> pairs,
      EdgeMixture.Posterior[] posteriors,
      BitSet probable,
      double[] usualErrors) {
    double bound = bound(pairs, posteriors, probable);
    return Arrays.stream(usualErrors)
        .map(error -> error <= AMPLE ? PairEvidence.INTERVAL : bound)
        .toArray();
  }

  /**
   * Returns the least size of a z-score, from 0 to 1.96. Takes the pairs that would be called
   * shared without it.
   */
  private static double bound(
      List<PairEvidence> pairs, EdgeMixture.Posterior[] posteriors, BitSet probable) {
    int groups = pairs.get(0).values().length;
    double usual =
        IntStream.range(0, groups)
            .mapToDouble(
                k ->
                    quantile(
                        0.9,
                        IntStream.range(0, pairs.size())
                            .filter(
                                a ->
                                    pairs.get(a).has(k)
                                        && pairs.get(a).pick().weight() > 0
                                        && posteriors[a].groups()[k] > 0.5)
                            .mapToDouble(a -> pairs.get(a).score(k))))
            .max()
            .orElseThrow();
    double affordable =
        usual
            - UNDER_DECILE
            - Distributions.quantile(2 * MISSED * Math.pow(2.0 / Math.max(2, groups), 2.5));
    double weakest =
        quantile(
            WEAKEST,
            probable.stream()
                .mapToDouble(
                    a ->
                        IntStream.range(0, groups)
                            .mapToDouble(pairs.get(a)::score)
                            .min()
                            .orElseThrow()));
    return Math.min(PairEvidence.INTERVAL, Math.max(affordable, weakest));
  }

  private static double quantile(double share, DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0
        ? 0
        : sorted[(int) Math.min(sorted.length - 1, Math.round(share * sorted.length))];
  }
}
