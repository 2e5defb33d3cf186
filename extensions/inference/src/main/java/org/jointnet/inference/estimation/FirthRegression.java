package org.jointnet.inference.estimation;

import java.util.Arrays;
import java.util.List;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Weighted;

/**
 * A logistic regression penalised by the rule of Firth (1993), which is finite even where the
 * predictors separate the response. Each step is a weighted least squares fit in which a row's
 * leverage adds half a success and half a failure. The weights' basis is the dear part, and serves
 * further steps for as long as those settle quickly.
 */
final class FirthRegression {
  private static final int MAX_STEPS = 80;

  /**
   * It stops when a step on a fresh basis gains less than this in the log-likelihood. That step is
   * then a seventieth of a standard error, and leaves far less.
   */
  private static final double SETTLED = 1e-4;

  /** A basis is kept while each step gains under this share of the one before. */
  private static final double QUICK = 0.3;

  /** No step moves any row's log odds further. */
  private static final double LONGEST = 4;

  private final double[] response;
  private final double[] weights;
  private final Predictors predictors;
  private final Solver solver;
  private final int rows;
  private final double[] logOdds;
  private final double[] chances;
  private final double[] roots;

  /** Each row's part of the penalised score, over the root of its weight. */
  private final double[] errors;

  private double[] leverages;

  /** Takes zeros and ones, the rows' weights, and any log odds to start from. */
  FirthRegression(
      double[] response, double[] weights, Predictors predictors, double[] start, Solver solver) {
    this.weights = weights;
    this.response = response;
    this.predictors = predictors;
    this.solver = solver;
    rows = response.length;
    logOdds = start.clone();
    chances = new double[rows];
    roots = new double[rows];
    errors = new double[rows];
    predict();
    leverages = weigh();
    // The start need not be a combination of these predictors.
    double[] nearest = predictors.fitted(Weighted.times(start.clone(), roots));
    Arrays.setAll(logOdds, r -> nearest[r] / roots[r]);
    predict();
    settle();
  }

  /** Returns each row's fitted log odds, which must not be changed. */
  double[] logOdds() {
    return logOdds;
  }

  private void predict() {
    for (int r = 0; r < rows; r++) {
      chances[r] = 1 / (1 + Math.exp(-logOdds[r]));
    }
  }

  private void settle() {
    double before = Double.POSITIVE_INFINITY;
    boolean fresh = false;
    for (int step = 0; step < MAX_STEPS; step++) {
      // Steps that have not settled by then are usually circling, and are halved.
      boolean late = step >= MAX_STEPS / 4;
      double gain = improve(late ? 0.5 : 1);
      if (fresh && gain <= SETTLED) {
        return;
      }
      predict();
      fresh = step < 2 || late || gain <= SETTLED || gain > QUICK * before;
      before = gain;
      if (fresh && step + 1 < MAX_STEPS) {
        leverages = weigh();
      }
    }
  }

  /** Returns the leverages under the present chances. */
  private double[] weigh() {
    for (int r = 0; r < rows; r++) {
      roots[r] = Math.sqrt(weights[r] * Math.max(1e-12, chances[r] * (1 - chances[r])));
    }
    return predictors.weigh(roots);
  }

  /**
   * Takes a share of a step, and returns about what the whole step gains. The half success and half
   * failure add to a row's curvature too. Steps that ignore this overshoot, and settle slowly
   * wherever a few rows are fitted by themselves.
   */
  private double improve(double share) {
    for (int r = 0; r < rows; r++) {
      errors[r] =
          (weights[r] * (response[r] - chances[r]) + leverages[r] * (0.5 - chances[r])) / roots[r];
    }
    double[] plain = predictors.fitted(errors);
    for (int r = 0; r < rows; r++) {
      plain[r] /= 1 + leverages[r] / weights[r];
    }
    double[] step = predictors.fitted(plain);
    double gain = 0;
    double longest = LONGEST;
    for (int r = 0; r < rows; r++) {

      gain += step[r] * step[r] / 2;
      step[r] /= roots[r];
      longest = Math.abs(step[r]) > longest ? Math.abs(step[r]) : longest;
    }
    solver.addScaled(share * LONGEST / longest, step, logOdds, rows);
    return gain;
  }

  /**
   * Returns one predictor's coefficient, with each row's influence. A one-step jackknife would
   * divide by one less the leverage, which is near zero wherever the data are nearly separated,
   * though leaving that row out moves a penalised fit little. Its root gives the right variance on
   * average. Blocks of rows, if there are any, are left out by one full step.
   */
  Statistic coefficient(int index, List<int[]> blocks) {
    double[] own = predictors.beyondOthers(index);
    double variance = 1 / solver.dot(own, own, rows);
    double[] influences = new double[rows];
    for (int r = 0; r < rows; r++) {
      influences[r] = -variance * own[r] * errors[r] / Math.sqrt(Math.max(1 - leverages[r], 0.1));
    }
    List<double[]> directions = blocks.isEmpty() ? List.of() : predictors.directions();
    for (int[] block : blocks) {
      double[][] vectors = BlockDeletion.vectors(directions, List.of(own, errors), block, solver);
      BlockDeletion.spread(
          -variance
                  * solver.dot(vectors[0], vectors[1], vectors[0].length)
                  * (1 - BlockDeletion.share(weights, block))
              - BlockDeletion.sum(influences, block),
          block,
          influences);
    }
    return new Statistic(
        variance * solver.dot(own, Weighted.times(logOdds.clone(), roots), rows),
        variance,
        influences);
  }
}
