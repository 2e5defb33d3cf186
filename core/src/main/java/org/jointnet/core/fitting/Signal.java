package org.jointnet.core.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.solver.Solver;

/**
 * Asks, before any fitting, whether the rows can support a network at all. A pair's evidence is Σ_k
 * −(n_k − 2.5) log(1 − r_k²), which is χ² on K degrees of freedom if the two are independent.
 */
final class Signal {
  /** Rows that could not show this correlation among so many pairs can show no usual one. */
  private static final double STRONG = 0.9;

  private static final double LEVEL = 0.05;

  /**
   * The level of each of the two tests of independence, and the normal quantile that goes with it.
   */
  private static final double HALF_LEVEL = 0.02;

  private static final double QUANTILE = 2.054;
  private static final int BLOCK = 128;

  private Signal() {}

  /** Returns whether groups of some sizes could together show a very strong correlation. */
  static boolean couldShow(int variables, int... rows) {
    double evidence = Arrays.stream(rows).mapToDouble(n -> evidence(n, STRONG * STRONG)).sum();
    return standsOut(evidence, rows.length, variables, LEVEL);
  }

  private static double evidence(int rows, double squared) {
    return -Math.max(0, rows - 2.5) * Math.log(Math.max(1e-12, 1 - squared));
  }

  private static boolean standsOut(double evidence, int groups, int variables, double level) {
    return RegularizedGamma.Q.value(groups / 2.0, evidence / 2) * variables * (variables - 1.0) / 2
        < level;
  }

  /** Returns why prepared rows cannot support a network, if they cannot. */
  static Optional<Notice> doubt(Dataset prepared, Solver solver) {
    int size = prepared.variables().size();
    int[] rows = prepared.groups().stream().mapToInt(Group::effectiveSize).toArray();
    if (!couldShow(size, rows)) {
      return Optional.of(
          Notice.warning(
                  "rows-too-few",
                  "{rows:row} cannot support a network of {variables} variables: among so many"
                      + " pairs, chance alone gives correlations of {correlation}. More rows, or"
                      + " fewer variables, would help.")
              .with("rows", Arrays.stream(rows).sum())
              .with("variables", size)
              .with("correlation", STRONG));
    }
    return showsDependence(prepared, rows, solver)
        ? Optional.empty()
        : Optional.of(
            Notice.warning(
                "no-dependence",
                "These rows look like independent noise: no pair is more correlated than chance"
                    + " allows, nor are the pairs as a whole."));
  }

  /**
   * Tests the largest evidence, and the sum of all r² (Schott 2005). Real data end it in the first
   * block.
   */
  private static boolean showsDependence(Dataset data, int[] rows, Solver solver) {
    List<double[][]> units =
        data.groups().stream().map(group -> unitColumns(group, solver)).toList();
    int size = data.variables().size();
    double excess = 0;
    double variance = 0;
    for (int from = 0; from < size; from += BLOCK) {
      int to = Math.min(size, from + BLOCK);
      double[][] evidence = new double[to - from][to];
      for (int k = 0; k < rows.length; k++) {
        double[][] r =
            solver.multiplyTransposed(
                Arrays.copyOfRange(units.get(k), from, to), Arrays.copyOf(units.get(k), to));
        for (int a = 0; a < r.length; a++) {
          for (int j = 0; j < from + a; j++) {
            // Exactly 0 where a variable is constant.
            if (r[a][j] != 0) {
              double squared = r[a][j] * r[a][j];
              evidence[a][j] += evidence(rows[k], squared);
              excess += (rows[k] - 1) * squared - 1;
              variance += 2.0 * (rows[k] - 2) / (rows[k] + 1);
            }
          }
        }
      }
      double largest = Arrays.stream(evidence).flatMapToDouble(Arrays::stream).max().orElseThrow();
      if (standsOut(largest, rows.length, size, HALF_LEVEL)) {
        return true;
      }
    }
    return excess > QUANTILE * Math.sqrt(variance);
  }

  private static double[][] unitColumns(Group group, Solver solver) {
    double[][] columns = group.columns();
    for (double[] column : columns) {
      double mean = Arrays.stream(column).average().orElseThrow();
      Arrays.setAll(column, i -> column[i] - mean);
      double length = Math.sqrt(solver.dot(column, column, column.length));
      Arrays.setAll(column, i -> length > 0 ? column[i] / length : 0);
    }
    return columns;
  }
}
