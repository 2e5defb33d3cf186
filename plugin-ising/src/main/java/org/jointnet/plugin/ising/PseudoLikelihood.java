package org.jointnet.plugin.ising;

import java.util.Arrays;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;

/**
 * One group's loss at the current parameters: each variable's logistic regression on the others.
 * For one thread.
 */
final class PseudoLikelihood {
  /** Keeps a Newton step finite where a variable is predicted perfectly. */
  private static final double LEAST_CURVATURE = 1e-10;

  private final Solver solver;
  private final int rows;

  /** By variable and row: the data, η, the probability less the data, and its derivative in η. */
  final double[][] x;

  final double[][] eta;
  final double[][] errors;
  final double[][] curvatures;

  PseudoLikelihood(double[][] x, Solver solver) {
    this.x = x;
    this.solver = solver;
    rows = x[0].length;
    eta = new double[x.length][rows];
    errors = new double[x.length][rows];
    curvatures = new double[x.length][rows];
  }

  /**
   * Moves to some parameters, and returns the loss there: the mean over rows, summed over the given
   * variables.
   */
  double moveTo(SymmetricMatrix theta, int[] variables) {
    for (int j : variables) {
      Arrays.fill(eta[j], theta.diagonal(j));
    }
    for (int e = 0; e < theta.pairCount(); e++) {
      solver.addScaled(theta.value(e), x[theta.column(e)], eta[theta.row(e)], rows);
      solver.addScaled(theta.value(e), x[theta.row(e)], eta[theta.column(e)], rows);
    }
    double sum = 0;
    for (int j : variables) {
      sum += evaluate(x[j], eta[j], errors[j], curvatures[j]);
    }
    return sum / rows;
  }

  // The factors 1 + e^−|η| are at most 2, so hundreds can be multiplied before one logarithm is
  // taken.
  private static double evaluate(
      double[] values, double[] eta, double[] errors, double[] curvatures) {
    double sum = 0;
    double product = 1;
    for (int i = 0; i < values.length; i++) {
      double size = Math.abs(eta[i]);
      double tail = Math.exp(-size);
      double likelier = 1 / (1 + tail);
      errors[i] = 0.5 + Math.copySign(likelier - 0.5, eta[i]) - values[i];
      curvatures[i] = tail * likelier * likelier + LEAST_CURVATURE;
      sum += 0.5 * (size + eta[i]) - values[i] * eta[i];
      product *= 1 + tail;
      if (product > 1e200) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  /** Returns the derivative in θ_jl, which enters both variables' regressions. */
  double gradient(int j, int l) {
    return (solver.dot(errors[j], x[l], rows) + solver.dot(errors[l], x[j], rows)) / rows;
  }

  /** Returns the derivative in θ_jj. */
  double gradient(int j) {
    return sum(errors[j]) / rows;
  }

  static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /**
   * Returns the matrix of the errors' inner products with the data, of which (j, l) plus (l, j) is
   * n times a derivative.
   */
  double[][] halfGradients() {
    return solver.multiplyTransposed(errors, x);
  }
}
