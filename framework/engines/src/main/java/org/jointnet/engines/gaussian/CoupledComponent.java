package org.jointnet.engines.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.solver.NotPositiveDefiniteException;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.lasso.Violators;

/**
 * Block coordinate descent on the K matrices W_k of one connected component, a column of all at a
 * time.
 */
final class CoupledComponent extends SafeDescent {
  private static final int FIRST_ENTRANTS = 12;
  private static final double FLOOR = 1e-14;

  private final Solver solver;
  private final Coupling coupling;
  private final CoupledColumn column;
  private final int[] members;
  private final int groups;
  private final double[][][] covariances;
  private final DualColumns[] states;

  /**
   * By column: the variables that are non-zero in any group, their values by group, and the
   * diagonal.
   */
  private final int[][] support;

  private final double[][][] omega;
  private final double[][] theta;
  private final Violators violators;
  private final int[] working;
  private final boolean[] isWorking;
  private final double[][] products;
  private final double[] beta;
  private final double[] pair;
  private int count;

  /** Starts from the given precision matrices, or from near S if there are none. */
  CoupledComponent(
      int[] members,
      List<double[][]> wholeCovariances,
      List<SymmetricMatrix> start,
      Coupling coupling,
      CoupledColumn column,
      Solver solver) {
    super(!start.isEmpty());
    this.members = members;
    this.coupling = coupling;
    this.column = column;
    this.solver = solver;
    groups = coupling.groups();
    int size = members.length;
    covariances =
        wholeCovariances.stream()
            .map(whole -> Blocks.gather(whole, members))
            .toArray(double[][][]::new);
    states = new DualColumns[groups];
    support = new int[size][];
    omega = new double[size][][];
    theta = new double[size][groups];
    violators = new Violators(size);
    working = new int[size];
    isWorking = new boolean[size];
    products = new double[groups][size];
    beta = new double[size];
    pair = new double[groups];
    if (start.isEmpty()) {
      restart(FIRST_SHARE);
    } else {
      resume(start.stream().map(whole -> Blocks.gather(whole, members)).toList());
    }
  }

  @Override
  void restart(double leastShare) {
    for (int k = 0; k < groups; k++) {
      double share = 1;
      for (int a = 0; a < members.length; a++) {
        double[] row = covariances[k][a];
        double largest = 0;
        for (int b = 0; b < a; b++) {
          largest = Math.abs(row[b]) > largest ? Math.abs(row[b]) : largest;
        }
        share =
            largest == 0
                ? share
                : Math.min(share, coupling.threshold(members[a]) / coupling.weight(k) / largest);
        theta[a][k] = 1 / row[a];
      }
      states[k] =
          DualColumns.shrunken(
              covariances[k],
              IntStream.range(0, members.length).toArray(),
              Math.max(leastShare, share),
              false,
              solver);
    }
    Arrays.fill(support, new int[0]);
    Arrays.fill(omega, new double[groups][0]);
  }

  private void resume(List<SymmetricMatrix> precisions) {
    Arrays.setAll(states, k -> DualColumns.ofPrecision(precisions.get(k), solver));
    for (int a = 0; a < members.length; a++) {
      int j = a;
      support[j] =
          Arrays.stream(states)
              .flatMapToInt(state -> Arrays.stream(state.predictors(j)))
              .distinct()
              .toArray();
      omega[j] =
          precisions.stream()
              .map(
                  precision ->
                      Arrays.stream(support[j]).mapToDouble(i -> precision.get(i, j)).toArray())
              .toArray(double[][]::new);
      Arrays.setAll(theta[j], k -> precisions.get(k).diagonal(j));
    }
  }

  @Override
  double sweep(double reduction) {
    double largest = 0;
    for (int j = 0; j < members.length; j++) {
      largest = Math.max(largest, update(j, reduction));
      isWorking[j] = false;
      for (int a = 0; a < count; a++) {
        isWorking[working[a]] = false;
      }
    }
    for (DualColumns state : states) {
      state.finishSweep();
    }
    return largest;
  }

  private double update(int j, double reduction) {
    column.begin(members[j]);
    count = 0;
    isWorking[j] = true;
    for (int k = 0; k < groups; k++) {
      column.variance[k] = covariances[k][j][j];
      column.theta[k] = theta[j][k];
    }
    for (int m = 0; m < support[j].length; m++) {
      admit(support[j][m], j, m);
    }
    gather(0);
    double largest = column.solve(FLOOR, reduction);
    while (!Double.isNaN(largest)) {
      regress(j);
      scan(j, Math.max(FLOOR, reduction * largest));
      if (violators.count() == 0) {
        return store(j) ? largest : Double.NaN;
      }
      largest = Math.max(largest, violators.keepWorst(Math.max(FIRST_ENTRANTS, count)));
      int known = count;
      for (int v = 0; v < violators.count(); v++) {
        admit(violators.variable(v), j, -1);
      }
      gather(known);
      largest = Math.max(largest, column.solve(Math.max(FLOOR, reduction * largest), 0));
    }
    return largest;
  }

  /** Adds variable i to column j's working set, at its m-th stored values or at zero. */
  private void admit(int i, int j, int m) {
    int a = column.add(members[i]);
    for (int k = 0; k < groups; k++) {
      column.target[k][a] = covariances[k][j][i];
      column.omega[k][a] = m < 0 ? 0 : omega[j][k][m];
    }
    isWorking[i] = true;
    working[count++] = i;
  }

  private void gather(int known) {
    for (int k = 0; k < groups; k++) {
      states[k].gather(working, known, count, column.gram[k]);
    }
  }

  private void regress(int j) {
    for (int k = 0; k < groups; k++) {
      for (int a = 0; a < count; a++) {
        beta[a] = -column.omega[k][a] / column.theta[k];
      }
      states[k].regress(j, working, beta, count);
      states[k].matrix().combination(products[k]);
    }
  }

  private void scan(int j, double allowance) {
    violators.clear();
    double threshold = coupling.threshold(members[j]);
    Arrays.fill(beta, 0);
    for (int k = 0; k < groups; k++) {
      raise(beta, covariances[k][j], products[k], coupling.weight(k));
    }
    for (int i = 0; i < members.length; i++) {
      if (beta[i] > threshold && !isWorking[i]) {
        for (int k = 0; k < groups; k++) {
          pair[k] = coupling.weight(k) * (covariances[k][j][i] - products[k][i]);
        }
        coupling.shrink(pair, 1, members[i], members[j]);
        double squared = 0;
        for (int k = 0; k < groups; k++) {
          squared =
              pair[k] == 0
                  ? squared
                  : Math.max(
                      squared, pair[k] * pair[k] / (covariances[k][i][i] * covariances[k][j][j]));
        }
        if (squared > allowance * allowance) {
          violators.add(i, Math.sqrt(squared));
        }
      }
    }
  }

  // A loop of its own, which the JIT vectorises, so that the proximal step is tried on few
  // variables.
  private static void raise(double[] largest, double[] sample, double[] fitted, double weight) {
    for (int i = 0; i < largest.length; i++) {
      largest[i] = Math.max(largest[i], weight * Math.abs(sample[i] - fitted[i]));
    }
  }

  private boolean store(int j) {
    int kept = 0;
    int[] places = new int[count];
    for (int a = 0; a < count; a++) {
      boolean used = false;
      for (int k = 0; k < groups; k++) {
        used |= column.omega[k][a] != 0;
      }
      places[kept] = a;
      kept += used ? 1 : 0;
    }
    support[j] = new int[kept];
    omega[j] = new double[groups][kept];
    boolean replaced = true;
    for (int k = 0; k < groups; k++) {
      for (int m = 0; m < kept; m++) {
        support[j][m] = working[places[m]];
        omega[j][k][m] = column.omega[k][places[m]];
      }
      theta[j][k] = column.theta[k];
      replaced &= states[k].replace(j, states[k].explained(j) + 1 / theta[j][k]);
    }
    return replaced;
  }

  int[] members() {
    return members;
  }

  /**
   * Returns group k's block of Ω. Values that are fused in both their columns are exactly equal.
   */
  SymmetricMatrix precision(int k) {
    SymmetricMatrix.Builder precision = SymmetricMatrix.builder(members.length);
    for (int j = 0; j < members.length; j++) {
      precision.add(j, j, theta[j][k]);
      for (int m = 0; m < support[j].length; m++) {
        precision.add(support[j][m], j, omega[j][k][m] / 2);
      }
    }
    return precision.build();
  }

  /** Returns the residual of the estimates, from their true inverses rather than from W. */
  double residual() {
    SymmetricMatrix[] precisions =
        IntStream.range(0, groups).mapToObj(this::precision).toArray(SymmetricMatrix[]::new);
    double[][][] inverses;
    try {
      inverses =
          Arrays.stream(precisions)
              .map(precision -> Gaussian.inverse(precision, solver))
              .toArray(double[][][]::new);
    } catch (NotPositiveDefiniteException e) {
      return Double.POSITIVE_INFINITY;
    }
    double largest = 0;
    int[] next = new int[groups];
    for (int i = 0; i < members.length; i++) {
      double threshold = coupling.threshold(members[i]);
      Arrays.fill(beta, 0);
      for (int k = 0; k < groups; k++) {
        raise(beta, covariances[k][i], inverses[k][i], coupling.weight(k));
        for (; next[k] < precisions[k].pairCount() && precisions[k].row(next[k]) == i; next[k]++) {
          beta[precisions[k].column(next[k])] = Double.POSITIVE_INFINITY;
        }
      }
      for (int j = i; j < members.length; j++) {
        if (j == i
            || beta[j] == Double.POSITIVE_INFINITY
            || (beta[j] > threshold && !staysZero(i, j, inverses))) {
          largest = Math.max(largest, violation(i, j, precisions, inverses));
        }
      }
    }
    return largest;
  }

  private boolean staysZero(int i, int j, double[][][] inverses) {
    for (int k = 0; k < groups; k++) {
      pair[k] = coupling.weight(k) * (inverses[k][i][j] - covariances[k][i][j]);
    }
    coupling.shrink(pair, 1, members[i], members[j]);
    boolean zero = true;
    for (double value : pair) {
      zero &= value == 0;
    }
    return zero;
  }

  private double violation(int i, int j, SymmetricMatrix[] precisions, double[][][] inverses) {
    double[] values = new double[groups];
    double[] scales = new double[groups];
    double widest = 0;
    for (int k = 0; k < groups; k++) {
      values[k] = precisions[k].get(i, j);
      pair[k] = coupling.weight(k) * (covariances[k][i][j] - inverses[k][i][j]);
      scales[k] = Math.sqrt(covariances[k][i][i] * covariances[k][j][j]);
      widest = Math.max(widest, scales[k]);
    }
    coupling.violation(values, pair, widest, members[i], members[j]);
    double largest = 0;
    for (int k = 0; k < groups; k++) {
      largest = Math.max(largest, pair[k] / scales[k]);
    }
    return largest;
  }
}
