package org.jointnet.correlation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import org.jointnet.api.correlation.Correlations;
import org.jointnet.api.correlation.Correlator;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.solver.Solver;

/**
 * Estimates each pair's correlation in the way that suits its two columns, when it is first asked
 * for.
 */
public final class PairwiseCorrelator implements Correlator {
  /** A column with more values than this is as good as a number. */
  private static final int MOST_LEVELS = 30;

  /** The efficiency of a rank correlation on normal data is 9 / π², which two columns share. */
  private static final double RANK_EFFICIENCY = 3 / Math.PI;

  @Override
  public Correlations of(
      Correlation kind, double[][] columns, IntPredicate ordinal, Solver solver) {
    boolean ranks = kind == Correlation.SPEARMAN;
    List<Margin> margins =
        Arrays.stream(columns)
            .map(Margin::new)
            .map(margin -> ranks ? margin.ranked() : margin)
            .toList();
    return new Pairs(
        margins,
        ranks,
        j ->
            kind == Correlation.POLYCHORIC
                && ordinal.test(j)
                && margins.get(j).counts.length <= MOST_LEVELS,
        new ConcurrentHashMap<>(),
        solver);
  }

  private record Pairs(
      List<Margin> margins,
      boolean ranks,
      IntPredicate isItem,
      Map<List<Integer>, PairEstimate> known,
      Solver solver)
      implements Correlations {
    private boolean varies(int column) {
      return margins.get(column).counts.length > 1;
    }

    /** Only the dear estimates are kept. */
    private PairEstimate pair(int i, int j) {
      if (!isItem.test(i) && !isItem.test(j)) {
        return new ProductMoment(margins.get(i), margins.get(j), ranks);
      }
      if (!isItem.test(j) || (isItem.test(i) && j < i)) {
        return pair(j, i);
      }
      return known.computeIfAbsent(
          List.of(i, j),
          key ->
              isItem.test(i)
                  ? new Polychoric(margins.get(i), margins.get(j))
                  : new Polyserial(margins.get(i), margins.get(j)));
    }

    @Override
    public double get(int i, int j) {
      return i == j ? 1 : varies(i) && varies(j) ? pair(i, j).value() : 0;
    }

    @Override
    public void addInfluences(int i, int j, double factor, double[] sums) {
      if (varies(i) && varies(j)) {
        pair(i, j).addInfluences(factor, sums);
      }
    }

    @Override
    public double efficiency(int column) {
      return ranks
          ? RANK_EFFICIENCY
          : isItem.test(column) && varies(column) ? margins.get(column).efficiency() : 1;
    }

    @Override
    public Repaired matrix(int[] columns) {
      double[][] matrix = new double[columns.length][columns.length];
      for (int a = 0; a < columns.length; a++) {
        for (int b = 0; b <= a; b++) {
          matrix[a][b] = get(columns[a], columns[b]);
          matrix[b][a] = matrix[a][b];
        }
      }
      return Repair.of(matrix, solver);
    }
  }
}
