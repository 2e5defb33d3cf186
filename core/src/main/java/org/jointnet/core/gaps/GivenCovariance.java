package org.jointnet.core.gaps;

import java.util.Arrays;
import org.jointnet.api.solver.Solver;

/** Makes up rows that have a given covariance. */
public final class GivenCovariance {
  private GivenCovariance() {}

  /**
   * Returns columns with mean 0, of so many rows or else one more than the variables: the matrix's
   * factor, padded with zeros, and reflected so that the last row's direction becomes that of the
   * mean.
   */
  public static double[][] columns(double[][] matrix, int rows, Solver solver) {
    int n = Math.max(rows, matrix.length + 1);
    double root = Math.sqrt(n);
    double[][] columns = solver.cholesky(matrix).lower();
    for (int j = 0; j < columns.length; j++) {
      double sum = Arrays.stream(columns[j]).sum();
      double[] column = Arrays.copyOf(columns[j], n);
      for (int i = 0; i < n - 1; i++) {
        column[i] = root * column[i] - sum / (root - 1);
      }
      column[n - 1] = sum;
      columns[j] = column;
    }
    return columns;
  }
}
