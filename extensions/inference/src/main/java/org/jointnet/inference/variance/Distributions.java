package org.jointnet.inference.variance;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The tails of the normal, t, χ² and F distributions. */
public final class Distributions {
  private Distributions() {}

  public static double twoSided(double z) {
    return Erfc.value(Math.abs(z) / Math.sqrt(2));
  }

  /** Returns the z whose {@link #twoSided} tail is p. */
  public static double quantile(double p) {
    return Math.sqrt(2) * InverseErfc.value(p);
  }

  public static double chiSquared(double statistic, double degrees) {
    return RegularizedGamma.Q.value(degrees / 2.0, Math.max(0, statistic) / 2);
  }

  /** Returns the two-sided tail of a t, which with infinite degrees of freedom is a z. */
  public static double twoSided(double t, double freedom) {
    return Double.isInfinite(freedom) ? twoSided(t) : fisher(t * t, 1, freedom);
  }

  public static double fisher(double statistic, double above, double below) {
    return RegularizedBeta.value(
        below / (below + above * Math.max(0, statistic)), below / 2, above / 2);
  }

  /** Returns the t whose two-sided tail is p, by bisection on its logarithm. */
  public static double quantile(double p, double freedom) {
    double low = quantile(p);
    if (Double.isInfinite(freedom) || low == 0) {
      return low;
    }
    double high = 2 * low;
    while (twoSided(high, freedom) > p) {
      high *= high / low;
    }
    while (high - low > 1e-10 * high) {
      double middle = Math.sqrt(low * high);
      if (twoSided(middle, freedom) > p) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  /** Returns the size of the z that has the same tail as a t. */
  public static double asNormal(double t, double freedom) {
    double p = twoSided(t, freedom);
    return p > 1e-290 ? quantile(p) : Math.sqrt(freedom * Math.log1p(t * t / freedom));
  }
}
