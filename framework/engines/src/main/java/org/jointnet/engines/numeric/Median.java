package org.jointnet.engines.numeric;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** The median of some values. */
public final class Median {
  private Median() {}

  /** Returns the middle value, or the mean of the two middle ones; NaN if there are none. */
  public static double of(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /**
   * Returns the high median, which is always one of the values: of two middle ones, the greater.
   */
  public static OptionalDouble high(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(sorted[sorted.length / 2]);
  }
}
