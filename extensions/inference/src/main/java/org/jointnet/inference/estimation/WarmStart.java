package org.jointnet.inference.estimation;

import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Where one pair's regressions in one group begin. The first begins at the response's regression on
 * its own neighbours, which all of its pairs share, and those of later imputations begin where the
 * first ended. For one thread.
 */
public final class WarmStart {
  private final IntFunction<int[]> neighbours;
  private double[] first = new double[0];

  /** Takes each variable's neighbours in the group. */
  public WarmStart(IntFunction<int[]> neighbours) {
    this.neighbours = neighbours;
  }

  int[] neighbours(int variable) {
    return neighbours.apply(variable);
  }

  /** Returns the first regression's fitted values, or some others if this is the first. */
  double[] orElse(Supplier<double[]> others) {
    return first.length > 0 ? first : others.get();
  }

  void offer(double[] fitted) {
    first = first.length > 0 ? first : fitted;
  }
}
