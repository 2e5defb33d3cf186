package org.jointnet.plugin.bayesian;

import java.util.Arrays;
import org.jointnet.api.estimator.NoSolutionException;
import org.jointnet.api.penalty.ReweightingPenalty;

/**
 * The prior p1 Π Laplace(θ_k; v1) + (1 − p1) Π Laplace(θ_k; v0) on one pair, as a penalty: {@code
 * strength} times minus its logarithm, less that at zero. All is computed from the log odds, so
 * that no number of groups overflows.
 */
final class SpikeSlab implements ReweightingPenalty.Concave {
  private final double strength;
  private final double v0;
  private final double v1;
  private final double priorLogOdds;
  private final double logWidthRatio;

  SpikeSlab(double strength, double v0, double v1, double p1) {
    if (!(v1 > v0)) {
      throw new NoSolutionException(
          "The slab must be wider than the spike, but v1 is "
              + v1
              + " and v0 is "
              + v0
              + ". Raise v1, or lower v0.");
    }
    this.strength = strength;
    this.v0 = v0;
    this.v1 = v1;
    priorLogOdds = Math.log(p1 / (1 - p1));
    logWidthRatio = Math.log(v1 / v0);
  }

  private static double norm(double[] theta) {
    double sum = 0;
    for (double value : theta) {
      sum += Math.abs(value);
    }
    return sum;
  }

  private double logOdds(double norm, int groups) {
    return priorLogOdds - groups * logWidthRatio + (1 / v0 - 1 / v1) * norm;
  }

  /** Equation (2.5): the probability that the pair is from the slab. */
  double inclusionProbability(double[] theta) {
    return 1 / (1 + Math.exp(-logOdds(norm(theta), theta.length)));
  }

  @Override
  public double value(double[] theta) {
    double norm = norm(theta);
    return strength
        * (norm / v0 - softplus(logOdds(norm, theta.length)) + softplus(logOdds(0, theta.length)));
  }

  private static double softplus(double x) {
    return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  }

  @Override
  public void slopes(double[] theta, double[] slopes) {
    double probability = inclusionProbability(theta);
    Arrays.fill(slopes, strength * (probability / v1 + (1 - probability) / v0));
  }
}
