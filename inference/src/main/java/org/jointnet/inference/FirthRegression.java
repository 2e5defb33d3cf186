package org.jointnet.inference;

import java.util.Arrays;
import java.util.List;
import org.jointnet.api.solver.Solver;

/**
 * A logistic regression penalised by the rule of Firth (1993), which is finite even where the
 * predictors separate the response. Each step is a weighted least squares fit in which a row's
 * leverage adds half a success and half a failure.
 */
final class FirthRegression {
  private static final int MAX_STEPS = 50;

  /** It stops when a step gains less than this in the log-likelihood. */
  private static final double SETTLED = 1e-5;

  /** No step moves any row's log odds further. */
  private static final double LONGEST = 4;

  private final double[] response;
  private final List<double[]> predictors;
  private final Solver solver;
  private final int rows;
  private final double[] logOdds;
  private final double[] roots;

  /** Each row's part of the penalised score, over the root of its weight. */
  private final double[] errors;

  private double[] leverages;

  /** Takes zeros and ones, and predictors that are linearly independent and include a constant. */
  FirthRegression(double[] response, List<double[]> predictors, Solver solver) {
    this.response = response;
    this.predictors = predictors;
    this.solver = solver;
    rows = response.length;
    double ones = solver.dot(response, response, rows);
    logOdds = new double[rows];
    Arrays.fill(logOdds, Math.log((ones + 0.5) / (rows - ones + 0.5)));
    roots = new double[rows];
    errors = new double[rows];
    leverages = new double[rows];
    double gain = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS && gain > SETTLED; step++) {
      // Steps that have not settled by then are usually circling, and are halved.
      gain = improve(step < MAX_STEPS / 4 ? 1 : 0.5);
    }
  }

  private double[] weighted(double[] predictor) {
    double[] weighted = new double[rows];
    for (int r = 0; r < rows; r++) {
      weighted[r] = roots[r] * predictor[r];
    }
    return weighted;
  }

  /** Takes a share of a step, and returns about what the whole step gains. */
  private double improve(double share) {
    double[] chances = new double[rows];
    for (int r = 0; r < rows; r++) {
      chances[r] = 1 / (1 + Math.exp(-logOdds[r]));
      roots[r] = Math.sqrt(Math.max(1e-12, chances[r] * (1 - chances[r])));
    }
    Basis basis = new Basis(rows, solver);
    predictors.forEach(predictor -> basis.add(weighted(predictor)));
    leverages = basis.leverages(0);
    for (int r = 0; r < rows; r++) {
      errors[r] = (response[r] - chances[r] + leverages[r] * (0.5 - chances[r])) / roots[r];
    }
    double[] step = basis.residual(errors);
    double gain = 0;
    double longest = LONGEST;
    for (int r = 0; r < rows; r++) {
      step[r] = errors[r] - step[r];
      gain += step[r] * step[r] / 2;
      step[r] /= roots[r];
      longest = Math.max(longest, Math.abs(step[r]));
    }
    solver.addScaled(share * LONGEST / longest, step, logOdds, rows);
    return gain;
  }

  /**
   * Returns one predictor's coefficient, with each row's influence. A one-step jackknife would
   * divide by one less the leverage, which is near zero wherever the data are nearly separated,
   * though leaving that row out moves a penalised fit little. Its root gives the right variance on
   * average.
   */
  Measurement coefficient(int index) {
    Basis others = new Basis(rows, solver);
    for (int a = 0; a < predictors.size(); a++) {
      if (a != index) {
        others.add(weighted(predictors.get(a)));
      }
    }
    double[] own = others.residual(weighted(predictors.get(index)));
    double variance = 1 / solver.dot(own, own, rows);

    double[] influences = new double[rows];
    for (int r = 0; r < rows; r++) {
      influences[r] = -variance * own[r] * errors[r] / Math.sqrt(Math.max(1 - leverages[r], 0.1));
    }
    return new Measurement(
        variance * solver.dot(own, weighted(logOdds), rows), variance, influences);
  }
}
