package org.jointnet.inference.estimation;

/** Estimates the weights of pairs in one group. Several threads may call it at once. */
public interface PairEstimator {
  /** With fewer rows than this, a statistic is far from normal. */
  int LEAST_ROWS = 10;

  /** Estimates a pair given some other variables. */
  Statistic given(int i, int j, int[] others);

  /** Does the same in fewer steps, if the estimator is iterative. */
  default Statistic given(int i, int j, int[] others, WarmStart start) {
    return given(i, j, others);
  }

  /** Estimates a pair given all other variables. */
  Statistic givenAll(int i, int j);

  /** Returns whether {@link #givenAll} has a value for most pairs, where the rows are enough. */
  default boolean takesAll() {
    return true;
  }
}
