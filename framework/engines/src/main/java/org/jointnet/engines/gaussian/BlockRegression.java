package org.jointnet.engines.gaussian;

import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.SmallCholesky;

/** The regression of a variable of variance 1 on a few others, by Cholesky. A workspace. */
final class BlockRegression {

  /** The predictors' covariances, below the diagonal and on it. */
  final double[][] block;

  /** Their covariances with the variable. */
  final double[] target;

  final double[] beta;
  private final SmallCholesky factor;

  BlockRegression(int capacity, Solver solver) {
    factor = new SmallCholesky(capacity, solver);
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
    factor.clear();
    for (int a = 0; a < count; a++) {
      if (!factor.append(block[a], 0)) {
        throw new NotPositiveDefiniteException();
      }
    }
    double left = 1 - factor.solve(target, beta);
    if (!(left > 0)) {
      throw new NotPositiveDefiniteException();
    }
    return left;
  }
}
