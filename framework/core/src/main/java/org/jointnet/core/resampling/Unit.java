package org.jointnet.core.resampling;

import java.io.Serializable;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;

/**
 * Some rows that were sampled as one: a cluster, a subject, a stretch of a series, or a row with
 * its copies.
 *
 * @param blocks its rows in each group that has some, in the order of the groups' names
 */
record Unit(List<Unit.Block> blocks) implements Serializable {
  /** How a series is cut. Every cut loses some of its dependence. */
  enum Stretches {
    /** Into many, which folds and the bootstrap need. */
    SHORT(5, 10),
    /** Into few, since a permutation test would take what the cuts lose for a difference. */
    LONG(100, 5);

    /**
     * A stretch holds the worth of so many independent rows, unless a series would then have fewer
     * than the least.
     */
    private final int worth;

    private final int least;

    Stretches(int worth, int least) {
      this.worth = worth;
      this.least = least;
    }

    int length(List<Group> groups) {
      double effect =
          groups.stream().mapToDouble(group -> group.design().effect()).max().orElseThrow();
      int shortest = groups.stream().mapToInt(Group::size).min().orElseThrow();
      return (int) Math.ceil(Math.min((double) shortest / least, worth * effect));
    }
  }

  /** A unit's rows in one group. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record Block(int group, int[] rows) implements Serializable {}

  private record Own(int group, int original) {}

  /** Returns the units of some data, in an order that does not depend on that of the groups. */
  static List<Unit> allOf(Dataset data, Stretches stretches) {
    List<Group> groups = data.groups();
    List<List<String>> labels = groups.stream().map(group -> group.design().units()).toList();
    boolean named = labels.stream().noneMatch(List::isEmpty);
    int length = data.has(RowDesign.Part.TIME) ? stretches.length(groups) : 1;
    Map<Object, Map<Integer, IntStream.Builder>> units = new LinkedHashMap<>();
    for (int k :
        IntStream.range(0, groups.size())
            .boxed()
            .sorted(Comparator.comparing(g -> groups.get(g).name()))
            .toList()) {
      RowDesign design = groups.get(k).design();
      for (int i = 0; i < design.size(); i++) {
        Object key = named ? labels.get(k).get(i) : new Own(k, design.original(i) / length);
        units
            .computeIfAbsent(key, unit -> new LinkedHashMap<>(2))
            .computeIfAbsent(k, group -> IntStream.builder())
            .add(i);
      }
    }
    return units.values().stream()
        .map(
            unit ->
                new Unit(
                    unit.entrySet().stream()
                        .map(own -> new Block(own.getKey(), own.getValue().build().toArray()))
                        .toList()))
        .toList();
  }

  Block first() {
    return blocks.get(0);
  }

  boolean spansGroups() {
    return blocks.size() > 1;
  }
}
