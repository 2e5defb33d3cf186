package org.jointnet.core.resampling;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.tuner.Split;
import org.jointnet.core.task.Seeds;

/**
 * The independent units of a data set, which every draw keeps whole: subjects if a subject has
 * several rows, or else rows. Units with the same number of rows in each group form a stratum, and
 * draws are made within strata so that the groups keep their sizes.
 */
public final class Units implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Dataset data;

  /** By a key made of group names, so that the order of the groups changes no draw. */
  private final Map<String, List<List<Cell>>> strata = new TreeMap<>();

  /** A row of a group. */
  private record Cell(int group, int row) implements Serializable {}

  public Units(Dataset data) {
    this.data = data;
    boolean paired = isPaired(data);
    Map<Object, List<Cell>> units = new LinkedHashMap<>();
    for (int k :
        IntStream.range(0, data.groups().size())
            .boxed()
            .sorted(Comparator.comparing(g -> data.groups().get(g).name()))
            .toList()) {
      Group group = data.groups().get(k);
      for (int i = 0; i < group.size(); i++) {
        Cell cell = new Cell(k, i);
        units
            .computeIfAbsent(paired ? group.subjects().get(i) : cell, key -> new ArrayList<>())
            .add(cell);
      }
    }
    for (List<Cell> unit : units.values()) {
      String pattern =
          unit.stream()
              .map(cell -> data.groups().get(cell.group()).name())
              .collect(Collectors.joining("\n"));
      strata.computeIfAbsent(pattern, key -> new ArrayList<>()).add(unit);
    }
  }

  /** Returns whether some subject has more than one row. */
  public static boolean isPaired(Dataset data) {
    List<String> subjects =
        data.groups().stream().flatMap(group -> group.subjects().stream()).toList();
    return data.hasSubjects() && Set.copyOf(subjects).size() < subjects.size();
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

  private static List<List<Cell>> shuffled(String pattern, List<List<Cell>> units, long seed) {
    List<List<Cell>> copy = new ArrayList<>(units);
    Collections.shuffle(copy, new Random(Seeds.derive(seed, pattern.hashCode())));
    return copy;
  }

  /** Returns each group's rows among some units. */
  private int[][] rows(List<List<Cell>> units) {
    List<IntStream.Builder> rows =
        Stream.generate(IntStream::builder).limit(data.groups().size()).toList();
    units.forEach(unit -> unit.forEach(cell -> rows.get(cell.group()).add(cell.row())));
    return rows.stream().map(builder -> builder.build().toArray()).toArray(int[][]::new);
  }

  /** Deals each stratum's units to the folds in turn. */
  public List<Split> folds(int count, long seed) {
    requireRows(data, "Cross-validation");
    List<List<List<Cell>>> folds =
        Stream.<List<List<Cell>>>generate(ArrayList::new).limit(count).toList();
    int dealt = 0;
    for (Map.Entry<String, List<List<Cell>>> stratum : strata.entrySet()) {
      for (List<Cell> unit : shuffled(stratum.getKey(), stratum.getValue(), seed)) {
        folds.get(dealt++ % count).add(unit);
      }
    }
    List<int[][]> heldOut = folds.stream().map(this::rows).toList();
    for (int k = 0; k < data.groups().size(); k++) {
      Group group = data.groups().get(k);
      for (int[][] fold : heldOut) {
        if (fold[k].length == 0 || group.size() - fold[k].length < 2) {
          throw new InputException(
              "Group '"
                  + group.name()
                  + "' has "
                  + group.size()
                  + " rows, too few for "
                  + count
                  + " folds. Use fewer (--set folds=N), or --tuner bic.");
        }
      }
    }
    return heldOut.stream().map(Split::holdingOut).toList();
  }

  /** Keeps a share of each stratum's units, and at least two. */
  public List<Split> subsamples(int count, double share, long seed) {
    requireRows(data, "Subsampling");
    return IntStream.range(0, count)
        .mapToObj(
            draw ->
                Split.holdingOut(
                    rows(
                        strata.entrySet().stream()
                            .flatMap(
                                stratum ->
                                    shuffled(
                                            stratum.getKey(),
                                            stratum.getValue(),
                                            Seeds.derive(seed, draw))
                                        .stream()
                                        .skip(
                                            Math.max(
                                                2, Math.round(share * stratum.getValue().size()))))
                            .toList())))
        .toList();
  }

  /** Draws as many units as each stratum has, with replacement. */
  public Dataset bootstrap(long seed) {
    List<List<Cell>> drawn = new ArrayList<>();
    strata.forEach(
        (pattern, units) ->
            new Random(Seeds.derive(seed, pattern.hashCode()))
                .ints(units.size(), 0, units.size())
                .forEach(u -> drawn.add(units.get(u))));
    int[][] rows = rows(drawn);
    return data.withGroups(
        IntStream.range(0, rows.length)
            .mapToObj(k -> data.groups().get(k).select(rows[k]))
            .toList());
  }

  /**
   * Shuffles the group labels: among the rows of a subject who is in several groups, and among all
   * the units that are in one group and have equally many rows.
   */
  public Dataset permutation(long seed) {
    Random random = new Random(seed);
    List<List<Cell>> sources =
        data.groups().stream()
            .<List<Cell>>map(
                group -> new ArrayList<>(Collections.nCopies(group.size(), new Cell(0, 0))))
            .toList();
    Map<Integer, List<List<Cell>>> inOneGroup = new TreeMap<>();
    for (List<Cell> unit : strata.values().stream().flatMap(List::stream).toList()) {
      if (unit.stream().allMatch(cell -> cell.group() == unit.get(0).group())) {
        inOneGroup.computeIfAbsent(unit.size(), size -> new ArrayList<>()).add(unit);
      } else {
        exchange(unit.stream().map(List::of).toList(), sources, random);
      }
    }
    inOneGroup.values().forEach(units -> exchange(units, sources, random));
    return data.withGroups(
        IntStream.range(0, sources.size())
            .mapToObj(k -> assemble(data.groups().get(k), sources.get(k)))
            .toList());
  }

  /** Gives each of some equally long blocks of places the rows of a random one of them. */
  private static void exchange(List<List<Cell>> blocks, List<List<Cell>> sources, Random random) {
    List<List<Cell>> shuffled = new ArrayList<>(blocks);
    Collections.shuffle(shuffled, random);
    for (int b = 0; b < blocks.size(); b++) {
      for (int c = 0; c < blocks.get(b).size(); c++) {
        Cell place = blocks.get(b).get(c);
        sources.get(place.group()).set(place.row(), shuffled.get(b).get(c));
      }
    }
  }

  private Group assemble(Group target, List<Cell> sources) {
    List<double[][]> covariates = data.groups().stream().map(Group::covariates).toList();
    double[][] columns = new double[target.variableCount()][sources.size()];
    double[][] adjusted = new double[covariates.get(0).length][sources.size()];
    for (int i = 0; i < sources.size(); i++) {
      Cell source = sources.get(i);
      for (int j = 0; j < columns.length; j++) {
        columns[j][i] = data.groups().get(source.group()).value(source.row(), j);
      }
      for (int c = 0; c < adjusted.length; c++) {
        adjusted[c][i] = covariates.get(source.group())[c][source.row()];
      }
    }
    return target.withColumns(columns).withCovariates(adjusted);
  }
}
