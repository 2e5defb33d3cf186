package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Scaling;

/** The steps that were learnt from the rows to be fitted, and apply alike to any other rows. */
public final class Preparation {
  private final Dataset prepared;
  private final List<UnaryOperator<Group>> steps;
  private final List<Scaling> scalings;

  /** Takes the training rows on the fitted scale, and each group's way there. */
  Preparation(Dataset prepared, List<UnaryOperator<Group>> steps, List<Scaling> scalings) {
    this.prepared = prepared;
    this.steps = steps;
    this.scalings = scalings;
  }

  /** Returns the training rows on the fitted scale. */
  public Dataset prepared() {
    return prepared;
  }

  /** Returns other rows of the same groups on the fitted scale. */
  public Dataset apply(Dataset rows) {
    return rows.withGroups(
        IntStream.range(0, steps.size())
            .mapToObj(k -> steps.get(k).apply(rows.groups().get(k)))
            .toList());
  }

  /** Returns the largest variance on the fitted scale over the smallest that is not zero. */
  public double varianceRatio() {
    DoubleSummaryStatistics deviations =
        prepared.groups().stream()
            .flatMap(group -> Arrays.stream(group.columns()))
            .mapToDouble(column -> Moments.of(column).deviation())
            .filter(deviation -> deviation > 0)
            .summaryStatistics();
    return deviations.getCount() == 0 ? 1 : Math.pow(deviations.getMax() / deviations.getMin(), 2);
  }

  /** Returns what was learnt of each group. */
  public List<Scaling> scalings() {
    return scalings;
  }
}
