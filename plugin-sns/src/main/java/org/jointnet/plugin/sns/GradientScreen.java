package org.jointnet.plugin.sns;

import java.util.Arrays;
import java.util.BitSet;
import org.jointnet.engines.lasso.Violators;
import org.jointnet.engines.rows.RoughCorrelations;

/**
 * What is kept of one regression's gradient as it goes by in pieces: the predictors that pull
 * hardest, a bound on all others, and whether any breaks its first-order condition. No gradient is
 * then ever held whole, and each piece is read while it is in the cache.
 */
final class GradientScreen {
  /** A predictor that pulls with less than this share of its weight is not worth keeping. */
  private static final double LEAST_SHARE = 0.6;

  private final Gradient gradient;
  private final double weight;

  /** The length of the residuals, and the most by which a rough size is wrong. */
  private final double length;

  private final double error;
  private final BitSet apart = new BitSet();
  private final int wanted;
  private final int[] predictors;
  private final double[] sizes;
  private final double enough;
  private int count;
  private double bound;
  private double violation;

  /** The products of some residuals with a group's predictors, of which the longest is so long. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Gradient(Regressors data, int group, double[] residuals, double longest) {
    double with(double[] column) {
      return data.solver().dot(column, residuals, residuals.length);
    }
  }

  /**
   * Takes the weight of all predictors but some that are dealt with {@code apart}, how many to keep
   * at least, and the violation beyond which its size does not matter.
   */
  GradientScreen(Gradient gradient, double weight, int[] apart, int wanted, double enough) {
    this.gradient = gradient;
    this.weight = weight;
    length = Math.sqrt(gradient.with(gradient.residuals()));
    error = length * gradient.longest() * gradient.data().rough(gradient.group()).error();
    this.wanted = wanted;
    this.enough = enough;
    Arrays.stream(apart).forEach(this.apart::set);
    predictors = new int[3 * wanted];
    sizes = new double[predictors.length];
    bound = LEAST_SHARE * weight;
  }

  /** Takes the residuals' rough correlations with a tile of the predictors, and a workspace. */
  void add(float[] correlations, int tile, Violators ranking) {
    int filled = gradient.data().rough(gradient.group()).filled(tile);
    float gate = gate();
    int at = RoughCorrelations.next(correlations, 0, gate);
    for (; at < filled; at = RoughCorrelations.next(correlations, at + 1, gate)) {
      if (consider(tile * correlations.length + at, Math.abs(correlations[at]), ranking)) {
        gate = gate();
      }
    }
  }

  /** Returns the least correlation that needs a look. */
  private float gate() {
    double size = violation > enough || bound < weight ? bound : weight;
    return (float) ((size - error) / (length * gradient.longest()));
  }

  /** Returns whether the gate may have moved. */
  private boolean consider(int predictor, double correlation, Violators ranking) {
    double inverseLength = gradient.data().inverseLengths(gradient.group())[predictor];
    if (apart.get(predictor) || inverseLength == 0) {
      return false;
    }
    double size = correlation * length / inverseLength;
    boolean suspect = violation <= enough && size + error > weight;
    if (suspect) {
      double exact = Math.abs(gradient.with(gradient.data().columns(gradient.group())[predictor]));
      violation = Math.max(violation, inverseLength * (exact - weight));
    }
    if (size > bound) {
      predictors[count] = predictor;
      sizes[count++] = size;
    }
    if (count < predictors.length) {
      return suspect;
    }
    rank(ranking);
    bound = Double.POSITIVE_INFINITY;
    for (count = 0; count < ranking.count(); count++) {
      predictors[count] = predictors[ranking.variable(count)];
      sizes[count] = sizes[ranking.variable(count)];
      bound = Math.min(bound, sizes[count]);
    }
    return true;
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
    return size >= bound + error;
  }

  /** Returns the kept predictors that may pull harder than something. */
  int[] above(double size) {
    int[] above = new int[count];
    int found = 0;
    for (int a = 0; a < count; a++) {
      above[found] = predictors[a];
      found += sizes[a] + error > size ? 1 : 0;
    }
    return Arrays.copyOf(above, found);
  }
}
