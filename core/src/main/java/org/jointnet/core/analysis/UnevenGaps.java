package org.jointnet.core.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.core.preparation.Messages;

/**
 * Warns when one group has clearly more gaps than the others. Filling changes a group's
 * correlations, and shuffling evens the gaps out, so a permutation test takes that for a
 * difference.
 */
final class UnevenGaps {
  /** An excess must be this share of the cells, and so many standard errors. */
  private static final double LEAST_SHARE = 0.03;

  private static final double LEAST_ERRORS = 4;

  private UnevenGaps() {}

  static void warn(Dataset data, Messages messages) {
    int size = data.variables().size();
    for (Group group : data.groups()) {
      boolean overall = exceeds(group, data.groups(), 0, size);
      List<String> variables =
          IntStream.range(0, overall ? 0 : size)
              .filter(j -> exceeds(group, data.groups(), j, j + 1))
              .mapToObj(data.variables()::get)
              .toList();
      if (overall || !variables.isEmpty()) {
        messages.warn(
            "Group '"
                + group.name()
                + "' has more missing values than the others"
                + (overall ? "" : " in " + Messages.list(variables))
                + ". Filling them can make equal networks test as different, so check these"
                + " p-values with --missing drop.");
      }
    }
  }

  private static boolean exceeds(Group group, List<Group> all, int from, int to) {
    double cells = (double) group.size() * (to - from);
    double allCells = all.stream().mapToDouble(Group::size).sum() * (to - from);
    double gaps = gaps(group, from, to);
    double allGaps = all.stream().mapToDouble(other -> gaps(other, from, to)).sum();
    double share = allGaps / allCells;
    double error = Math.sqrt(share * (1 - share) * (1 / cells + 1 / (allCells - cells)));
    return gaps / cells - (allGaps - gaps) / (allCells - cells)
        > Math.max(LEAST_SHARE, LEAST_ERRORS * error);
  }

  private static double gaps(Group group, int from, int to) {
    return IntStream.range(from, to).mapToDouble(group::missingCount).sum();
  }
}
