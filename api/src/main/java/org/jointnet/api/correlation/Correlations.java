package org.jointnet.api.correlation;

/**
 * The correlations of some columns, each from the rows that have both values. Several threads may
 * call it at once.
 */
public interface Correlations {
  /** Returns one correlation; 0 if either column is constant. */
  double get(int i, int j);

  /** Adds to each row's sum a factor times about how far that row moves a correlation. */
  void addInfluences(int i, int j, double factor, double[] sums);

  /** Returns the share of the information in a normal variable that a column keeps. */
  double efficiency(int column);

  /** Returns the matrix of some columns, made positive definite if it is not. */
  Repaired matrix(int[] columns);

  /**
   * A correlation matrix.
   *
   * @param moved the most that a repair moved any entry; 0 if none was needed
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Repaired(double[][] matrix, double moved) {}
}
