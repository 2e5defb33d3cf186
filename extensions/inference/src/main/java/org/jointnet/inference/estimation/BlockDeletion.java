package org.jointnet.inference.estimation;

import java.util.Arrays;
import java.util.List;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;

/**
 * What leaving out a block of rows does to regressions, without fitting them again. With Q the
 * block's rows of an orthonormal basis, residuals e and f lose eᵀ (I − Q Qᵀ)⁻¹ f from their sum of
 * products, and the inverse of a Gram matrix gains the same of its duals.
 */
final class BlockDeletion {
  /** Keeps it finite where one block alone makes a variable vary. */
  private static final double RIDGE = 1e-9;

  private BlockDeletion() {}

  private static double[][] at(List<double[]> columns, int[] rows) {
    double[][] own = new double[columns.size()][rows.length];
    for (int c = 0; c < own.length; c++) {
      double[] column = columns.get(c);
      for (int r = 0; r < rows.length; r++) {
        own[c][r] = column[rows[r]];
      }
    }
    return own;
  }

  private static double[][] transposed(double[][] matrix) {
    double[][] turned = new double[matrix[0].length][matrix.length];
    for (int a = 0; a < matrix.length; a++) {
      for (int b = 0; b < turned.length; b++) {
        turned[b][a] = matrix[a][b];
      }
    }
    return turned;
  }

  /**
   * Returns, for each column, a short vector whose inner products are those forms. It solves for
   * the rows or for the directions, whichever are fewer.
   */
  static double[][] vectors(
      List<double[]> directions, List<double[]> columns, int[] rows, Solver solver) {
    double[][] q = at(directions, rows);
    double[][] own = at(columns, rows);
    boolean few = rows.length <= q.length;
    double[][] matrix = solver.gram(few ? transposed(q) : q);
    for (int a = 0; a < matrix.length; a++) {
      UnitColumns.scale(matrix[a], -1)[a] += 1 + RIDGE;
    }
    double[][] lower = solver.cholesky(matrix).lower();
    double[][] solved = few ? own : solver.multiplyTransposed(own, q);
    for (double[] x : solved) {
      for (int a = 0; a < x.length; a++) {
        x[a] = (x[a] - solver.dot(lower[a], x, a)) / lower[a][a];
      }
    }
    for (int c = 0; c < own.length && !few; c++) {
      own[c] = Arrays.copyOf(own[c], rows.length + q.length);
      System.arraycopy(solved[c], 0, own[c], rows.length, q.length);
    }
    return own;
  }

  /** Returns the share of a group's weight in some rows. */
  static double share(double[] weights, int[] rows) {
    return sum(weights, rows) / weights.length;
  }

  static double sum(double[] values, int[] rows) {
    double sum = 0;
    for (int r : rows) {
      sum += values[r];
    }
    return sum;
  }

  /**
   * Spreads a block's correction evenly over some rows, each of which keeps its own influence for a
   * trend.
   */
  static void spread(double correction, int[] rows, double[] influences) {
    for (int r : rows) {
      influences[r] += correction / rows.length;
    }
  }
}
