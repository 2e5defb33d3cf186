package org.jointnet.inference.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;

/**
 * The columns that stand for each variable. A number or a binary variable is one column. A category
 * is an indicator of each level but the commonest, with its rare levels taken together. All groups
 * have the same columns.
 */
public final class DummyCoding {
  /** A level with fewer rows than this, in a group where the variable varies, is rare. */
  private static final int LEAST_ROWS = 5;

  /**
   * By variable, the values that each of its indicators covers; none for a variable that is its own
   * column.
   */
  private final List<List<Set<Double>>> indicators;

  private final int[] starts;

  private DummyCoding(List<List<Set<Double>>> indicators) {
    this.indicators = indicators;
    starts = new int[indicators.size() + 1];
    IntStream.range(0, indicators.size())
        .forEach(j -> starts[j + 1] = starts[j] + Math.max(1, indicators.get(j).size()));
  }

  public static DummyCoding of(List<Domain> domains, List<Group> groups) {
    return new DummyCoding(
        IntStream.range(0, domains.size())
            .mapToObj(
                j ->
                    domains.get(j).isCategory() && !domains.get(j).isOrdered()
                        ? indicators(groups, j, domains.get(j))
                        : List.<Set<Double>>of())
            .toList());
  }

  /** Ties go by the label, so that neither the levels' codes nor the order of the rows matter. */
  private static List<Set<Double>> indicators(List<Group> groups, int variable, Domain domain) {
    Map<Double, int[]> counts = new LinkedHashMap<>();
    for (int k = 0; k < groups.size(); k++) {
      for (double value : groups.get(k).column(variable)) {
        if (!Double.isNaN(value)) {
          counts.computeIfAbsent(value, level -> new int[groups.size()])[k]++;
        }
      }
    }
    List<Double> order =
        counts.entrySet().stream()
            .sorted(
                Comparator.<Map.Entry<Double, int[]>>comparingInt(
                        level -> -Arrays.stream(level.getValue()).sum())
                    .thenComparing(
                        level -> domain.levels().get(domain.indexOf(level.getKey())).label()))
            .map(Map.Entry::getKey)
            .toList();
    int[] varying =
        IntStream.range(0, groups.size())
            .filter(k -> !groups.get(k).isConstant(variable))
            .toArray();
    Predicate<Set<Double>> common =
        levels ->
            Arrays.stream(varying)
                .allMatch(
                    k ->
                        levels.stream()
                                .mapToInt(level -> Objects.requireNonNull(counts.get(level))[k])
                                .sum()
                            >= LEAST_ROWS);
    List<Set<Double>> sets = new ArrayList<>();
    Set<Double> rare = new HashSet<>();
    for (double level : order) {
      if (common.test(Set.of(level))) {
        sets.add(new HashSet<>(Set.of(level)));
      } else {
        rare.add(level);
      }
    }
    if (sets.size() < 2 || common.test(rare)) {
      sets.add(rare);
    } else {
      sets.get(sets.size() - 1).addAll(rare);
    }
    return sets.size() > 1
        ? sets.subList(1, sets.size())
        : List.of(Set.copyOf(order.subList(Math.min(1, order.size()), order.size())));
  }

  public int variables() {
    return indicators.size();
  }

  /** Returns a variable's first column, or after the last variable the number of all. */
  public int start(int variable) {
    return starts[variable];
  }

  public int count(int variable) {
    return starts[variable + 1] - starts[variable];
  }

  public boolean isSigned(int i, int j) {
    return indicators.get(i).isEmpty() && indicators.get(j).isEmpty();
  }

  private boolean arePlain() {
    return starts[variables()] == variables();
  }

  /** Returns the columns of some variables. */
  public int[] of(int[] variables) {
    return arePlain()
        ? variables
        : Arrays.stream(variables)
            .flatMap(j -> IntStream.range(starts[j], starts[j + 1]))
            .toArray();
  }

  /**
   * Returns the columns of some variables, and those of i before its a-th and of j before its b-th.
   */
  public int[] conditioned(int[] variables, int i, int a, int j, int b) {
    return a + b == 0
        ? of(variables)
        : Stream.of(
                Arrays.stream(of(variables)),
                IntStream.range(starts[i], starts[i] + a),
                IntStream.range(starts[j], starts[j] + b))
            .flatMapToInt(part -> part)
            .toArray();
  }

  Group expanded(Group group) {
    if (indicators.stream().allMatch(List::isEmpty)) {
      return group;
    }
    return group.withColumns(
        IntStream.range(0, variables())
            .boxed()
            .flatMap(
                j ->
                    indicators.get(j).isEmpty()
                        ? Stream.<double[]>of(group.column(j))
                        : indicators.get(j).stream()
                            .map(
                                levels ->
                                    Arrays.stream(group.column(j))
                                        .map(
                                            value ->
                                                Double.isNaN(value)
                                                    ? value
                                                    : levels.contains(value) ? 1 : 0)
                                        .toArray()))
            .toArray(double[][]::new));
  }
}
