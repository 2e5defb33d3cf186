package org.jointnet.engines.rows;

import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Setup;

/** Lets a loss that is a mean over rows be a mean over the draws of the gaps too. */
public final class Completions {
  /** One more completion is taken for each such share of the rows that the gaps cost. */
  private static final double LOST_SHARE = 0.1;

  private Completions() {}

  /** Returns each group with its completions one after another. */
  public static List<Group> stacked(Setup setup) {
    List<Group> groups = setup.data().groups();
    double lost =
        1
            - groups.stream().mapToDouble(Group::effectiveSize).sum()
                / groups.stream().mapToDouble(Group::size).sum();
    if (lost <= LOST_SHARE) {
      return groups;
    }
    List<Dataset> used =
        setup.completions().stream().limit((long) Math.ceil(lost / LOST_SHARE)).toList();
    return IntStream.range(0, groups.size())
        .mapToObj(
            k ->
                Group.pooled(
                    "all groups", used.stream().map(data -> data.groups().get(k)).toList()))
        .toList();
  }
}
