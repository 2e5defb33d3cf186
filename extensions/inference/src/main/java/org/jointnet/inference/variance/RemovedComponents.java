package org.jointnet.inference.variance;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The error that removing principal components leaves in every pair, in all groups alike. Its
 * variance is taken as c f s_i s_j, for f components in which variable j has the share s_j.
 */
public final class RemovedComponents {
  /** The constant c, at which {@code bench/run factors} holds the level of the supported edges. */
  private static final double LEFT_BEHIND = 1.25;

  /** That of rows from which nothing was removed. */
  public static final RemovedComponents NONE = new RemovedComponents(0, new double[0]);

  private final int count;

  /** Each variable's share in the components, shrunk half-way to the mean share. */
  private final double[] shares;

  private RemovedComponents(int count, double[] shares) {
    this.count = count;
    this.shares = shares;
  }

  /**
   * Takes the loadings of so many variables on each group's so many components, one component after
   * another.
   */
  public static RemovedComponents of(List<Double> loadings, int variables, int count) {
    double[] shares = new double[variables];
    for (int from = 0; from < loadings.size(); from += variables) {
      List<Double> own = loadings.subList(from, from + variables);
      double total = own.stream().mapToDouble(loading -> loading * loading).sum();
      IntStream.range(0, variables)
          .forEach(
              j ->
                  shares[j] +=
                      (own.get(j) * own.get(j) / total + 1.0 / variables)
                          / 2
                          * variables
                          / loadings.size());
    }
    return new RemovedComponents(count, shares);
  }

  public double variance(int i, int j) {
    return count == 0 ? 0 : LEFT_BEHIND * count * shares[i] * shares[j];
  }
}
