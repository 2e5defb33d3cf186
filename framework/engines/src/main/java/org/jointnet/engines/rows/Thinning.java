package org.jointnet.engines.rows;

import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;

/** Spares a picture, or a first look, the cost of more rows than it can use. */
public final class Thinning {
  private static final int ENOUGH = 20_000;

  private Thinning() {}

  /**
   * Returns a group as it is, or a view of evenly spaced rows: 20,000, and ten for each variable.
   */
  public static Group of(Group group) {
    int kept = Math.max(ENOUGH, 10 * group.variableCount());
    int size = group.size();
    return size <= kept
        ? group
        : group
            .select(IntStream.range(0, kept).map(i -> (int) ((long) i * size / kept)).toArray())
            .withEffectiveSize((int) Math.max(2, (long) group.effectiveSize() * kept / size));
  }

  /** Returns some data with each group thinned; the very data if none needs it. */
  public static Dataset of(Dataset data) {
    List<Group> groups = data.groups().stream().map(Thinning::of).toList();
    return groups.equals(data.groups()) ? data : data.withGroups(groups);
  }
}
