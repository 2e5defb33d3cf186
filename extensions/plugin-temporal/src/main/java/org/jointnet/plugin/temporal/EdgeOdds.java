package org.jointnet.plugin.temporal;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.Median;
import org.jointnet.engines.numeric.MixtureEm;
import org.jointnet.engines.rows.UnitColumns;

/**
 * Each group's probability of each edge, from the pairs' values and their standard errors. A pair
 * is no edge; or an edge of about one size in all groups; or an edge of any size in each group with
 * a chance of one half. How often each of these occurs, at each of some scales, is learnt from all
 * pairs by EM.
 */
final class EdgeOdds {
  /** The scales, in usual standard errors. */
  private static final double[] SCALES = {2.5, 5, 12, 30};

  /** The share of a common edge's variance that is each group's own. */
  private static final double OWN = 0.04;

  /** Counts that are added to no edge, and to each other component. */
  private static final double NONE_COUNTS = 4;

  private static final double EDGE_COUNTS = 0.15;
  private static final int STEPS = 30;

  private final double[][] values;
  private final double[][] variances;
  private final double[] slabs;
  private final double[][] likelihoods;
  private final double[] weights;
  private final Solver solver;

  /**
   * Takes values and variances by pair and group. A variance is infinite where there is no
   * evidence.
   */
  EdgeOdds(double[][] values, double[][] variances, Solver solver) {
    this.values = values;
    this.variances = variances;
    this.solver = solver;
    double least =
        Median.high(
                Arrays.stream(variances)
                    .mapToDouble(own -> Arrays.stream(own).min().orElseThrow())
                    .filter(Double::isFinite))
            .orElse(1);
    slabs = Arrays.stream(SCALES).map(scale -> scale * scale * least).toArray();
    likelihoods =
        IntStream.range(0, values.length).mapToObj(this::likelihoods).toArray(double[][]::new);
    weights = new double[1 + 2 * slabs.length];
    Arrays.fill(weights, 0.1 / (weights.length - 1));
    weights[0] = 0.9;
    new MixtureEm(
            likelihoods, DoubleStream.generate(() -> 1).limit(values.length).toArray(), solver)
        .fit(
            weights,
            counts -> {
              Arrays.setAll(counts, c -> counts[c] + (c == 0 ? NONE_COUNTS : EDGE_COUNTS));
              return UnitColumns.scale(counts, 1 / Arrays.stream(counts).sum());
            },
            STEPS,
            0);
  }

  /** Returns the logarithm of how much likelier a value is under a normal slab than at 0. */
  private static double logRatio(double value, double variance, double slab) {
    return variance == Double.POSITIVE_INFINITY
        ? 0
        : (value * value * slab / (variance * (variance + slab)) - Math.log1p(slab / variance)) / 2;
  }

  private double[] likelihoods(int pair) {
    double[] logs = new double[1 + 2 * slabs.length];
    for (int s = 0; s < slabs.length; s++) {
      double precision = 0;
      double weighted = 0;
      for (int k = 0; k < values[pair].length; k++) {
        double value = values[pair][k];
        double variance = variances[pair][k];
        precision += 1 / (variance + OWN * slabs[s]);
        weighted += value / (variance + OWN * slabs[s]);
        logs[1 + 2 * s] += logRatio(value, variance, OWN * slabs[s]);
        double ratio = logRatio(value, variance, slabs[s]);
        logs[2 + 2 * s] +=
            values[pair].length == 1
                ? ratio
                : Math.max(0, ratio) + Math.log((1 + Math.exp(-Math.abs(ratio))) / 2);
      }
      logs[1 + 2 * s] +=
          precision == 0 ? 0 : logRatio(weighted / precision, 1 / precision, (1 - OWN) * slabs[s]);
    }
    double largest = Arrays.stream(logs).max().orElseThrow();
    return Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
  }

  double probability(int pair, int k) {
    if (variances[pair][k] == Double.POSITIVE_INFINITY) {
      return 0;
    }
    double sum = 0;
    for (int s = 0; s < slabs.length; s++) {
      double own =
          values[pair].length == 1
              ? 1
              : 1 / (1 + Math.exp(-logRatio(values[pair][k], variances[pair][k], slabs[s])));
      sum +=
          weights[1 + 2 * s] * likelihoods[pair][1 + 2 * s]
              + own * weights[2 + 2 * s] * likelihoods[pair][2 + 2 * s];
    }
    return Math.min(1, sum / solver.dot(weights, likelihoods[pair], weights.length));
  }

  /** Returns the sum of a pair's squared z-scores. */
  double strength(int pair) {
    return IntStream.range(0, values[pair].length)
        .mapToDouble(k -> values[pair][k] * values[pair][k] / variances[pair][k])
        .sum();
  }
}
