package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.engines.rows.Series;
import org.jointnet.engines.rows.Subjects;

/** Takes a linear trend in time from series, and leaves their means. */
final class Trends {
  /** Shorter series than this would lose too much to a trend of their own, and share one. */
  private static final int LONG = 10;

  private Trends() {}

  /** Marks the series that are to lose trends of their own, and says which kind is taken. */
  static Dataset settle(Dataset data, Messages messages) {
    boolean own =
        data.groups().stream()
            .allMatch(group -> group.size() >= LONG * Subjects.orOne(group).count());
    String what =
        own
            ? "Each series lost its own linear trend."
            : "The series are short, so each group's lost one linear trend in common.";
    messages.add(Notice.note("detrended", what).inMethods(what));
    return own
        ? Preparation.eachGroup(
            data, (group, k) -> group.withDesign(group.design().withOwnTrends()))
        : data;
  }

  static Group removed(Group group) {
    Subjects subjects = Subjects.orOne(group);

    double[] clock = Series.clock(group);
    double[][] columns = group.columns();
    for (double[] column : columns) {
      double[] times =
          subjects.deviations(
              IntStream.range(0, column.length)
                  .mapToDouble(i -> Double.isNaN(column[i]) ? Double.NaN : clock[i])
                  .toArray());
      double[] deviations = subjects.deviations(column);
      double[] products =
          subjects.sums(
              IntStream.range(0, column.length)
                  .mapToDouble(i -> times[i] * deviations[i])
                  .toArray());
      double[] spans = subjects.sums(Arrays.stream(times).map(time -> time * time).toArray());
      if (!group.design().hasOwnTrends()) {
        Arrays.fill(products, Arrays.stream(products).sum());
        Arrays.fill(spans, Arrays.stream(spans).sum());
      }
      Arrays.setAll(
          column,
          i ->
              column[i]
                  - (spans[subjects.of(i)] > 0
                      ? times[i] * products[subjects.of(i)] / spans[subjects.of(i)]
                      : 0));
    }
    return group.withColumns(columns);
  }
}
