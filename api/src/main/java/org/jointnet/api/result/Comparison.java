package org.jointnet.api.result;

import java.io.Serializable;
import java.util.List;

/**
 * Permutation tests of whether the groups' networks differ. Each p is (b + 1) / (B + 1), where b of
 * the B permutations gave a statistic as large.
 *
 * @param permutations B
 * @param paired whether labels were exchanged within subjects
 * @param tests the tests of the networks as wholes
 * @param differences the test of each pair that is an edge in some group
 */
public record Comparison(
    int permutations,
    boolean paired,
    List<Comparison.Overall> tests,
    List<Comparison.Difference> differences)
    implements Serializable {
  /** Copies the lists. */
  public Comparison {
    tests = List.copyOf(tests);
    differences = List.copyOf(differences);
  }

  /**
   * A test of the networks as wholes.
   *
   * @param name "structure" for the largest of the pairs' statistics, "distance" for the root of
   *     their sum of squares, or "strength" for the range of the groups' total absolute weights.
   *     Beside lagged effects those are of the concurrent networks, and the same names after
   *     "lagged_" are of the lagged ones.
   * @param statistic its value for the real groups
   * @param p its p-value
   */
  public record Overall(String name, double statistic, double p) implements Serializable {}

  /**
   * The test of one pair. Its numbers are NaN if some group has no evidence on it.
   *
   * @param source the lesser variable's index
   * @param target the greater's
   * @param statistic the pair's greatest weight in any group, less its least
   * @param p its p-value, as if the pair had been named beforehand
   * @param adjustedP its p-value against the largest statistic of all pairs, edges or not
   */
  public record Difference(int source, int target, double statistic, double p, double adjustedP)
      implements Serializable {}
}
