package org.jointnet.engines.lasso;

import org.jointnet.api.solver.Solver;
import org.jointnet.engines.numeric.SmallCholesky;

/**
 * Moves a lasso's coefficients to the minimum among those with the same signs. A coefficient that
 * reaches zero on the way stays there, and the rest go on, so the objective never rises.
 */
final class SignedSolve {
  /** Keeps the factor defined when predictors are collinear; the step then runs into a zero. */
  private static final double DAMPING = 1e-12;

  private final Solver solver;
  private SmallCholesky factor;
  private int[] members = new int[0];

  private double[] row = new double[0];

  private double[] gradient = new double[0];
  private double[] step = new double[0];
  private int count;

  SignedSolve(Solver solver) {
    this.solver = solver;
    factor = new SmallCholesky(0, solver);
  }

  void improve(double[][] gram, double[] target, double[] weights, double[] beta, int size) {
    if (members.length < size) {
      factor = new SmallCholesky(target.length, solver);
      members = new int[target.length];
      row = new double[target.length];
      gradient = new double[target.length];
      step = new double[target.length];
    }
    count = 0;
    factor.clear();
    for (int a = 0; a < size; a++) {
      if (beta[a] != 0 && append(gram, a)) {
        gradient[count - 1] =
            target[a] - solver.dot(gram[a], beta, size) - Math.copySign(weights[a], beta[a]);
      }
    }
    while (count > 0) {
      factor.solve(gradient, step);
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

  /** Makes a coefficient a member, unless rounding leaves it no positive pivot. */
  private boolean append(double[][] gram, int a) {
    for (int m = 0; m < count; m++) {
      row[m] = gram[a][members[m]];
    }
    row[count] = gram[a][a] * (1 + DAMPING);
    if (!factor.append(row, 0)) {
      return false;
    }
    members[count++] = a;
    return true;
  }

  private void remove(int position) {
    factor.remove(position);
    count--;
    System.arraycopy(members, position + 1, members, position, count - position);
    System.arraycopy(gradient, position + 1, gradient, position, count - position);
  }
}
