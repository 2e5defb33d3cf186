package org.jointnet.api.tuner;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;

/** A division of each group's rows into those that are fitted and those held out. Immutable. */
public final class Split implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[][] heldOut;

  private Split(int[][] heldOut) {
    this.heldOut = heldOut;
  }

  /** Returns the split that fits all rows. */
  public static Split whole() {
    return new Split(new int[0][]);
  }

  /** Returns the split that holds out {@code rows[k]} of each group k, and fits the rest. */
  public static Split holdingOut(int[][] rows) {
    return new Split(
        Arrays.stream(rows)
            .map(group -> Arrays.stream(group).sorted().toArray())
            .toArray(int[][]::new));
  }

  /** Returns whether all rows are fitted. */
  public boolean isWhole() {
    return heldOut.length == 0;
  }

  /** Returns the rows that are fitted. */
  public Dataset training(Dataset data) {
    return select(data, false);
  }

  /** Returns the rows that are held out. */
  public Dataset heldOut(Dataset data) {
    return select(data, true);
  }

  private Dataset select(Dataset data, boolean out) {
    List<Group> groups = new ArrayList<>();
    for (Group group : data.groups()) {
      int[] held = isWhole() ? new int[0] : heldOut[groups.size()];
      groups.add(
          group.select(
              IntStream.range(0, group.size())
                  .filter(i -> (Arrays.binarySearch(held, i) >= 0) == out)
                  .toArray()));
    }
    return data.withGroups(groups);
  }
}
