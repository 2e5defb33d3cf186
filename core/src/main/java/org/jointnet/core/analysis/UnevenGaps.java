package org.jointnet.core.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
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
    double rows = data.groups().stream().mapToDouble(Group::size).sum();
    double[] allGaps =
        IntStream.range(0, size)
            .mapToDouble(j -> data.groups().stream().mapToDouble(g -> g.missingCount(j)).sum())
            .toArray();
    for (Group group : data.groups()) {
      double[] gaps = IntStream.range(0, size).mapToDouble(group::missingCount).toArray();
      boolean overall =
          exceeds(
              Arrays.stream(gaps).sum(),
              (double) group.size() * size,
              Arrays.stream(allGaps).sum(),
              rows * size);
      List<String> variables =
          IntStream.range(0, overall ? 0 : size)
              .filter(j -> exceeds(gaps[j], group.size(), allGaps[j], rows))
              .mapToObj(data.variables()::get)
              .toList();
      if (overall || !variables.isEmpty()) {
        messages.add(
            Notice.warning(
                    "gaps-uneven",
                    "Group '{group}' has more missing values than the others"
                        + (overall ? "" : " in {variables}")
                        + ". Filling them can make equal networks test as different.")
                .with("group", group.name())
                .with("variables", variables)
                .withRemedy(
                    "Check these p-values with --missing drop.",
                    "Check these p-values with Missing.DROP."));
      }
    }
  }

  private static boolean exceeds(double gaps, double cells, double allGaps, double allCells) {
    double share = allGaps / allCells;
    double error = Math.sqrt(share * (1 - share) * (1 / cells + 1 / (allCells - cells)));
    return gaps / cells - (allGaps - gaps) / (allCells - cells)
        > Math.max(LEAST_SHARE, LEAST_ERRORS * error);
  }
}
