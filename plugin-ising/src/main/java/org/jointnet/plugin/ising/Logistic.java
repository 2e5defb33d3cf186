package org.jointnet.plugin.ising;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jspecify.annotations.Nullable;

/**
 * One variable's logistic regression on some others, at the current parameters. On a few predictors
 * most rows are alike, and each kind is then held once, with its count as its weight.
 */
final class Logistic {
  /** Keeps a Newton step finite where a variable is predicted perfectly. */
  private static final double LEAST_CURVATURE = 1e-10;

  /** Rows are merged for up to so many predictors, if no more than this share of them is left. */
  static final int MOST_MERGED = 12;

  private static final double WORTH_MERGING = 0.4;

  private static final int STEPS = 32;
  private static final double[] DECAYS =
      IntStream.range(0, 40 * STEPS).mapToDouble(k -> Math.exp(-k / (double) STEPS)).toArray();

  private final int variable;

  /** By variable, its values in these rows; null for one that is no predictor. */
  private final double[] @Nullable [] columns;

  /** Each row's weight; none if they count alike. */
  private final double[] weights;

  /**
   * By row: η, the probability less the data, and its derivative in η. The last two carry the
   * weights.
   */
  final double[] eta;

  final double[] errors;
  final double[] curvatures;

  /** The errors of a Newton step's model. */
  final double[] modelled;

  Logistic(int variable, double[] @Nullable [] columns, double[] weights) {
    this.variable = variable;
    this.columns = columns;
    this.weights = weights;
    int rows = column(variable).length;
    eta = new double[rows];
    errors = new double[rows];
    curvatures = new double[rows];
    modelled = new double[rows];
  }

  /**
   * Returns the regression on some predictors of zeros and ones with like rows merged, if that
   * pays.
   */
  static Optional<Logistic> merged(
      int variable, int[] predictors, double[][] x, double[] weights, Solver solver) {
    double[] keys = x[variable].clone();
    for (int b = 0; b < predictors.length; b++) {
      solver.addScaled(2 << b, x[predictors[b]], keys, keys.length);
    }
    double[] totals = new double[2 << predictors.length];
    for (int i = 0; i < keys.length; i++) {
      totals[(int) keys[i]] += weights.length == 0 ? 1 : weights[i];
    }
    int[] kinds = new int[Math.min(totals.length, keys.length)];
    int count = 0;
    for (int key = 0; key < totals.length; key++) {
      if (totals[key] > 0) {
        kinds[count++] = key;
      }
    }
    if (count > WORTH_MERGING * keys.length) {
      return Optional.empty();
    }
    double[][] columns = new double[x.length][];
    for (int b = 0; b <= predictors.length; b++) {
      double[] column = new double[count];
      for (int i = 0; i < count; i++) {
        column[i] = (kinds[i] >> b) & 1;
      }
      columns[b == 0 ? variable : predictors[b - 1]] = column;
    }
    double[] counts = new double[count];
    Arrays.setAll(counts, i -> totals[kinds[i]]);
    return Optional.of(new Logistic(variable, columns, counts));
  }

  boolean has(int predictor) {
    return columns[predictor] != null;
  }

  double[] column(int predictor) {
    return Objects.requireNonNull(columns[predictor]);
  }

  /**
   * Brings the errors and curvatures up to date with η, and returns the sum of the rows' losses.
   */
  double evaluate() {
    double[] values = column(variable);
    double sum = 0;
    // The factors 1 + e^−|η| are at most 2, so hundreds can be multiplied before one logarithm is
    // taken.
    double product = 1;
    for (int i = 0; i < values.length; i++) {
      double size = Math.abs(eta[i]);
      double tail = decay(size);
      double likelier = 1 / (1 + tail);
      double weight = weights.length == 0 ? 1 : weights[i];
      errors[i] = weight * (0.5 + Math.copySign(likelier - 0.5, eta[i]) - values[i]);
      curvatures[i] = weight * (tail * likelier * likelier + LEAST_CURVATURE);
      sum += weight * (0.5 * (size + eta[i]) - values[i] * eta[i]);
      if (weight == 1) {
        product *= 1 + tail;
      } else {
        sum += weight * Math.log(1 + tail);
      }
      if (product > 1e200) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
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
}
