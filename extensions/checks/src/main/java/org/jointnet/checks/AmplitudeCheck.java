package org.jointnet.checks;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.engines.rows.Subjects;
import org.jointnet.engines.rows.Weighted;

/**
 * Notices subjects whose values vary far more widely than others'. A pooled covariance weights each
 * subject by their variance, so those decide it.
 */
final class AmplitudeCheck {
  /**
   * At this ratio of standard deviations, one subject in ten has as much say as all the rest. It is
   * taken a little under 3, the exact value, since the ratio is estimated.
   */
  private static final double WIDE = 2.75;

  /** The ratio is that of the subjects at this quantile from either end. */
  private static final double TAIL = 0.05;

  /**
   * A subject's standard deviation is judged from at least so many degrees of freedom, at which
   * chance gives a ratio of about 1.7.
   */
  private static final int LEAST_FREEDOM = 20;

  private AmplitudeCheck() {}

  /** Takes prepared rows. */
  static Optional<Notice> find(Dataset rows) {
    double ratio = rows.groups().stream().mapToDouble(AmplitudeCheck::ratio).max().orElseThrow();
    return ratio < WIDE
        ? Optional.empty()
        : Optional.of(
            Notice.warning(
                    "subjects-amplitudes",
                    "Some subjects' standard deviations are {ratio} times those of others, so the"
                        + " subjects who vary most decide the network.")
                .with("ratio", ratio)
                .withRemedy(
                    "To count all alike, give --scale-subjects.",
                    "To count all alike, set Options.SCALE_SUBJECTS."));
  }

  private static double ratio(Group group) {
    Subjects subjects = new Subjects(group);
    double[] squares = new double[subjects.count()];
    for (double[] column : group.columns()) {
      double[] deviations = subjects.deviations(column);
      double[] sums = subjects.sums(Weighted.times(deviations, deviations));
      Arrays.setAll(squares, s -> squares[s] + sums[s]);
    }
    double[] freedom =
        Arrays.stream(subjects.sums(DoubleStream.generate(() -> 1).limit(group.size()).toArray()))
            .map(count -> (count - 1) * group.variableCount())
            .toArray();
    double[] variances =
        IntStream.range(0, squares.length)
            .filter(s -> freedom[s] >= LEAST_FREEDOM && squares[s] > 0)
            .mapToDouble(s -> squares[s] / freedom[s])
            .sorted()
            .toArray();
    int tail = (int) (TAIL * variances.length);
    return variances.length == 0
        ? 1
        : Math.sqrt(variances[variances.length - 1 - tail] / variances[tail]);
  }
}
