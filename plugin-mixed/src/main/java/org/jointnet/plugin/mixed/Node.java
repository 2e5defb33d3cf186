package org.jointnet.plugin.mixed;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.data.Domain;

/**
 * One variable of one group, as a predictor. A number is itself. A category is the orthonormal
 * contrasts of the levels that the group has, which keep a block's norm and favour no level. Both
 * are centred. Immutable.
 */
final class Node {
  /** By feature and row; none if the variable is constant. */
  final double[][] features;

  final double[] means;

  /** By level that is present, and feature; one entry of 1 for a number. */
  final double[][] contrasts;

  /**
   * The places in the domain of the levels that are present, and each row's among those; none for a
   * number.
   */
  final int[] present;

  final int[] levels;

  /** The variable's factor in an edge's size. */
  final double spread;

  final int rows;

  /** Each row's weight, with a mean of 1. */
  final double[] weights;

  final boolean weighted;

  Node(double[] column, double[] weights, Domain domain) {
    this.weights = weights;
    weighted = Arrays.stream(weights).anyMatch(weight -> weight != 1);
    rows = column.length;
    int[] places =
        domain.isCategory()
            ? Arrays.stream(column).mapToInt(domain::indexOf).toArray()
            : new int[0];
    present = Arrays.stream(places).distinct().sorted().toArray();
    levels = Arrays.stream(places).map(place -> Arrays.binarySearch(present, place)).toArray();
    int size =
        domain.isCategory()
            ? present.length - 1
            : Arrays.stream(column).allMatch(value -> value == column[0]) ? 0 : 1;
    contrasts = new double[Math.max(1, present.length)][size];
    features = new double[size][rows];
    means = new double[size];
    double variance = 0;
    for (int a = 0; a < size; a++) {
      for (int l = 0; l < Math.min(contrasts.length, a + 2); l++) {
        contrasts[l][a] = isNumber() ? 1 : (l <= a ? -1 : a + 1) / Math.sqrt((a + 1.0) * (a + 2));
      }
      for (int i = 0; i < rows; i++) {
        features[a][i] = isNumber() ? column[i] : contrasts[levels[i]][a];
        means[a] += weights[i] * features[a][i] / rows;
      }
      for (int i = 0; i < rows; i++) {
        features[a][i] -= means[a];
        variance += weights[i] * features[a][i] * features[a][i] / rows;
      }
    }
    spread = Math.sqrt(variance);
  }

  boolean isNumber() {
    return present.length == 0;
  }

  int size() {
    return features.length;
  }

  /** Returns the place, in a block of the whole domain, of one of the {@link #contrasts}' rows. */
  int place(int level) {
    return isNumber() ? 0 : present[level];
  }

  /** Returns the intercepts that give each level its share of the rows. */
  double[] marginalIntercepts() {
    double[] counts = new double[contrasts.length];
    IntStream.range(0, levels.length).forEach(i -> counts[levels[i]] += weights[i]);
    return IntStream.range(0, size())
        .mapToDouble(
            a ->
                isNumber()
                    ? 0
                    : IntStream.range(0, counts.length)
                        .mapToDouble(l -> contrasts[l][a] * Math.log(counts[l]))
                        .sum())
        .toArray();
  }
}
