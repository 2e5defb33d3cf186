package org.jointnet.core.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.resampling.Units;
import org.jointnet.engines.numeric.Median;

/**
 * Turns wild values into gaps, so that how wild they are no longer matters. A value is judged on
 * the transformed scale, by its group's median and median absolute deviation.
 */
final class Outliers {
  /** Normal data lose one value in 2,000 at so many standard deviations. */
  private static final double FAR = 3.5;

  /** The median absolute deviation of a standard normal variable, Φ⁻¹(3 / 4). */
  private static final double NORMAL_DEVIATION = 0.6745;

  /** Fewer values than this have no spread to judge by. */
  private static final int LEAST = 10;

  private static final int MOST_LEVELS = 12;
  private static final int HIGHEST_ANSWER = 10;

  private Outliers() {}

  static Dataset blank(
      Dataset data, FitOptions options, IntPredicate categories, Messages messages) {
    Units.requireRows(data, "A robust fit");
    List<Group> judged = Transforms.apply(options, data).groups();
    List<DoublePredicate> answers =
        IntStream.range(0, data.variables().size()).mapToObj(j -> answers(data, j)).toList();
    List<Group> groups = new ArrayList<>();
    long cells = 0;
    String first = "";
    for (Group group : data.groups()) {
      double[][] columns = group.columns();
      int[] wild = new int[group.size()];
      for (int j = 0; j < columns.length; j++) {
        for (int i : categories.test(j) ? new int[0] : wild(judged.get(groups.size()).column(j))) {
          if (answers.get(j).test(columns[j][i])) {
            continue;
          }
          columns[j][i] = Double.NaN;
          wild[i]++;
          first =
              cells++ == 0 ? group.place(i) + ", column '" + data.variables().get(j) + "'" : first;
        }
      }
      // What is left of a row that is mostly wild cannot be trusted.
      for (int i = 0; i < wild.length; i++) {
        for (int j = 0; j < columns.length && wild[i] > 1 && 2 * wild[i] > columns.length; j++) {
          cells += Double.isNaN(columns[j][i]) ? 0 : 1;
          columns[j][i] = Double.NaN;
        }
      }
      groups.add(group.withColumns(columns));
    }
    String what =
        "Took {cells:value} as missing, for lying over {deviations} robust standard deviations from"
            + " the group's median, or in a row where most do";
    messages.add(
        Notice.note(
                "cells-blanked",
                cells == 0 ? "No value is an outlier." : what + ". The first is at {first}.")
            .with("cells", cells)
            .with("deviations", FAR)
            .with("first", first)
            .inMethods(what + "."));
    return data.withGroups(groups);
  }

  /**
   * Returns the test of a value that is an answer on a scale, however rare. A 9 after the answers 1
   * to 5 is none.
   */
  private static DoublePredicate answers(Dataset data, int variable) {
    double[] levels =
        data.groups().stream()
            .flatMapToDouble(group -> Arrays.stream(group.column(variable)))
            .filter(value -> !Double.isNaN(value))
            .distinct()
            .limit(MOST_LEVELS + 1)
            .toArray();
    boolean scale =
        levels.length <= MOST_LEVELS
            && Arrays.stream(levels).allMatch(level -> level == Math.rint(level));
    return value ->
        scale
            && Math.abs(value) <= HIGHEST_ANSWER
            && Arrays.stream(levels)
                .anyMatch(level -> level != value && Math.abs(level - value) <= 2);
  }

  /** Where most values are equal there is no spread, and none is wild. */
  private static int[] wild(double[] column) {
    double[] known = Arrays.stream(column).filter(value -> !Double.isNaN(value)).toArray();
    if (known.length < LEAST) {
      return new int[0];
    }
    double centre = Median.of(Arrays.stream(known));
    double limit =
        FAR
            / NORMAL_DEVIATION
            * Median.of(Arrays.stream(known).map(value -> Math.abs(value - centre)));
    return IntStream.range(0, column.length)
        .filter(i -> limit > 0 && Math.abs(column[i] - centre) > limit)
        .toArray();
  }
}
