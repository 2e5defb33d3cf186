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
  private final double[][] counts;
  private final double value;
  private final int rows;
  private volatile double @Nullable [] influences;

  Polychoric(Margin first, Margin second) {
    this.first = first;
    this.second = second;
    int[] table =
        tally(first.levels, second.levels, first.counts.length + 1, second.counts.length + 1);
    counts = new double[first.counts.length][second.counts.length];
    double products = 0;
    int both = 0;
    for (int a = 0; a < counts.length; a++) {
      for (int b = 0; b < counts[a].length; b++) {
        int count = table[(a + 1) * (counts[a].length + 1) + b + 1];
        counts[a][b] = count;
        products += count * first.levelScores[a] * second.levelScores[b];
        both += count;
      }
    }
    rows = both;
    mendEmptyCell();
    value = rows < 2 ? 0 : maximise(Math.max(-0.9, Math.min(0.9, 1.1 * products / rows)));
  }

  /** Counts the rows by cell, with each item's missing values as a first level. */
  private static int[] tally(int[] down, int[] across, int height, int width) {
    int[] table = new int[height * width];
    for (int i = 0; i < down.length; i++) {
      table[down[i] * width + across[i] + width + 1]++;
    }
    return table;
  }

  private BivariateNormal normal(double rho) {
    return new BivariateNormal(first.thresholds(), second.thresholds(), rho);
  }

  private double maximise(double start) {
    BivariateNormal normal = normal(start);
    return PairEstimate.maximise(rho -> slope(normal, rho), start, rows);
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

  private double probability(BivariateNormal normal, int a, int b) {
    return (double) first.counts[a] * second.counts[b] / ((double) first.seen * second.seen)
        + normal.excess(a, b);
  }

  /** Returns the slope of a cell's log probability. Where that vanishes, it points back to 0. */
  private double slope(BivariateNormal normal, double rho, int a, int b) {
    double probability = probability(normal, a, b);
    return probability > LEAST
        ? normal.slope(a, b) / probability
        : rho * Math.log(LEAST) * 2 / (1 - rho * rho);
  }

  private double slope(BivariateNormal normal, double rho) {
    normal.moveTo(rho);
    double sum = 0;
    for (int a = 0; a < counts.length; a++) {
      for (int b = 0; b < counts[a].length; b++) {
        sum += counts[a][b] * slope(normal, rho, a, b);
      }
    }
    return sum;
  }

  @Override
  public double value() {
    return value;
  }

  /** Returns the influence of a row in each cell, laid out as {@link #tally} does. */
  private double[] influences() {
    BivariateNormal normal = normal(value);
    int width = second.counts.length + 1;
    double[] slopes = new double[(counts.length + 1) * width];
    double information = Double.MIN_NORMAL;
    for (int a = 0; a < counts.length; a++) {
      for (int b = 0; b < counts[a].length; b++) {
        double slope = slope(normal, value, a, b);
        information += Math.max(0, probability(normal, a, b)) * slope * slope;
        slopes[(a + 1) * width + b + 1] = slope;
      }
    }
    double scale = 1 / information / Math.max(1, rows);
    Arrays.setAll(slopes, cell -> scale * slopes[cell]);
    return slopes;
  }

  @Override
  public void addInfluences(double factor, double[] sums) {
    double[] table = influences;
    if (table == null) {
      table = influences();
      influences = table;
    }
    int[] down = first.levels;
    int[] across = second.levels;
    int width = second.counts.length + 1;
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * table[down[i] * width + across[i] + width + 1];
    }
  }
}
