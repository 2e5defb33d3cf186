package org.jointnet.engines.gaussian;

import java.util.Arrays;

/**
 * A column's step where W is so small that gathering a working set's block would cost more than
 * using whole rows: a few passes of coordinate descent on W itself (Friedman, Hastie and Tibshirani
 * 2008). What that does not settle is left to {@link ColumnLasso}. A workspace.
 */
final class SmallColumn {
  static final int MOST_VARIABLES = 40;

  private static final int MOST_PASSES = 5;

  /** A pass leaves far less of a violation than it meets, so it may meet this much of the first. */
  private static final double REDUCTION = 0.2;

  /** Violations under this are rounding error. */
  private static final double FLOOR = 1e-14;

  private final int[] partners;
  private final double[] covariances;
  private final double[] weights;
  private final double[] beta;
  private final double[] product;
  private final double[] coefficients;
  private int count;

  SmallColumn(int size) {
    partners = new int[size];
    covariances = new double[size];
    weights = new double[size];
    beta = new double[size];
    product = new double[size];
    coefficients = new double[size];
  }

  /**
   * Updates column j as {@link ColumnLasso#update} does.
   *
   * @return the largest relative violation met, or NaN if the column was left as it was
   */
  double update(DualColumns state, Box box, int j, double variance, double[] inverseScale) {
    double[][] dual = state.matrix().inDoubles();
    box.select(j);
    count = box.partners(partners);
    box.gather(partners, 0, count, covariances, weights);
    resume(state.predictors(j), state.coefficients(j), dual);
    double first = pass(dual, inverseScale);
    double goal = Math.max(REDUCTION * first, FLOOR / inverseScale[j]);
    double met = first;
    for (int passes = 1; met > goal; passes++) {
      if (passes == MOST_PASSES) {
        return Double.NaN;
      }
      met = pass(dual, inverseScale);
    }
    return state.replace(j, partners, coefficients, count, product, variance)
        ? first * inverseScale[j]
        : Double.NaN;
  }

  private void resume(int[] predictors, double[] values, double[][] dual) {
    Arrays.fill(beta, 0);
    Arrays.fill(product, 0);
    for (int m = 0; m < predictors.length; m++) {
      beta[predictors[m]] = values[m];
    }
    for (int a = 0; a < count; a++) {
      coefficients[a] = beta[partners[a]];
      if (coefficients[a] != 0) {
        add(coefficients[a], dual[partners[a]], product);
      }
    }
  }

  /** Returns the largest violation met. */
  private double pass(double[][] dual, double[] inverseScale) {
    double largest = 0;
    for (int a = 0; a < count; a++) {
      int i = partners[a];
      double old = coefficients[a];
      double pull = covariances[a] - product[i];
      if (old != 0 || Math.abs(pull) > weights[a]) {
        double scale = inverseScale[i];
        double free = pull + old * dual[i][i];
        double updated =
            (free - Math.max(-weights[a], Math.min(weights[a], free))) * (scale * scale);
        coefficients[a] = updated;
        largest = Math.max(largest, Math.abs(updated - old) * (dual[i][i] * scale));
        add(updated - old, dual[i], product);
      }
    }
    return largest;
  }

  // Every row is as long as the last, so the processor foresees where this ends.
  private static void add(double factor, double[] row, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * row[i];
    }
  }
}
