package org.jointnet.core.preparation;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.data.Transform;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimand;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.Table;
import org.jointnet.api.solver.Solver;
import org.jointnet.core.imputation.Imputation;
import org.jointnet.core.imputation.LikelihoodImputation;
import org.jointnet.core.imputation.Missingness;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.core.resampling.Units;
import org.jointnet.engines.spectral.Loadings;

/** Independent rows of numbers, which are transformed, filled, adjusted, centred and scaled. */
class ContinuousPreprocessor implements Preprocessor {
  private static final Set<Missing> WAYS =
      EnumSet.of(
          Missing.AUTO, Missing.EM, Missing.CONDITIONAL, Missing.MEAN, Missing.DROP, Missing.ERROR);

  @Override
  public boolean isGaussian() {
    return true;
  }

  /** Returns whether a variable has one scale for all groups. */
  boolean hasOneScale() {
    return false;
  }

  @Override
  public void check(Dataset data, FitOptions options) {
    MissingRows.requireAmong(WAYS, options.missing(), "continuous");

    if (options.unanimityLimit() < 1) {
      throw new InputException(
          "--drop-unanimous is for a method of binary data. Leave it out, or name such a"
              + " --method.");
    }
    if (data.groups().get(0).covariateCount() > 0 || options.transform() != Transform.NONE) {
      Units.requireRows(data, "A transform or an adjustment");
    }
  }

  @Override
  public Dataset recode(Dataset data, Messages messages) {
    return data.withDomains(data.domains());
  }

  @Override
  public Dataset selectRows(Dataset data, FitOptions options, Messages messages) {
    return data;
  }

  @Override
  public final Preparation learn(Dataset training, FitOptions options, Solver solver) {
    Preparation learnt = learnSteps(training, options, solver);
    // Log ratios keep some of a row's depth, so inference is made on counts that are freed of it.
    return !options.transform().isCompositional()
        ? learnt
        : learnt.withImputations(
            () ->
                learnSteps(
                        Shares.levelled(training, options, solver),
                        options.withTransform(Transform.NONE),
                        solver)
                    .imputations());
  }

  Preparation learnSteps(Dataset training, FitOptions options, Solver solver) {
    Estimand estimand = estimand(options);
    Transform transform = estimand.transform();
    IntPredicate levels = categories(training);
    List<Transforms.Learnt> learnt = Transforms.learn(options, training);
    UnaryOperator<Dataset> transformed =
        rows ->
            Preparation.eachGroup(
                rows,
                (group, k) -> {
                  Group level =
                      restored(
                          Levels.detrendedAndScaled(learnt.get(k).apply(group), options),
                          group,
                          levels);
                  return Levels.centres(options) ? Levels.centred(level) : level;
                });
    Imputation imputation =
        estimand.isCovarianceOfRows()
            ? fill(transformed.apply(training), options, solver)
            : estimand.level() == SubjectLevel.BETWEEN
                ? new BetweenSubjects(transformed.apply(training), solver)
                : new PairwiseCovariance(
                    transformed.apply(training),
                    estimand.correlation(),
                    joinsGroups(),
                    options.seed(),
                    solver);
    Dataset filled = imputation.fitted();
    List<Adjuster> adjusters =
        filled.groups().stream().map(group -> new Adjuster(group, solver)).toList();
    UnaryOperator<Dataset> adjust =
        rows -> Preparation.eachGroup(rows, (group, k) -> adjusters.get(k).apply(group));
    Dataset residuals = adjust.apply(filled);
    List<Components> components =
        options.factors() == 0
            ? List.of()
            : residuals.groups().stream()
                .map(
                    group ->
                        new Components(
                            group, Math.min(options.factors(), Components.limit(group)), solver))
                .toList();
    UnaryOperator<Dataset> deflate =
        rows ->
            components.isEmpty()
                ? rows
                : Preparation.eachGroup(rows, (group, k) -> components.get(k).apply(group));
    Dataset adjusted = deflate.apply(residuals);
    List<Standardiser> standardisers =
        Standardiser.learn(adjusted, options.standardize(), hasOneScale(), levels);
    UnaryOperator<Dataset> scale =
        rows -> Preparation.eachGroup(rows, (group, k) -> standardisers.get(k).apply(group));
    return new Preparation(
        training,
        estimand,
        new Preparation.Steps(
            transformed, imputation, rows -> scale.apply(deflate.apply(adjust.apply(rows)))),
        scale.apply(adjusted),
        components.isEmpty()
            ? List.of()
            : List.of(
                Loadings.table(
                    Table.Kind.COMPONENTS,
                    training,
                    components.stream().map(Components::loadings).toList())),
        IntStream.range(0, learnt.size())
            .mapToObj(
                k ->
                    standardisers
                        .get(k)
                        .scaling()
                        .withRows(training.groups().get(k).size())
                        .after(transform, learnt.get(k).values()))
            .toList());
  }

  /** Returns changed rows with some columns as they were. */
  static Group restored(Group changed, Group original, IntPredicate kept) {
    int size = changed.variableCount();
    return IntStream.range(0, size).noneMatch(kept)
        ? changed
        : changed.withColumns(
            IntStream.range(0, size)
                .mapToObj(j -> (kept.test(j) ? original : changed).column(j))
                .toArray(double[][]::new));
  }

  Imputation fill(Dataset training, FitOptions options, Solver solver) {
    if (missing(options) == Missing.EM) {
      return new LikelihoodImputation(training, categories(training), options.seed(), solver);
    }
    List<MeanImputer> imputers =
        training.groups().stream()
            .map(group -> new MeanImputer(group, missing(options) == Missing.CONDITIONAL, solver))
            .toList();
    return Imputation.once(
        Preparation.eachGroup(training, (group, k) -> imputers.get(k).fill(group, true)),
        rows -> Preparation.eachGroup(rows, (group, k) -> imputers.get(k).fill(group, false)));
  }

  @Override
  public void inspect(Dataset prepared, Solver solver, Messages messages) {
    Collinearity.warn(prepared, solver, messages);
  }

  @Override
  public boolean lacks(Group group, int variable) {
    return group.isConstant(variable);
  }

  @Override
  public DataKind kind() {
    return DataKind.CONTINUOUS;
  }

  @Override
  public boolean keepsCovariance(Dataset data, FitOptions options) {
    Estimand estimand = estimand(options);
    return kind() == DataKind.CONTINUOUS
        && !takesSeries()
        && estimand.isCovarianceOfRows()
        && estimand.transform() == Transform.NONE
        && estimand.factors() == 0
        && !options.get(Options.DETREND)
        && !Levels.centres(options)
        && (missing(options) == Missing.EM || !Missingness.isIncomplete(data));
  }

  /**
   * Levels must stay levels, so under other correlations than Pearson's the rows keep their
   * covariates.
   */
  @Override
  public Dataset comparable(Dataset data, FitOptions options, Solver solver) {
    Estimand estimand = estimand(options);
    if (estimand.correlation() == Correlation.PEARSON) {
      Preparation learnt = learnSteps(data, options.withFactors(0), solver);
      return withoutCovariates(
          ChanceDifferences.restored(learnt.imputations().get(0), learnt.scalings()));
    }
    Dataset scaled =
        learn(
                withoutCovariates(data),
                options.withCorrelation(Correlation.PEARSON).withMissing(Missing.MEAN),
                solver)
            .fitted();
    return Preparation.eachGroup(
        scaled,
        (group, k) ->
            restored(group, data.groups().get(k), CorrelationChoice.thresholded(data, estimand))
                .withCovariates(data.groups().get(k).covariates()));
  }

  private static Dataset withoutCovariates(Dataset data) {
    return Preparation.eachGroup(data, (group, k) -> group.withCovariates(new double[0][]));
  }

  @Override
  public Scaling fromInput(Scaling learnt, List<Domain> domains) {
    return learnt;
  }
}
