package org.jointnet.inference;

/** Measures pairs in one group. Several threads may call it at once. */
interface Measurer {
  /** With fewer rows than this, a statistic is far from normal. */
  int LEAST_ROWS = 10;

  /** Measures a pair given some other variables. */
  Measurement given(int i, int j, int[] others);

  /** Measures a pair given all other variables. */
  Measurement givenAll(int i, int j);

  /** Returns whether {@link #givenAll} has a value for most pairs, where the rows are enough. */
  default boolean takesAll() {
    return true;
  }

  /** Returns the weight that a {@link Measurement#value()} stands for. */
  double weight(double value);
}
