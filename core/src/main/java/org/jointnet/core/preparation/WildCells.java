package org.jointnet.core.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.notice.Notice;
import org.jointnet.core.resampling.Units;

/**
 * Turns wild values into gaps, so that how wild they are no longer matters. A value is judged on
 * the transformed scale, by its group's median and median absolute deviation.
 */
final class WildCells {
  /** Normal data lose one value in 2,000 at so many standard deviations. */
  private static final double FAR = 3.5;

  private static final double NORMAL_DEVIATION = 0.6745;

  /** Fewer values than this have no spread to judge by. */
  private static final int LEAST = 10;

  private WildCells() {}

  static Dataset blank(
      Dataset data, Transform transform, IntPredicate categories, Messages messages) {
    Units.requireRows(data, "A robust fit");
    List<Group> judged = Transforms.apply(transform, data).groups();
    List<Group> groups = new ArrayList<>();
    long cells = 0;
    String first = "";
    for (Group group : data.groups()) {
      double[][] columns = group.columns();
      int[] wild = new int[group.size()];
      for (int j = 0; j < columns.length; j++) {
        for (int i : categories.test(j) ? new int[0] : wild(judged.get(groups.size()).column(j))) {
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
                cells == 0 ? "No value is wild." : what + ". The first is at {first}.")
            .with("cells", cells)
            .with("deviations", FAR)
            .with("first", first)
            .inMethods(what + "."));
    return data.withGroups(groups);
  }

  /** Where most values are equal there is no spread, and none is wild. */
  private static int[] wild(double[] column) {
    double[] known = Arrays.stream(column).filter(value -> !Double.isNaN(value)).toArray();
    if (known.length < LEAST) {
      return new int[0];
    }
    double centre = median(known);
    double limit =
        FAR
            / NORMAL_DEVIATION
            * median(Arrays.stream(known).map(value -> Math.abs(value - centre)).toArray());
    return IntStream.range(0, column.length)
        .filter(i -> limit > 0 && Math.abs(column[i] - centre) > limit)
        .toArray();
  }

  private static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
