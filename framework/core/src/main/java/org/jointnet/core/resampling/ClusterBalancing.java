package org.jointnet.core.resampling;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.engines.rows.Moments;

/**
 * Makes the groups' units alike in size, so that they can be exchanged. If one group's subjects
 * give far fewer rows, its network is the noisier, and shuffles that mix the two would take that
 * for a difference.
 */
public final class ClusterBalancing {
  private static final double TOLERATED = 1.2;

  /** So many standard errors tell a group's habit from chance. */
  private static final double CLEAR = 3;

  private ClusterBalancing() {}

  /** Returns the very data, or those with evenly spaced rows of the larger groups' units. */
  public static Dataset of(Dataset data) {
    if (data.groups().stream().anyMatch(group -> group.design().units().isEmpty())) {
      return data;
    }
    List<Unit.Block> all =
        Unit.allOf(data, Unit.Stretches.LONG).stream()
            .flatMap(unit -> unit.blocks().stream())
            .toList();
    List<List<Unit.Block>> blocks =
        IntStream.range(0, data.groups().size())
            .mapToObj(k -> all.stream().filter(block -> block.group() == k).toList())
            .toList();
    List<Moments> sizes =
        blocks.stream()
            .map(
                own ->
                    Moments.of(
                        own.stream().mapToDouble(block -> Math.log(block.rows().length)).toArray()))
            .toList();
    Moments least = Collections.min(sizes, Comparator.comparingDouble(Moments::mean));
    double deviation = Moments.pooledDeviation(sizes);
    List<Group> groups =
        IntStream.range(0, blocks.size())
            .mapToObj(
                k -> {
                  double excess = sizes.get(k).mean() - least.mean();
                  boolean clear =
                      excess
                          > Math.max(
                              Math.log(TOLERATED),
                              CLEAR
                                  * deviation
                                  * Math.sqrt(1.0 / least.count() + 1.0 / sizes.get(k).count()));
                  return !clear
                      ? data.groups().get(k)
                      : data.groups()
                          .get(k)
                          .select(
                              blocks.get(k).stream()
                                  .flatMapToInt(block -> thinned(block.rows(), Math.exp(-excess)))
                                  .sorted()
                                  .toArray());
                })
            .toList();
    return groups.equals(data.groups()) ? data : data.withGroups(groups);
  }

  private static IntStream thinned(int[] rows, double share) {
    int kept = (int) Math.max(1, Math.round(share * rows.length));
    return IntStream.range(0, kept).map(a -> rows[(int) ((long) a * rows.length / kept)]);
  }
}
