package org.jointnet.inference.variance;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;

/**
 * Cochran's (1954) test that the groups' values z are equal: Q = (z − z̄)ᵀ V⁻¹ (z − z̄), with z̄
 * the generalised least squares mean. V is diagonal unless the groups have subjects in common.
 */
final class CochranQ {
  /** Keeps V invertible. */
  static final double MOST_CORRELATION = 0.95;

  private final int[] known;
  private final double[] errors;
  private final double[][] correlations;
  private final double mean;
  private final double statistic;

  private final boolean signed;

  /**
   * Takes each group's influences by unit, or none if no unit is in two groups; and whether the
   * errors are from those alone.
   */
  CochranQ(double[] values, double[] errors, double[][] influences, boolean signed, Solver solver) {
    this.signed = signed;
    this.errors = errors;
    known =
        IntStream.range(0, values.length)
            .filter(k -> errors[k] < Double.POSITIVE_INFINITY)
            .toArray();
    boolean correlated = influences.length > 0 && known.length > 1;
    correlations = new double[correlated ? known.length : 0][known.length];
    mean = correlated ? correlate(influences, solver) : 0;
    statistic =
        known.length < 2
            ? Double.NaN
            : statistic(
                values,
                correlated ? solver.cholesky(correlations)::solve : UnaryOperator.identity(),
                solver);
  }

  /**
   * Fills in the groups' correlations, and returns their mean. With few subjects for so many groups
   * they are drawn towards that mean, or their noise would pass for a difference.
   */
  private double correlate(double[][] influences, Solver solver) {
    int count = known.length;
    int units = influences[known[0]].length;
    double[] lengths =
        Arrays.stream(known)
            .mapToDouble(
                k -> Math.sqrt(solver.dot(influences[k], influences[k], units)) + Double.MIN_NORMAL)
            .toArray();
    double sum = 0;
    for (int a = 0; a < count; a++) {
      for (int b = 0; b < a; b++) {
        correlations[a][b] =
            solver.dot(influences[known[a]], influences[known[b]], units) / lengths[a] / lengths[b];
        sum += correlations[a][b];
      }
    }
    // Two groups' correlation may be negative, since their difference's variance is then the
    // jackknife's own.
    double usual =
        Math.max(
            count == 2 && signed ? -MOST_CORRELATION : 0,
            Math.min(MOST_CORRELATION, 2 * sum / count / (count - 1)));
    double drawn = count == 2 && signed ? 1 : Math.max(0.01, Math.min(1, 5.0 * count / units));
    for (int a = 0; a < count; a++) {
      correlations[a][a] = 1;
      for (int b = 0; b < a; b++) {
        correlations[a][b] += drawn * (usual - correlations[a][b]);
        correlations[b][a] = correlations[a][b];
      }
    }
    return Math.max(0, usual);
  }

  /** The squared distance of the z-scores from their best common value. */
  private double statistic(double[] values, UnaryOperator<double[]> decorrelate, Solver solver) {
    double[] scores = Arrays.stream(known).mapToDouble(k -> values[k] / errors[k]).toArray();
    double[] ones = Arrays.stream(known).mapToDouble(k -> 1 / errors[k]).toArray();
    int count = scores.length;
    double[] weights = decorrelate.apply(ones);
    solver.addScaled(
        -solver.dot(weights, scores, count) / solver.dot(weights, ones, count),
        ones,
        scores,
        count);
    return solver.dot(scores, decorrelate.apply(scores), count);
  }

  double meanCorrelation() {
    return mean;
  }

  /** Returns the test for variances that are known well. */
  FTest test() {
    return known.length < 2 ? FTest.NONE : FTest.chiSquared(statistic, known.length - 1.0);
  }

  /** Returns the test for variances on few degrees of freedom (Welch 1951). */
  FTest test(double freedom) {
    double count = known.length;
    return count < 2
        ? FTest.NONE
        : new FTest(
            statistic / (count - 1) / (1 + 2 * (count - 2) / (3 * freedom)), count - 1, freedom);
  }

  /**
   * Returns the degrees of freedom of that test. Units that are in several groups count once, and
   * not for each.
   */
  double freedom(IntToDoubleFunction ofGroup, double repeats) {
    double total = Arrays.stream(known).mapToDouble(k -> 1 / (errors[k] * errors[k])).sum();
    double spread =
        Arrays.stream(known)
            .mapToDouble(
                k ->
                    Math.pow(1 - 1 / (errors[k] * errors[k]) / total, 2) / ofGroup.applyAsDouble(k))
            .sum();
    double least = Arrays.stream(known).mapToDouble(ofGroup).min().orElse(1);
    double welch = (known.length * known.length - 1.0) / (3 * spread);
    return Math.max(least, welch - Math.min(1, repeats - 1) * (welch - least));
  }

  /**
   * Returns the standard error of the difference of two groups' values; NaN unless there are just
   * two.
   */
  double differenceError() {
    if (known.length != 2) {
      return Double.NaN;
    }
    double first = errors[known[0]];
    double second = errors[known[1]];
    return Math.sqrt(
        first * first
            + second * second
            - (correlations.length == 0 ? 0 : 2 * correlations[0][1] * first * second));
  }
}
