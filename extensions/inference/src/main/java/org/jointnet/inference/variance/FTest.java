package org.jointnet.inference.variance;

/**
 * A statistic that has an F distribution under the null hypothesis. With infinite degrees of
 * freedom in the denominator it is a χ² over its own degrees of freedom.
 */
public record FTest(double statistic, double numerator, double denominator) {
  /** That of a hypothesis on which there is no evidence. */
  public static final FTest NONE = new FTest(Double.NaN, 0, Double.POSITIVE_INFINITY);

  public static FTest chiSquared(double statistic, double freedom) {
    return new FTest(statistic / freedom, freedom, Double.POSITIVE_INFINITY);
  }

  public boolean exists() {
    return numerator > 0;
  }

  /** Returns the p-value; NaN if there is no evidence. */
  public double p() {
    if (!exists()) {
      return Double.NaN;
    }
    return Double.isInfinite(denominator)
        ? Distributions.chiSquared(statistic * numerator, numerator)
        : Distributions.fisher(statistic, numerator, denominator);
  }
}
