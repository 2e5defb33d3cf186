package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign;
import org.jointnet.engines.rows.Subjects;

/**
 * Takes from series the mean of each wave that their subjects share. Whatever befalls all at once
 * would otherwise join the variables that it moves.
 */
final class WaveMeans {
  /**
   * The waves are shared if nine rows in ten lie in one that has so many. Its mean then costs under
   * a tenth of a variance.
   */
  private static final int SHARED = 10;

  /**
   * Subjects' and waves' means are fitted in turn. A round leaves about the share of cells that are
   * missing.
   */
  private static final int ROUNDS = 12;

  private WaveMeans() {}

  private static Subjects waves(Group group) {
    double[] times = group.design().numbers(RowDesign.Part.TIME);
    List<String> days = group.design().labels(RowDesign.Part.DAY);
    return new Subjects(
        IntStream.range(0, times.length)
            .mapToObj(i -> (days.isEmpty() ? "" : days.get(i)) + " " + times[i])
            .toList(),
        group.design().weights());
  }

  private static double[] sizes(Subjects waves, int rows) {
    return waves.sums(DoubleStream.generate(() -> 1).limit(rows).toArray());
  }

  static boolean areShared(Group group) {
    return 10
            * Arrays.stream(sizes(waves(group), group.size())).filter(size -> size >= SHARED).sum()
        >= 9.0 * group.size();
  }

  /**
   * Keeps each variable's overall mean. A wave of few rows keeps its own, which would be theirs
   * alone.
   */
  static Group removed(Group group) {
    Subjects waves = waves(group);
    Subjects subjects = Subjects.orOne(group);
    double[] sizes = sizes(waves, group.size());
    double[][] columns = group.columns();
    for (double[] column : columns) {
      for (int round = 0; round < ROUNDS; round++) {
        double[] means = waves.means(subjects.deviations(column));
        Arrays.setAll(
            column, i -> column[i] - (2 * sizes[waves.of(i)] >= SHARED ? means[waves.of(i)] : 0));
      }
    }
    return group.withColumns(columns);
  }
}
