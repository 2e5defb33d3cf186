package org.jointnet.core.gaussian;

import org.jointnet.api.solver.Solver;
import org.jointnet.core.iteration.Violators;
import org.jointnet.core.lasso.WeightedLasso;
import org.jspecify.annotations.Nullable;

/**
 * One step of the graphical lasso: the lasso of a column on the others, over a working set. A
 * single product Wβ both gives the new column and shows which other variables must join. A
 * workspace.
 */
final class ColumnLasso {

  private static final int FIRST_ENTRANTS = 12;

  private final WeightedLasso lasso;
  private final Violators violators;
  private final int[] members;
  private final boolean[] isMember;
  private final double[] product;
  private int count;
  private int @Nullable [] allowed;

  ColumnLasso(int capacity, Solver solver) {
    lasso = new WeightedLasso(solver);
    violators = new Violators(capacity);
    members = new int[capacity];
    isMember = new boolean[capacity];
    product = new double[capacity];
  }

  /**
   * Updates column j, from its row of S and of the weights, and each variable's 1/√S_ii. The lasso
   * is solved until its violations are {@code reduction} times what they were. Only the {@code
   * allowed} variables can join, or if that is null, any.
   *
   * @return the largest relative violation met, or NaN if the column had to be left as it was
   */
  double update(
      DualColumns state,
      int j,
      double[] covariance,
      double[] weights,
      double[] inverseScale,
      double reduction,
      int @Nullable [] allowed) {
    this.allowed = allowed;
    int[] previous = state.predictors(j);
    count = 0;
    lasso.resize(previous.length);
    for (int m = 0; m < previous.length; m++) {
      if (weights[previous[m]] < Double.POSITIVE_INFINITY) {
        admit(previous[m], state.coefficients(j)[m], covariance, weights);
      }
    }
    state.gather(members, 0, count, lasso.gram());
    isMember[j] = true;
    double floor = 1e-15 / inverseScale[j];
    double violation = converge(state, j, covariance, weights, inverseScale, floor, reduction);
    boolean replaced = state.replace(j, product, covariance[j]);
    if (!replaced) {
      converge(state, j, covariance, weights, inverseScale, 1e3 * floor, 0);
      replaced = state.replace(j, product, covariance[j]);
    }
    isMember[j] = false;
    for (int a = 0; a < count; a++) {
      isMember[members[a]] = false;
    }
    return replaced ? violation * inverseScale[j] : Double.NaN;
  }

  private double converge(
      DualColumns state,
      int j,
      double[] covariance,
      double[] weights,
      double[] inverseScale,
      double floor,
      double reduction) {
    lasso.resize(count);
    double largest = lasso.solve(floor, reduction);
    while (true) {
      state.regress(j, members, lasso.coefficients(), count, product);
      scan(covariance, weights, inverseScale, Math.max(floor, reduction * largest));
      if (violators.count() == 0) {
        return largest;
      }
      largest =
          Math.max(
              largest, violators.keepWorst(Math.max(FIRST_ENTRANTS, state.predictors(j).length)));
      int known = count;
      lasso.resize(count + violators.count());
      for (int v = 0; v < violators.count(); v++) {
        admit(violators.variable(v), 0, covariance, weights);
      }
      state.gather(members, known, count, lasso.gram());
      lasso.solve(Math.max(floor, reduction * largest), 0);
    }
  }

  private void admit(int variable, double coefficient, double[] covariance, double[] weights) {
    lasso.target()[count] = covariance[variable];
    lasso.weights()[count] = weights[variable];
    lasso.coefficients()[count] = coefficient;
    isMember[variable] = true;
    members[count++] = variable;
  }

  private void scan(
      double[] covariance, double[] weights, double[] inverseScale, double allowance) {
    violators.clear();
    double[] fitted = product;
    int[] some = allowed;
    for (int at = 0, end = some == null ? covariance.length : some.length; at < end; at++) {
      int i = some == null ? at : some[at];
      double excess = Math.abs(covariance[i] - fitted[i]) - weights[i];
      if (excess > 0 && !isMember[i] && excess * inverseScale[i] > allowance) {
        violators.add(i, excess * inverseScale[i]);
      }
    }
  }
}
