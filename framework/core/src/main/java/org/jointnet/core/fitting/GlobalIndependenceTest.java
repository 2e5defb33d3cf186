package org.jointnet.core.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.PairScan;
import org.jointnet.engines.rows.Thinning;
import org.jointnet.engines.rows.UnitColumns;

/**
 * Asks, before any fitting, whether the rows can support a network at all. A pair's evidence is Σ_k
 * −(n_k − 2.5) log(1 − r_k²), which is χ² on K degrees of freedom if the two are independent.
 */
final class GlobalIndependenceTest {
  /** Rows that could not show this correlation among so many pairs can show no usual one. */
  private static final double STRONG = 0.9;

  private static final double LEVEL = 0.05;

  /**
   * The level of each of the two tests of independence, and the normal quantile that goes with it.
   */
  private static final double HALF_LEVEL = 0.02;

  private static final double QUANTILE = 2.054;

  private GlobalIndependenceTest() {}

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

  /**
   * Returns why prepared rows cannot support a network, if they cannot. A category is one of the
   * variables, and several columns.
   */
  static Optional<Notice> doubt(Dataset prepared, int variables, Solver solver) {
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
              .with("variables", variables)
              .with("correlation", STRONG));
    }
    Dataset few = Thinning.of(prepared);
    return showsDependence(few, solver)
            || (!few.equals(prepared) && showsDependence(prepared, solver))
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
  private static boolean showsDependence(Dataset data, Solver solver) {
    int[] rows = data.groups().stream().mapToInt(Group::effectiveSize).toArray();
    List<double[][]> units =
        data.groups().stream().map(group -> UnitColumns.of(group, solver)).toList();
    int size = data.variables().size();
    double excess = 0;
    double variance = 0;
    for (PairScan block : PairScan.blocks(size, PairScan.Partners.EARLIER)) {
      double[][] evidence = new double[block.count()][block.variable(block.count() - 1)];
      for (int k = 0; k < rows.length; k++) {
        double[][] r = block.products(units.get(k), solver);
        for (int a = 0; a < r.length; a++) {
          for (int j = 0; j < block.variable(a); j++) {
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
}
