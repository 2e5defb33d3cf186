package org.jointnet.core.imputation;

import java.util.Arrays;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;

/**
 * Estimated means and a covariance matrix, which are not those of any real rows. Estimators take
 * rows, so this is the one place that makes synthetic rows for them.
 *
 * @param matrix the covariance of the variables, each divided by its scale
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
public record CovarianceEstimate(double[] means, double[] scales, double[][] matrix) {

  /**
   * Returns columns that have exactly these means and this covariance, in so many rows or else one
   * more than the variables. They are the Cholesky factor, padded with zeros, under the Householder
   * reflection that turns the last row's direction into that of the mean.
   *
   * @throws NotPositiveDefiniteException if the matrix is singular
   */
  public double[][] syntheticColumns(int rows, Solver solver) {
    int n = Math.max(rows, matrix.length + 1);
    double root = Math.sqrt(n);
    double[][] columns = solver.cholesky(matrix).lower();
    for (int j = 0; j < columns.length; j++) {
      double sum = Arrays.stream(columns[j]).sum();
      double[] column = Arrays.copyOf(columns[j], n);
      for (int i = 0; i < n - 1; i++) {
        column[i] = means[j] + scales[j] * (root * column[i] - sum / (root - 1));
      }
      column[n - 1] = means[j] + scales[j] * sum;
      columns[j] = column;
    }
    return columns;
  }
}
