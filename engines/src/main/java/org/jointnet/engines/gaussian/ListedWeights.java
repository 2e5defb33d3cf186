package org.jointnet.engines.gaussian;

import java.util.Arrays;
import org.jointnet.engines.reweighting.PairWeights;

/**
 * Weights that forbid all but some listed pairs, in one component's order. Making a column's
 * weights costs its listed pairs, and not a whole row.
 */
final class ListedWeights {
  private final PairWeights weights;
  private final int[] members;
  private final int[] positions;
  private final int[][] allowed;
  private final double[] row;
  private int current;

  ListedWeights(PairWeights weights, int[] members, int[] positions) {
    this.weights = weights;
    this.members = members;
    this.positions = positions;
    allowed = new int[members.length][];
    row = new double[members.length];
    Arrays.fill(row, Double.POSITIVE_INFINITY);
    for (int j = 0; j < members.length; j++) {
      int[] own = new int[weights.listedCount(members[j])];
      // One that is in another component stands as j itself, which never joins.
      for (int m = 0; m < own.length; m++) {
        int a = positions[weights.listedVariable(members[j], m)];
        own[m] = a < 0 ? j : a;
      }
      // Their order leaves a trace, and so must not be that of the input.
      Arrays.sort(own);
      allowed[j] = own;
    }
  }

  /** Returns the members that a column may be joined to, ascending. */
  int[] allowed(int j) {
    return allowed[j];
  }

  /** Returns a column's weights, which the next call overwrites. */
  double[] row(int j) {
    for (int a : allowed[current]) {
      row[a] = Double.POSITIVE_INFINITY;
    }
    current = j;
    for (int m = 0; m < allowed[j].length; m++) {
      int a = positions[weights.listedVariable(members[j], m)];
      if (a >= 0) {
        row[a] = weights.listedWeight(members[j], m);
      }
    }
    return row;
  }
}
