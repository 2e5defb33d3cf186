package org.jointnet.plugin.sampler;

import java.util.Arrays;
import java.util.List;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.regression.Regression;
import org.jointnet.engines.rows.PairScan;
import org.jointnet.engines.rows.RoughCorrelations;

/**
 * Finds each variable's most promising partners, from the correlations of what some graphs leave
 * unexplained. It holds no p × p array.
 */
final class Scan {
  /** By group and variable. */
  private final double[][][] residuals;

  private final int[] rows;
  private final TaskRunner runner;
  private final RoughCorrelations[] correlations;

  /** Takes each group's residuals, and the rows that it counts as. */
  Scan(double[][][] residuals, int[] rows, TaskRunner runner) {
    this.residuals = residuals;
    this.rows = rows;
    this.runner = runner;
    correlations = new RoughCorrelations[residuals.length];
    runner.forEach(residuals.length, k -> correlations[k] = new RoughCorrelations(residuals[k]));
  }

  /** Returns the scan of what each group's edges leave. */
  static Scan given(SampleCorrelations data, List<long[]> edges, TaskRunner runner) {
    double[][][] residuals = new double[data.groups()][data.size()][];
    runner.forEach(
        residuals.length,
        k -> {
          int[][] neighbours = Fits.neighbours(edges.get(k), data.size());
          Arrays.setAll(
              residuals[k], j -> residuals(data.columns(k), j, neighbours[j], data.solver()));
        });
    return new Scan(residuals, data.rows(), runner);
  }

  /** Returns zeros where only rounding error is left. */
  private static double[] residuals(double[][] columns, int j, int[] neighbours, Solver solver) {
    double[] left = Regression.fitted(columns, j, neighbours, solver).residuals(columns, j, solver);
    return solver.dot(left, left, left.length) > 1e-12 ? left : new double[left.length];
  }

  /** Returns so many partners of each variable. */
  Partners partners(int kept) {
    Partners partners = new Partners(residuals[0].length, kept);
    List<PairScan> blocks = PairScan.blocks(residuals[0].length, PairScan.Partners.LATER);
    runner.forEach(blocks.size(), b -> offer(blocks.get(b), partners));
    return partners;
  }

  private void offer(PairScan block, Partners partners) {
    List<float[][]> own = Arrays.stream(residuals).map(block::directions).toList();
    double total = Arrays.stream(rows).asDoubleStream().sum();
    int width = correlations[0].width();
    float[][] r = new float[block.count()][width];
    float[][] squares = new float[block.count()][width];
    float[][] common = new float[block.count()][width];
    for (int tile = block.variable(0) / width; tile < correlations[0].tiles(); tile++) {
      for (int k = 0; k < correlations.length; k++) {
        correlations[k].correlate(own.get(k), tile, r);
        for (int a = 0; a < r.length; a++) {
          add(r[a], (float) rows[k], (float) (rows[k] / Math.sqrt(total)), squares[a], common[a]);
        }
      }
      for (int a = 0; a < r.length; a++) {
        partners.offer(
            block.variable(a),
            tile * width,
            joined(squares[a], common[a]),
            correlations[0].filled(tile));
        Arrays.fill(squares[a], 0);
        Arrays.fill(common[a], 0);
      }
    }
  }

  /** Adds a group's squared z-scores, and its part in the pooled ones. */
  private static void add(float[] r, float rows, float share, float[] squares, float[] common) {
    for (int c = 0; c < r.length; c++) {
      squares[c] += rows * r[c] * r[c];
      common[c] += share * r[c];
    }
  }

  /** A pair is promising if it is strong in any group, and more so if alike in all. */
  private static float[] joined(float[] squares, float[] common) {
    for (int c = 0; c < squares.length; c++) {
      squares[c] += common[c] * common[c];
    }
    return squares;
  }
}
