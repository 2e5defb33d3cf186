package org.jointnet.checks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Verdicts;
import org.jointnet.engines.rows.Moments;
import org.jointnet.engines.rows.Thinning;

/** Finds the ends of a scale, or of a sample, that bend correlations. */
final class RangeRestrictionCheck {
  /**
   * A floor matters if it holds this share of a group's rows, and this much more than of another's.
   */
  private static final double HEAP = 0.35;

  private static final double APART = 0.2;
  private static final int LEAST_ROWS = 30;

  private RangeRestrictionCheck() {}

  /**
   * Finds floors or ceilings that differ between groups. Answers that are heaped at one correlate
   * less.
   */
  static Optional<Notice> unequalFloors(Dataset data) {
    List<Group> groups =
        data.groups().stream()
            .filter(group -> group.size() >= LEAST_ROWS)
            .map(Thinning::of)
            .toList();
    List<Domain> domains = data.domains();
    int size = domains.size();
    List<String> names =
        IntStream.range(0, groups.size() < 2 ? 0 : size)
            .filter(
                j ->
                    !domains.get(j).isCategory()
                        && (differs(groups, j, 1) || differs(groups, j, -1)))
            .mapToObj(data.variables()::get)
            .toList();
    if (names.size() < Math.max(2, size / 4.0)) {
      return Optional.empty();
    }
    Notice warning =
        Notice.warning(
                "floors-unequal",
                "In {variables}, far more rows are at the lowest or highest value in one group than"
                    + " in another. That weakens their correlations there, so the groups may seem"
                    + " to differ when the networks behind them do not.")
            .with("variables", names)
            .with(Verdicts.DOUBT, "floors or ceilings differ between the groups");
    return Optional.of(
        domains.stream().anyMatch(domain -> domain.type() == VariableType.ORDINAL)
            ? warning.withRemedy("Give --correlation polychoric.", "Use Correlation.POLYCHORIC.")
            : warning);
  }

  /** A column's least value on one side, how many rows are at it, and how many have a value. */
  private record End(double value, int heaped, int rows) {
    static End of(double[] column, int side) {
      double least = Double.POSITIVE_INFINITY;
      int heaped = 0;
      int rows = 0;
      for (double value : column) {
        rows += Double.isNaN(value) ? 0 : 1;
        if (side * value <= least) {
          heaped = side * value == least ? heaped + 1 : 1;
          least = side * value;
        }
      }
      return new End(least, heaped, rows);
    }

    double shareAt(double end) {
      return value == end ? (double) heaped / rows : 0;
    }
  }

  private static boolean differs(List<Group> groups, int variable, int side) {
    List<End> ends =
        groups.stream()
            .map(group -> End.of(group.column(variable), side))
            .filter(own -> own.rows() >= LEAST_ROWS)
            .toList();
    if (ends.size() < 2) {
      return false;
    }
    double end = ends.stream().mapToDouble(End::value).min().orElseThrow();
    List<End> rising =
        ends.stream().sorted(Comparator.comparingDouble(own -> own.shareAt(end))).toList();
    End low = rising.get(0);
    End high = rising.get(rising.size() - 1);
    return high.shareAt(end) > HEAP
        && high.shareAt(end) - low.shareAt(end)
            > Math.max(APART, 3 * Math.sqrt(0.25 / low.rows() + 0.25 / high.rows()));
  }

  /**
   * Finds rows that were kept for their sum, which makes the items seem to exclude each other
   * (Berkson 1946; de Ron, Fried and Epskamp 2021).
   */
  static Optional<Notice> cutSums(Dataset data) {
    for (Group all : data.groups()) {
      Group thinned = Thinning.of(all);
      double[][] columns = thinned.select(completeRows(thinned)).columns();
      for (int side = 1;
          side >= -1 && columns.length >= 4 && columns[0].length >= 2 * LEAST_ROWS;
          side -= 2) {
        OptionalDouble cut = cut(columns, side);
        if (cut.isPresent()) {
          return Optional.of(
              Notice.warning(
                      "sums-cut",
                      "In group '{group}' the rows' sums have a "
                          + (side > 0 ? "floor" : "ceiling")
                          + " at {sum}, as when people are chosen by a total score. Such a choice"
                          + " makes false negative edges among the items and weakens true ones. Fit"
                          + " the whole sample, or choose by something else.")
                  .with("group", all.name())
                  .with("sum", side * cut.getAsDouble())
                  .with(Verdicts.DOUBT, "the rows seem to be chosen by their sums"));
        }
      }
    }
    return Optional.empty();
  }

  private static int[] completeRows(Group group) {
    int[] gappy =
        IntStream.range(0, group.variableCount()).filter(j -> group.missingCount(j) > 0).toArray();
    return IntStream.range(0, group.size())
        .filter(
            i ->
                gappy.length == 0
                    || Arrays.stream(gappy).noneMatch(j -> Double.isNaN(group.value(i, j))))
        .toArray();
  }

  /**
   * Returns the least sum, if the rows are heaped against it although the same values, dealt out
   * anew, often sum to less.
   */
  private static OptionalDouble cut(double[][] columns, int side) {
    int rows = columns[0].length;
    double[] sums = new double[rows];
    double[] dealt = new double[rows];
    Random random = new Random(1);
    for (double[] column : columns) {
      for (int i = 0; i < rows; i++) {
        sums[i] += side * column[i];
        dealt[i] += side * column[random.nextInt(rows)];
      }
    }
    Moments moments = Moments.of(sums);
    double least = Arrays.stream(sums).min().orElseThrow();
    double reach = moments.deviation() / 4;
    double heaped = (double) Arrays.stream(sums).filter(sum -> sum <= least + reach).count();
    double under = (double) Arrays.stream(dealt).filter(sum -> sum < least - reach / 10).count();
    // Shares of a whole have one sum, give or take rounding.
    boolean varies = moments.deviation() > 0.3 * Moments.of(dealt).deviation();
    return varies && heaped > 0.06 * rows + Math.sqrt(rows) / 4 && under > Math.max(9, 0.03 * rows)
        ? OptionalDouble.of(least)
        : OptionalDouble.empty();
  }
}
