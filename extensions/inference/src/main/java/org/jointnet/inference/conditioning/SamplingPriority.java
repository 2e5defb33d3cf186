package org.jointnet.inference.conditioning;

import java.util.function.DoubleUnaryOperator;
import org.jointnet.inference.variance.Distributions;

/**
 * A power of one over the p-value of a pair's K z-scores, taken together or by the largest. It is
 * looked up, since it is wanted for every pair.
 */
final class SamplingPriority {
  private static final int STEPS = 2048;

  private final double[] bySum = new double[STEPS + 1];
  private final double[] byLargest = new double[STEPS + 1];
  private final double perUnit;

  SamplingPriority(int groups, double power) {
    perUnit = STEPS / (400.0 + 3 * groups);
    // Past the first steps a logarithm of the tail is nearly straight, so every eighth is worked
    // out.
    fill(
        bySum,
        statistic ->
            -power * Math.log(Math.max(1e-200, Distributions.chiSquared(statistic, groups))));
    fill(
        byLargest,
        statistic ->
            -power
                * Math.log(
                    Math.max(
                        1e-200,
                        Math.min(1, groups * Distributions.twoSided(Math.sqrt(statistic))))));
  }

  private void fill(double[] table, DoubleUnaryOperator logarithm) {
    double low = logarithm.applyAsDouble(0);
    for (int from = 0; from < STEPS; from += 8) {
      double high = logarithm.applyAsDouble((from + 8) / perUnit);
      for (int step = 0; step <= 8; step++) {
        table[from + step] = Math.exp(low + (high - low) * step / 8);
      }
      low = high;
    }
  }

  /** Takes the sum of the squared z-scores, and the largest of them. */
  double of(double sum, double largest) {
    double together = bySum[Math.min(STEPS, (int) (sum * perUnit))];
    double alone = byLargest[Math.min(STEPS, (int) (largest * perUnit))];
    return together > alone ? together : alone;
  }
}
