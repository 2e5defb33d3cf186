package org.jointnet.engines.rows;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;

/**
 * Lets sums of products over rows follow the rows' weights, by putting each weight's root on both
 * factors.
 */
public final class Weighted {
  private Weighted() {}

  /**
   * Returns the root of each row's weight over the mean weight; none if the rows have no weights.
   */
  public static double[] roots(Group group) {
    return group.design().has(RowDesign.Part.WEIGHT)
        ? Arrays.stream(group.design().weights()).map(Math::sqrt).toArray()
        : new double[0];
  }

  /** Multiplies a column by such roots in place, and returns it. */
  public static double[] times(double[] column, double[] roots) {
    for (int i = 0; i < roots.length; i++) {
      column[i] *= roots[i];
    }
    return column;
  }

  /**
   * Returns a copy of a group's columns whose inner products, over n, are its weighted second
   * moments.
   */
  public static double[][] columns(Group group) {
    double[] roots = roots(group);
    return IntStream.range(0, group.variableCount())
        .mapToObj(j -> times(group.column(j), roots))
        .toArray(double[][]::new);
  }
}
