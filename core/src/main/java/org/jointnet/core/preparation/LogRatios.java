package org.jointnet.core.preparation;

import java.util.Arrays;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;

/**
 * Takes each row's own scale out of counts. A missing value stays missing, and is no part of the
 * row.
 */
final class LogRatios {
  /** Below the log ratio of any two positive numbers. Only its rank is used. */
  private static final double ZERO = -2000;

  private LogRatios() {}

  /** Returns the rows as they are, unless the transform is compositional. */
  static Group of(Transform transform, Group group) {
    if (!transform.isCompositional()) {
      return group;
    }
    boolean modified = transform == Transform.MCLR;
    double[][] columns = group.columns();
    double[] sums = new double[group.size()];
    int[] counts = new int[group.size()];
    for (double[] column : columns) {
      for (int i = 0; i < column.length; i++) {
        column[i] = modified ? Math.log(column[i]) : Math.log1p(column[i]);
        if (Double.isFinite(column[i])) {
          sums[i] += column[i];
          counts[i]++;
        }
      }
    }
    for (double[] column : columns) {
      Arrays.setAll(
          column, i -> Double.isInfinite(column[i]) ? ZERO : column[i] - sums[i] / counts[i]);
    }
    return group.withColumns(columns);
  }
}
