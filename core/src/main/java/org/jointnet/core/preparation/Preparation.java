package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.Table;
import org.jointnet.core.gaps.Filling;
import org.jointnet.engines.rows.Moments;

/** The steps that were learnt from the rows to be fitted, and apply alike to any other rows. */
public final class Preparation {
  private final Dataset prepared;
  private final UnaryOperator<Dataset> before;
  private final Filling filling;
  private final UnaryOperator<Dataset> after;
  private final List<Table> tables;
  private final List<Scaling> scalings;

  /**
   * Takes the training rows on the fitted scale, and the way there: the steps before the gaps are
   * filled, and after.
   */
  Preparation(
      Dataset prepared,
      UnaryOperator<Dataset> before,
      Filling filling,
      UnaryOperator<Dataset> after,
      List<Table> tables,
      List<Scaling> scalings) {
    this.tables = tables;
    this.prepared = prepared;
    this.before = before;
    this.filling = filling;
    this.after = after;
    this.scalings = scalings;
  }

  /** Returns some data with each group changed; the function gets its index too. */
  public static Dataset eachGroup(Dataset data, BiFunction<Group, Integer, Group> change) {
    return data.withGroups(
        IntStream.range(0, data.groups().size())
            .mapToObj(k -> change.apply(data.groups().get(k), k))
            .toList());
  }

  /** Returns the training rows on the fitted scale, as an estimator takes them. */
  public Dataset prepared() {
    return prepared;
  }

  /** Returns the training rows on the fitted scale once or more, with their gaps drawn. */
  public List<Dataset> completions() {
    return filling.completions().stream().map(after).toList();
  }

  /**
   * Returns the {@link #prepared()} rows, and more like them if their gaps are one random draw of
   * many.
   */
  public List<Dataset> fittedDraws() {
    return filling.fittedDraws().stream().map(after).toList();
  }

  /** Returns rows after the steps that come before the gaps are filled. */
  public Dataset unfilled(Dataset rows) {
    return before.apply(rows);
  }

  /** Returns other rows of the same groups on the fitted scale. */
  public Dataset apply(Dataset rows) {
    return after.apply(filling.others(before.apply(rows)));
  }

  /** Returns the training rows as they were, with the effective sizes of the prepared ones. */
  public Dataset counted(Dataset training) {
    return eachGroup(
        training, (group, k) -> group.withEffectiveSize(prepared.groups().get(k).effectiveSize()));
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

  /** Returns what the user should hear of it. */
  public List<Notice> notices() {
    return filling.notices();
  }

  /** Returns what was learnt that no scaling holds. */
  public List<Table> tables() {
    return tables;
  }

  /** Returns what was learnt of each group. */
  public List<Scaling> scalings() {
    return scalings;
  }
}
