package org.jointnet.core.penalty;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jointnet.api.penalty.ReweightingPenalty;

/** A penalty that is a concave function of ‖θ‖₁, so that all groups share one slope. */
record NormPenalty(DoubleUnaryOperator valueAt, DoubleUnaryOperator slopeAt)
    implements ReweightingPenalty.Concave {
  static double norm(double[] theta) {
    double sum = 0;
    for (double value : theta) {
      sum += Math.abs(value);
    }
    return sum;
  }

  @Override
  public double value(double[] theta) {
    return valueAt.applyAsDouble(norm(theta));
  }

  @Override
  public void slopes(double[] theta, double[] slopes) {
    Arrays.fill(slopes, slopeAt.applyAsDouble(norm(theta)));
  }
}
