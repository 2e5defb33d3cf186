package org.jointnet.engines.gaussian;

import org.jointnet.api.solver.Solver;
import org.jointnet.engines.lasso.Violators;
import org.jointnet.engines.lasso.WeightedLasso;
import org.jspecify.annotations.Nullable;

/**
 * One step of the graphical lasso: the lasso of a column on the others, over a working set. A
 * single product Wβ both gives the new column and shows which other variables must join. A
 * workspace.
 */
final class ColumnLasso {

  private static final int FIRST_ENTRANTS = 12;

  /** Violations under these are rounding error. */
  private static final double FLOOR = 1e-15;

  private static final double SINGLE_FLOOR = 1e-7;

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
   * allowed} variables can join, or if that is null, any. The other entries of the column may be
   * moved {@code further}, by a share of their step.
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
      int @Nullable [] allowed,
      double further) {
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
    double floor = (state.isNarrow() ? SINGLE_FLOOR : FLOOR) / inverseScale[j];
    double violation = converge(state, j, covariance, weights, inverseScale, floor, reduction);
    boolean replaced = replace(state, j, covariance[j], further);
    if (!replaced) {
      converge(state, j, covariance, weights, inverseScale, 1e3 * FLOOR / inverseScale[j], 0);
      replaced = replace(state, j, covariance[j], 0);
    }
    isMember[j] = false;
    for (int a = 0; a < count; a++) {
      isMember[members[a]] = false;
    }
    return replaced ? violation * inverseScale[j] : Double.NaN;
  }

  private boolean replace(DualColumns state, int j, double variance, double further) {
    return allowed == null
        ? state.replace(j, product, variance)
        : state.replaceFurther(j, product, variance, allowed, further);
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
      if (allowed == null) {
        state.regress(j, members, lasso.coefficients(), count, product);
      } else {
        state.regress(j, members, lasso.coefficients(), count, allowed, product);
      }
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
