package org.jointnet.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.InverseErfc;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.solver.Solver;
import org.jointnet.engines.rows.UnitColumns;

/**
 * Looks at where the gaps are. Those that follow another variable, or fall together, are seldom
 * accidents: a skipped question may not apply, and then has no value to estimate.
 */
final class GapPatterns {
  /** The chance that either check speaks of gaps that are accidents. */
  private static final double LEVEL = 0.004;

  private static final double DEPENDENT = 0.2;
  private static final double COINCIDENT = 0.5;

  /**
   * A variable is looked at if it has so many gaps, and this share; and only so many that have
   * most.
   */
  private static final int LEAST_GAPS = 10;

  private static final double LEAST_SHARE = 0.03;
  private static final int MOST_VARIABLES = 200;

  private final List<String> variables;
  private final List<Group> groups;
  private final Solver solver;

  /** A variable's gaps, and the column that they go with most. */
  private record Tie(String variable, String other, double correlation) {}

  GapPatterns(Dataset data, Solver solver) {
    variables = data.variables();
    groups = data.groups();
    this.solver = solver;
  }

  Optional<Notice> find() {
    return dependent().or(this::coincident).or(this::neverTogether);
  }

  private Optional<Notice> dependent() {
    List<Tie> ties = ties(Group::column, DEPENDENT);
    return ties.stream()
        .findFirst()
        .map(
            first ->
                Notice.warning(
                        "gaps-dependent",
                        "Whether {variables} {variables?is|are} missing depends on '{other}'. If"
                            + " they are questions that did not apply, their edges hold only for"
                            + " those who were asked. If it depends on the missing values"
                            + " themselves too, edges may be false.")
                    .with(
                        "variables",
                        ties.stream()
                            .filter(tie -> tie.other().equals(first.other()))
                            .map(Tie::variable)
                            .distinct()
                            .toList())
                    .with("other", first.other()));
  }

  private Optional<Notice> coincident() {
    List<String> names =
        ties(GapPatterns::indicator, COINCIDENT).stream()
            .filter(tie -> tie.correlation() > 0)
            .map(Tie::variable)
            .distinct()
            .toList();
    return names.size() < 2
        ? Optional.empty()
        : Optional.of(
            Notice.warning(
                    "gaps-coincide",
                    "The missing values of {variables} fall in the same rows, as when a page is"
                        + " skipped or a run fails. Their edges rest on the other rows, and hold"
                        + " for all only if those are typical.")
                .with("variables", names));
  }

  private Optional<Notice> neverTogether() {
    for (Group group : groups) {
      int[] gappy = gappy(group);
      for (int j : gappy) {
        for (int l : gappy) {
          if (j < l
              && group.missingCount(j) + group.missingCount(l) >= group.size()
              && IntStream.range(0, group.size())
                  .allMatch(i -> Double.isNaN(group.value(i, j) + group.value(i, l)))) {
            return Optional.of(
                Notice.warning(
                        "gaps-disjoint",
                        "No row of group '{group}' has both '{source}' and '{target}', so nothing"
                            + " is known of an edge between them there.")
                    .with("group", group.name())
                    .with("source", variables.get(j))
                    .with("target", variables.get(l)));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static int[] gappy(Group group) {
    int[] gaps = IntStream.range(0, group.variableCount()).map(group::missingCount).toArray();
    return IntStream.range(0, gaps.length)
        .filter(
            j ->
                gaps[j] >= Math.max(LEAST_GAPS, LEAST_SHARE * group.size())
                    && group.size() - gaps[j] >= LEAST_GAPS)
        .boxed()
        .sorted(Comparator.comparingInt(j -> -gaps[j]))
        .limit(MOST_VARIABLES)
        .mapToInt(j -> j)
        .sorted()
        .toArray();
  }

  private static double[] indicator(Group group, int variable) {
    return Arrays.stream(group.column(variable))
        .map(value -> Double.isNaN(value) ? 1 : 0)
        .toArray();
  }

  /** Returns each variable's strongest clear tie to another's column, the strongest first. */
  private List<Tie> ties(BiFunction<Group, Integer, double[]> column, double least) {
    List<Tie> ties = new ArrayList<>();
    for (Group group : groups) {
      int[] gappy = gappy(group);
      if (gappy.length == 0) {
        continue;
      }
      double[][] r =
          solver.multiplyTransposed(
              Arrays.stream(gappy)
                  .mapToObj(j -> unit(indicator(group, j)))
                  .toArray(double[][]::new),
              IntStream.range(0, variables.size())
                  .mapToObj(j -> unit(column.apply(group, j)))
                  .toArray(double[][]::new));
      double clear =
          InverseErfc.value(LEVEL / groups.size() / gappy.length / variables.size())
              * Math.sqrt(2.0 / group.size());
      for (int a = 0; a < gappy.length; a++) {
        double[] own = r[a];
        own[gappy[a]] = 0;
        int other =
            IntStream.range(0, own.length)
                .boxed()
                .max(Comparator.comparingDouble(l -> Math.abs(own[l])))
                .orElseThrow();
        if (Math.abs(own[other]) > Math.max(least, clear)) {
          ties.add(new Tie(variables.get(gappy[a]), variables.get(other), own[other]));
        }
      }
    }
    ties.sort(Comparator.comparingDouble(tie -> -Math.abs(tie.correlation())));
    return ties;
  }

  /** Centres a column and gives it length 1, with 0 in its gaps. */
  private double[] unit(double[] column) {
    return UnitColumns.unit(column, new double[0], solver);
  }
}
