package org.jointnet.plugin.sampler;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.Portable;
import org.jointnet.engines.rows.Completions;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.rows.Weighted;

/** The groups' correlations, as the chains ask for them. Immutable. */
final class SampleCorrelations implements Serializable {
  private static final long serialVersionUID = 1L;

  /** All correlations are held if they are at most so many, and dear to work out again. */
  private static final double MOST_HELD = 2e7;

  private static final int FEW_ROWS = 64;

  /** A variable has at most one neighbour for so many rows. */
  private static final int ROWS_A_NEIGHBOUR = 4;

  /** By group and variable, columns of length 1 or 0 whose inner products are the correlations. */
  private final double[][][] columns;

  /** By group, all correlations, or none. */
  private final double[][][] held;

  private final double[][] deviations;
  private final int[] rows;
  private final Portable<Solver> solver;

  SampleCorrelations(Setup setup) {
    List<Group> groups = Completions.stacked(setup);
    Solver kernels = setup.solver();
    solver = new Portable<>(Solver.class, kernels);
    rows = setup.data().groups().stream().mapToInt(Group::effectiveSize).toArray();
    int size = setup.data().variables().size();
    columns = new double[rows.length][][];
    held = new double[rows.length][0][];
    deviations = new double[rows.length][size];
    boolean room = (double) size * size * rows.length <= MOST_HELD;
    setup
        .runner()
        .forEach(
            rows.length,
            k -> {
              double[][] own = Weighted.columns(groups.get(k));
              int length = own[0].length;
              for (int j = 0; j < size; j++) {
                double norm = Math.sqrt(kernels.dot(own[j], own[j], length));
                deviations[k][j] = norm / Math.sqrt(length);
                UnitColumns.scale(own[j], norm > 0 ? 1 / norm : 0);
              }
              if (length > 2 * size || (room && (length > FEW_ROWS || length > size / 4))) {
                held[k] = kernels.gram(own);
              }
              columns[k] = length > 2 * size ? root(held[k], deviations[k], kernels) : own;
            });
  }

  /** Returns p short columns with the same inner products as many long ones. */
  private static double[][] root(double[][] correlations, double[] deviations, Solver solver) {
    double[][] lifted = Arrays.stream(correlations).map(double[]::clone).toArray(double[][]::new);
    IntStream.range(0, lifted.length).forEach(j -> lifted[j][j] = 1 + 1e-9);
    double[][] root = solver.cholesky(lifted).lower();
    IntStream.range(0, root.length)
        .filter(j -> deviations[j] == 0)
        .forEach(j -> Arrays.fill(root[j], 0));
    return root;
  }

  int groups() {
    return rows.length;
  }

  int size() {
    return deviations[0].length;
  }

  /** Returns the independent rows that a group counts as. */
  int rows(int k) {
    return rows[k];
  }

  int[] rows() {
    return rows.clone();
  }

  int mostNeighbours(int k) {
    return rows[k] < ROWS_A_NEIGHBOUR + 1 ? 0 : rows[k] / ROWS_A_NEIGHBOUR;
  }

  /** Returns a variable's deviation on the fitted scale, which is 0 for a constant. */
  double deviation(int k, int j) {
    return deviations[k][j];
  }

  /** Returns a group's columns, which must not be changed. */
  double[][] columns(int k) {
    return columns[k];
  }

  /** Returns all of a group's correlations, which must not be changed. */
  double[][] correlations(int k) {
    return holdsAll(k) ? held[k] : solver().gram(columns[k]);
  }

  boolean holdsAll(int k) {
    return held[k].length > 0;
  }

  /** Fills in a variable's correlations with some others. */
  void correlate(int k, int j, int[] others, double[] out, Solver kernels) {
    if (holdsAll(k)) {
      double[] row = held[k][j];
      for (int c = 0; c < others.length; c++) {
        out[c] = row[others[c]];
      }
    } else {
      double[][] all = columns[k];
      double[] own = all[j];
      for (int c = 0; c < others.length; c++) {
        out[c] = kernels.dot(own, all[others[c]], own.length);
      }
    }
  }

  Solver solver() {
    return solver.get();
  }
}
