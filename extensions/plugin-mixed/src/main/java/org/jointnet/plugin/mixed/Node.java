package org.jointnet.plugin.mixed;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.data.Domain;
import org.jointnet.api.solver.Solver;

/**
 * One variable of one group, as a predictor. A number is itself. A category is the orthonormal
 * contrasts of the levels that the group has, which keep a block's norm and favour no level. Both
 * are centred. Immutable.
 */
final class Node {
  /** Up to so many features, a pass over each is quicker than one over the levels. */
  private static final int FEW_FEATURES = 5;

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

  /**
   * Returns the mean product of some values of the rows with each feature. With many levels that
   * comes from the values' sum in each level, in one pass.
   */
  double[] meanProducts(double[] values, Solver solver) {
    double[] products = new double[size()];
    if (size() <= FEW_FEATURES) {
      for (int a = 0; a < products.length; a++) {
        products[a] = solver.dot(values, features[a], rows) / rows;
      }
      return products;
    }
    double[] sums = new double[contrasts.length];
    for (int i = 0; i < rows; i++) {
      sums[levels[i]] += values[i];
    }
    double earlier = 0;
    for (int a = 0; a < products.length; a++) {
      earlier += sums[a];
      products[a] = contrasts[0][a] * earlier + contrasts[a + 1][a] * sums[a + 1];
    }
    double total = earlier + sums[products.length];
    for (int a = 0; a < products.length; a++) {
      products[a] = (products[a] - means[a] * total) / rows;
    }
    return products;
  }

  /**
   * Adds to some values of the rows a combination of the features, whose factors are so far apart
   * in an array.
   */
  void addCombination(
      double[] factors, int from, int stride, double scale, double[] sums, Solver solver) {
    if (size() <= FEW_FEATURES) {
      for (int a = 0; a < size(); a++) {
        solver.addScaled(scale * factors[from + a * stride], features[a], sums, rows);
      }
      return;
    }
    double[] byLevel = new double[contrasts.length];
    double later = 0;
    double centre = 0;
    for (int a = size() - 1; a >= 0; a--) {
      double factor = scale * factors[from + a * stride];
      byLevel[a + 1] = later + factor * contrasts[a + 1][a];
      later += factor * contrasts[0][a];
      centre += factor * means[a];
    }
    byLevel[0] = later;
    for (int i = 0; i < rows; i++) {
      sums[i] += byLevel[levels[i]] - centre;
    }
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
