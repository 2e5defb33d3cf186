package org.jointnet.engines.gaussian;

import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;

/** The regression of a variable of variance 1 on a few others, by Cholesky. A workspace. */
final class BlockRegression {
  /** A shorter inner product is not worth a call to the solver. */
  private static final int LONG_ROW = 16;

  /** The predictors' covariances, below the diagonal and on it, which solving overwrites. */
  final double[][] block;

  /** Their covariances with the variable. */
  final double[] target;

  final double[] beta;
  private final Solver solver;

  BlockRegression(int capacity, Solver solver) {
    this.solver = solver;
    block = new double[capacity][capacity];
    target = new double[capacity];
    beta = new double[capacity];
  }

  /** Fills the block from a matrix. */
  void gather(DualMatrix matrix, int[] predictors) {
    for (int a = 0; a < predictors.length; a++) {
      matrix.refresh(predictors[a]);
      matrix.gather(predictors[a], predictors, a + 1, block[a]);
    }
  }

  /**
   * Solves for β, and returns the variance that is left.
   *
   * @throws NotPositiveDefiniteException if there is none
   */
  double solve(int count) {
    double left = 1;
    for (int a = 0; a < count; a++) {
      eliminate(a);
      left -= beta[a] * beta[a];
    }
    if (!(left > 0)) {
      throw new NotPositiveDefiniteException();
    }
    for (int a = count - 1; a >= 0; a--) {
      beta[a] *= block[a][a];
      for (int b = 0; b < a; b++) {
        beta[b] -= block[a][b] * beta[a];
      }
    }
    return left;
  }

  private void eliminate(int a) {
    double[] row = block[a];
    double rest = target[a];
    for (int b = 0; b <= a; b++) {
      double[] other = block[b];
      double sum = row[b];
      if (b < LONG_ROW) {
        for (int c = 0; c < b; c++) {
          sum -= row[c] * other[c];
        }
      } else {
        sum -= solver.dot(row, other, b);
      }
      // The diagonal holds reciprocals.
      row[b] = b < a ? sum * other[b] : 1 / Math.sqrt(sum);
      rest -= b < a ? row[b] * beta[b] : 0;
    }
    beta[a] = rest * row[a];
  }
}
