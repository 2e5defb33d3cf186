package org.jointnet.core.imputation;

import java.util.Arrays;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;

/**
 * The different rows of a group, each with the number of its copies: a bootstrap draw as a vector
 * of weights.
 *
 * @param rows one of each
 * @param counts how often the group has it; none if each is to count once
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record DistinctRows(Group rows, double[] counts) {

  /** Merges the copies of each row. */
  static DistinctRows merged(Group drawn) {
    RowDesign design = drawn.design();
    int originals = 0;
    for (int i = 0; i < drawn.size(); i++) {
      originals = Math.max(originals, design.original(i) + 1);
    }
    int[] tally = new int[originals];
    int[] places = new int[originals];
    for (int i = 0; i < drawn.size(); i++) {
      tally[design.original(i)]++;
      places[design.original(i)] = i;
    }
    double[] counts = new double[Math.min(originals, drawn.size())];
    int distinct = 0;
    for (int original = 0; original < originals; original++) {
      if (tally[original] > 0) {
        counts[distinct] = tally[original];
        places[distinct++] = places[original];
      }
    }
    return new DistinctRows(
        drawn.select(Arrays.copyOf(places, distinct)), Arrays.copyOf(counts, distinct));
  }

  double count(int row) {
    return counts.length == 0 ? 1 : counts[row];
  }

  /** Returns the number of rows with their copies. */
  double total() {
    double total = 0;
    for (int i = 0; i < rows.size(); i++) {
      total += count(i);
    }
    return total;
  }
}
