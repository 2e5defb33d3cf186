package org.jointnet.inference.estimation;

import java.util.Arrays;
import java.util.Comparator;
import org.jointnet.api.data.Group;
import org.jointnet.engines.rows.Moments;

/**
 * Finds the variables whose variation in a group lies in a handful of rows. A weight of theirs
 * would be those rows' alone, and no error could tell.
 */
public final class NearZeroVariance {
  private static final int ROWS = 4;

  /** Normal values practically never have this share of their squares in four of 20 rows. */
  private static final double MOST = 0.95;

  private static final int LEAST_FOR_SHARE = 20;

  private NearZeroVariance() {}

  /** Takes a variable as it was read, and as it was prepared. */
  public static boolean isOne(Group read, Group prepared, int variable) {
    if (read.isConstant(variable)) {
      return false;
    }
    double[] values = read.column(variable);
    int seen = values.length - read.missingCount(variable);
    int differing = differing(values);
    // Without a common value, a few large ones are skew, which a transform mends.
    return (seen > 2 * ROWS && differing <= ROWS)
        || (seen >= LEAST_FOR_SHARE
            && 2 * differing < seen
            && largestShare(prepared.column(variable)) > MOST);
  }

  /**
   * Counts the values that are not the commonest, if that is most of them (Boyer and Moore 1991).
   */
  private static int differing(double[] values) {
    double common = Double.NaN;
    int lead = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        common = lead == 0 ? value : common;
        lead += value == common ? 1 : -1;
      }
    }
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      count += Double.isNaN(values[i]) || values[i] == common ? 0 : 1;
    }
    return count;
  }

  /** Returns the share of the sum of squares that goes when the most extreme values do. */
  private static double largestShare(double[] values) {
    Moments all = Moments.of(values);
    // The largest four cannot hold the share unless one holds a quarter of it.
    double reach = all.deviation() * Math.sqrt(values.length * MOST / ROWS / 2);
    if (Arrays.stream(values).noneMatch(value -> Math.abs(value - all.mean()) > reach)) {
      return 0;
    }
    Moments rest =
        Moments.of(
            Arrays.stream(values)
                .boxed()
                .sorted(Comparator.comparingDouble(value -> -Math.abs(value - all.mean())))
                .skip(ROWS)
                .mapToDouble(value -> value)
                .toArray());
    return 1 - rest.count() * Math.pow(rest.deviation() / all.deviation(), 2) / all.count();
  }
}
