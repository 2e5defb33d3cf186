package org.jointnet.engines.numeric;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.rows.UnitColumns;

/**
 * Estimates the weights of a mixture whose components are fixed, by EM (Dempster, Laird and Rubin
 * 1977). The caller supplies the M-step, and with it any prior or constraint.
 */
public final class MixtureEm {
  /** With more likelihoods than this, the E-step is split between threads and EM is accelerated. */
  private static final double LARGE = 2e5;

  /** SQUAREM extrapolates by at most twice so many steps. */
  private static final double LONGEST_LEAP = 12;

  private final double[][] likelihoods;
  private final double[] multiples;
  private final Solver solver;
  private final BiConsumer<Integer, IntConsumer> forEach;

  /**
   * Takes each observation's likelihood under each component, and the number of observations that
   * it stands for. The arrays are not copied.
   */
  public MixtureEm(double[][] likelihoods, double[] multiples, Solver solver) {
    this(likelihoods, multiples, solver, (count, body) -> IntStream.range(0, count).forEach(body));
  }

  /** Creates one that shares a large E-step between a runner's threads, with the same result. */
  public MixtureEm(double[][] likelihoods, double[] multiples, Solver solver, TaskRunner runner) {
    this(likelihoods, multiples, solver, runner::forEach);
  }

  private MixtureEm(
      double[][] likelihoods,
      double[] multiples,
      Solver solver,
      BiConsumer<Integer, IntConsumer> forEach) {
    this.likelihoods = likelihoods;
    this.multiples = multiples;
    this.solver = solver;
    this.forEach = forEach;
  }

  /**
   * Overwrites some starting weights with the estimates, and returns the log-likelihood before the
   * last step.
   *
   * @param maximiser turns each component's expected count into its weight, perhaps in place
   * @param tolerance the change in the log-likelihood at which to stop; five times as much beyond
   *     200,000 likelihoods
   */
  public double fit(
      double[] weights, UnaryOperator<double[]> maximiser, int maxSteps, double tolerance) {
    double before = Double.NEGATIVE_INFINITY;
    boolean large = (double) likelihoods.length * weights.length > LARGE;
    double[] counts = new double[weights.length];
    double[][] last = new double[3][];
    for (int step = 0; step < maxSteps; step++) {
      last[step % 3] = weights.clone();
      boolean leaps = large && step % 3 == 2;
      if (leaps) {
        extrapolate(last, weights);
      }
      double now = expect(weights, counts);
      if (leaps && !(now >= before)) {
        now = expect(last[2], counts);
      }
      System.arraycopy(maximiser.apply(counts), 0, weights, 0, weights.length);
      if (Math.abs(now - before) < (large ? 5 : 1) * tolerance) {
        return now;
      }
      before = now;
    }
    return before;
  }

  /** SQUAREM (Varadhan and Roland 2008), on the logarithms of three successive sets of weights. */
  private static void extrapolate(double[][] last, double[] weights) {
    double[] first = new double[weights.length];
    double[] second = new double[weights.length];
    double steps = 0;
    double bends = Double.MIN_NORMAL;
    for (int c = 0; c < weights.length; c++) {
      first[c] = Math.log(last[1][c] / last[0][c]);
      second[c] = Math.log(last[2][c] / last[1][c]) - first[c];
      steps += weights[c] * first[c] * first[c];
      bends += weights[c] * second[c] * second[c];
    }
    double length = Math.max(1, Math.min(LONGEST_LEAP, Math.sqrt(steps / bends)));
    Arrays.setAll(
        weights,
        c ->
            last[0][c]
                * Math.exp(
                    Math.max(-2, Math.min(2, length * (2 * first[c] + length * second[c])))));
    UnitColumns.scale(weights, 1 / Arrays.stream(weights).sum());
  }

  /**
   * Overwrites the counts with each component's expected observations, and returns the
   * log-likelihood.
   */
  private double expect(double[] weights, double[] counts) {
    int parts = (int) Math.ceil((double) likelihoods.length * weights.length / LARGE);
    double[][] sums = new double[parts][weights.length];
    double[] logLikelihoods = new double[parts];
    forEach.accept(
        parts,
        part ->
            logLikelihoods[part] =
                expect(
                    weights,
                    (int) ((long) part * likelihoods.length / parts),
                    (int) ((part + 1L) * likelihoods.length / parts),
                    sums[part]));
    Arrays.fill(counts, 0);
    for (double[] sum : sums) {
      solver.addScaled(1, sum, counts, counts.length);
    }
    Arrays.setAll(counts, c -> counts[c] * weights[c]);
    return Arrays.stream(logLikelihoods).sum();
  }

  private double expect(double[] weights, int from, int to, double[] sums) {
    double logLikelihood = 0;
    for (int a = from; a < to; a++) {
      double density = solver.dot(likelihoods[a], weights, weights.length);
      solver.addScaled(multiples[a] / density, likelihoods[a], sums, sums.length);
      logLikelihood += multiples[a] * Math.log(density);
    }
    return logLikelihood;
  }
}
