package org.jointnet.core.gaussian;

import java.util.Arrays;
import java.util.function.Function;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.lasso.WeightedLasso;
import org.jointnet.core.reweighting.PairWeights;

/** The weighted graphical lasso on one connected component. */
final class Component {
  /**
   * A start is shrunk at least this far from S, which may be singular; each retry tries far less.
   */
  private static final double FIRST_SHARE = 1e-2;

  private static final double LAST_SHARE = 1e-11;

  /** Solving a column more closely than this share of its violation does not save a sweep. */
  private static final double REDUCTION = Double.parseDouble(System.getProperty("red", "0.03"));

  /**
   * But the error left can block other columns when W is nearly singular; then this is the share.
   */
  private static final double CAREFUL_REDUCTION = 1e-7;

  /** A blocked column often frees itself as the others move, within this many sweeps. */
  private static final int BLOCKED_SWEEPS = 4;

  private final Solver solver;
  private final int[] members;
  private final int[] positions;
  private final double[] inverseScale;
  private final double[] rowWeights;
  private double[][] covariance;
  private DualColumns state;
  private double leastShare = FIRST_SHARE;
  private double reduction = REDUCTION;
  private boolean warm = true;

  /** Starts from the given state, on the block of a covariance matrix. */
  Component(
      int[] members,
      double[][] wholeCovariance,
      Function<double[][], DualColumns> start,
      Solver solver) {
    this.solver = solver;
    this.members = members;
    positions = Blocks.positions(members, wholeCovariance.length);
    inverseScale = new double[members.length];
    rowWeights = new double[members.length];
    covariance = Blocks.gather(wholeCovariance, members);
    state = start.apply(covariance);
    matchScale();
  }

  /** Starts from a W that is within the weights of S, where descent is sure to converge. */
  Component(int[] members, double[][] wholeCovariance, PairWeights weights, Solver solver) {
    this(
        members,
        wholeCovariance,
        block ->
            DualColumns.shrunken(
                block, Math.max(FIRST_SHARE, feasibleShare(members, block, weights)), solver),
        solver);
    warm = false;
  }

  /** Returns the greatest share, up to 1, by which all of S can be shrunk within the weights. */
  private static double feasibleShare(int[] members, double[][] block, PairWeights weights) {
    double share = 1;
    for (int a = 0; a < members.length; a++) {
      for (int b = a + 1; b < members.length; b++) {
        double weight = weights.get(members[a], members[b]);
        if (weight < share * Math.abs(block[a][b])) {
          share = weight / Math.abs(block[a][b]);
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

  /**
   * Sweeps until one meets no violation above the tolerance, and returns the largest met.
   *
   * <p>A W left by other weights or another S is not feasible, and descent from it can diverge
   * (Mazumder and Hastie 2012). One sweep in which every column keeps W positive definite makes it
   * feasible. If a column cannot, the descent starts again from a W that is.
   */
  double improve(PairWeights weights, double tolerance, int maxSweeps, ColumnLasso column) {
    double largest = 0;
    int blocked = 0;
    for (int sweep = 0; sweep < maxSweeps; sweep++) {
      double violation = sweep(weights, column);
      if (Double.isNaN(violation)) {
        largest = 1;
        if (warm || ++blocked == BLOCKED_SWEEPS) {
          restart(weights);
          blocked = 0;
        }
        continue;
      }
      largest = Math.max(largest, violation);
      if (violation <= tolerance) {
        break;
      }
    }
    warm = true;
    leastShare = FIRST_SHARE;
    return largest;
  }

  private void restart(PairWeights weights) {
    leastShare = warm ? FIRST_SHARE : leastShare * 1e-2;
    reduction = warm ? reduction : CAREFUL_REDUCTION;
    if (leastShare < LAST_SHARE) {
      throw Gaussian.singular();
    }
    state =
        DualColumns.shrunken(
            covariance, Math.max(leastShare, feasibleShare(members, covariance, weights)), solver);
    warm = false;
  }

  private double sweep(PairWeights weights, ColumnLasso column) {
    double largest = 0;
    for (int j = 0; j < members.length; j++) {
      largest =
          Math.max(
              largest,
              column.update(
                  state, j, covariance[j], weightsOf(j, weights), inverseScale, reduction));
    }
    state.finishSweep();
    return largest;
  }

  private double[] weightsOf(int j, PairWeights weights) {
    int variable = members[j];
    if (weights.isDense()) {
      for (int a = 0; a < members.length; a++) {
        rowWeights[a] = weights.listedWeight(variable, members[a]);
      }
      return rowWeights;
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
  double residual(PairWeights weights) {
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
      largest = Math.max(largest, inverseScale[i] * rowResidual(i, omega, inverse[i], row));
    }
    return largest;
  }

  private double rowResidual(int i, double[] omega, double[] inverse, double[] weights) {
    double[] sample = covariance[i];
    double largest = 0;
    for (int j = i; j < omega.length; j++) {
      double gradient = sample[j] - inverse[j];
      if (omega[j] != 0 || Math.abs(gradient) > weights[j]) {
        largest =
            Math.max(
                largest, inverseScale[j] * WeightedLasso.violation(omega[j], gradient, weights[j]));
      }
    }
    return largest;
  }
}
