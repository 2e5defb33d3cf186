package org.jointnet.plugin.sns;

import java.io.Serializable;
import java.util.Arrays;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.PairFactors;
import org.jointnet.api.estimator.Setup;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.Portable;
import org.jointnet.engines.rows.RoughCorrelations;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.engines.rows.Weighted;
import org.jointnet.engines.sharing.Sharing;

/** The prepared data as the regressions use them, which all tasks share. Immutable. */
final class Regressors implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * By group and variable, the column over √n, so that inner products are the loss's second
   * moments.
   */
  private final double[][][] columns;

  /** One over each such column's length; 0 for a constant variable. */
  private final double[][] inverseLengths;

  private final RoughCorrelations[] rough;
  private final int[] rows;
  private final int mostRows;
  private final PairFactors priors;
  private final Sharing sharing;
  private final Portable<Solver> solver;

  Regressors(Setup setup) {
    rows = setup.data().groups().stream().mapToInt(Regressors::independent).toArray();
    mostRows = Arrays.stream(rows).max().orElseThrow();
    double scale = 1 / Math.sqrt(mostRows);
    columns = setup.data().groups().stream().map(Regressors::scaled).toArray(double[][][]::new);
    inverseLengths = new double[columns.length][columns[0].length];
    for (int k = 0; k < columns.length; k++) {
      for (int j = 0; j < columns[k].length; j++) {
        double[] column = columns[k][j];
        Arrays.setAll(column, i -> column[i] * scale);
        double squared = setup.solver().dot(column, column, column.length);
        inverseLengths[k][j] = squared == 0 ? 0 : 1 / Math.sqrt(squared);
      }
    }
    rough = Arrays.stream(columns).map(RoughCorrelations::new).toArray(RoughCorrelations[]::new);
    priors = setup.priors();
    sharing = Sharing.of(setup, Sharing.BY_SIZE);
    solver = new Portable<>(Solver.class, setup.solver());
  }

  private static int independent(Group group) {
    return (int) Math.max(2, Math.round(group.size() / group.design().effect()));
  }

  /** Each group's sums of products count as those of its independent rows. */
  private static double[][] scaled(Group group) {
    double[][] columns = Weighted.columns(group);
    Arrays.stream(columns)
        .forEach(
            column ->
                UnitColumns.scale(column, Math.sqrt((double) independent(group) / group.size())));
    return columns;
  }

  /** Returns the independent rows that a group's sums of products count as. */
  int rows(int k) {
    return rows[k];
  }

  /** Returns n, the largest group's size. */
  int mostRows() {
    return mostRows;
  }

  int groups() {
    return columns.length;
  }

  int size() {
    return columns[0].length;
  }

  /** Returns a group's columns, which must not be changed. */
  double[][] columns(int k) {
    return columns[k];
  }

  RoughCorrelations rough(int k) {
    return rough[k];
  }

  double[] inverseLengths(int k) {
    return inverseLengths[k];
  }

  /** Returns whether both of two variables vary in a group. */
  boolean hasPair(int k, int i, int j) {
    return inverseLengths[k][i] > 0 && inverseLengths[k][j] > 0;
  }

  Sharing sharing() {
    return sharing;
  }

  PairFactors priors() {
    return priors;
  }

  Solver solver() {
    return solver.get();
  }
}
