package org.jointnet.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.engines.rows.Thinning;

/** Recognises counts and strong skew, whose correlations are those of a few large values. */
final class SkewnessCheck {
  /** An exponential variable has a skewness of 2. */
  private static final double STRONG = 1.8;

  /**
   * How much further the upper decile lies from the median than the lower, which a wild value
   * cannot move.
   */
  private static final double LOPSIDED = 1.8;

  private static final int LEAST_ROWS = 20;

  /** The highest answer on a usual scale. */
  private static final int SCALE = 10;

  private static final int SLIDER = 100;

  private static final Notice COUNTS =
      Notice.warning(
              "counts",
              "The data look like counts. Rows with large totals then make all variables seem"
                  + " related.")
          .withRemedy(
              "If the totals mean nothing, as with sequencing depth, give --transform clr, or mclr"
                  + " for many zeros, or pearson for single cells; otherwise log1p.",
              "If the totals mean nothing, as with sequencing depth, use Transform.CLR, or MCLR for"
                  + " many zeros, or PEARSON for single cells; otherwise LOG1P.");

  private SkewnessCheck() {}

  static Optional<Notice> find(Dataset data) {
    int size = data.variables().size();
    List<Group> groups =
        data.groups().stream()
            .filter(group -> group.size() >= LEAST_ROWS)
            .map(Thinning::of)
            .toList();
    boolean whole = all(data, value -> value >= 0 && value == Math.rint(value));
    boolean counts = whole && !areSliders(data);
    if (whole && data.notices().stream().anyMatch(notice -> notice.code().equals("counts-read"))) {
      return Optional.of(COUNTS);
    }
    // Scales of a few answers may be lopsided, but have no large values.
    if (counts
        && IntStream.range(0, size)
                .filter(
                    j ->
                        groups.stream()
                            .anyMatch(group -> any(group.column(j), value -> value > SCALE)))
                .count()
            < Math.max(2, size / 10.0)) {
      return Optional.empty();
    }
    List<String> skewed =
        IntStream.range(0, size)
            .filter(
                j ->
                    2
                            * groups.stream()
                                .filter(group -> isSkewed(group.column(j), counts))
                                .mapToInt(Group::size)
                                .sum()
                        > groups.stream().mapToInt(Group::size).sum())
            .mapToObj(data.variables()::get)
            .toList();
    if (skewed.size() < Math.max(2, size / 4.0)) {
      return Optional.empty();
    }
    if (counts) {
      return Optional.of(COUNTS);
    }
    // Logarithms would make the lowest answers of a slider wild.
    Transform advice =
        !whole && all(data, value -> value > 0) ? Transform.LOG : Transform.NORMAL_SCORES;
    return Optional.of(
        Notice.warning(
                "skewed",
                "{variables} are strongly skewed, so a few large values decide their edges.")
            .with("variables", skewed)
            .with("transform", EnumWords.of(advice))
            .withRemedy("Try --transform {transform}.", "Try Transform." + advice + "."));
  }

  /** Answers from 0 to 100 come near their top in many variables, and never pass it. */
  private static boolean areSliders(Dataset data) {
    int size = data.variables().size();
    return all(data, value -> value <= SLIDER)
        && 4
                * IntStream.range(0, size)
                    .filter(
                        j ->
                            data.groups().stream()
                                .anyMatch(
                                    group -> any(group.column(j), value -> value >= 0.7 * SLIDER)))
                    .count()
            >= size;
  }

  private static boolean all(Dataset data, DoublePredicate test) {
    return data.groups().stream()
        .allMatch(
            group ->
                IntStream.range(0, group.variableCount())
                    .noneMatch(j -> any(group.column(j), test.negate())));
  }

  /** Passes over missing values. */
  private static boolean any(double[] column, DoublePredicate test) {
    for (double value : column) {
      if (!Double.isNaN(value) && test.test(value)) {
        return true;
      }
    }
    return false;
  }

  /** Overwrites the column. */
  private static boolean isSkewed(double[] column, boolean counts) {
    double sum = 0;
    int count = 0;
    for (double value : column) {
      if (!Double.isNaN(value)) {
        column[count++] = value;
        sum += value;
      }
    }
    double squares = 0;
    double cubes = 0;
    for (int i = 0; i < count; i++) {
      double deviation = column[i] - sum / count;
      squares += deviation * deviation;
      cubes += deviation * deviation * deviation;
    }
    if (!(cubes * Math.sqrt(count) > (counts ? STRONG / 2 : STRONG) * Math.pow(squares, 1.5))) {
      return false;
    }
    Arrays.sort(column, 0, count);
    double median = column[count / 2];
    return column[count - 1 - count / 10] - median >= LOPSIDED * (median - column[count / 10]);
  }
}
