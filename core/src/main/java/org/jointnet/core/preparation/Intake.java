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
import org.jointnet.api.notice.Notice;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.resampling.Units;

/** The checks and changes that are made once, before any rows are held out or drawn. */
public final class Intake {
  private final Treatment treatment;
  private final FitOptions options;
  private final Messages messages;
  private Dataset data;

  /** Admits data, which {@link #data()} then returns as tuners and resampling see them. */
  public Intake(Dataset read, Treatment treatment, FitOptions options, Messages messages) {
    this.treatment = treatment;
    this.options = options;
    this.messages = messages;
    data = read;
    checkOptions();
    IntPredicate categories = treatment.categories(data);
    data.groups().forEach(group -> requireValid(group, categories));
    if (options.leastPresent() > 0) {
      data = RareVariables.drop(data, options.leastPresent(), messages);
    }
    if (options.top() < data.variables().size()) {
      data = TopVariables.keep(data, options.top(), options.transform(), messages);
    }
    if (options.robust()) {
      data = WildCells.blank(data, options.transform(), treatment.categories(data), messages);
    }
    data = treatment.recode(data, messages);
    data = MissingRows.apply(data, treatment.missing(options), messages);
    data = treatment.selectRows(data, options, messages);
    data.groups().forEach(Intake::requireRows);
    MissingRows.report(data, treatment.missing(options), options, messages);
    data.groups().forEach(this::warnOfIsolated);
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
    treatment.check(data, options);
    if (!treatment.joinsGroups() && Units.isPaired(data)) {
      messages.add(
          Notice.warning(
              "subjects-ignored",
              "Some subjects have several rows, but this method treats all rows, and so the groups,"
                  + " as independent."));
    }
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

  static void requireRows(Group group) {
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
    if (Arrays.stream(group.covariates())
        .flatMapToDouble(Arrays::stream)
        .anyMatch(value -> !Double.isFinite(value))) {
      throw new InputException(
          "A covariate of group '"
              + group.name()
              + "' is missing or infinite. Correct it, or remove the row.");
    }
  }

  private void warnOfIsolated(Group group) {
    Map<Boolean, List<String>> byMeasured =
        IntStream.range(0, group.variableCount())
            .filter(group::isConstant)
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
                            + (measured ? "constant" : "never measured")
                            + " in group '{group}', and so isolated there. That is no evidence"
                            + " against an edge.")
                    .with("variables", names)
                    .with("group", group.name()));
          }
        });
  }
}
