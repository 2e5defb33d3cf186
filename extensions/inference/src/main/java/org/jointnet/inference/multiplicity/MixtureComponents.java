package org.jointnet.inference.multiplicity;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.inference.variance.PairEvidence;

/**
 * The ways in which a pair's K true values may arise. The first is that no group has the edge. Each
 * other has a <em>pattern</em>, which is each group's chance of having it, and a <em>shape</em>:
 * one size from a grid, with one sign for all groups or a sign each; or else a size and a sign
 * each. Given the component and the common sign the groups are independent, so the cost grows only
 * in step with K.
 */
final class MixtureComponents {
  /**
   * The sizes start at so many standard errors, since a smaller edge cannot be told from none, and
   * grow by a ratio. Each has a relative spread of about half the step to the next, so that
   * together they cover all sizes. {@code bench/run verdicts dense} measures the levels that
   * follow.
   */
  private static final double SMALLEST = 1.2;

  private static final double RATIO = 1.5;
  private static final double SPREAD = 0.2;
  private static final int MOST_SIZES = 14;
  private static final double LOG_2 = Math.log(2);

  /**
   * Up to so many groups, every set of them is a pattern; up to the second, each one and all but
   * each.
   */
  private static final int EVERY_SET = 4;

  private static final int EVERY_GROUP = 16;

  private final int groups;
  private final double[] sizes;
  private final List<double[]> patterns = new ArrayList<>();
  private final List<Integer> kinds = new ArrayList<>();

  /** Takes the smallest of the groups' usual standard errors, and the largest value. */
  MixtureComponents(int groups, double error, double largest) {
    this.groups = groups;
    int count =
        (int) Math.max(3, 1 + Math.ceil(Math.log(largest / (SMALLEST * error)) / Math.log(RATIO)));
    sizes =
        IntStream.range(0, Math.min(MOST_SIZES, count))
            .mapToDouble(s -> SMALLEST * error * Math.pow(RATIO, s))
            .toArray();
    addPattern(k -> 1);
    if (groups <= EVERY_SET) {
      IntStream.range(1, (1 << groups) - 1).forEach(set -> addPattern(k -> (set >> k) & 1));
      return;
    }
    if (groups <= EVERY_GROUP) {
      IntStream.range(0, groups).forEach(own -> addPattern(k -> k == own ? 1 : 0));
      IntStream.range(0, groups).forEach(own -> addPattern(k -> k == own ? 0 : 1));
    } else {
      DoubleStream.of(1.0 / groups, 1 - 1.0 / groups).forEach(chance -> addPattern(k -> chance));
    }
    DoubleStream.of(0.12, 0.3, 0.5, 0.7, 0.88).forEach(chance -> addPattern(k -> chance));
  }

  private void addPattern(IntToDoubleFunction chance) {
    patterns.add(IntStream.range(0, groups).mapToDouble(chance).toArray());
    kinds.add((int) Math.round(IntStream.range(0, groups).mapToDouble(chance).sum()));
  }

  int groups() {
    return groups;
  }

  int count() {
    return 1 + patterns.size() * shapes();
  }

  int shapes() {
    return 2 * sizes.length + 1;
  }

  int patternCount() {
    return patterns.size();
  }

  /** Returns each group's chance of the edge. The first pattern is that all have it. */
  double[] pattern(int index) {
    return patterns.get(index);
  }

  /** Returns the number of groups that usually have the edge under a pattern. */
  int kind(int pattern) {
    return kinds.get(pattern);
  }

  int index(int pattern, int shape) {
    return 1 + pattern * shapes() + shape;
  }

  /** Returns whether a shape's edges are large enough to be told from none. */
  boolean isVisible(int shape) {
    return shape >= 4;
  }

  /** Hears one way in which a shape, or −1 for no edge, can give a pair's values. */
  interface Visitor {
    /**
     * Takes each group's density without the edge, with it, and the part of that in which it has
     * the sign that was measured. They are to be multiplied together, and by e to the {@code
     * logFactor}. The arrays are used again.
     */
    void accept(int shape, double[] without, double[] with, double[] agreeing, double logFactor);
  }

  /**
   * Visits each shape, under each of its common signs. The errors of paired groups have a common
   * part, and are independent given it, so it is summed over.
   */
  void visit(PairEvidence pair, Visitor visitor) {
    double rho = pair.correlation() < 0.02 ? 0 : pair.correlation();
    double spacing =
        Math.max(0.3, Math.min(1.5, 1.5 * Math.sqrt((1 - rho) / (1 + rho * (groups - 1)))));
    int nodes = rho == 0 ? 0 : (int) (4.5 / spacing);
    for (int node = -nodes; node <= nodes; node++) {
      double common = node * spacing;
      visit(pair, Math.sqrt(rho) * common, 1 - rho, -common * common / 2, visitor);
    }
  }

  private void visit(
      PairEvidence pair, double shift, double ownShare, double logWeight, Visitor visitor) {
    double[] without = new double[groups];
    // By size and group: the density under the positive sign, and under the negative.
    double[][] positive = new double[sizes.length][groups];
    double[][] negative = new double[sizes.length][groups];
    double[] any = new double[groups];
    double[] anyAgreeing = new double[groups];
    double logFactor = logWeight;
    for (int k = 0; k < groups; k++) {
      double variance = ownShare * pair.errors()[k] * pair.errors()[k];
      // A value beyond the grid is as telling as one at its end.
      double end = 1.3 * sizes[sizes.length - 1];
      double value =
          pair.has(k)
              ? Math.max(-end, Math.min(end, pair.values()[k])) - shift * pair.errors()[k]
              : 0;
      without[k] = density(value, 0, variance);
      double largest = without[k];
      for (int s = 0; s < sizes.length; s++) {
        positive[s][k] = density(value, sizes[s], variance);
        negative[s][k] = density(value, -sizes[s], variance);
        largest = Math.max(largest, Math.max(positive[s][k], negative[s][k]));
      }
      logFactor += Math.log(largest);
      without[k] /= largest;
      for (int s = 0; s < sizes.length; s++) {
        positive[s][k] /= largest;
        negative[s][k] /= largest;
      }
    }
    double[] either = new double[groups];
    double[] agreeing = new double[groups];
    for (int s = 0; s < sizes.length; s++) {
      for (int k = 0; k < groups; k++) {
        agreeing[k] = pair.values()[k] < 0 ? 0 : positive[s][k];
      }
      visitor.accept(2 * s, without, positive[s], agreeing, logFactor - LOG_2);
      for (int k = 0; k < groups; k++) {
        agreeing[k] = pair.values()[k] < 0 ? negative[s][k] : 0;
      }
      visitor.accept(2 * s, without, negative[s], agreeing, logFactor - LOG_2);
      for (int k = 0; k < groups; k++) {
        either[k] = (positive[s][k] + negative[s][k]) / 2;
        agreeing[k] = (pair.values()[k] < 0 ? negative : positive)[s][k] / 2;
        any[k] += either[k] / sizes.length;
        anyAgreeing[k] += agreeing[k] / sizes.length;
      }
      visitor.accept(2 * s + 1, without, either, agreeing, logFactor);
    }
    visitor.accept(2 * sizes.length, without, any, anyAgreeing, logFactor);
    visitor.accept(-1, without, without, without, logFactor);
  }

  /**
   * Up to a factor that is the same for all means. The floor keeps products of a few from
   * vanishing.
   */
  private static double density(double value, double mean, double variance) {
    if (variance == Double.POSITIVE_INFINITY) {
      return 1;
    }
    double total = variance + SPREAD * SPREAD * mean * mean;
    double exponent = (value - mean) * (value - mean) / (2 * total);
    return exponent > 90 ? 1e-40 : Math.exp(-exponent) * Math.sqrt(variance / total) + 1e-40;
  }
}
