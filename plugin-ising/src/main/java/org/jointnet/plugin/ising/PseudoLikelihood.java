package org.jointnet.plugin.ising;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.Solver;

/**
 * One group's loss at the current parameters: each variable's logistic regression on the others.
 * For one thread.
 */
final class PseudoLikelihood {
  /** Keeps a Newton step finite where a variable is predicted perfectly. */
  private static final double LEAST_CURVATURE = 1e-10;

  private static final int STEPS = 32;
  private static final double[] DECAYS =
      IntStream.range(0, 40 * STEPS).mapToDouble(k -> Math.exp(-k / (double) STEPS)).toArray();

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
      double tail = decay(size);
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

  /**
   * Returns e^−x for x ≥ 0 to within rounding, from a table and a series, in half of the library's
   * time.
   */
  static double decay(double x) {
    if (!(x < 40)) {
      return Math.exp(-x);
    }
    int k = (int) (x * STEPS);
    double r = k / (double) STEPS - x;
    double squared = r * r;
    return DECAYS[k]
        * (1
            + r
            + squared
                * (0.5
                    + r * (1.0 / 6)
                    + squared
                        * (1.0 / 24 + r * (1.0 / 120) + squared * (1.0 / 720 + r * (1.0 / 5040)))));
  }

  /** Four sums do not wait for each other. */
  static double sum(double[] values) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < values.length; i += 4) {
      a += values[i];
      b += values[i + 1];
      c += values[i + 2];
      d += values[i + 3];
    }
    for (; i < values.length; i++) {
      a += values[i];
    }
    return a + b + c + d;
  }

  /**
   * Returns the matrix of the errors' inner products with the data, of which (j, l) plus (l, j) is
   * n times a derivative.
   */
  double[][] halfGradients() {
    return solver.multiplyTransposed(errors, x);
  }
}
