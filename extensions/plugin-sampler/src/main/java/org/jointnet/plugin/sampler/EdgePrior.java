package org.jointnet.plugin.sampler;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.engines.rows.UnitColumns;

/**
 * What a chain has learnt of the edges: how many there are, how large, and how the groups share
 * them. Immutable.
 *
 * <p>An edge is in one group alone; or each group has it with some chance, the last of which is 1.
 * Under each chance the groups have one signed size (<em>tied</em>), or a size each
 * (<em>free</em>). The <em>kinds</em> are numbered tied and free for each chance in turn, and then
 * alone.
 */
final class EdgePrior implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * The least size, in standard errors of all groups together. Smaller ones would pass for none.
   */
  private static final double LEAST_SIZE = 2.8;

  /** However few the rows, the sizes reach down to this. */
  private static final double USUAL_SIZE = 0.35;

  /**
   * For each pair, this many are counted as no edge beforehand, so that faint edges cannot fill the
   * graph.
   */
  private static final double NONE_GUESSED = 0.1;

  /** The same for a size that is one group's alone, in standard errors of the largest group. */
  private static final double LEAST_FREE = 2.5;

  private static final double SIZE_RATIO = 1.4;
  private static final double LARGEST_SIZE = 1.3;

  /** The counts that the sizes, and the kinds, start from in all. */
  private static final double GUESSES = 3;

  private final double[] sizes;
  private final double[] chances;
  private final double[] sizeWeights;
  private final double[] freeWeights;
  private final double leastFree;
  private final double[] kindWeights;
  private final double logOdds;

  /** What a sweep drew, from which the next prior is learnt. */
  final class Counts {
    private final double[] ofSizes = new double[sizes.length];
    private final double[] ofKinds = new double[kindWeights.length];

    void addSize(int size, double share) {
      ofSizes[size] += share;
    }

    void addKind(int kind) {
      ofKinds[kind]++;
    }

    /** Returns the posterior mean, given so many pairs that could be edges. */
    EdgePrior learnt(double pairs) {
      double edges = Arrays.stream(ofKinds).sum();
      int half = sizes.length / 2;
      double positive = (Arrays.stream(ofSizes, 0, half).sum() + 1) / (edges + 2);
      return new EdgePrior(
          sizes,
          leastFree,
          chances,
          IntStream.range(0, sizes.length)
              .mapToDouble(
                  c ->
                      (c < half ? positive : 1 - positive)
                          * (ofSizes[c % half] + ofSizes[half + c % half] + GUESSES / half)
                          / (edges + GUESSES))
              .toArray(),
          IntStream.range(0, ofKinds.length)
              .mapToDouble(
                  kind ->
                      (ofKinds[kind] + GUESSES * guess(kind, chances.length, ofKinds.length))
                          / (edges + GUESSES))
              .toArray(),
          Math.log((edges + 1) / (pairs - edges + 1 + NONE_GUESSED * pairs)));
    }
  }

  private EdgePrior(
      double[] sizes,
      double leastFree,
      double[] chances,
      double[] sizeWeights,
      double[] kindWeights,
      double logOdds) {
    this.leastFree = leastFree;
    freeWeights =
        IntStream.range(0, sizes.length)
            .mapToDouble(c -> Math.abs(sizes[c]) < leastFree ? 0 : sizeWeights[c])
            .toArray();
    UnitColumns.scale(freeWeights, 1 / Arrays.stream(freeWeights).sum());
    this.sizes = sizes;
    this.chances = chances;
    this.sizeWeights = sizeWeights;
    this.kindWeights = kindWeights;
    this.logOdds = logOdds;
  }

  private static double guess(int kind, int chances, int kinds) {
    return kinds == 1 ? 1 : kind == kinds - 1 ? 0.4 : (kind % 2 == 0 ? 0.45 : 0.15) / chances;
  }

  /** Returns the prior that a chain starts from: about one edge for each variable. */
  static EdgePrior initial(int[] effectiveRows, int variables) {
    int groups = effectiveRows.length;
    double rows = Arrays.stream(effectiveRows).mapToDouble(count -> Math.max(1, count - 4)).sum();
    double least = Math.min(USUAL_SIZE, LEAST_SIZE / Math.sqrt(rows));
    double[] positive =
        DoubleStream.iterate(
                least, size -> size < LARGEST_SIZE * SIZE_RATIO, size -> size * SIZE_RATIO)
            .toArray();
    double[] sizes =
        DoubleStream.concat(Arrays.stream(positive), Arrays.stream(positive).map(size -> -size))
            .toArray();
    double[] chances =
        DoubleStream.concat(
                DoubleStream.iterate(0.5, chance -> chance * groups >= 1.4, chance -> chance / 2.5),
                groups > 5
                    ? DoubleStream.of(0.8, 1)
                    : groups > 1 ? DoubleStream.of(1) : DoubleStream.empty())
            .sorted()
            .toArray();
    int kinds = 2 * chances.length + 1;
    return new EdgePrior(
        sizes,
        Math.min(
            USUAL_SIZE, LEAST_FREE / Math.sqrt(Arrays.stream(effectiveRows).max().orElseThrow())),
        chances,
        Arrays.stream(sizes).map(size -> 1.0 / sizes.length).toArray(),
        IntStream.range(0, kinds).mapToDouble(kind -> guess(kind, chances.length, kinds)).toArray(),
        Math.log(2.0 / (variables + 4)));
  }

  Counts counts() {
    return new Counts();
  }

  /** Returns the sizes, the positive ones first. None of the arrays may be changed. */
  double[] sizes() {
    return sizes;
  }

  double[] chances() {
    return chances;
  }

  double[] sizeWeights() {
    return sizeWeights;
  }

  /** Returns the weights of the sizes that a group may have by itself. */
  double[] freeWeights() {
    return freeWeights;
  }

  double[] kindWeights() {
    return kindWeights;
  }

  /** Returns the log odds of a usual pair being an edge anywhere. */
  double logOdds() {
    return logOdds;
  }
}
