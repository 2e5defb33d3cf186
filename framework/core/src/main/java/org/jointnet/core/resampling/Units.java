package org.jointnet.core.resampling;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.api.tuner.Split;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.task.Seeds;
import org.jspecify.annotations.Nullable;

/**
 * Draws from the independent units of a data set, and keeps each whole. Units that are in the same
 * groups form a pattern, whatever their numbers of rows, and draws are made within patterns so that
 * every group keeps its number of units.
 */
public final class Units implements Serializable {
  private static final long serialVersionUID = 2L;

  /**
   * A pattern of several groups with fewer units than this would hardly vary, and joins the others
   * like it.
   */
  private static final int RARE = 3;

  private final Dataset data;

  /** By a key made of group names, so that the order of the groups changes no draw. */
  private final Map<String, List<Unit>> patterns;

  /** The sampling design's strata, if it has any. */
  private final Map<String, List<Unit>> strata;

  private transient @Nullable Group pooled;

  /** Returns, for each group, the number of each row's unit. */
  public int[][] numbers() {
    int[][] numbers =
        data.groups().stream().map(group -> new int[group.size()]).toArray(int[][]::new);
    List<Unit> units = patterns.values().stream().flatMap(List::stream).toList();
    IntStream.range(0, units.size())
        .forEach(
            u ->
                units
                    .get(u)
                    .blocks()
                    .forEach(
                        block ->
                            Arrays.stream(block.rows())
                                .forEach(row -> numbers[block.group()][row] = u)));
    return numbers;
  }

  public Units(Dataset data) {
    this(data, Unit.Stretches.SHORT);
  }

  /** Returns the units that a permutation test exchanges. */
  public static Units exchanged(Dataset data) {
    return new Units(data, Unit.Stretches.LONG);
  }

  private Units(Dataset data, Unit.Stretches stretches) {
    this.data = data;
    List<Unit> units = Unit.allOf(data, stretches);
    Map<String, List<Unit>> all = by(units, this::pattern);
    patterns =
        by(
            units,
            unit ->
                unit.spansGroups() && all.getOrDefault(pattern(unit), List.of()).size() < RARE
                    ? ""
                    : pattern(unit));
    strata =
        data.has(RowDesign.Part.STRATUM)
            ? by(
                units,
                unit ->
                    data.groups()
                        .get(unit.first().group())
                        .design()
                        .labels(RowDesign.Part.STRATUM)
                        .get(unit.first().rows()[0]))
            : Map.of();
  }

  private static Map<String, List<Unit>> by(List<Unit> units, Function<Unit, String> key) {
    return units.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
  }

  private String pattern(Unit unit) {
    return unit.blocks().stream()
        .map(block -> data.groups().get(block.group()).name())
        .collect(Collectors.joining("\n"));
  }

  /** Returns whether some subject or cluster is in more than one group. */
  public static boolean isPaired(Dataset data) {
    List<String> units =
        data.groups().stream()
            .flatMap(group -> group.design().units().stream().distinct())
            .toList();
    return Set.copyOf(units).size() < units.size();
  }

  /** Refuses data whose rows only stand in for a covariance matrix. */
  public static void requireRows(Dataset data, String what) {
    if (data.origin().summaryOnly()) {
      throw new InputException(
          what
              + " needs the rows of data, which a covariance matrix does not have. Give the raw"
              + " data, or do without it.");
    }
  }

  /**
   * Returns whether no unit has two rows in one group, so that every draw keeps the groups' sizes.
   */
  public boolean areSingleRows() {
    return patterns.values().stream()
        .flatMap(List::stream)
        .flatMap(unit -> unit.blocks().stream())
        .allMatch(block -> block.rows().length == 1);
  }

  private static <T> List<T> shuffled(List<T> items, Random random) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }

  private static Random random(long seed, String key) {
    return new Random(Seeds.derive(seed, key.hashCode()));
  }

  /** Returns each group's rows among some units. */
  private int[][] rows(List<Unit> units) {
    int[] counts = new int[data.groups().size()];
    for (Unit unit : units) {
      for (Unit.Block block : unit.blocks()) {
        counts[block.group()] += block.rows().length;
      }
    }
    int[][] rows = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    Arrays.fill(counts, 0);
    for (Unit unit : units) {
      for (Unit.Block block : unit.blocks()) {
        for (int row : block.rows()) {
          rows[block.group()][counts[block.group()]++] = row;
        }
      }
    }
    return rows;
  }

  /** Deals each pattern's units to the folds in turn. */
  public List<Split> folds(int count, long seed) {
    requireRows(data, "Cross-validation");
    List<List<Unit>> folds = Stream.<List<Unit>>generate(ArrayList::new).limit(count).toList();
    int dealt = 0;
    for (Map.Entry<String, List<Unit>> pattern : patterns.entrySet()) {
      for (Unit unit : shuffled(pattern.getValue(), random(seed, pattern.getKey()))) {
        folds.get(dealt++ % count).add(unit);
      }
    }
    List<int[][]> heldOut = folds.stream().map(this::rows).toList();
    for (int k = 0; k < data.groups().size(); k++) {
      Group group = data.groups().get(k);
      for (int[][] fold : heldOut) {
        if (fold[k].length == 0 || group.size() - fold[k].length < 2) {
          long units = group.design().units().stream().distinct().count();
          throw new InputException(
              "Group '"
                  + group.name()
                  + "' has "
                  + (units == 0 || units == group.size()
                      ? group.size() + " rows"
                      : Phrases.count(
                          units, data.has(RowDesign.Part.CLUSTER) ? "cluster" : "subject"))
                  + ", too few for "
                  + count
                  + " folds. Use fewer (--set folds=N), or --tuner bic.");
        }
      }
    }
    return heldOut.stream().map(Split::holdingOut).toList();
  }

  /** Keeps a share of each pattern's units, and at least two. */
  public List<Split> subsamples(int count, double share, long seed) {
    requireRows(data, "Subsampling");
    return IntStream.range(0, count)
        .mapToObj(
            draw ->
                Split.holdingOut(
                    rows(
                        patterns.entrySet().stream()
                            .flatMap(
                                pattern ->
                                    shuffled(
                                            pattern.getValue(),
                                            random(Seeds.derive(seed, draw), pattern.getKey()))
                                        .stream()
                                        .skip(
                                            Math.max(
                                                2, Math.round(share * pattern.getValue().size()))))
                            .toList())))
        .toList();
  }

  /**
   * Draws as many units as each pattern has, with replacement. Under strata it draws one fewer than
   * each has, and raises their weights to match (Rao and Wu 1988).
   */
  public Dataset bootstrap(long seed) {
    List<Unit> drawn = new ArrayList<>();
    (strata.isEmpty() ? patterns : strata)
        .forEach(
            (key, units) ->
                random(seed, key)
                    .ints(
                        strata.isEmpty() ? units.size() : Math.max(1, units.size() - 1),
                        0,
                        units.size())
                    .forEach(u -> drawn.add(units.get(u))));
    int[][] rows = rows(drawn);
    return data.withGroups(
        IntStream.range(0, rows.length)
            .mapToObj(k -> rescaled(data.groups().get(k).select(rows[k])))
            .toList());
  }

  private Group rescaled(Group drawn) {
    if (strata.isEmpty()) {
      return drawn;
    }
    double[] weights = drawn.design().weights();
    List<String> labels = drawn.design().labels(RowDesign.Part.STRATUM);
    for (int i = 0; i < weights.length; i++) {
      int count = strata.getOrDefault(labels.get(i), List.of()).size();
      weights[i] *= count > 1 ? count / (count - 1.0) : 1;
    }
    return drawn.withDesign(drawn.design().withWeights(weights));
  }

  /**
   * Shuffles the group labels: among the blocks of a unit that is in several groups, and among all
   * the units that are in one. A group keeps its number of units.
   */
  public Dataset permutation(long seed) {
    Random random = new Random(seed);
    List<Map<Integer, Unit.Block>> sources =
        Stream.<Map<Integer, Unit.Block>>generate(TreeMap::new)
            .limit(data.groups().size())
            .toList();
    List<Unit.Block> alone = new ArrayList<>();
    for (Unit unit : patterns.values().stream().flatMap(List::stream).toList()) {
      if (unit.spansGroups()) {
        exchange(unit.blocks(), sources, random);
      } else {
        alone.add(unit.first());
      }
    }
    exchange(alone, sources, random);
    int[] starts = new int[sources.size()];
    IntStream.range(1, starts.length)
        .forEach(k -> starts[k] = starts[k - 1] + data.groups().get(k - 1).size());
    Group all = pooled();
    return data.withGroups(
        IntStream.range(0, starts.length)
            .mapToObj(
                k -> {
                  Group group =
                      all.select(
                          sources.get(k).values().stream()
                              .flatMapToInt(
                                  block ->
                                      Arrays.stream(block.rows())
                                          .map(i -> starts[block.group()] + i))
                              .toArray());
                  return group
                      .named(data.groups().get(k).name())
                      .withDesign(group.design().renumbered());
                })
            .toList());
  }

  private synchronized Group pooled() {
    pooled = pooled == null ? Group.pooled("all groups", data.groups()) : pooled;
    return pooled;
  }

  /** Puts a random one of some blocks in the place of each, which is known by its first row. */
  private static void exchange(
      List<Unit.Block> blocks, List<Map<Integer, Unit.Block>> sources, Random random) {
    List<Unit.Block> shuffled = shuffled(blocks, random);
    for (int b = 0; b < blocks.size(); b++) {
      sources.get(blocks.get(b).group()).put(blocks.get(b).rows()[0], shuffled.get(b));
    }
  }
}
