package org.jointnet.engines.gaussian;

import java.util.Arrays;
import java.util.function.Function;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.lasso.WeightedLasso;
import org.jointnet.engines.reweighting.PairWeights;
import org.jspecify.annotations.Nullable;

/** The weighted graphical lasso on one connected component. */
final class Component extends SafeDescent {
  /** Up to this size, dense weights are put in the members' order once and not in every sweep. */
  private static final int ORDERED_WEIGHTS_LIMIT = 2500;

  /**
   * Once zeros are trapped, columns are moved further by a share that rises to this, by this much a
   * sweep.
   */
  private static final double FURTHER = 0.55;

  private static final double RISE = 0.05;

  /** A small component's sweeps are too cheap for that to pay. */
  private static final int LEAST_FOR_FURTHER = 100;

  /** W is held in single precision until violations under this are asked for. */
  private static final double SINGLE_TOLERANCE = 2e-6;

  /** And for at most so many sweeps of one descent, which rounding may be holding up. */
  private static final int SINGLE_SWEEPS = 60;

  private final Solver solver;
  private final ColumnLasso column;
  private final int[] members;
  private final int[] positions;
  private final double[] inverseScale;
  private final double[] rowWeights;
  private final double[] wholeRow;
  private final double[][] covariance;
  private DualColumns state;
  private PairWeights weights;
  private double @Nullable [][] orderedWeights;
  private @Nullable ListedWeights listed;
  private int sparseSweeps;
  private int sweeps;

  /** Starts from a state that is given for the block of S or else, safely, from near S. */
  Component(
      int[] members,
      double[][] wholeCovariance,
      PairWeights weights,
      @Nullable Function<double[][], DualColumns> start,
      ColumnLasso column,
      Solver solver) {
    super(start != null);
    this.solver = solver;
    this.column = column;
    this.members = members;
    this.weights = weights;

    positions = Blocks.positions(members, wholeCovariance.length);
    inverseScale = new double[members.length];
    rowWeights = new double[members.length];
    wholeRow = new double[wholeCovariance.length];
    covariance = Blocks.gather(wholeCovariance, members);
    orderWeights();
    state =
        start != null
            ? start.apply(covariance)
            : DualColumns.shrunken(covariance, Math.max(FIRST_SHARE, feasibleShare()), solver);
    matchScale();
  }

  private void orderWeights() {
    listed = weights.forbidsUnlisted() ? new ListedWeights(weights, members, positions) : null;
    orderedWeights = null;
    if (weights.isDense() && members.length <= ORDERED_WEIGHTS_LIMIT) {
      double[][] rows = new double[members.length][];
      Arrays.setAll(rows, a -> weightsOf(a, weights).clone());
      orderedWeights = rows;
    }
  }

  /** Returns the greatest share, up to 1, by which all of S can be shrunk within the weights. */
  private double feasibleShare() {
    double share = 1;
    for (int a = 0; a < members.length; a++) {
      double[] row = weightsOf(a, weights);
      double[] sample = covariance[a];
      for (int b = a + 1; b < members.length; b++) {
        if (row[b] < share * Math.abs(sample[b])) {
          share = row[b] / Math.abs(sample[b]);
        }
      }
    }
    return share;
  }

  int[] members() {
    return members;
  }

  DualColumns state() {
    return state;
  }

  void setCovariance(double[][] whole) {
    for (int a = 0; a < members.length; a++) {
      Blocks.gather(whole[members[a]], members, covariance[a]);
    }
    matchScale();
  }

  private void matchScale() {
    Arrays.setAll(inverseScale, a -> 1 / Math.sqrt(covariance[a][a]));
    state.matchDiagonal(covariance);
  }

  double improve(PairWeights current, double tolerance) {

    if (current != weights) {
      weights = current;
      orderWeights();
    }
    sweeps = 0;
    if (tolerance < SINGLE_TOLERANCE) {
      state.widen();
    } else {
      state.narrow();
    }
    return descend(tolerance);
  }

  @Override
  void restart(double leastShare) {
    boolean narrow = state.isNarrow();
    sparseSweeps = 0;
    state = DualColumns.shrunken(covariance, Math.max(leastShare, feasibleShare()), solver);
    if (narrow && leastShare >= FIRST_SHARE) {
      state.narrow();
    } else {
      state.widen();
    }
  }

  @Override
  double sweep(double reduction) {
    if (++sweeps == SINGLE_SWEEPS) {
      state.widen();
    }
    double largest = 0;
    double further =
        listed == null || members.length < LEAST_FOR_FURTHER
            ? 0
            : Math.min(FURTHER, RISE * sparseSweeps++);
    for (int j = 0; j < members.length; j++) {
      double violation =
          listed == null
              ? column.update(
                  state, j, covariance[j], weightsOf(j, weights), inverseScale, reduction, null, 0)
              : column.update(
                  state,
                  j,
                  covariance[j],
                  listed.row(j),
                  inverseScale,
                  reduction,
                  listed.allowed(j),
                  further);
      largest = Math.max(largest, violation);
    }
    state.finishSweep();

    return largest;
  }

  private double[] weightsOf(int j, PairWeights weights) {
    if (orderedWeights != null && weights == this.weights) {
      return orderedWeights[j];
    }
    int variable = members[j];
    if (weights.isDense()) {
      // Reading the row in order first lets the processor fetch it ahead.
      weights.fillRow(variable, wholeRow);
      return Blocks.gather(wholeRow, members, rowWeights);
    }
    Arrays.fill(rowWeights, weights.base());
    for (int m = 0; m < weights.listedCount(variable); m++) {
      int a = positions[weights.listedVariable(variable, m)];
      if (a >= 0) {
        rowWeights[a] = weights.listedWeight(variable, m);
      }
    }
    return rowWeights;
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
    double[] sample = covariance[i];
    double largest = 0;
    for (int j = i; j < omega.length; j++) {
      double gradient = sample[j] - inverse[j];
      if (omega[j] != 0 || Math.abs(gradient) > weights[j]) {
        largest =
            Math.max(
                largest, relative[j] * WeightedLasso.violation(omega[j], gradient, weights[j]));
      }
    }
    return largest;
  }
}
