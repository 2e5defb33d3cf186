package org.jointnet.engines.lasso;

import org.jointnet.api.solver.Solver;

/**
 * Moves a lasso's coefficients to the minimum among those with the same signs. A coefficient that
 * reaches zero on the way stays there, and the rest go on, so the objective never rises.
 */
final class SignedSolve {
  /** Keeps the factor defined when predictors are collinear; the step then runs into a zero. */
  private static final double DAMPING = 1e-12;

  /** A shorter inner product is not worth a call to the solver. */
  private static final int LONG_ROW = 24;

  private final Solver solver;
  private double[][] factor = new double[0][];
  private int[] members = new int[0];

  /** Of the factor's diagonal. */
  private double[] reciprocals = new double[0];

  private double[] gradient = new double[0];
  private double[] step = new double[0];
  private int count;

  SignedSolve(Solver solver) {
    this.solver = solver;
  }

  void improve(double[][] gram, double[] target, double[] weights, double[] beta, int size) {
    if (members.length < size) {
      factor = new double[target.length][target.length];
      members = new int[target.length];
      reciprocals = new double[target.length];
      gradient = new double[target.length];
      step = new double[target.length];
    }
    count = 0;
    for (int a = 0; a < size; a++) {
      if (beta[a] != 0 && append(gram, a)) {
        gradient[count - 1] =
            target[a] - dot(gram[a], beta, size) - Math.copySign(weights[a], beta[a]);
      }
    }
    while (count > 0) {
      solveForStep();
      double length = 1;
      int blocker = -1;
      for (int m = 0; m < count; m++) {
        int a = members[m];
        if (weights[a] > 0 && beta[a] * (beta[a] + length * step[m]) <= 0) {
          length = beta[a] == 0 ? 0 : -beta[a] / step[m];
          blocker = m;
        }
      }
      for (int m = 0; m < count; m++) {
        beta[members[m]] += length * step[m];
        gradient[m] *= 1 - length;
      }
      if (blocker < 0) {
        return;
      }
      beta[members[blocker]] = 0;
      remove(blocker);
    }
  }

  /** Adds a row to the lower Cholesky factor, unless rounding leaves it no positive pivot. */
  private boolean append(double[][] gram, int a) {
    double[] row = factor[count];
    for (int m = 0; m < count; m++) {
      row[m] = (gram[a][members[m]] - dot(row, factor[m], m)) * reciprocals[m];
    }
    double pivot = gram[a][a] * (1 + DAMPING) - dot(row, row, count);
    if (!(pivot > 0)) {
      return false;
    }
    row[count] = Math.sqrt(pivot);
    reciprocals[count] = 1 / row[count];
    members[count++] = a;
    return true;
  }

  private void solveForStep() {
    for (int m = 0; m < count; m++) {
      step[m] = (gradient[m] - dot(factor[m], step, m)) * reciprocals[m];
    }
    for (int m = count - 1; m >= 0; m--) {
      double solved = step[m] * reciprocals[m];
      double[] row = factor[m];
      step[m] = solved;
      for (int r = 0; r < m; r++) {
        step[r] -= solved * row[r];
      }
    }
  }

  /** Deletes a row of the factor, and restores its shape by Givens rotations. */
  private void remove(int position) {
    double[] spare = factor[position];
    count--;
    System.arraycopy(factor, position + 1, factor, position, count - position);
    System.arraycopy(members, position + 1, members, position, count - position);
    System.arraycopy(gradient, position + 1, gradient, position, count - position);
    factor[count] = spare;
    for (int m = position; m < count; m++) {
      double radius = Math.sqrt(factor[m][m] * factor[m][m] + factor[m][m + 1] * factor[m][m + 1]);
      double cos = factor[m][m] / radius;
      double sin = factor[m][m + 1] / radius;
      for (int r = m; r < count; r++) {
        double[] row = factor[r];
        double left = row[m];
        row[m] = cos * left + sin * row[m + 1];
        row[m + 1] = cos * row[m + 1] - sin * left;
      }
      reciprocals[m] = 1 / factor[m][m];
    }
  }

  private double dot(double[] x, double[] y, int length) {
    if (length >= LONG_ROW) {
      return solver.dot(x, y, length);
    }
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }
}
