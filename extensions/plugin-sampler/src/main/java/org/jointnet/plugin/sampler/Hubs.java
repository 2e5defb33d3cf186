package org.jointnet.plugin.sampler;

import java.util.Arrays;
import org.jointnet.engines.rows.Moments;

/**
 * Raises the odds of an edge at a variable that has many already, by as much as the degrees vary
 * more than Poisson counts do.
 */
final class Hubs {
  /** The least and the most edges that a variable's own are weighed against. */
  private static final double LEAST = 2;

  private static final double MOST = 1000;

  private final int[] degrees;

  /** By degree. The last stands for all higher ones. */
  private final double[] logFactors = new double[64];

  /** Takes the degrees, which the caller keeps up to date. */
  Hubs(int[] degrees) {
    this.degrees = degrees;
    learn();
  }

  void learn() {
    Moments moments = Moments.of(Arrays.stream(degrees).asDoubleStream().toArray());
    double mean = moments.mean();
    double excess = moments.deviation() * moments.deviation() - mean;
    double weight = excess > 0 ? Math.max(LEAST, Math.min(MOST, mean * mean / excess)) : MOST;
    Arrays.setAll(logFactors, degree -> Math.log((weight + degree) / (weight + mean)));
  }

  /**
   * Returns the log of the factor on the odds of a variable's pair, with some of its edges not
   * counted.
   */
  double logFactor(int variable, int less) {
    return logFactors[Math.min(logFactors.length - 1, degrees[variable] - less)];
  }
}
