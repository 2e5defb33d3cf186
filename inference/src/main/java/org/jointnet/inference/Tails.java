package org.jointnet.inference;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** The tails of the normal and χ² distributions. */
final class Tails {
  private Tails() {}

  static double twoSided(double z) {
    return Erfc.value(Math.abs(z) / Math.sqrt(2));
  }

  /** Returns the z whose {@link #twoSided} tail is p. */
  static double quantile(double p) {
    return Math.sqrt(2) * InverseErfc.value(p);
  }

  static double chiSquared(double statistic, int degrees) {
    return RegularizedGamma.Q.value(degrees / 2.0, Math.max(0, statistic) / 2);
  }
}
