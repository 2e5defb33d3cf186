package org.jointnet.plugin.sns;

import java.util.Arrays;
import java.util.List;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.lasso.Violators;
import org.jointnet.engines.lasso.WeightedLasso;
import org.jointnet.engines.regression.Regression;

/**
 * One variable's weighted lasso over a pool of predictors. The few that break their first-order
 * conditions worst join a working set, whose Gram matrix grows as they do, and those that fall back
 * to zero leave it. A workspace for one thread.
 */
final class PoolLasso {
  private static final int ENTRANTS = 10;
  private static final int MAX_ROUNDS = 1000;

  private final Solver solver;
  private final double[][] columns;
  private final double[] inverseLengths;
  private final int rows;
  private final WeightedLasso lasso;
  private final Violators violators;
  private final int[] members;
  private final boolean[] isMember;
  private final double[] residuals;
  private int count;
  private double violation;

  PoolLasso(Regressors data, int group) {
    solver = data.solver();
    columns = data.columns(group);
    inverseLengths = data.inverseLengths(group);
    rows = columns[0].length;
    lasso = new WeightedLasso(solver);
    violators = new Violators(columns.length);
    members = new int[columns.length];
    isMember = new boolean[columns.length];
    residuals = new double[rows];
  }

  /** Returns the largest relative violation, over the pool, of the last solution. */
  double violation() {
    return violation;
  }

  /** Solves from a start to a tolerance that is relative to the columns' lengths. */
  Regression solve(
      int response, int[] pool, NodeWeights weights, Regression start, double tolerance) {
    double[] poolWeights = new double[pool.length];
    Arrays.setAll(poolWeights, a -> weights.get(pool[a]));
    double goal = 0.5 * tolerance / inverseLengths[response];
    count = 0;
    for (int a = 0; a < start.predictors().length; a++) {
      if (weights.get(start.predictors()[a]) < Double.POSITIVE_INFINITY) {
        admit(start.predictors()[a], start.values()[a], response, weights);
      }
    }
    for (int round = 0; ; round++) {
      double inside = check(response, pool, poolWeights, goal);
      double outside = violators.keepWorst(Math.max(ENTRANTS, count / 4));
      violation = Math.max(inside, outside) * inverseLengths[response];
      if ((violators.count() == 0 && inside <= 2 * goal) || round == MAX_ROUNDS) {
        break;
      }
      dropZeros();
      for (int v = 0; v < violators.count(); v++) {
        admit(violators.variable(v), 0, response, weights);
      }
      lasso.resize(count);
      // While predictors are still joining, a rough solution shows as well which join next.
      lasso.solve(Math.max(goal, 0.2 * outside), 0);
    }
    return solution();
  }

  /**
   * Collects the pool's violators outside the working set, and returns the largest violation inside
   * it.
   */
  private double check(int response, int[] pool, double[] poolWeights, double goal) {
    double[] beta = lasso.coefficients();
    solver.combine(columns, members, beta, count, residuals, rows);
    solver.addScaled(-1, columns[response], residuals, rows);
    violators.clear();
    for (int a = 0; a < pool.length; a++) {
      int l = pool[a];
      if (!isMember[l] && l != response) {
        double excess =
            (Math.abs(solver.dot(columns[l], residuals, rows)) - poolWeights[a])
                * inverseLengths[l];
        if (excess > goal) {
          violators.add(l, excess);
        }
      }
    }
    double largest = 0;
    for (int a = 0; a < count; a++) {
      largest =
          Math.max(
              largest,
              inverseLengths[members[a]]
                  * WeightedLasso.violation(
                      beta[a],
                      solver.dot(columns[members[a]], residuals, rows),
                      lasso.weights()[a]));
    }
    return largest;
  }

  private void admit(int predictor, double coefficient, int response, NodeWeights weights) {
    lasso.resize(count + 1);
    members[count] = predictor;
    isMember[predictor] = true;
    double[][] gram = lasso.gram();
    for (int b = 0; b <= count; b++) {
      gram[count][b] = solver.dot(columns[predictor], columns[members[b]], rows);
      gram[b][count] = gram[count][b];
    }
    lasso.target()[count] = solver.dot(columns[predictor], columns[response], rows);
    lasso.weights()[count] = weights.get(predictor);
    lasso.coefficients()[count++] = coefficient;
  }

  /** Moves the last member into the place of each that is zero. */
  private void dropZeros() {
    double[][] gram = lasso.gram();
    for (int a = count - 1; a >= 0; a--) {
      if (lasso.coefficients()[a] == 0) {
        isMember[members[a]] = false;
        members[a] = members[--count];
        for (double[] values : List.of(lasso.target(), lasso.weights(), lasso.coefficients())) {
          values[a] = values[count];
        }
        double[] spare = gram[a];
        gram[a] = gram[count];
        gram[count] = spare;
        for (int b = 0; b < count; b++) {
          gram[b][a] = gram[b][count];
        }
      }
    }
  }

  private Regression solution() {
    dropZeros();
    int[] predictors = Arrays.copyOf(members, count);
    Arrays.sort(predictors);
    double[] values = new double[count];
    for (int a = 0; a < count; a++) {
      values[Arrays.binarySearch(predictors, members[a])] = lasso.coefficients()[a];
      isMember[members[a]] = false;
    }
    return new Regression(predictors, values);
  }
}
