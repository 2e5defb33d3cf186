package org.jointnet.correlation;

import java.util.function.DoubleUnaryOperator;

/** One pair's correlation. */
interface PairEstimate {
  /** The greatest size of a correlation that is found by maximum likelihood. */
  double BOUND = 0.999;

  double value();

  /** Adds to each row's sum a factor times about how far that row moves the value. */
  void addInfluences(double factor, double[] sums);

  /**
   * Returns where the slope of a log-likelihood is zero, or the bound that it points to. It takes
   * secant steps, and halves the bracket when one leaves it.
   */
  static double maximise(DoubleUnaryOperator slope, double start, int rows) {
    double low = -BOUND;
    double high = BOUND;
    double at = Math.max(-0.9, Math.min(0.9, start));
    double value = slope.applyAsDouble(at);
    double next = at + value * Math.pow(1 - at * at, 2) / rows;
    for (int step = 0; step < 100 && value != 0; step++) {
      low = value > 0 ? at : low;
      high = value > 0 ? high : at;
      next = next > low && next < high ? next : (low + high) / 2;
      if (Math.abs(next - at) < 1e-8) {
        return next;
      }
      double there = slope.applyAsDouble(next);
      double secant = next - there * (next - at) / (there - value);
      at = next;
      value = there;
      next = secant;
    }
    return at;
  }
}
