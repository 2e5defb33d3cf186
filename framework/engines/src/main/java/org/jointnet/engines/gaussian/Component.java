package org.jointnet.engines.gaussian;

import java.util.Arrays;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.lasso.WeightedLasso;
import org.jointnet.engines.reweighting.PairWeights;
import org.jspecify.annotations.Nullable;

/** The weighted graphical lasso on one connected component. */
final class Component extends SafeDescent {
  /**
   * Once zeros are trapped, columns are moved further by a share that rises to this, by this much a
   * sweep.
   */
  private static final double FURTHER = 0.55;

  private static final double RISE = 0.05;

  /** Where any pair may join, the share is this, after so many sweeps. */
  private static final double FURTHER_WHEN_FULL = 0.3;

  private static final int PLAIN_SWEEPS = 2;

  /** A small component's sweeps are too cheap for that to pay. */
  private static final int LEAST_FOR_FURTHER = 100;

  /** W is held in single precision until violations under this are asked for. */
  private static final double SINGLE_TOLERANCE = 2e-6;

  /** And for at most so many sweeps of one descent, which rounding may be holding up. */
  private static final int SINGLE_SWEEPS = 60;

  /** After so many sweeps of one descent that ease a blocked column, it starts again instead. */
  private static final int EASED_SWEEPS = 12;

  /** A small step that fails wastes about as much as so many that succeed save. */
  private static final long DEFEAT = 2;

  private final Solver solver;
  private final ColumnLasso column;
  private final int[] members;
  private final int[] positions;
  private final double[] variances;
  private final double[] inverseScale;
  private final double[] rowWeights;
  private final double[] wholeRow;
  private double[][] covariance;
  private DualColumns state;
  private PairWeights weights;

  /** None until it is needed for the present S and weights. */
  private @Nullable Box box;

  private final KktViolation kktViolation;
  private @Nullable SmallColumn small;

  /** The small steps that succeeded, less {@link #DEFEAT} for each that did not. */
  private long credit;

  /** Whether the present descent need only move the estimate on. */
  private boolean loose;

  private int fullSweeps;
  private int sparseSweeps;

  /** Of the present descent: the sweeps, and those in which a column was eased. */
  private int sweeps;

  private int easedSweeps;

  /** Starts from a given state or else, safely, from near S. */
  Component(
      int[] members,
      double[][] wholeCovariance,
      PairWeights weights,
      @Nullable DualColumns start,
      double tolerance,
      ColumnLasso column,
      Solver solver) {
    super(start != null);
    this.solver = solver;
    this.column = column;
    this.members = members;
    this.weights = weights;
    positions = Blocks.positions(members, wholeCovariance.length);
    variances = new double[members.length];
    inverseScale = new double[members.length];
    rowWeights = new double[members.length];
    wholeRow = new double[wholeCovariance.length];
    kktViolation = new KktViolation(members.length);
    small = members.length <= SmallColumn.MOST_VARIABLES ? new SmallColumn(members.length) : null;
    covariance = wholeCovariance;
    state = start != null ? start : shrunken(FIRST_SHARE, mayBeNarrow(tolerance));
    setCovariance(wholeCovariance);
  }

  static boolean mayBeNarrow(double tolerance) {
    return tolerance >= SINGLE_TOLERANCE;
  }

  /** Returns S shrunk as far as the weights allow for all of it, and by at least a share. */
  private DualColumns shrunken(double leastShare, boolean narrow) {
    double share = 1;
    for (int a = 0; a < members.length && share > leastShare; a++) {
      double[] row = weightsOf(a, weights);
      double[] sample = covariance[members[a]];
      for (int b = a + 1; b < members.length; b++) {
        if (row[b] < share * Math.abs(sample[members[b]])) {
          share = row[b] / Math.abs(sample[members[b]]);
        }
      }
    }
    return DualColumns.shrunken(covariance, members, Math.max(leastShare, share), narrow, solver);
  }

  int[] members() {
    return members;
  }

  DualColumns state() {
    return state;
  }

  void setCovariance(double[][] whole) {
    covariance = whole;
    box = null;
    kktViolation.forget();
    Arrays.setAll(variances, a -> whole[members[a]][members[a]]);
    Arrays.setAll(inverseScale, a -> 1 / Math.sqrt(variances[a]));
    state.matchDiagonal(variances);
  }

  double improve(PairWeights current, double tolerance) {
    loose = tolerance == Double.POSITIVE_INFINITY;
    if (current != weights) {
      if (loose) {
        kktViolation.reweigh(weights, current, members, inverseScale);
      }
      weights = current;
      if (box instanceof FullBox full && !weights.forbidsUnlisted()) {
        full.setWeights(weights);
      } else {
        box = null;
      }
    }
    sweeps = 0;
    easedSweeps = 0;
    if (mayBeNarrow(tolerance)) {
      state.narrow();
    } else {
      state.widen();
    }
    return descend(tolerance);
  }

  private Box box() {
    if (box == null) {
      box =
          weights.forbidsUnlisted()
              ? new ListedBox(covariance, weights, members, positions)
              : new FullBox(covariance, weights, members, positions);
    }
    return box;
  }

  @Override
  void restart(double leastShare) {
    boolean narrow = state.isNarrow() && leastShare >= FIRST_SHARE;
    fullSweeps = 0;
    sparseSweeps = 0;
    state = shrunken(leastShare, narrow);
    if (!narrow) {
      state.widen();
    }
  }

  @Override
  double sweep(double reduction) {
    if (++sweeps == SINGLE_SWEEPS) {
      state.widen();
    }
    Box bounds = box();
    double largest = 0;
    double further = members.length < LEAST_FOR_FURTHER ? 0 : nextFurther();
    boolean mayEase = isWarm() && easedSweeps < EASED_SWEEPS;
    boolean eased = false;
    kktViolation.begin(loose && sweeps == 1);
    for (int j = 0; j < members.length; j++) {
      if (kktViolation.rests(j)) {
        continue;
      }
      double violation = step(j, reduction, further);
      if (Double.isNaN(violation)
          && mayEase
          && column.ease(state, bounds, j, variances[j], inverseScale)) {
        eased = true;
        violation = 1;
      }
      kktViolation.met(j, violation);
      largest = Math.max(largest, violation);
    }
    easedSweeps += eased ? 1 : 0;
    state.finishSweep();
    return largest;
  }

  private double nextFurther() {
    if (weights.forbidsUnlisted()) {
      return Math.min(FURTHER, RISE * sparseSweeps++);
    }
    return ++fullSweeps > PLAIN_SWEEPS ? FURTHER_WHEN_FULL : 0;
  }

  /** Strongly correlated variables defeat the small step, which is then soon given up. */
  private double step(int j, double reduction, double further) {
    if (small != null && reduction == REDUCTION) {
      double violation = small.update(state, box(), j, variances[j], inverseScale);
      if (!Double.isNaN(violation)) {
        credit++;
        return violation;
      }
      credit -= DEFEAT;
      small = credit < -DEFEAT * members.length ? null : small;
    }
    return column.update(state, box(), j, variances[j], inverseScale, reduction, further);
  }

  private double[] weightsOf(int j, PairWeights weights) {
    weights.fillRow(members[j], wholeRow);
    return Blocks.gather(wholeRow, members, rowWeights);
  }

  /** Returns the residual of the estimate, from its true inverse rather than from W. */
  double residual(PairWeights weights, double[] wholeInverseScale) {
    double[] relative = Blocks.gather(wholeInverseScale, members, new double[members.length]);
    SymmetricMatrix precision = state.precision();
    double[][] inverse;
    try {
      inverse = new SparseFactor(precision, solver).inverse();
    } catch (NotPositiveDefiniteException e) {
      return Double.POSITIVE_INFINITY;
    }
    double largest = 0;
    double[] omega = new double[members.length];
    for (int i = 0, e = 0; i < members.length; i++) {
      Arrays.fill(omega, 0);
      for (; e < precision.pairCount() && precision.row(e) == i; e++) {
        omega[precision.column(e)] = precision.value(e);
      }
      double[] row = weightsOf(i, weights);
      row[i] = 0;
      largest = Math.max(largest, relative[i] * rowResidual(i, omega, inverse[i], row, relative));
    }
    return largest;
  }

  private double rowResidual(
      int i, double[] omega, double[] inverse, double[] weights, double[] relative) {
    double[] sample = covariance[members[i]];
    double largest = 0;
    for (int j = i; j < omega.length; j++) {
      double gradient = sample[members[j]] - inverse[j];
      if (omega[j] != 0 || Math.abs(gradient) > weights[j]) {
        largest =
            Math.max(
                largest, relative[j] * WeightedLasso.violation(omega[j], gradient, weights[j]));
      }
    }
    return largest;
  }
}
