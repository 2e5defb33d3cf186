package org.jointnet.checks;

import java.util.Random;
import org.jointnet.api.data.Group;

/**
 * Finds a column that is the sum or the mean of the columns next to it, however many they are. Each
 * column is reduced to one random blend of its rows, which keeps sums, and makes a chance match
 * practically impossible.
 */
final class RunningSums {
  /**
   * Longer runs are tried only up to the table's edge, so that the cost grows in step with its
   * width.
   */
  private static final int LONGEST = 200;

  private static final double ROUNDING = 1e-12;

  private final double[] blends;
  private final double[] sums;
  private final double[] sizes;

  RunningSums(Group group) {
    int width = group.variableCount();
    double[] weights = new Random(1).doubles(group.size(), 1, 2).toArray();
    blends = new double[width];
    sums = new double[width + 1];
    sizes = new double[width + 1];
    for (int j = 0; j < width; j++) {
      double[] column = group.column(j);
      double size = 0;
      // A gap counts as 0, as it does in a spreadsheet's sum.
      for (int i = 0; i < weights.length; i++) {
        double term = Double.isNaN(column[i]) ? 0 : weights[i] * column[i];
        blends[j] += term;
        size += Math.abs(term);
      }
      sums[j + 1] = sums[j] + blends[j];
      sizes[j + 1] = sizes[j] + size;
      blends[j] = group.isConstant(j) ? Double.NaN : blends[j];
    }
  }

  boolean isTotal(int column) {
    int width = blends.length;
    for (int length = 2; length <= LONGEST; length++) {
      if (matches(column, column - length, column)
          || matches(column, column + 1, column + 1 + length)) {
        return true;
      }
    }
    return matches(column, 0, column) || matches(column, column + 1, width);
  }

  private boolean matches(int column, int from, int to) {
    if (from < 0 || to > blends.length || to - from < 2) {
      return false;
    }
    double sum = sums[to] - sums[from];
    double slack = ROUNDING * (sizes[to] - sizes[from]);
    return Math.abs(sum - blends[column]) <= slack
        || Math.abs(sum - (to - from) * blends[column]) <= slack;
  }
}
