package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.solver.Solver;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;

/** The checks and changes that are made once, before any rows are held out or drawn. */
public final class Validation {
  private final Preprocessor preprocessor;
  private final FitOptions options;
  private final Messages messages;
  private Dataset data;
  private final Dataset unblanked;

  /** Admits data, which {@link #data()} then returns as tuners and resampling see them. */
  public Validation(
      Dataset read, Estimator estimator, FitOptions options, Solver solver, Messages messages) {
    preprocessor = Preprocessor.of(estimator);
    this.options = options;
    this.messages = messages;
    data = read;
    checkOptions();
    IntPredicate categories = preprocessor.categories(data);
    data.groups().forEach(group -> requireValid(group, categories));
    Shares.checkBlocks(data, options);
    if (preprocessor.isGaussian() && !data.origin().summaryOnly()) {
      data = Shares.admit(data, options, messages);
    }
    data = RareVariables.drop(data, options, messages);
    if (options.top() < data.variables().size()) {
      data = TopVariables.keep(data, options, messages);
    }
    Shares.checkBlocks(data, options);
    Shares.warnOfFew(data, options, messages);
    if (options.robust()) {
      data = Outliers.blank(data, options, preprocessor.categories(data), messages);
    }
    data = preprocessor.recode(data, messages);
    unblanked = data;
    data = preprocessor.missing(options) == Missing.EM ? EmptyColumns.blank(data, messages) : data;
    data = MissingRows.apply(data, preprocessor.missing(options), messages);
    data = preprocessor.selectRows(data, options, messages);
    data.groups().forEach(Validation::requireRows);
    data = Sampling.settle(data, options, estimator, solver, messages);
    data.groups().forEach(this::warnOfIsolated);
  }

  /**
   * Says how missing values are treated, which is known only once the options that depend on the
   * data are settled.
   */
  public void reportMissing(FitOptions settled) {
    MissingRows.report(data, preprocessor, settled, messages);
  }

  public Dataset data() {
    return data;
  }

  private void checkOptions() {
    if (data.variables().size() < 2) {
      throw new InputException(
          "A network needs at least two variables, and the data have only "
              + Phrases.list(data.variables())
              + ".");
    }
    preprocessor.check(data, options);
    new Combinations(data, preprocessor, options).check();
    Sampling.check(data);
    List<String> unlisted =
        options.attributes().columns().isEmpty()
            ? List.of()
            : data.variables().stream().filter(name -> !options.attributes().has(name)).toList();
    if (!unlisted.isEmpty()) {
      messages.add(
          Notice.warning("attributes-missing", "The table of node attributes lacks {variables}.")
              .with("variables", unlisted));
    }
  }

  public static void requireRows(Group group) {
    if (group.size() < 2) {
      String has = group.size() == 0 ? "no rows left" : "only one row (" + group.place(0) + ")";
      throw new InputException(
          "Group '"
              + group.name()
              + "' has "
              + has
              + ", and a network needs at least two. Check the group's spelling and any filters, or"
              + " remove it.");
    }
  }

  private void requireValid(Group group, IntPredicate categories) {
    for (int j = 0; j < group.variableCount(); j++) {
      Transforms.requireValid(
          categories.test(j) ? Transform.NONE : options.transform(),
          group,
          j,
          data.variables().get(j));
    }
    if (IntStream.range(0, group.covariateCount())
        .mapToObj(group::covariate)
        .flatMapToDouble(Arrays::stream)
        .anyMatch(value -> !Double.isFinite(value))) {
      throw new InputException(
          "A covariate of group '"
              + group.name()
              + "' is missing or infinite. Correct it, or remove the row.");
    }
  }

  private void warnOfIsolated(Group read) {
    boolean centres =
        Levels.centres(options) || (preprocessor.takesSeries() && !read.subjects().isEmpty());
    Group group = centres ? Levels.centred(read) : read;
    Map<Boolean, List<String>> byMeasured =
        IntStream.range(0, group.variableCount())
            .filter(j -> group.isConstant(j) && !wasBlanked(group, j))
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    j -> group.missingCount(j) < group.size(),
                    Collectors.mapping(data.variables()::get, Collectors.toList())));
    byMeasured.forEach(
        (measured, names) -> {
          if (!names.isEmpty()) {
            messages.add(
                Notice.warning(
                        measured ? "variables-constant" : "variables-unmeasured",
                        "{variables} {variables?is|are} "
                            + (!measured
                                ? "never measured"
                                : centres ? "constant for each subject" : "constant")
                            + " in group '{group}', and so isolated there. That is no evidence"
                            + " against an edge.")
                    .with("variables", names)
                    .with("group", group.name()));
          }
        });
  }

  private boolean wasBlanked(Group group, int variable) {
    return group.missingCount(variable) == group.size()
        && unblanked.groups().stream()
            .anyMatch(
                before ->
                    before.name().equals(group.name())
                        && before.missingCount(variable) < before.size());
  }
}
