package org.jointnet.core.imputation;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jointnet.engines.rows.Moments;

/**
 * One variable in one group, whose gaps hold their latest draws. As a predictor a number is its
 * z-score, and a category is an indicator of each level but the commonest.
 */
final class ImputedColumn {
  private final Moments moments;

  /** The commonest first; none for a number. */
  private final double[] levels;

  final double[] values;
  final int[] seen;
  final int[] gaps;

  /** None if the variable is constant. */
  final double[][] features;

  /** Learns the scale or the levels from the values, which it keeps. */
  ImputedColumn(double[] values, boolean category) {
    this(values, Moments.of(values), category ? levelsOf(values) : new double[0]);
  }

  private ImputedColumn(double[] values, Moments moments, double[] levels) {
    this.values = values;
    this.moments = moments;
    this.levels = levels;
    seen = IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
    gaps = IntStream.range(0, values.length).filter(i -> Double.isNaN(values[i])).toArray();
    features =
        new double[moments.deviation() == 0 ? 0 : Math.max(1, levels.length - 1)][values.length];
    for (int i = 0; i < values.length; i++) {
      set(i, !Double.isNaN(values[i]) ? values[i] : levels.length > 0 ? levels[0] : moments.mean());
    }
  }

  /** Ties go by the first row, so that the levels' codes do not matter. */
  private static double[] levelsOf(double[] values) {
    Map<Double, Integer> counts = new LinkedHashMap<>();
    Arrays.stream(values)
        .filter(value -> !Double.isNaN(value))
        .forEach(value -> counts.merge(value + 0.0, 1, Integer::sum));
    return counts.entrySet().stream()
        .sorted(Comparator.comparingInt(level -> -level.getValue()))
        .mapToDouble(Map.Entry::getKey)
        .toArray();
  }

  /** Returns the column of other rows, on this one's scale. */
  ImputedColumn like(double[] others) {
    return new ImputedColumn(others, moments, levels);
  }

  boolean isCategory() {
    return levels.length > 0;
  }

  private void set(int row, double value) {
    values[row] = value;
    for (int a = 0; a < features.length; a++) {
      features[a][row] =
          !isCategory()
              ? (value - moments.mean()) / moments.deviation()
              : value == levels[a + 1] ? 1 : 0;
    }
  }

  void setScore(int row, double score) {
    set(row, moments.mean() + moments.deviation() * score);
  }

  /** Gives a row the level that a feature indicates, or for −1 the commonest. */
  void setLevel(int row, int feature) {
    set(row, levels[feature + 1]);
  }

  /** Returns the rows that were seen, and have none of the levels before a feature's. */
  int[] reaching(int feature) {
    return feature == 0
        ? seen
        : Arrays.stream(reaching(feature - 1)).filter(i -> features[feature - 1][i] == 0).toArray();
  }
}
