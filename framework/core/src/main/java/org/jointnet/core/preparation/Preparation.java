package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.estimator.Estimand;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.Table;
import org.jointnet.core.imputation.Imputation;
import org.jointnet.core.imputation.Missingness;
import org.jointnet.engines.rows.Moments;

/**
 * Some rows, prepared for a fit: the real rows with their design, what is estimated from them, what
 * the estimator is given, and the imputations on which inference is made. All that follows the
 * preparation goes by this value, and not by the options that led to it.
 */
public final class Preparation {
  private final Dataset rows;
  private final Estimand estimand;
  private final Steps steps;
  private final Dataset fitted;
  private final List<Table> tables;
  private final List<Scaling> scalings;
  private final Supplier<List<Dataset>> imputations;

  /**
   * What was learnt from the training rows, and applies alike to any others.
   *
   * @param before the transforms, which leave missing values as they are
   * @param after the adjustment and the scaling
   */
  record Steps(
      UnaryOperator<Dataset> before, Imputation imputation, UnaryOperator<Dataset> after) {}

  Preparation(
      Dataset rows,
      Estimand estimand,
      Steps steps,
      Dataset fitted,
      List<Table> tables,
      List<Scaling> scalings) {
    this(
        rows,
        estimand,
        steps,
        fitted,
        tables,
        scalings,
        () ->
            estimand.isCovarianceOfRows() && !Missingness.isIncomplete(rows)
                ? List.of(fitted)
                : steps.imputation().completions().stream().map(steps.after()).toList());
  }

  private Preparation(
      Dataset rows,
      Estimand estimand,
      Steps steps,
      Dataset fitted,
      List<Table> tables,
      List<Scaling> scalings,
      Supplier<List<Dataset>> imputations) {
    this.rows = rows;
    this.estimand = estimand;
    this.steps = steps;
    this.fitted = fitted;
    this.tables = tables;
    this.scalings = scalings;
    this.imputations = imputations;
  }

  /** Returns this preparation with inference made on other rows than its own imputations. */
  Preparation withImputations(Supplier<List<Dataset>> others) {
    return new Preparation(rows, estimand, steps, fitted, tables, scalings, others);
  }

  /** Returns some data with each group changed; the function gets its index too. */
  public static Dataset eachGroup(Dataset data, BiFunction<Group, Integer, Group> change) {
    return data.withGroups(
        IntStream.range(0, data.groups().size())
            .mapToObj(k -> change.apply(data.groups().get(k), k))
            .toList());
  }

  /** Returns the real rows, in their own units, with their missing values and their design. */
  public Dataset rows() {
    return rows;
  }

  public Estimand estimand() {
    return estimand;
  }

  /**
   * Returns the real rows on the scale of inference, once or more, each time with the missing
   * values imputed anew. They are worked out at each call.
   */
  public List<Dataset> imputations() {
    return imputations.get();
  }

  /** Returns what the estimator is given: rows on the fitted scale, which may be synthetic. */
  public Dataset fitted() {
    return fitted;
  }

  /**
   * Returns the {@link #fitted()} rows, and more like them if they are one random imputation of
   * many.
   */
  public List<Dataset> fittedImputations() {
    return steps.imputation().fittedDraws().stream().map(steps.after()).toList();
  }

  /**
   * Returns the real rows after their transforms, if the covariance that is estimated is theirs.
   */
  public Optional<Dataset> measured() {
    return estimand.isCovarianceOfRows() && !rows.origin().summaryOnly()
        ? Optional.of(steps.before().apply(rows))
        : Optional.empty();
  }

  /** Returns other rows of the same groups on the fitted scale. */
  public Dataset apply(Dataset others) {
    return steps.after().apply(steps.imputation().others(steps.before().apply(others)));
  }

  /** Returns the real rows with the effective sizes of the fitted ones. */
  public Dataset counted() {
    return eachGroup(
        rows, (group, k) -> group.withEffectiveSize(fitted.groups().get(k).effectiveSize()));
  }

  /** Returns the largest variance on the fitted scale over the smallest that is not zero. */
  public double varianceRatio() {
    DoubleSummaryStatistics deviations =
        fitted.groups().stream()
            .flatMap(group -> Arrays.stream(group.columns()))
            .mapToDouble(column -> Moments.of(column).deviation())
            .filter(deviation -> deviation > 0)
            .summaryStatistics();
    return deviations.getCount() == 0 ? 1 : Math.pow(deviations.getMax() / deviations.getMin(), 2);
  }

  /** Returns what the user should hear of the imputation or of the estimated covariance. */
  List<Notice> notices() {
    return steps.imputation().notices();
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
