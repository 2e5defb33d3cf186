package org.jointnet.inference.changes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.Basis;
import org.jointnet.engines.rows.UnitColumns;
import org.jointnet.inference.Tails;

/** How each unit pulls a pair's weight apart between the groups, if the groups do not differ. */
final class Contrasts {
  private final Products products;
  private final Rows rows;
  private final int groups;
  private final IntUnaryOperator merged;
  final int units;

  /** Merges the units, by their numbers, into at most so many. */
  Contrasts(Products products, int most) {
    this.products = products;
    rows = products.rows;
    groups = Arrays.stream(rows.groups).max().orElseThrow() + 1;
    units = Math.min(most, Arrays.stream(rows.units).max().orElseThrow() + 1);
    merged = unit -> unit % units;
  }

  /**
   * One pair's evidence.
   *
   * @param weights each group's weight of it
   * @param terms by contrast and unit, what adds up to that contrast
   * @param pulls by unit, what adds up to the error of the weight in all groups together
   * @param normal the χ² of the contrasts, were the rows normal and independent
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Evidence(
      double pooled, double[] weights, double[][] terms, double[] pulls, double normal) {}

  /**
   * Each group is set against those before it (Helmert's contrasts), which makes the contrasts
   * unrelated.
   */
  Evidence of(int i, int j) {
    double[] pulls = new double[rows.size()];
    double pooled = products.pulls(i, j, pulls);
    double[][] byGroup = new double[groups][units];
    double[] totals = new double[groups];
    double[] sums = new double[groups];
    for (int r = 0; r < pulls.length; r++) {
      byGroup[rows.groups[r]][merged.applyAsInt(rows.units[r])] += pulls[r];
      sums[rows.groups[r]] += pulls[r];
      totals[rows.groups[r]] += pulls[r] == 0 ? 0 : rows.weights[r];
    }
    List<double[]> terms = new ArrayList<>();
    double[] earlier = new double[units];
    double before = 0;
    double normal = 0;
    for (int k = 0; k < groups; k++) {
      if (before > 0 && totals[k] > 0) {
        double scale = 1 / Math.sqrt(1 / before + 1 / totals[k]);
        double[] term = new double[units];
        double sum = 0;
        for (int u = 0; u < units; u++) {
          term[u] = scale * (byGroup[k][u] / totals[k] - earlier[u] / before);
          sum += term[u];
        }
        terms.add(term);
        normal += sum * sum;
      }
      for (int u = 0; u < units; u++) {
        earlier[u] += byGroup[k][u];
      }
      before += totals[k];
    }
    return new Evidence(
        pooled,
        IntStream.range(0, groups).mapToDouble(k -> pooled + sums[k] / totals[k]).toArray(),
        terms.toArray(double[][]::new),
        UnitColumns.scale(earlier, before == 0 ? 0 : 1 / before),
        normal / products.leastVariance(i, j, pooled));
  }

  /**
   * Returns the p-value of one pair's difference, by its units' own spread or by that of normal
   * rows, whichever is the larger.
   */
  double p(int i, int j, Solver solver) {
    Evidence pair = of(i, j);
    return p(pair.terms(), pair.normal(), solver);
  }

  /**
   * Returns the p-value of some contrasts by the spread of their own terms, with the statistic held
   * to a most.
   */
  static double p(double[][] terms, double most, Solver solver) {
    Basis basis = new Basis(terms.length == 0 ? 1 : terms[0].length, solver);
    Stream.of(terms).forEach(basis::add);
    double robust =
        basis.directions().stream()
            .mapToDouble(direction -> Math.pow(Arrays.stream(direction).sum(), 2))
            .sum();
    return basis.rank() == 0 ? Double.NaN : Tails.chiSquared(Math.min(robust, most), basis.rank());
  }
}
