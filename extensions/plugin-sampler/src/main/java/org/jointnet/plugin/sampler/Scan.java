package org.jointnet.plugin.sampler;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.engines.regression.Regression;
import org.jointnet.engines.rows.PairScan;
import org.jointnet.engines.rows.RoughCorrelations;

/**
 * Finds each variable's most promising partners, from the correlations of what some graphs leave
 * unexplained. It holds no p × p array.
 */
final class Scan {
  private final SampleCorrelations data;
  private final TaskRunner runner;

  /** By group and variable. */
  private final double[][][] residuals;

  private final RoughCorrelations[] correlations;

  Scan(SampleCorrelations data, List<long[]> edges, TaskRunner runner) {
    this.data = data;
    this.runner = runner;
    residuals = new double[data.groups()][data.size()][];
    correlations = new RoughCorrelations[residuals.length];
    runner.forEach(residuals.length, k -> regress(k, Fits.neighbours(edges.get(k), data.size())));
  }

  private void regress(int k, int[][] neighbours) {
    for (int j = 0; j < neighbours.length; j++) {
      double[] left =
          Regression.fitted(data.columns(k), j, neighbours[j], data.solver())
              .residuals(data.columns(k), j, data.solver());
      residuals[k][j] =
          data.solver().dot(left, left, left.length) > 1e-12 ? left : new double[left.length];
    }
    correlations[k] = new RoughCorrelations(residuals[k]);
  }

  /** Returns so many partners of each variable. */
  Partners partners(int kept) {
    Partners partners = new Partners(data.size(), kept);
    List<PairScan> blocks = PairScan.blocks(data.size(), PairScan.Partners.LATER);
    runner.forEach(blocks.size(), b -> offer(blocks.get(b), partners));
    return partners;
  }

  private void offer(PairScan block, Partners partners) {
    List<float[][]> own = Arrays.stream(residuals).map(block::directions).toList();
    double rows = IntStream.range(0, residuals.length).mapToDouble(data::rows).sum();
    int width = correlations[0].width();
    float[][] r = new float[block.count()][width];
    float[][] squares = new float[block.count()][width];
    float[][] common = new float[block.count()][width];
    for (int tile = block.variable(0) / width; tile < correlations[0].tiles(); tile++) {
      for (int k = 0; k < correlations.length; k++) {
        correlations[k].correlate(own.get(k), tile, r);
        for (int a = 0; a < r.length; a++) {
          add(r[a], data.rows(k), (float) (data.rows(k) / Math.sqrt(rows)), squares[a], common[a]);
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
