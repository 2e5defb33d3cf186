package org.jointnet.correlation;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One column: its z-scores, its levels, and the thresholds of a normal variable that would give
 * those levels their shares.
 */
final class Margin {
  /** NaN in a gap. */
  final double[] scores;

  /** Each row's place among the distinct values; −1 in a gap. */
  final int[] levels;

  final int[] counts;
  final int seen;

  Margin(double[] column) {
    double[] sorted =
        Arrays.stream(column)
            .filter(value -> !Double.isNaN(value))
            .map(value -> value + 0.0)
            .sorted()
            .toArray();
    seen = sorted.length;
    int distinct = 0;
    for (int i = 0; i < seen; i++) {
      if (i == 0 || sorted[i] != sorted[distinct - 1]) {
        sorted[distinct++] = sorted[i];
      }
    }
    counts = new int[distinct];
    levels = new int[column.length];
    double sum = 0;
    for (int i = 0; i < column.length; i++) {
      levels[i] =
          Double.isNaN(column[i]) ? -1 : Arrays.binarySearch(sorted, 0, distinct, column[i] + 0.0);
      if (levels[i] >= 0) {
        counts[levels[i]]++;
        sum += column[i];
      }
    }
    double mean = sum / seen;
    double deviation =
        Math.sqrt(
            Arrays.stream(column)
                    .filter(value -> !Double.isNaN(value))
                    .map(value -> (value - mean) * (value - mean))
                    .sum()
                / seen);
    scores = Arrays.stream(column).map(value -> (value - mean) / deviation).toArray();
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

  /** Returns one more threshold than there are levels, from far below to far above. */
  double[] thresholds() {
    double[] thresholds = new double[counts.length + 1];
    for (int a = 0, below = 0; a <= counts.length; a++) {
      thresholds[a] = Normal.quantile(below / (double) seen);
      below += a < counts.length ? counts[a] : 0;
    }
    return thresholds;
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
