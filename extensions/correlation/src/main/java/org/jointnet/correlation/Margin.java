package org.jointnet.correlation;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One column: its z-scores, its levels, and the thresholds of a normal variable that would give
 * those levels their shares.
 */
final class Margin {
  /**
   * A value is remembered in one of 2 to this power places, so that an item's few answers are
   * neither sorted nor searched for again.
   */
  private static final int PLACE_BITS = 6;

  /** NaN in a gap. */
  final double[] scores;

  /** Each row's place among the distinct values; −1 in a gap. */
  final int[] levels;

  final int[] counts;
  final int seen;

  /** Each level's z-score. */
  final double[] levelScores;

  private double @Nullable [] thresholds;

  Margin(double[] column) {
    double[] distinct = distinct(column);
    counts = new int[distinct.length];
    levels = new int[column.length];
    int[] recent = new int[1 << PLACE_BITS];
    double sum = 0;
    for (int i = 0; i < column.length; i++) {
      double value = column[i] + 0.0;
      if (Double.isNaN(value)) {
        levels[i] = -1;
        continue;
      }
      int place = place(value);
      if (distinct[recent[place]] != value) {
        recent[place] = Arrays.binarySearch(distinct, value);
      }
      levels[i] = recent[place];
      counts[levels[i]]++;
      sum += value;
    }
    seen = Arrays.stream(counts).sum();
    double mean = sum / seen;
    double deviation =
        Math.sqrt(
            IntStream.range(0, distinct.length)
                    .mapToDouble(a -> counts[a] * (distinct[a] - mean) * (distinct[a] - mean))
                    .sum()
                / seen);
    levelScores = Arrays.stream(distinct).map(value -> (value - mean) / deviation).toArray();
    scores = new double[column.length];
    for (int i = 0; i < scores.length; i++) {
      scores[i] = (column[i] - mean) / deviation;
    }
  }

  private static int place(double value) {
    return (int)
        ((Double.doubleToRawLongBits(value) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - PLACE_BITS));
  }

  /** Returns a column's values, ascending and once each. */
  private static double[] distinct(double[] column) {
    double[] recent = new double[1 << PLACE_BITS];
    Arrays.fill(recent, Double.NaN);
    DoubleStream.Builder met = DoubleStream.builder();
    for (double cell : column) {
      double value = cell + 0.0;
      if (!Double.isNaN(value) && recent[place(value)] != value) {
        recent[place(value)] = value;
        met.add(value);
      }
    }
    double[] sorted = met.build().sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(a -> a == 0 || sorted[a] != sorted[a - 1])
        .mapToDouble(a -> sorted[a])
        .toArray();
  }

  /** Returns the margin of the column's mean ranks, as shares of its rows. */
  Margin ranked() {
    double[] middles = new double[counts.length];
    for (int a = 0, below = 0; a < counts.length; below += counts[a++]) {
      middles[a] = (below + counts[a] / 2.0) / seen;
    }
    return new Margin(
        Arrays.stream(levels)
            .mapToDouble(level -> level < 0 ? Double.NaN : middles[level])
            .toArray());
  }

  /**
   * Returns one more threshold than there are levels, from far below to far above. They must not be
   * changed.
   */
  synchronized double[] thresholds() {
    if (thresholds == null) {
      thresholds = quantiles();
    }
    return thresholds;
  }

  private double[] quantiles() {
    double[] quantiles = new double[counts.length + 1];
    for (int a = 0, below = 0; a <= counts.length; a++) {
      quantiles[a] = Normal.quantile(below / (double) seen);
      below += a < counts.length ? counts[a] : 0;
    }
    return quantiles;
  }

  /** Returns the squared correlation of the normal variable with its mean given the level. */
  double efficiency() {
    double[] t = thresholds();
    return IntStream.range(0, counts.length)
        .mapToDouble(
            a -> Math.pow(Normal.density(t[a]) - Normal.density(t[a + 1]), 2) * seen / counts[a])
        .sum();
  }
}
