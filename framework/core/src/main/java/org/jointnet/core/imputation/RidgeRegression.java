package org.jointnet.core.imputation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;

/**
 * A linear or logistic regression with a slight ridge, which is fitted again as its predictors are
 * drawn anew or gain more at their end.
 */
final class RidgeRegression {
  private static final double LINEAR_RIDGE = 0.01;

  /** A normal prior with a standard deviation of 2.5 on each log odds ratio. */
  private static final double LOGISTIC_RIDGE = 0.16;

  /** More rows than this would change no draw that matters. */
  private static final int MOST_ROWS = 20_000;

  private static final int MAX_STEPS = 8;
  private static final double LONGEST_STEP = 1.5;
  private static final double SETTLED = 0.1;

  private final double[] response;
  private final int[] seen;

  /** Those of the rows that it is fitted to. */
  private final int[] rows;

  private final boolean logistic;
  private final Solver solver;

  /** The intercept comes first. */
  private double[] beta = new double[1];

  private double deviation = 1;

  private final double[] weights;

  RidgeRegression(
      double[] response, int[] rows, double[] weights, boolean logistic, Solver solver) {
    this.weights = weights;
    this.response = response;
    seen = rows;
    this.rows =
        IntStream.range(0, Math.min(MOST_ROWS, rows.length))
            .map(r -> rows[(int) ((long) r * rows.length / Math.min(MOST_ROWS, rows.length))])
            .toArray();
    this.logistic = logistic;
    this.solver = solver;
  }

  void fit(double[][] predictors) {
    beta = Arrays.copyOf(beta, predictors.length + 1);
    for (int step = 0; step < MAX_STEPS; step++) {
      if (improve(predictors) < SETTLED || !logistic) {
        break;
      }
    }
    if (!logistic) {
      double[] rest = residuals(predictors);
      double squares = Arrays.stream(seen).mapToDouble(i -> weights[i] * rest[i] * rest[i]).sum();
      double usual = Arrays.stream(seen).mapToDouble(i -> weights[i]).average().orElse(1);
      deviation = Math.sqrt(squares / usual / Math.max(1, seen.length - beta.length));
    }
  }

  /** Takes a Newton step, and returns the largest change that it asked for. */
  private double improve(double[][] predictors) {
    int size = beta.length;
    double[][] weighted = new double[size][rows.length];
    double[] roots = weighted[0];
    double[] errors = new double[rows.length];
    for (int r = 0; r < rows.length; r++) {
      double mean = mean(predictors, rows[r]);
      roots[r] = Math.sqrt(weights[rows[r]] * (logistic ? Math.max(1e-6, mean * (1 - mean)) : 1));
      errors[r] = weights[rows[r]] * (response[rows[r]] - mean) / roots[r];
    }
    for (int a = 1; a < size; a++) {
      for (int r = 0; r < rows.length; r++) {
        weighted[a][r] = roots[r] * predictors[a - 1][rows[r]];
      }
    }
    double[][] curvature = solver.gram(weighted);
    double[] slope = new double[size];
    for (int a = 0; a < size; a++) {
      double ridge = logistic && a > 0 ? LOGISTIC_RIDGE : LINEAR_RIDGE;
      curvature[a][a] += ridge;
      slope[a] = solver.dot(weighted[a], errors, rows.length) - ridge * beta[a];
    }
    double[] step = solver.cholesky(curvature).solve(slope);
    double longest = Arrays.stream(step).map(Math::abs).max().orElseThrow();
    solver.addScaled(
        logistic ? LONGEST_STEP / Math.max(LONGEST_STEP, longest) : 1, step, beta, size);
    return longest;
  }

  /** Returns a row's expected response. */
  double mean(double[][] predictors, int row) {
    double sum = beta[0];
    for (int a = 1; a < beta.length; a++) {
      sum += beta[a] * predictors[a - 1][row];
    }
    return logistic ? 1 / (1 + Math.exp(-sum)) : sum;
  }

  /** Returns the standard deviation of a linear response about its mean. */
  double deviation() {
    return deviation;
  }

  /** Returns the residuals of all rows, with 0 for those that were not seen. */
  double[] residuals(double[][] predictors) {
    double[] rest = new double[response.length];
    for (int i : seen) {
      rest[i] = response[i] - mean(predictors, i);
    }
    return rest;
  }
}
