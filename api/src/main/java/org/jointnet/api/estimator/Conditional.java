package org.jointnet.api.estimator;

/** One group's model, as a way to fill the gaps of a row. For use by one thread. */
@FunctionalInterface
public interface Conditional {
  /**
   * Overwrites each NaN of a row, which is on the fitted scale, with its mean given the row's other
   * values.
   */
  void fill(double[] row);
}
