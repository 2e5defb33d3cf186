package org.jointnet.engines.series;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;

/** Small operations on dense matrices. */
public final class Matrices {
  private static final int POWERS = 40;

  private Matrices() {}

  /** Adds a multiple of x to y, and returns y. */
  public static double[][] add(double factor, double[][] x, double[][] y, Solver solver) {
    for (int i = 0; i < x.length; i++) {
      solver.addScaled(factor, x[i], y[i], x[i].length);
    }
    return y;
  }

  /** Returns a new matrix, a multiple of x. */
  public static double[][] times(double factor, double[][] x) {
    double[][] scaled = new double[x.length][];
    for (int i = 0; i < x.length; i++) {
      scaled[i] = UnitColumns.scale(x[i].clone(), factor);
    }
    return scaled;
  }

  /** Returns a new matrix, the transpose of x. */
  public static double[][] transposed(double[][] x) {
    double[][] turned = new double[x[0].length][x.length];
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < turned.length; j++) {
        turned[j][i] = x[i][j];
      }
    }
    return turned;
  }

  /**
   * Returns about the largest size of an eigenvalue, from how fast a vector grows under the matrix.
   */
  public static double radius(double[][] x, Solver solver) {
    double[] vector = new double[x.length];
    Arrays.setAll(vector, j -> 1 + x[j][j]);
    double[] next = new double[x.length];
    double growth = 0;
    for (int power = 0; power < POWERS; power++) {
      for (int i = 0; i < x.length; i++) {
        next[i] = solver.dot(x[i], vector, x.length);
      }
      double length = Math.sqrt(solver.dot(next, next, x.length));
      if (length == 0) {
        return 0;
      }
      growth += 2 * power >= POWERS ? Math.log(length) : 0;
      for (int i = 0; i < x.length; i++) {
        vector[i] = next[i] / length;
      }
    }
    return Math.exp(2 * growth / POWERS);
  }

  /**
   * Returns the inverse of a covariance whose diagonal is raised by a share; and further, if that
   * is not yet positive definite, as covariances from different rows need not be. A constant is
   * given a variance of 1.
   */
  public static double[][] steadyInverse(double[][] covariance, double share, Solver solver) {
    double[][] raised = times(1, covariance);
    for (double factor = 1 + share; ; factor *= 1.2) {
      for (int j = 0; j < raised.length; j++) {
        raised[j][j] = covariance[j][j] > 0 ? factor * covariance[j][j] : factor;
      }
      try {
        return solver.cholesky(raised).inverse();
      } catch (NotPositiveDefiniteException e) {
        if (factor > 1e6) {
          throw e;
        }
      }
    }
  }

  static double inner(double[][] x, double[][] y, Solver solver) {
    return IntStream.range(0, x.length).mapToDouble(i -> solver.dot(x[i], y[i], x[i].length)).sum();
  }

  static double squaredDistance(double[][] x, double[][] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < x[i].length; j++) {
        sum += (x[i][j] - y[i][j]) * (x[i][j] - y[i][j]);
      }
    }
    return sum;
  }
}
