package org.jointnet.correlation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The correlation of the normal variables behind two items: it maximises Σ N_ab log π_ab(ρ) at each
 * item's own thresholds (Olsson 1979).
 */
final class Polychoric implements PairEstimate {
  /** Below this a cell's probability is rounding error. */
  private static final double LEAST = 1e-15;

  private final Margin first;
  private final Margin second;
  private final double[] h;
  private final double[] k;
  private final double[][] counts;
  private final double value;
  private int rows;
  private volatile double @Nullable [][] influences;

  Polychoric(Margin first, Margin second) {
    this.first = first;
    this.second = second;
    h = first.thresholds();
    k = second.thresholds();
    counts = new double[first.counts.length][second.counts.length];
    double products = 0;
    for (int i = 0; i < first.levels.length; i++) {
      if ((first.levels[i] | second.levels[i]) >= 0) {
        counts[first.levels[i]][second.levels[i]]++;
        products += first.scores[i] * second.scores[i];
        rows++;
      }
    }
    mendEmptyCell();
    value = rows < 2 ? 0 : PairEstimate.maximise(this::slope, 1.1 * products / rows, rows);
  }

  /**
   * One empty cell of four would give a perfect correlation, so half a row is moved into it, with
   * the margins kept.
   */
  private void mendEmptyCell() {
    int[] empty =
        IntStream.range(0, counts.length == 2 && counts[0].length == 2 ? 4 : 0)
            .filter(cell -> counts[cell / 2][cell % 2] == 0)
            .toArray();
    for (int cell = 0; empty.length == 1 && cell < 4; cell++) {
      counts[cell / 2][cell % 2] += cell == empty[0] || cell == 3 - empty[0] ? 0.5 : -0.5;
    }
  }

  private static double cell(double[][] corners, int a, int b) {
    return corners[a + 1][b + 1] - corners[a][b + 1] - corners[a + 1][b] + corners[a][b];
  }

  private double probability(double[][] excess, int a, int b) {
    return (double) first.counts[a] / first.seen * second.counts[b] / second.seen
        + cell(excess, a, b);
  }

  /**
   * Returns the slope of each cell's log probability. Where that vanishes, the slope points back to
   * 0.
   */
  private double[][] slopes(double rho, double[][] excess) {
    double[][] densities = new double[h.length][k.length];
    for (int a = 1; a < h.length - 1; a++) {
      for (int b = 1; b < k.length - 1; b++) {
        densities[a][b] = Normal.density(h[a], k[b], rho);
      }
    }
    double[][] slopes = new double[counts.length][counts[0].length];
    for (int a = 0; a < slopes.length; a++) {
      for (int b = 0; b < slopes[a].length; b++) {
        double probability = probability(excess, a, b);
        slopes[a][b] =
            probability > LEAST
                ? cell(densities, a, b) / probability
                : rho * Math.log(LEAST) * 2 / (1 - rho * rho);
      }
    }
    return slopes;
  }

  private double slope(double rho) {
    double[][] slopes = slopes(rho, Normal.excess(h, k, rho));
    double sum = 0;
    for (int a = 0; a < slopes.length; a++) {
      for (int b = 0; b < slopes[a].length; b++) {
        sum += counts[a][b] * slopes[a][b];
      }
    }
    return sum;
  }

  @Override
  public double value() {
    return value;
  }

  /** Returns the influence of a row in each cell. */
  private double[][] influences() {
    double[][] excess = Normal.excess(h, k, value);
    double[][] slopes = slopes(value, excess);
    double information = Double.MIN_NORMAL;
    for (int a = 0; a < slopes.length; a++) {
      for (int b = 0; b < slopes[a].length; b++) {
        information += Math.max(0, probability(excess, a, b)) * slopes[a][b] * slopes[a][b];
      }
    }
    double scale = 1 / information / Math.max(1, rows);
    Arrays.stream(slopes).forEach(row -> Arrays.setAll(row, b -> scale * row[b]));
    return slopes;
  }

  @Override
  public void addInfluences(double factor, double[] sums) {
    double[][] table = influences;
    if (table == null) {
      table = influences();
      influences = table;
    }
    for (int i = 0; i < sums.length; i++) {
      if ((first.levels[i] | second.levels[i]) >= 0) {
        sums[i] += factor * table[first.levels[i]][second.levels[i]];
      }
    }
  }
}
