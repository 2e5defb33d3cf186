package org.jointnet.plugin.sns;

import java.util.Arrays;
import java.util.BitSet;
import org.jointnet.engines.lasso.Violators;

/**
 * What is kept of one regression's gradient as it goes by in pieces: the predictors that pull
 * hardest, a bound on all others, and whether any breaks its first-order condition. No gradient is
 * then ever held whole, and each piece is read while it is in the cache.
 */
final class GradientScreen {
  /** A predictor that screen with less than this share of its weight is not worth keeping. */
  private static final double LEAST_SHARE = 0.6;

  private final double weight;
  private final double[] inverseLengths;
  private final BitSet apart = new BitSet();
  private final int wanted;
  private final int[] predictors;
  private final double[] sizes;
  private final double enough;
  private int count;
  private double bound;
  private double violation;

  /**
   * Takes the weight of all predictors but some that are dealt with {@code apart}, how many to keep
   * at least, and the violation beyond which its size does not matter.
   */
  GradientScreen(double weight, int[] apart, double[] inverseLengths, int wanted, double enough) {
    this.weight = weight;
    this.inverseLengths = inverseLengths;
    this.wanted = wanted;
    this.enough = enough;
    Arrays.stream(apart).forEach(this.apart::set);
    predictors = new int[3 * wanted];
    sizes = new double[predictors.length];
    bound = LEAST_SHARE * weight;
  }

  /** Takes the gradient of the predictors from {@code first} on, and a workspace. */
  void add(double[] piece, int first, Violators ranking) {
    double gate = gate();
    for (int at = 0; at < piece.length; at++) {
      if (Math.abs(piece[at]) > gate) {
        consider(first + at, Math.abs(piece[at]), ranking);
        gate = gate();
      }
    }
  }

  private double gate() {
    return violation > enough || bound < weight ? bound : weight;
  }

  private void consider(int predictor, double size, Violators ranking) {
    if (apart.get(predictor)) {
      return;
    }
    violation = Math.max(violation, inverseLengths[predictor] * (size - weight));
    if (size > bound) {
      predictors[count] = predictor;
      sizes[count++] = size;
    }
    if (count == predictors.length) {
      rank(ranking);
      bound = Double.POSITIVE_INFINITY;
      for (count = 0; count < ranking.count(); count++) {
        predictors[count] = predictors[ranking.variable(count)];
        sizes[count] = sizes[ranking.variable(count)];
        bound = Math.min(bound, sizes[count]);
      }
    }
  }

  private void rank(Violators ranking) {
    ranking.clear();
    for (int a = 0; a < count; a++) {
      ranking.add(a, sizes[a]);
    }
    ranking.keepWorst(wanted);
  }

  /** Returns the largest violation over a predictor's length, or one that is large enough. */
  double violation() {
    return violation;
  }

  /** Returns the predictors that pull hardest. */
  int[] hardest(Violators ranking) {
    rank(ranking);
    int[] hardest = new int[ranking.count()];
    Arrays.setAll(hardest, v -> predictors[ranking.variable(v)]);
    return hardest;
  }

  /** Returns whether all predictors that pull harder than something were kept. */
  boolean hasAllAbove(double size) {
    return size >= bound;
  }

  /** Returns the kept predictors that pull harder than something. */
  int[] above(double size) {
    int[] above = new int[count];
    int found = 0;
    for (int a = 0; a < count; a++) {
      above[found] = predictors[a];
      found += sizes[a] > size ? 1 : 0;
    }
    return Arrays.copyOf(above, found);
  }
}
