package org.jointnet.engines.gaussian;

import org.jointnet.api.solver.Solver;
import org.jointnet.engines.lasso.Violators;
import org.jointnet.engines.lasso.WeightedLasso;

/**
 * One step of the graphical lasso: the lasso of a column on the others, over a working set. A
 * single product Wβ both gives the new column and shows which other variables must join. A
 * workspace.
 */
final class ColumnLasso {
  private static final int FIRST_ENTRANTS = 20;

  /** Violations under these are rounding error. */
  private static final double FLOOR = 1e-15;

  private static final double SINGLE_FLOOR = 1e-7;

  /** The shares of the way to a blocked column by which the box is widened, in turn. */
  private static final double[] EASINGS = {0.5, 0.9, 1};

  /** An eased step must leave this share of the column's last Schur complement. */
  private static final double LEAST_KEPT = 0.2;

  private final WeightedLasso lasso;
  private final Violators violators;
  private final int[] members;
  private final boolean[] isMember;

  /** The variables outside the working set that may have to join it, with their S, w and Wβ. */
  private final int[] suspects;

  private final double[] covariances;
  private final double[] weights;
  private final double[] fitted;

  private int count;

  /** How far the box is widened towards the column as it stands, as a share of the way. */
  private double easing;

  ColumnLasso(int capacity, Solver solver) {
    lasso = new WeightedLasso(solver);
    violators = new Violators(capacity);
    members = new int[capacity];
    isMember = new boolean[capacity];
    suspects = new int[capacity];
    covariances = new double[capacity];
    weights = new double[capacity];
    fitted = new double[capacity];
  }

  /**
   * Updates column j, given S_jj and each variable's 1/√S_ii. The lasso is solved until its
   * violations are {@code reduction} times what they were. The entries that the box does not bound
   * may be moved {@code further}, by a share of their step.
   *
   * @return the largest relative violation met, or NaN if the column had to be left as it was
   */
  double update(
      DualColumns state,
      Box box,
      int j,
      double variance,
      double[] inverseScale,
      double reduction,
      double further) {
    begin(state, box, j);
    double floor = floor(state) / inverseScale[j];
    double violation = converge(state, box, j, inverseScale, floor, reduction);
    // Under a full box only the working set is held, and the next steps put back what leaves it.
    boolean replaced =
        (further > 0 && box instanceof ListedBox)
            ? state.replace(j, variance, suspects, box.partners(suspects), further)
            : state.replace(j, variance, members, count, further);
    if (!replaced) {
      converge(state, box, j, inverseScale, 1e3 * FLOOR / inverseScale[j], 0);
      replaced = state.replace(j, variance);
    }
    end(j);
    return replaced ? violation * inverseScale[j] : Double.NaN;
  }

  /**
   * Moves a column that {@link #update} had to leave part of the way into its box. A box that holds
   * the column as it stands has a solution that keeps W positive definite, so the box is widened
   * until there is one.
   *
   * @return whether the column was moved
   */
  boolean ease(DualColumns state, Box box, int j, double variance, double[] inverseScale) {
    boolean replaced = false;
    state.matrix().refresh(j);
    for (int attempt = 0; attempt < EASINGS.length && !replaced; attempt++) {
      easing = EASINGS[attempt];
      begin(state, box, j);
      converge(state, box, j, inverseScale, floor(state) / inverseScale[j], 0);
      replaced =
          (easing == 1 || variance - state.explained(j) > LEAST_KEPT * state.schur(j))
              && state.replace(j, variance);
      end(j);
    }
    easing = 0;
    return replaced;
  }

  private static double floor(DualColumns state) {
    return state.isNarrow() ? SINGLE_FLOOR : FLOOR;
  }

  private void begin(DualColumns state, Box box, int j) {
    box.select(j);
    resume(state.predictors(j), state.coefficients(j), box);
    widen(state, j, members, 0, count, lasso.target(), lasso.weights());
    state.gather(members, 0, count, lasso.gram());
    isMember[j] = true;
  }

  private void end(int j) {
    isMember[j] = false;
    for (int a = 0; a < count; a++) {
      isMember[members[a]] = false;
    }
  }

  private void widen(
      DualColumns state,
      int j,
      int[] variables,
      int from,
      int to,
      double[] centres,
      double[] radii) {
    for (int a = from; easing > 0 && a < to; a++) {
      double beyond = Math.abs(centres[a] - state.matrix().get(j, variables[a])) - radii[a];
      radii[a] += easing * Math.max(0, beyond);
    }
  }

  /** Makes the last regression's predictors the working set, but for those now forbidden. */
  private void resume(int[] previous, double[] beta, Box box) {
    lasso.resize(previous.length);
    double[] target = lasso.target();
    double[] widths = lasso.weights();
    double[] start = lasso.coefficients();
    box.gather(previous, 0, previous.length, target, widths);
    int kept = 0;
    for (int m = 0; m < previous.length; m++) {
      if (widths[m] < Double.POSITIVE_INFINITY) {
        target[kept] = target[m];
        widths[kept] = widths[m];
        start[kept] = beta[m];
        members[kept++] = previous[m];
        isMember[previous[m]] = true;
      }
    }
    count = kept;
  }

  private double converge(
      DualColumns state, Box box, int j, double[] inverseScale, double floor, double reduction) {
    lasso.resize(count);
    double largest = lasso.solve(floor, reduction);
    while (true) {
      state.regress(j, members, lasso.coefficients(), count);
      scan(state, box, j, inverseScale, Math.max(floor, reduction * largest));
      if (violators.count() == 0) {
        return largest;
      }
      largest =
          Math.max(
              largest, violators.keepWorst(Math.max(FIRST_ENTRANTS, state.predictors(j).length)));
      admitViolators(state, box, j);
      lasso.solve(Math.max(floor, reduction * largest), 0);
    }
  }

  private void admitViolators(DualColumns state, Box box, int j) {
    int known = count;
    lasso.resize(count + violators.count());
    for (int v = 0; v < violators.count(); v++) {
      lasso.coefficients()[count] = 0;
      isMember[violators.variable(v)] = true;
      members[count++] = violators.variable(v);
    }
    box.gather(members, known, count, lasso.target(), lasso.weights());
    widen(state, j, members, known, count, lasso.target(), lasso.weights());
    state.gather(members, known, count, lasso.gram());
  }

  private void scan(DualColumns state, Box box, int j, double[] inverseScale, double allowance) {
    DualMatrix dual = state.matrix();
    violators.clear();
    int outside = 0;
    for (int a = 0, found = box.suspects(dual, suspects); a < found; a++) {
      suspects[outside] = suspects[a];
      outside += isMember[suspects[a]] ? 0 : 1;
    }
    box.gather(suspects, 0, outside, covariances, weights);
    widen(state, j, suspects, 0, outside, covariances, weights);
    dual.combination(suspects, outside, fitted);
    for (int a = 0; a < outside; a++) {
      double excess =
          (Math.abs(covariances[a] - fitted[a]) - weights[a]) * inverseScale[suspects[a]];
      if (excess > allowance) {
        violators.add(suspects[a], excess);
      }
    }
  }
}
