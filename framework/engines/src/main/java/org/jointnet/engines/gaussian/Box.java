package org.jointnet.engines.gaussian;

/**
 * The box S ± w in which W must lie, in one component's order, and read a column at a time. For one
 * thread.
 */
sealed interface Box permits FullBox, ListedBox {
  /** Makes the other methods speak of column j. */
  void select(int j);

  /** Lists the other variables that the box may bound, ascending, and returns their number. */
  int partners(int[] out);

  /** Overwrites the entries from {@code from} to {@code to} with some variables' S and w. */
  void gather(int[] variables, int from, int to, double[] covariances, double[] weights);

  /**
   * Lists at least those variables at which a matrix's last combination is outside the box,
   * ascending, and returns their number.
   */
  int suspects(DualMatrix dual, int[] out);
}
