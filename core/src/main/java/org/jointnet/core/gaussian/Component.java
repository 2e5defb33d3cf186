package org.jointnet.core.gaussian;

import java.util.Arrays;
import java.util.function.Function;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.lasso.WeightedLasso;
import org.jointnet.core.reweighting.PairWeights;
import org.jspecify.annotations.Nullable;

/** The weighted graphical lasso on one connected component. */
final class Component extends SafeDescent {
  /** Up to this size, dense weights are put in the members' order once and not in every sweep. */
  private static final int ORDERED_WEIGHTS_LIMIT = 2500;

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
    return descend(tolerance);
  }

  @Override
  void restart(double leastShare) {
    state = DualColumns.shrunken(covariance, Math.max(leastShare, feasibleShare()), solver);
  }

  @Override
  double sweep(double reduction) {
    double largest = 0;
    for (int j = 0; j < members.length; j++) {
      largest =
          Math.max(
              largest,
              column.update(
                  state,
                  j,
                  covariance[j],
                  weightsOf(j, weights),
                  inverseScale,
                  reduction,
                  allowedFor(j)));
    }
    state.finishSweep();
    return largest;
  }

  private int @Nullable [] allowedFor(int j) {
    if (!weights.forbidsUnlisted()) {
      return null;
    }
    int[] allowed = new int[weights.listedCount(members[j])];
    // One that is in another component stands as j itself, which never joins.
    for (int m = 0; m < allowed.length; m++) {
      int a = positions[weights.listedVariable(members[j], m)];
      allowed[m] = a < 0 ? j : a;
    }
    // Their order leaves a trace, and so must not be that of the input.
    Arrays.sort(allowed);
    return allowed;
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
