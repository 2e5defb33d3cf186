package org.jointnet.plugin.sampler;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.Portable;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.regression.Regression;
import org.jointnet.engines.rows.PairScan;
import org.jointnet.engines.rows.UnitColumns;

/**
 * Finds each variable's most promising partners, from the correlations of what some graphs leave
 * unexplained. One task takes every so many blocks of the pairs, and holds no p × p array.
 *
 * @param kept the partners that a variable keeps
 */
record Scan(int stripe, int stripes, int kept) implements Task<Scan.Residuals, Partners> {
  /** So many partners' products with a block stay in the cache. */
  private static final int TILE = 256;

  /**
   * By group and variable, residuals whose squared products are z-scores' squares; and each group's
   * share in a common score.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Residuals(double[][][] columns, double[] shares, Portable<Solver> solver)
      implements Serializable {
    static Residuals of(SampleCorrelations data, List<long[]> edges, TaskRunner runner) {
      double[][][] columns = new double[data.groups()][data.size()][];
      runner.forEach(
          columns.length,
          k -> {
            int[][] neighbours = Fits.neighbours(edges.get(k), data.size());
            for (int j = 0; j < neighbours.length; j++) {
              double[] left =
                  Regression.fitted(data.columns(k), j, neighbours[j], data.solver())
                      .residuals(data.columns(k), j, data.solver());
              double squares = data.solver().dot(left, left, left.length);
              columns[k][j] =
                  UnitColumns.scale(
                      left,
                      squares > 1e-12 ? Math.pow(data.rows(k), 0.25) / Math.sqrt(squares) : 0);
            }
          });
      double rows = IntStream.range(0, columns.length).mapToDouble(data::rows).sum();
      return new Residuals(
          columns,
          IntStream.range(0, columns.length)
              .mapToDouble(k -> Math.sqrt(data.rows(k) / rows))
              .toArray(),
          new Portable<>(Solver.class, data.solver()));
    }
  }

  @Override
  public Partners run(Residuals shared, TaskRunner local) {
    int size = shared.columns()[0].length;
    Partners partners = new Partners(size, kept);
    List<PairScan> blocks = PairScan.blocks(size, PairScan.Partners.LATER);
    double[][] squares = new double[blocks.get(0).count()][TILE];
    double[][] common = new double[squares.length][TILE];
    for (int b = stripe; b < blocks.size(); b += stripes) {
      PairScan block = blocks.get(b);
      for (int from = block.variable(0); from < size; from += TILE) {
        int width = Math.min(TILE, size - from);
        for (int k = 0; k < shared.shares().length; k++) {
          double[][] products =
              block.products(shared.columns()[k], from, from + width, shared.solver().get());
          for (int a = 0; a < products.length; a++) {
            add(products[a], shared.shares()[k], squares[a], common[a]);
          }
        }
        for (int a = 0; a < block.count(); a++) {
          partners.offer(block.variable(a), from, joined(squares[a], common[a]), width);
          Arrays.fill(squares[a], 0);
          Arrays.fill(common[a], 0);
        }
      }
    }
    return partners;
  }

  private static void add(double[] scores, double share, double[] squares, double[] common) {
    for (int c = 0; c < scores.length; c++) {
      squares[c] += scores[c] * scores[c];
      common[c] += share * scores[c];
    }
  }

  /** A pair is promising if it is strong in any group, and more so if alike in all. */
  private static double[] joined(double[] squares, double[] common) {
    for (int c = 0; c < squares.length; c++) {
      squares[c] += common[c] * common[c];
    }
    return squares;
  }
}
