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
final class Bounds {
  /**
   * A floor matters if it holds this share of a group's rows, and this much more than of another's.
   */
  private static final double HEAP = 0.35;

  private static final double APART = 0.2;
  private static final int LEAST_ROWS = 30;

  private Bounds() {}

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

  private static boolean differs(List<Group> groups, int variable, int side) {
    List<double[]> columns =
        groups.stream()
            .map(
                group ->
                    Arrays.stream(group.column(variable))
                        .filter(value -> !Double.isNaN(value))
                        .map(value -> side * value)
                        .toArray())
            .filter(column -> column.length >= LEAST_ROWS)
            .toList();
    double end = columns.stream().flatMapToDouble(Arrays::stream).min().orElse(0);
    List<Moments> shares =
        columns.stream()
            .map(
                column ->
                    Moments.of(Arrays.stream(column).map(value -> value == end ? 1 : 0).toArray()))
            .sorted(Comparator.comparingDouble(Moments::mean))
            .toList();
    if (shares.size() < 2) {
      return false;
    }
    Moments low = shares.get(0);
    Moments high = shares.get(shares.size() - 1);
    return high.mean() > HEAP
        && high.mean() - low.mean()
            > Math.max(APART, 3 * Math.sqrt(0.25 / low.count() + 0.25 / high.count()));
  }

  /**
   * Finds rows that were kept for their sum, which makes the items seem to exclude each other
   * (Berkson 1946; de Ron, Fried and Epskamp 2021).
   */
  static Optional<Notice> cutSums(Dataset data) {
    for (Group all : data.groups()) {
      Group thinned = Thinning.of(all);
      double[][] columns = thinned.columns();
      int[] complete =
          IntStream.range(0, thinned.size())
              .filter(i -> Arrays.stream(columns).noneMatch(column -> Double.isNaN(column[i])))
              .toArray();
      for (int side = 1;
          side >= -1 && complete.length >= 2 * LEAST_ROWS && columns.length >= 4;
          side -= 2) {
        OptionalDouble cut = cut(thinned.select(complete).columns(), side);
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
